using System.IO.Ports;
using ThermoBench.Lab.Benches;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Boards;

/// <summary>Frames to and from a board's service cable, sent no faster than the board can take them.</summary>
internal sealed class CablePort : IDisposable
{
    private const int ChunkBytes = 50;

    // Firmware 0.2.0 names no window, and on an ESP32 reads little faster than this.
    private const int SlowBytesPerSecond = 200;

    // Silent instruments can keep a bench from its port until its watchdog bites.
    private const int StallMilliseconds = Firmware.Panel.Watchdog.PatienceMilliseconds;

    private readonly SerialPort _port;
    private readonly FrameReader _reader = new();
    private readonly Queue<CableFrame> _heard = new();
    private readonly byte[] _buffer = new byte[4096];
    private long _freeAt;
    private long _byteAt;
    private int _receivedBytes;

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
        catch (Exception problem)
            when (problem is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            _port.Dispose();
            throw new IOException($"The serial port '{name}' cannot be opened. Check its name, that no other program has it, and that you may use it (on Linux, the group dialout).", problem);
        }
    }

    public string Name { get; }

    /// <summary>How far the host may be ahead of the bench, as its greeting says; null if it does not say.</summary>
    public int? WindowBytes { get; set; }

    /// <summary>How many have come, whether or not they have been taken by <see cref="Receive"/>.</summary>
    public int Statuses { get; private set; }

    /// <summary>Returns when the last byte has been handed to the port; or false if the bench has stopped taking the frame.</summary>
    public bool Send(string leaf, byte[] payload)
    {
        byte[] frame = new CableFrame(leaf, payload).ToBytes();
        int bytesPerSecond = frame.Length > CableFrame.WindowBytes ? SlowBytesPerSecond : CableFrame.HostBytesPerSecond;
        _receivedBytes = 0;
        for (int sent = 0; sent < frame.Length; sent += ChunkBytes)
        {
            int count = Math.Min(ChunkBytes, frame.Length - sent);
            if (WindowBytes is { } window && !AwaitReceived(sent + count - window))
                return false;
            while (WindowBytes is null && Environment.TickCount64 < _freeAt)
                Listen();
            Use(() => _port.Write(frame, sent, count));
            _freeAt = Environment.TickCount64 + (1000 * count / bytesPerSecond);
        }

        return true;
    }

    /// <summary>Null, after a moment, if no frame has come.</summary>
    public CableFrame? Receive()
    {
        if (_heard.Count == 0)
            Listen();
        return _heard.TryDequeue(out CableFrame? frame) ? frame : null;
    }

    public void Dispose() => _port.Dispose();

    private bool AwaitReceived(int bytes)
    {
        int lostAt = Statuses + OrderPatience.LostAfterStatuses;
        for (long end = Environment.TickCount64 + StallMilliseconds; _receivedBytes < bytes; Listen())
        {
            if (Statuses >= lostAt || Environment.TickCount64 > end)
                return false;
        }

        return true;
    }

    private void Hear(CableFrame frame)
    {
        Statuses += frame.Leaf == Topics.Status ? 1 : 0;
        if (frame.Leaf != CableFrame.Received)
            _heard.Enqueue(frame);
        else if (int.TryParse(new Line(frame.Payload, 0).Text("bytes", ""), out int bytes))
            _receivedBytes = bytes;
    }

    private void Listen()
    {
        int count = 0;
        Use(() => count = _port.BytesToRead > 0 ? _port.Read(_buffer, 0, _buffer.Length) : 0);
        foreach (byte next in _buffer.AsSpan(0, count))
        {
            if (_reader.Take(next) is { } frame)
                Hear(frame);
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
        catch (Exception problem)
            when (problem is IOException or TimeoutException or InvalidOperationException or UnauthorizedAccessException)
        {
            throw new IOException($"The serial port '{Name}' has failed. The bench keeps what the host has not stored; connect it again and repeat the command.", problem);
        }
    }
}
