using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>An Optris CT. No source gives the period of a burst; here it is a tenth of a second.</summary>
[Simulates(InstrumentTable.OptrisCt)]
internal sealed class OptrisSimulator : SerialInstrument
{
    private const int BurstMilliseconds = 100;

    private readonly Terminals _target;
    private readonly List<byte> _command = [];
    private long _burstAt;

    public OptrisSimulator(Terminals target, VirtualClock clock, int seed = 0)
        : base(clock, 115200, seed)
    {
        _target = target;
        clock.Advanced += _ => Stream();
    }

    public bool Bursting { get; set; }

    /// <summary>Whether the burst command ends with a checksum. Sources differ.</summary>
    public bool BurstHasChecksum { get; set; } = true;

    protected override void Receive(byte value, double atMilliseconds)
    {
        _command.Add(value);
        if (_command[0] == 0x52 && _command.Count < (BurstHasChecksum ? 3 : 2))
            return;
        if (_command is [0x01])
            Send(Temperature(), 1);
        else if (_command[0] == 0x52 && (!BurstHasChecksum || _command[2] == (_command[0] ^ _command[1])))
            Bursting = _command[1] != 0;
        _command.Clear();
    }

    private byte[] Temperature()
    {
        int value = (int)Math.Clamp(Math.Round(_target.Value() * 10) + 1000, 0, ushort.MaxValue);
        return [(byte)(value >> 8), (byte)value];
    }

    private void Stream()
    {
        if (!Bursting || Clock.Milliseconds - _burstAt < BurstMilliseconds)
            return;
        _burstAt = Clock.Milliseconds;
        Send([0xAA, 0xAA, .. Temperature()], -5 * ByteMilliseconds);
    }
}
