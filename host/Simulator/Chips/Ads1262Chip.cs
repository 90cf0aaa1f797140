using System.Buffers.Binary;
using System.Device.Spi;
using ThermoBench.Adapters;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Chips;

internal enum Ads1262Failure
{
    None,

    /// <summary>A thermocouple's wire, or a sense lead. The input keeps the voltage that it had.</summary>
    OpenSenseLead,

    /// <summary>A PRT's sense lead on the − side. The bias current can pull that input only as far as ground.</summary>
    OpenLowSenseLead,
    OpenForceLead,

    /// <summary>The current flows away before it reaches the reference resistor.</summary>
    LeadToGround,
    Short,

    /// <summary>The reference resistor is 120 Ω.</summary>
    WrongResistor,
    OverVoltage,
    BusLow,
    BusHigh,

    /// <summary>The data line floats.</summary>
    Unplugged,

    /// <summary>The registers answer, but no conversion ends.</summary>
    Stuck,
}

/// <summary>
/// An ADS1262 as its SPI commands show it (SBAS661B §9.4 to §9.6), in the circuit of hardware/ads1262.md, with its clock at its
/// slowest. It takes one command for each selection, and knows the FIR and sinc1 filters.
/// </summary>
internal sealed class Ads1262Chip(VirtualClock clock, int seed = 0) : SpiDevice
{
    private const int Power = 1, Interface = 2, Mode0 = 3, Mode1 = 4, Mode2 = 5, InputMux = 6;
    private const int OffsetCorrection = 7, GainCorrection = 10, CurrentMux = 13, CurrentSize = 14, ReferenceMux = 15;
    private const double SupplyVolts = 4.75;
    private const double FilterOhms = 2000;
    private const double ReturnOhms = 330;

    private static readonly double[] Rates = [2.5, 5, 10, 50 / 3.0, 20, 50, 60, 100, 400, 1200, 2400, 4800, 7200, 14400, 19200, 38400];
    private static readonly double[] SourceMicroamperes = [0, 50, 100, 250, 500, 750, 1000, 1500, 2000, 2500, 3000];
    private static readonly double[] BiasMicroamperes = [0, 0.5, 2, 10, 50, 200, 0.25];

    // Table 1, at 20 samples a second with the FIR filter, for gains 1 to 32.
    private static readonly double[] NoiseMicrovolts = [0.393, 0.191, 0.104, 0.057, 0.039, 0.030];

    private readonly Random _random = new(seed);
    private byte[] _registers = AfterReset();
    private double? _conversionEnds;
    private int _code;
    private int _status;
    private long _accountedUntil;

    public override SpiConnectionSettings ConnectionSettings { get; } = new(0) { Mode = SpiMode.Mode1 };

    /// <summary>What is on channels 1 to 3, in Ω, mV or mA.</summary>
    public Dictionary<int, Terminals> Channels { get; } = [];

    /// <summary>Asked at each conversion, so that they can drift.</summary>
    public Func<Ads1262Errors> Errors { get; set; } = () => new Ads1262Errors();

    public Ads1262Failure Failure { get; set; }

    /// <summary>Sees every byte, either way, and returns what arrives in its place. A test may throw from it.</summary>
    public Func<byte, byte>? Tamper { get; set; }

    /// <summary>How long current has flowed in a probe, up to the last transfer.</summary>
    public long ProbeMilliseconds { get; private set; }

    public bool SourceIsOn => (_registers[CurrentSize] & 0xF) != 0;

    private int SourcePin => _registers[CurrentMux] & 0xF;

    private bool Chops => (_registers[Mode0] & 0x10) != 0;

    private double BiasedVolts => (_registers[Power] & 2) != 0 ? SupplyVolts / 2 : 0;

    private double Rate => Rates[_registers[Mode2] & 0xF];

    /// <summary>The firmware's input on a channel, with this wired to it.</summary>
    public IInput Input(Signal signal, Func<double> value, int channel = 1)
    {
        Channels[channel] = new Terminals(signal, value);
        return new Ads1262Input(this, clock, signal, channel);
    }

