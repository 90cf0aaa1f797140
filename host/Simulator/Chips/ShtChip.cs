using System.Buffers.Binary;
using ThermoBench.Adapters;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Chips;

/// <summary>A Sensirion SHT3x or SHT4x. It gives each measurement once, and does not acknowledge until it has one.</summary>
internal sealed class ShtChip(Func<double> celsius, Func<double> percent, VirtualClock clock, int generation = 4) : I2cChip(0x44)
{
    private long? _ready;

    /// <summary>The bit of the reply, 0 to 47, that noise flips.</summary>
    public int? FlippedBit { get; set; }

    public IInput Input(Signal signal) => new ShtInput(this, clock, generation, signal);

    protected override bool Take(ReadOnlySpan<byte> bytes)
    {
        if (generation == 4 ? bytes is not [0xFD] : bytes is not [0x24, 0x00])
            return false;
        _ready = clock.Milliseconds + (generation == 4 ? 9 : 16);
        return true;
    }

    protected override bool Give(Span<byte> bytes)
    {
        if (!(clock.Milliseconds >= _ready))
            return false;
        _ready = null;
        Put(bytes, (celsius() + 45) / 175);
        Put(bytes[3..], generation == 4 ? (percent() + 6) / 125 : percent() / 100);
        if (FlippedBit is { } bit)
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
        return true;
    }

    private static void Put(Span<byte> bytes, double fraction)
    {
        BinaryPrimitives.WriteUInt16BigEndian(bytes, (ushort)Math.Round(Math.Clamp(fraction, 0, 1) * 65535));
        bytes[2] = ShtInput.Crc(bytes[0], bytes[1]);
    }
}
