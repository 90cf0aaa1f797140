using ThermoBench.Firmware.Hardware;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>An instrument at the far end of a serial cable, on which bytes take their time and come to harm.</summary>
internal abstract class SerialInstrument(VirtualClock clock, int baud, int seed) : ISerialLine
{
    /// <summary>The board's receive buffer. What comes while it is full is lost.</summary>
    private const int BufferBytes = 256;

    private readonly Queue<(byte Value, double Arrives, double MessageEnds)> _toBoard = new();
    private double _heardUntil;
    private double _spokenUntil;

    public int Baud { get; set; } = baud;

    /// <summary>Switched off, or the cable is out.</summary>
    public bool Silent { get; set; }

    /// <summary>The chance that a byte is lost, either way.</summary>
    public double LossRate { get; set; }

    /// <summary>The chance that a byte has a bit flipped, either way.</summary>
    public double NoiseRate { get; set; }

    /// <summary>Sees every byte, either way, and returns what arrives in its place, or -1 to lose it.</summary>
    public Func<byte, int>? Tamper { get; set; }

    /// <summary>Every write that the instrument understood, under the setting's full name: <c>setpoint=150.00</c>.</summary>
    public List<string> Writes { get; } = [];

    protected VirtualClock Clock => clock;

    /// <summary>When the last byte so far reaches the instrument.</summary>
    protected double HeardUntil => _heardUntil;

    /// <summary>When the last byte of its replies so far reaches the board.</summary>
    protected double SpokenUntil => _spokenUntil;

    protected Random Random { get; } = new(seed);

    /// <summary>A start bit, eight more and a stop bit.</summary>
    protected double ByteMilliseconds => 10_000.0 / Baud;

    /// <summary>Its mains has come back. It keeps its state, unless its manual says that it does not.</summary>
    public virtual void PowerUp()
    {
    }

    public void Write(byte[] bytes)
    {
        if (Silent)
            return;
        _heardUntil = Math.Max(_heardUntil, clock.Milliseconds);
        foreach (byte sent in bytes)
        {
            _heardUntil += ByteMilliseconds;
            if (Carry(sent) is >= 0 and int arrived)
                Receive((byte)arrived, _heardUntil);
        }
    }

    public int ReadByte(int timeoutMilliseconds)
    {
        if (timeoutMilliseconds > 0 && !HasArrived())
        {
            // Like a UART, wake the reader when the message has ended.
            double wait = _toBoard.TryPeek(out var next) ? Math.Ceiling(next.MessageEnds - clock.Milliseconds) : timeoutMilliseconds;
            clock.Sleep((int)Math.Min(wait, timeoutMilliseconds));
        }

        return HasArrived() ? _toBoard.Dequeue().Value : -1;
    }

    protected abstract void Receive(byte value, double atMilliseconds);

    protected void Send(ReadOnlySpan<byte> message, double afterMilliseconds = 0)
    {
        if (Silent)
            return;
        _spokenUntil = Math.Max(_spokenUntil, Math.Max(_heardUntil, clock.Milliseconds) + afterMilliseconds);

        // Rounded, or the last bits of a sum would decide its millisecond, and a run would depend on when it began.
        double ends = Math.Round(_spokenUntil + (message.Length * ByteMilliseconds), 3);
        foreach (byte sent in message)
        {
            _spokenUntil += ByteMilliseconds;
            if (Carry(sent) is >= 0 and int arrived && _toBoard.Count < BufferBytes)
                _toBoard.Enqueue(((byte)arrived, Math.Min(Math.Round(_spokenUntil, 3), ends), ends));
        }
    }

    private bool HasArrived() => _toBoard.TryPeek(out var next) && next.Arrives <= clock.Milliseconds;

    private int Carry(byte value)
    {
        if (LossRate > 0 && Random.NextDouble() < LossRate)
            return -1;
        if (NoiseRate > 0 && Random.NextDouble() < NoiseRate)
            value ^= (byte)(1 << Random.Next(8));
        return Tamper?.Invoke(value) ?? value;
    }
}
