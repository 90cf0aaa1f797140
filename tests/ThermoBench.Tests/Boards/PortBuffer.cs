using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Cable;

namespace ThermoBench.Tests.Boards;

/// <summary>The bench's end of the service cable. As on a board, a byte that finds the buffer full is lost.</summary>
internal abstract class PortBuffer : ICableLine
{
    private readonly Queue<byte> _bytes = [];

    public int LostBytes { get; private set; }

    public void Arrive(ReadOnlySpan<byte> bytes)
    {
        lock (_bytes)
        {
            int kept = Math.Min(bytes.Length, CableFrame.PortBytes - _bytes.Count);
            foreach (byte next in bytes[..kept])
                _bytes.Enqueue(next);
            LostBytes += bytes.Length - kept;
        }
    }

    public abstract void Write(byte[] bytes);

    public int ReadByte(int timeoutMilliseconds)
    {
        lock (_bytes)
            return _bytes.TryDequeue(out byte next) ? next : -1;
    }

    public int Read(byte[] into, int start, int most)
    {
        int count = 0;
        while (count < most && ReadByte(0) is >= 0 and int next)
            into[start + count++] = (byte)next;
        return count;
    }
}
