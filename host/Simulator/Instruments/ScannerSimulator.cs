using System.Globalization;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// A 34970A with three 34901A cards, or a Keithley 2700 with two cards of 40 channels. A channel with nothing on it is an open
/// circuit, on which the meter keeps the last voltage that it saw. The Keithley's pairing of four-wire channels depends on its
/// card, so it reads ohms on any. The errors' numbers are ours.
/// </summary>
[Simulates(InstrumentTable.Keysight34970A, InstrumentTable.Keithley2700)]
internal sealed class ScannerSimulator : TextInstrument
{
    private const string FourWires = "FRES", TwoWires = "RES", Volts = "VOLT:DC";
    private const double LeadOhms = 2, TestAmperes = 100e-6, HighestRangeOhms = 100e6;

    private readonly Dictionary<int, Terminals> _channels;
    private readonly InstrumentRow _row;
    private readonly bool _keithley;
    private readonly Queue<string> _errors = new();
    private string _function = Volts;
    private double _rangeOhms;
    private double _heldVolts;
    private int _channel;
    private bool _tenCycles;
    private bool _highImpedance;
    private bool _tellsUnit;
    private bool _tellsChannel;

    public ScannerSimulator(string name, Dictionary<int, Terminals> channels, VirtualClock clock, int seed = 0)
        : base(clock, name == InstrumentTable.Keithley2700 ? 9600 : 4800, seed)
    {
        (_channels, _row, _keithley) = (channels, InstrumentTable.Find(name)!, name == InstrumentTable.Keithley2700);
        LineEnd = _keithley ? "\r" : "\r\n";
        PowerCycle();
    }

    /// <summary>The last measurement of volts or on four wires took ten mains cycles, and did not load its signal.</summary>
    public bool MeasuredWell { get; private set; }

    /// <summary>The channels whose circuit has broken.</summary>
    public HashSet<int> Broken { get; } = [];

    /// <summary>How a Keithley writes a channel: as other drivers expect it, or <c>", {0:000}"</c> as its manual has it.</summary>
    public string ChannelFormat { get; set; } = ",{0:000}INTCHAN";

    /// <summary>Someone has stepped to this channel on the front panel, which holds until the bench chooses one.</summary>
    public void StepTo(int channel) => _channel = channel;

    public void PowerCycle()
    {
        Configure(Volts, 0);
        _errors.Clear();
    }

    protected override void Obey(string command)
    {
        // After a wrong command the rest of the line is dropped.
        if (!command.ToUpperInvariant().Split(';').All(part => TryObey(part.TrimStart(':').Split(' '))))
            _errors.Enqueue("-113,\"Undefined header\"");
    }

    private bool TryObey(string[] words)
    {
        switch (words)
        {
            case ["*IDN?"]:
                Reply(_keithley ? "KEITHLEY INSTRUMENTS INC.,MODEL 2700,0000000,B09  /A02  " : "HEWLETT-PACKARD,34970A,0,13-2-2");
                return true;
            case ["SYST:ERR?"]:
                Reply(_errors.TryDequeue(out string? error) ? error : _keithley ? "0,\"No error\"" : "+0,\"No error\"");
                return true;
            case ["*CLS"]:
                _errors.Clear();
                return true;
            case ["*RST"]:
                Configure(Volts, 0);
                return true;
            case ["FRES:NPLC" or "RES:NPLC" or "VOLT:DC:NPLC", string cycles] when Parse(cycles) is not null:
                _tenCycles = cycles == "10";
                return true;
            case ["RES:RANG", string range] when Parse(range) is { } ohms:
                _rangeOhms = Math.Max(100, ohms);
                return true;
            case ["READ?"] when _keithley || _channel != 0:
                Measure();
                return true;
            default:
                return _keithley ? TryObeyAsKeithley(words) : TryObeyAsKeysight(words);
        }
    }