    public void PowerCycle() => (_registers, _conversionEnds, _code, _status) = (AfterReset(), null, 0, 0);

    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, new byte[buffer.Length]);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        ProbeMilliseconds += SourceIsOn && SourcePin is 8 or 9 ? clock.Milliseconds - _accountedUntil : 0;
        _accountedUntil = clock.Milliseconds;
        if (clock.Milliseconds >= _conversionEnds && Failure != Ads1262Failure.Stuck)
            EndConversion();
        byte[] command = [.. writeBuffer.ToArray().Select(Carry)];
        byte[] answer = Failure == Ads1262Failure.Unplugged ? [] : Obey(command);
        for (int i = 0; i < readBuffer.Length; i++)
        {
            readBuffer[i] = Carry(Failure switch
            {
                Ads1262Failure.BusLow => 0,
                Ads1262Failure.BusHigh => 0xFF,
                Ads1262Failure.Unplugged => (byte)_random.Next(256),
                _ => answer.ElementAtOrDefault(i),
            });
        }
    }

    // Table 38.
    private static byte[] AfterReset() => [0x03, 0x11, 0x05, 0x00, 0x80, 0x04, 0x01, 0, 0, 0, 0, 0, 0x40, 0xBB, 0, 0, 0, 0, 0, 0, 0];

    private byte Carry(byte value) => Tamper?.Invoke(value) ?? value;

    private byte[] Obey(byte[] command)
    {
        switch (command)
        {
            case [0x06 or 0x07, ..]:
                PowerCycle();
                break;
            case [0x08 or 0x09, ..]:
                StartConversion();
                break;
            case [0x0A or 0x0B, ..]:
                _conversionEnds = null;
                break;
            case [0x12 or 0x13, ..]:
                return [0, .. Data()];
            case [>= 0x20 and < 0x40 and var first, var count, ..]:
                return [0, 0, .. _registers.Skip(first & 0x1F).Take((count & 0x1F) + 1)];
            case [>= 0x40 and < 0x60 and var first, var count, .. var values]:
                foreach ((int index, byte value) in values.Take(Math.Min((count & 0x1F) + 1, _registers.Length - (first & 0x1F))).Index())
                    _registers[(first & 0x1F) + index] = value;
                if (_conversionEnds is not null)
                    StartConversion();
                break;
        }

        return [];
    }

    private byte[] Data()
    {
        byte[] code = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(code, _code);
        byte[] status = (_registers[Interface] & 0x04) == 0 ? [] : [(byte)(_status | ((_registers[Power] >> 4) & 1))];
        byte[] checksum = (_registers[Interface] & 0x03) == 1 ? [(byte)(code.Sum(value => value) + 0x9B)] : [];
        _status &= ~0x40;
        return [.. status, .. code, .. checksum];
    }

    // Table 17 and equation 19.
    private void StartConversion()
    {
        int delay = _registers[Mode0] & 0xF;
        double milliseconds = (1000 / Rate) + (_registers[Mode1] >> 5 == 4 ? 2.22 : 0.4) + (delay == 0 ? 0 : 8.8 / Math.Pow(2, 11 - delay));
        _conversionEnds = clock.Milliseconds + (1.02 * milliseconds * (Chops ? 2 : 1));
    }

    private void EndConversion()
    {
        Ads1262Errors errors = Errors();
        (double volts, double commonVolts, double referenceVolts) = Circuit(errors);
        int gainBits = Math.Min((_registers[Mode2] >> 4) & 7, 5), gain = 1 << gainBits;
        double noiseVolts = errors.Noise * NoiseMicrovolts[gainBits] * 1e-6 * Math.Sqrt(Rate / 20 / (Chops ? 2 : 1));
        double input = volts + ((Chops ? errors.ChoppedOffsetVolts : errors.OffsetVolts) / gain) + _random.Gaussian(noiseVolts);
        double x = Math.Clamp(input * gain * (1 + errors.Gain) / Math.Max(referenceVolts, 1e-3), -2, 2), inRange = Math.Clamp(x, -1, 1);

        // A cubic whose peak is 1, and a ripple that no few points show. The range is two full scales wide.
        double shape = (0.85 * 2.598 * inRange * (1 - (inRange * inRange))) + (0.15 * Math.Sin(5 * Math.PI * inRange));
        double code = (x + (2 * errors.Nonlinearity * shape)) * Math.Pow(2, 31);
        double corrected = (code - (Word(OffsetCorrection) << 8)) * Word(GainCorrection) / 0x400000;
        _code = (int)Math.Clamp(Math.Round(corrected), int.MinValue, int.MaxValue);

        double swing = Math.Abs(volts) * gain / 2;
        _status = 0x40 | (referenceVolts <= 0.4 ? 0x10 : 0) | (commonVolts - swing < 0.2 ? 0x08 : 0)
            | (commonVolts + swing > SupplyVolts - 0.2 ? 0x04 : 0) | (Math.Abs(x) > 1.05 ? 0x02 : 0);
        StartConversion();
    }

    private int Word(int register) => _registers[register] | (_registers[register + 1] << 8) | (_registers[register + 2] << 16);

    /// <summary>Across the chosen inputs, at their middle, and across the chosen reference.</summary>
    private (double Volts, double CommonVolts, double ReferenceVolts) Circuit(Ads1262Errors errors)
    {
        // The sources need the internal reference. Their noise is not specified: 20 ppm from one conversion to the next is ours.
        bool internalOn = (_registers[Power] & 1) != 0;
        double amperes = !internalOn ? 0 : SourceMicroamperes.ElementAtOrDefault(_registers[CurrentSize] & 0xF) * 1e-6
            * (1 + errors.Current + _random.Gaussian(errors.Noise * 20e-6));
        bool loopIsWhole = Channels.GetValueOrDefault(SourcePin - 7)?.Signal == Signal.Ohms && SourcePin is 8 or 9
            && Failure is not (Ads1262Failure.OpenForceLead or Ads1262Failure.LeadToGround);
        double loopAmperes = loopIsWhole ? amperes : 0;
        double biasVolts = (SourcePin == 0 ? amperes : loopAmperes) * 2000 * (1 + errors.BiasResistor);
        double resistorVolts = loopAmperes * (Failure == Ads1262Failure.WrongResistor ? 120 : 100) * (1 + errors.ReferenceResistor);
        double referenceVolts = _registers[ReferenceMux] switch
        {
            0x00 when internalOn => 2.5 * (1 + errors.InternalReference),
            0x0C => biasVolts,
            _ => 0,
        };

        (int positive, int negative) = (_registers[InputMux] >> 4, _registers[InputMux] & 0xF);
        if ((positive, negative) == (1, 0))
            return (resistorVolts, biasVolts + (resistorVolts / 2), referenceVolts);
        double sensorBias = BiasMicroamperes.ElementAtOrDefault(_registers[Mode1] & 7) * 1e-6;
        Terminals? wired = positive % 2 == 0 && negative == positive + 1 ? Channels.GetValueOrDefault(positive / 2) : null;
        if (wired is null || (Failure == Ads1262Failure.OpenSenseLead && sensorBias > 0))
            return (sensorBias > 0 ? SupplyVolts : 0, SupplyVolts / 2, referenceVolts);

        if (Failure == Ads1262Failure.OpenLowSenseLead && sensorBias > 0)
            return (biasVolts, biasVolts / 2, referenceVolts);

        double value = Failure == Ads1262Failure.Short ? 0 : wired.Value();
        double probeAmperes = SourcePin - 7 == positive / 2 ? loopAmperes : 0;
        (double volts, double lowVolts) = wired.Signal switch
        {
            Signal.Ohms =>
                (((probeAmperes + sensorBias) * value) + errors.LeadVolts, biasVolts + resistorVolts + (loopAmperes * ReturnOhms)),
            Signal.Millivolts => ((value / 1000) + errors.TerminalVolts, BiasedVolts),
            Signal.Milliamperes => ((value / 1000 * 10 * (1 + errors.Shunt)) + errors.TerminalVolts, BiasedVolts),
            _ => throw SignalTable.Unknown(wired.Signal),
        };
        double filterOhms = wired.Signal == Signal.Milliamperes ? 4.7 * FilterOhms : FilterOhms;
        double commonVolts = Failure == Ads1262Failure.OverVoltage ? SupplyVolts : lowVolts + (volts / 2);
        return (volts + (sensorBias * filterOhms), commonVolts, referenceVolts);
    }
}
