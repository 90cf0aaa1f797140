using System.Device.Spi;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Chips;

internal enum Max31865Failure
{
    None,
    OpenElement,

    /// <summary>RTDIN+ is broken, on a board with the 10 MΩ resistor that pulls it up.</summary>
    OpenSenseLead,

    /// <summary>RTDIN- touches ground, and the code stays believable.</summary>
    LeadToGround,
    Short,
    OverVoltage,
    BusLow,
    BusHigh,

    /// <summary>The data line floats.</summary>
    Unplugged,

    /// <summary>The registers answer, but no conversion ends.</summary>
    Stuck,
}

/// <summary>A MAX31865 as its SPI registers show it, in one-shot mode, always taking its longest conversion time.</summary>
internal sealed class Max31865Chip(Func<double> ohms, VirtualClock clock, int seed = 0, double referenceOhms = 430) : SpiDevice
{
    private const int Bias = 0x80;
    private const int OneShot = 0x20;
    private const int FaultCycle = 0x0C;
    private const int ClearFaults = 0x02;
    private const int Filter50Hertz = 0x01;
    private const int Status = 7;

    private readonly Random _random = new(seed);
    private byte[] _registers = AfterReset();
    private long _biasSince;
    private long _biasBefore;
    private long? _conversionEnds;

    public override SpiConnectionSettings ConnectionSettings { get; } = new(0) { Mode = SpiMode.Mode1 };

    public ConverterErrors Errors { get; set; }

    public Max31865Failure Failure { get; set; }

    /// <summary>Called before each transfer. A test throws from it, or breaks the chip in mid-reading.</summary>
    public Action? BeforeTransfer { get; set; }

    public double ReferenceOhms => referenceOhms;

    public byte Configuration => _registers[0];

    public bool Biased => (Configuration & Bias) != 0;

    /// <summary>How long current has flowed in the sensor so far.</summary>
    public long BiasMilliseconds => _biasBefore + (Biased ? clock.Milliseconds - _biasSince : 0);

    /// <summary>The firmware's input on this chip, through the real binding.</summary>
    public IInput Input(int nominalOhms = 100, int wires = 4, int mainsHertz = 50) =>
        BindingSleep.Max31865Input(clock, this, clock, nominalOhms, referenceOhms, wires, mainsHertz);

    public void PowerCycle()
    {
        _biasBefore = BiasMilliseconds;
        _registers = AfterReset();
        _conversionEnds = null;
    }

    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, stackalloc byte[buffer.Length]);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        BeforeTransfer?.Invoke();
        if (Failure == Max31865Failure.Unplugged)
        {
            _random.NextBytes(readBuffer);
            return;
        }

        FinishConversion();
        bool writing = writeBuffer[0] >= 0x80;
        for (int i = 1; i < writeBuffer.Length; i++)
        {
            int address = (writeBuffer[0] + i - 1) & 7;
            if (!writing)
                readBuffer[i] = address == 2 && _registers[Status] != 0 ? (byte)(_registers[2] | 1) : _registers[address];
            else if (address == 0)
                Configure(writeBuffer[i]);
            else if (address is >= 3 and <= 6)
                _registers[address] = writeBuffer[i];
        }

        if (Failure is Max31865Failure.BusLow or Max31865Failure.BusHigh)
            readBuffer.Fill(Failure == Max31865Failure.BusLow ? (byte)0 : (byte)0xFF);
    }

    private static byte[] AfterReset() => [0, 0, 0, 0xFF, 0xFF, 0, 0, 0];

    private void Configure(byte value)
    {
        _biasBefore = BiasMilliseconds;
        _biasSince = clock.Milliseconds;
        _registers[0] = (byte)(value & ~(OneShot | FaultCycle | ClearFaults));
        if ((value & (OneShot | FaultCycle | ClearFaults)) == ClearFaults)
            _registers[Status] = 0;
        if ((value & FaultCycle) is 0x04 or 0x0C && Biased)
            _registers[Status] |= Failure switch { Max31865Failure.OpenElement => 0x20, Max31865Failure.LeadToGround => 0x18, _ => 0 };
        if (!Biased)
            _conversionEnds = null;
        else if ((value & OneShot) != 0)
            _conversionEnds = clock.Milliseconds + ((value & Filter50Hertz) != 0 ? 66 : 55);
    }

    private void FinishConversion()
    {
        // The converter halts for as long as an input is beyond the supply.
        if (Failure == Max31865Failure.OverVoltage)
            _registers[Status] |= 0x04;
        if (!(clock.Milliseconds >= _conversionEnds) || Failure is Max31865Failure.Stuck or Max31865Failure.OverVoltage)
            return;

        _conversionEnds = null;
        double fraction = Failure switch
        {
            Max31865Failure.OpenElement or Max31865Failure.OpenSenseLead => 2,
            Max31865Failure.Short => 0,
            _ => ohms() / referenceOhms,
        };
        int word = Errors.Code(fraction, 0, _random) << 1;
        _registers[1] = (byte)(word >> 8);
        _registers[2] = (byte)word;
        if (word >= ((_registers[3] << 8) | (_registers[4] & 0xFE)))
            _registers[Status] |= 0x80;
        if (word <= ((_registers[5] << 8) | _registers[6]))
            _registers[Status] |= 0x40;
    }
}
