using System.Buffers.Binary;
using ThermoBench.Adapters;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Chips;

/// <summary>An ADS1115 as its registers show it, in single-shot mode, over the millivolts across its pairs 0 and 1.</summary>
internal sealed class Ads1115Chip(Func<int, double> millivolts, VirtualClock clock, int seed = 0) : I2cChip(0x48)
{
    private const int Start = 0x8000;

    private static readonly int[] SamplesPerSecond = [8, 16, 32, 64, 128, 250, 475, 860];
    private static readonly int[] FullScaleMillivolts = [6144, 4096, 2048, 1024, 512, 256, 256, 256];

    private readonly Random _random = new(seed);
    private ushort[] _registers = AfterReset();
    private int _pointer;
    private (long Ends, int Settings)? _running;

    public ConverterErrors Errors { get; set; }

    /// <summary>The registers answer, but no conversion ends.</summary>
    public bool Stuck { get; set; }

    /// <summary>The firmware's input on one pair, through the real binding.</summary>
    public IInput Input(int pair = 0) => new Ads1115Input(this, clock, pair);

    public void PowerCycle() => (_registers, _pointer, _running) = (AfterReset(), 0, null);

    protected override bool Take(ReadOnlySpan<byte> bytes)
    {
        FinishConversion();
        _pointer = bytes[0] & 3;
        if (bytes.Length < 3 || _pointer == 0)
            return true;
        ushort value = BinaryPrimitives.ReadUInt16BigEndian(bytes[1..]);
        _registers[_pointer] = value;
        if (_pointer == 1 && (value & Start) != 0)
            _running ??= (clock.Milliseconds + (long)Math.Ceiling(1000.0 / SamplesPerSecond[(value >> 5) & 7]), value);
        return true;
    }

    protected override bool Give(Span<byte> bytes)
    {
        FinishConversion();
        int value = _pointer != 1 ? _registers[_pointer] : _running is null ? _registers[1] | Start : _registers[1] & ~Start;
        BinaryPrimitives.WriteUInt16BigEndian(bytes, (ushort)value);

        // The binding polls with no wait that the clock could see. One poll stands for all of them.
        if (_pointer == 1 && _running is { } running && running.Ends > clock.Milliseconds)
            clock.Sleep((int)(running.Ends - clock.Milliseconds));
        return true;
    }

    private static ushort[] AfterReset() => [0, 0x8583, 0x8000, 0x7FFF];

    private void FinishConversion()
    {
        if (Stuck || _running is not { } running || running.Ends > clock.Milliseconds)
            return;
        _running = null;
        double signal = ((running.Settings >> 12) & 7) switch { 0 => millivolts(0), 3 => millivolts(1), _ => 0 };
        _registers[0] = (ushort)Errors.Code(signal / FullScaleMillivolts[(running.Settings >> 9) & 7], short.MinValue, _random);
    }
}
