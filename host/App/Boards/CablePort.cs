using System.IO.Ports;
using ThermoBench.Shared.Cable;

namespace ThermoBench.App.Boards;

/// <summary>Frames to and from a board's service cable, sent no faster than the board can take them.</summary>
internal sealed class CablePort : IDisposable
{
    private const int ChunkBytes = 100;

    private readonly SerialPort _port;
    private readonly FrameReader _reader = new();
    private readonly Queue<CableFrame> _heard = new();
    private readonly byte[] _buffer = new byte[4096];
    private long _freeAt;
    private long _byteAt;

    /// <exception cref="IOException">There is no such port, or it is in use.</exception>
    public CablePort(string name)
    {
        Name = name;
        _port = new SerialPort { BaudRate = CableFrame.Baud, ReadTimeout = 100, WriteTimeout = 5000, ReadBufferSize = 1 << 16 };
        try
        {
            _port.PortName = name;
            _port.Open();
            _port.DiscardInBuffer();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            _port.Dispose();
            throw new IOException($"The serial port '{name}' cannot be opened. Check its name, that no other program has it, and that you may use it (on Linux, the group dialout).", problem);
        }
    }

    public string Name { get; }

    /// <summary>Returns when the last byte has been handed to the port.</summary>
    public void Send(string leaf, byte[] payload)
    {
        foreach (byte[] chunk in new CableFrame(leaf, payload).ToBytes().Chunk(ChunkBytes))
        {
            while (Environment.TickCount64 < _freeAt)
                Listen();
            Use(() => _port.Write(chunk, 0, chunk.Length));
            _freeAt = Environment.TickCount64 + (1000 * chunk.Length / CableFrame.HostBytesPerSecond);
        }
    }

    /// <summary>Null, after a moment, if no frame has come.</summary>
    public CableFrame? Receive()
    {
        if (_heard.Count == 0)
            Listen();
        return _heard.TryDequeue(out CableFrame? frame) ? frame : null;
    }

    public void Dispose() => _port.Dispose();

    private void Listen()
    {
        int count = 0;
        Use(() => count = _port.BytesToRead > 0 ? _port.Read(_buffer, 0, _buffer.Length) : 0);
        foreach (byte next in _buffer.AsSpan(0, count))
        {
            if (_reader.Take(next) is { } frame)
                _heard.Enqueue(frame);
        }

        if (count > 0)
            _byteAt = Environment.TickCount64;
        else if (Environment.TickCount64 - _byteAt > 1000)
            _reader.Reset();
        if (count == 0)
            Thread.Sleep(5);
    }

    private void Use(Action use)
    {
        try
        {
            use();
        }
        catch (Exception problem) when (problem is IOException or TimeoutException or InvalidOperationException or UnauthorizedAccessException)
        {
            throw new IOException($"The serial port '{Name}' has failed. The bench keeps what the host has not stored; connect it again and repeat the command.", problem);
        }
    }
}
