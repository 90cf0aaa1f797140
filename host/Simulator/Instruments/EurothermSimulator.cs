using System.Buffers.Binary;
using System.Globalization;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>A Eurotherm 2400 on Modbus RTU. Each entry in <see cref="SerialInstrument.Writes"/> wears its EEPROM.</summary>
[Simulates(InstrumentTable.Eurotherm)]
internal sealed class EurothermSimulator : SerialInstrument
{
    private const int FloatArea = 0x8000;
    private const int LatencyMilliseconds = 10;

    private readonly SourcePanel _panel;
    private readonly List<byte> _frame = [];
    private double _lastByteAt;

    public EurothermSimulator(SourcePanel panel, VirtualClock clock, int seed = 0)
        : base(clock, 9600, seed)
    {
        _panel = panel;
        panel.Controller.Controlling = true;
    }

    public byte Address { get; set; } = 1;

    /// <summary>Register 75: bit 4 is manual, 5 sensor break, 6 loop break, 7 heater fail, 10 out of range.</summary>
    public int Status { get; set; }

    protected override void Receive(byte value, double atMilliseconds)
    {
        if (atMilliseconds - _lastByteAt > 4.5 * ByteMilliseconds)
            _frame.Clear();
        _lastByteAt = atMilliseconds;
        _frame.Add(value);
        if (_frame.Count < 8 || _frame.Count != (_frame[1] == 16 ? 9 + _frame[6] : 8))
            return;

        byte[] request = [.. _frame];
        if (request[0] == Address && ModbusLink.Crc(request, request.Length) == 0)
            Send(ModbusLink.Seal([Address, .. Obey(request), 0, 0]), LatencyMilliseconds);
    }

    private byte[] Obey(byte[] request)
    {
        byte function = request[1];
        int address = BinaryPrimitives.ReadUInt16BigEndian(request.AsSpan(2));
        int count = BinaryPrimitives.ReadUInt16BigEndian(request.AsSpan(4));
        if (function is 3 or 4)
        {
            byte[]? data = Registers(address, count);
            return data is null ? [(byte)(function | 0x80), 2] : [function, (byte)data.Length, .. data];
        }

        double? setpoint = (function, address) switch
        {
            (6, 2) => (short)count / Math.Pow(10, _panel.Places),
            (16, FloatArea + 4) when count == 2 => BinaryPrimitives.ReadSingleBigEndian(request.AsSpan(7)),
            _ => null,
        };
        if (setpoint is { } shown && !_panel.TrySet(shown))
            return [(byte)(function | 0x80), 3];
        Writes.Add(setpoint is null ? $"register {address}" : string.Create(CultureInfo.InvariantCulture, $"setpoint={setpoint:F2}"));
        return request[1..6];
    }

    private byte[]? Registers(int address, int count)
    {
        byte[] data = new byte[2 * count];
        if (address is FloatArea + 2 or FloatArea + 4 && count == 2)
        {
            BinaryPrimitives.WriteSingleBigEndian(data, (float)(address == FloatArea + 2 ? _panel.Indication : _panel.Setpoint));
            return data;
        }

        for (int i = 0; i < count; i++)
        {
            if (Register(address + i) is not { } value)
                return null;
            BinaryPrimitives.WriteInt16BigEndian(data.AsSpan(2 * i), (short)value);
        }

        return data;
    }

    private int? Register(int address) => address switch
    {
        1 => Scaled(_panel.Indication),
        2 => Scaled(_panel.Setpoint),
        75 => Status,
        122 => 0x2400,
        199 => _panel.Controller.Controlling ? 0 : 1,
        516 => _panel.Fahrenheit ? 1 : 0,
        525 => _panel.Places,
        _ => null,
    };

    private int Scaled(double shown) => (int)Math.Clamp(Math.Round(shown * Math.Pow(10, _panel.Places)), short.MinValue, short.MaxValue);
}