    private bool TryObeyAsKeysight(string[] words)
    {
        // A 34901A senses channel n on n + 10.
        if (words is ["CONF:FRES" or "CONF:RES" or "CONF:VOLT:DC", string list] && ChannelIn(list) is { } channel
            && (words[0] != "CONF:FRES" || channel % 100 <= 10))
        {
            Configure(words[0]["CONF:".Length..], channel);
        }
        else if (words is ["FUNC?", string asked] && ChannelIn(asked) is not null)
        {
            Reply(_function == Volts ? "\"VOLT\"" : $"\"{_function}\"");
        }
        else if (words is ["FORM:READ:UNIT", "ON"])
        {
            _tellsUnit = true;
        }
        else if (words is ["FORM:READ:CHAN", "ON"])
        {
            _tellsChannel = true;
        }
        else if (words is ["INP:IMP:AUTO", "ON"])
        {
            _highImpedance = true;
        }
        else
        {
            return false;
        }
        return true;
    }

    private bool TryObeyAsKeithley(string[] words)
    {
        if (words is ["FUNC", "'FRES'" or "'RES'" or "'VOLT:DC'"])
            _function = words[1].Trim('\'');
        else if (words is ["ROUT:CLOS", string list] && ChannelIn(list) is { } channel)
            _channel = channel;
        else if (words is ["ROUT:OPEN:ALL"])
            _channel = 0;
        else if (words is ["FORM:ELEM", "READ,UNIT,CHAN"])
            _tellsUnit = _tellsChannel = true;
        else
            return words is ["INIT:CONT", "OFF"];
        return true;
    }

    private int? ChannelIn(string list) =>
        list is ['(', '@', .. string number, ')'] && int.TryParse(number, out int channel) && _row.HasChannel(channel) ? channel : null;

    private void Configure(string function, int channel) =>
        (_function, _channel, _rangeOhms, _tellsUnit, _tellsChannel, _tenCycles, _highImpedance) =
            (function, channel, HighestRangeOhms, _keithley, false, false, _keithley);

    /// <summary>In volts or ohms; null for an overload.</summary>
    private double? Value()
    {
        Terminals? wired = Broken.Contains(_channel) ? null : _channels.GetValueOrDefault(_channel);
        if (_function == Volts)
        {
            _heldVolts = wired?.InOhmsOrVolts(Signal.Millivolts) ?? _heldVolts;
            return Math.Abs(_heldVolts) > 300 ? null : _heldVolts;
        }

        // An emf in the circuit counts as resistance.
        double? ohms = wired?.InOhmsOrVolts(Signal.Ohms) + (wired?.InOhmsOrVolts(Signal.Millivolts) / TestAmperes);
        (double leadOhms, double rangeOhms) = _function == TwoWires ? (LeadOhms, _rangeOhms) : (0, HighestRangeOhms);
        return ohms is { } whole && Math.Abs(whole + leadOhms) <= 1.2 * rangeOhms ? whole + leadOhms : null;
    }

    private void Measure()
    {
        if (_function != TwoWires)
            MeasuredWell = _tenCycles && (_highImpedance || _function == FourWires);
        double? value = Value();
        string number = (value ?? 9.9e37).ToString("+0.00000000E+00;-0.00000000E+00", CultureInfo.InvariantCulture);
        string unit = !_tellsUnit ? "" : _function == Volts ? "VDC" : _keithley && _function == FourWires ? "OHM4W" : "OHM";
        string keithleysChannel = string.Format(CultureInfo.InvariantCulture, ChannelFormat, _channel);
        string reply = _keithley
            ? (value is null ? "+9.9E37" : number + unit) + (_tellsChannel ? keithleysChannel : ", +11.664SECS, +236RDNG")
            : $"{number} {unit}".TrimEnd() + (_tellsChannel ? $",{_channel}" : "");
        Reply(reply, _tenCycles ? 650 : 65);
    }
}
