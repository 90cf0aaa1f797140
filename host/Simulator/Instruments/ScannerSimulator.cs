using System.Globalization;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// A 34970A with three 34901A cards, or a Keithley 2700 with two cards of 40 channels. A channel with nothing on it is an open
/// circuit. No source gives the Keithley's pairing of four-wire channels, so it reads ohms on any. The errors' numbers are ours.
/// </summary>
[Simulates(InstrumentTable.Keysight34970A, InstrumentTable.Keithley2700)]
internal sealed class ScannerSimulator : TextInstrument
{
    private readonly Dictionary<int, Terminals> _channels;
    private readonly InstrumentRow _row;
    private readonly bool _keithley;
    private readonly Queue<string> _errors = new();
    private Signal _function;
    private int _channel;
    private bool _tellsUnit;
    private bool _tellsChannel;

    public ScannerSimulator(string name, Dictionary<int, Terminals> channels, VirtualClock clock, int seed = 0)
        : base(clock, name == InstrumentTable.Keithley2700 ? 9600 : 4800, seed)
    {
        (_channels, _row, _keithley) = (channels, InstrumentTable.Find(name)!, name == InstrumentTable.Keithley2700);
        LineEnd = _keithley ? "\r" : "\r\n";
        PowerCycle();
    }

    public bool TenCycles { get; private set; }

    public bool HighImpedance { get; private set; }

    /// <summary>Someone has stepped to this channel on the front panel, which holds until the bench chooses one.</summary>
    public void StepTo(int channel) => _channel = channel;

    public void PowerCycle()
    {
        Configure(Signal.Millivolts, 0);
        _errors.Clear();
    }

    protected override void Obey(string command)
    {
        // After a wrong command the rest of the line is dropped.
        if (!command.ToUpperInvariant().Split(';').All(part => TryObey(part.TrimStart(':').Split(' '))))
            _errors.Enqueue("-113,\"Undefined header\"");
    }

    private static Signal FunctionOf(string word) => word.Contains("FRES", StringComparison.Ordinal) ? Signal.Ohms : Signal.Millivolts;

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
                Configure(Signal.Millivolts, 0);
                return true;
            case ["FRES:NPLC" or "VOLT:DC:NPLC", string cycles] when Parse(cycles) is not null:
                TenCycles = cycles == "10";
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
        if (words is ["CONF:FRES" or "CONF:VOLT:DC", string list] && ChannelIn(list) is { } channel
            && (FunctionOf(words[0]) != Signal.Ohms || channel % 100 <= 10))
        {
            Configure(FunctionOf(words[0]), channel);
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
            HighImpedance = true;
        }
        else
        {
            return false;
        }
        return true;
    }

    private bool TryObeyAsKeithley(string[] words)
    {
        if (words is ["FUNC", "'FRES'" or "'VOLT:DC'"])
            _function = FunctionOf(words[1]);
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

    private void Configure(Signal function, int channel) =>
        (_function, _channel, _tellsUnit, _tellsChannel, TenCycles, HighImpedance) =
            (function, channel, _keithley, false, false, _keithley);

    private void Measure()
    {
        double open = _function == Signal.Ohms ? double.PositiveInfinity : Random.NextDouble() / 1000;
        double value = _channels.GetValueOrDefault(_channel)?.InOhmsOrVolts(_function) ?? open;
        bool overload = Math.Abs(value) > (_function == Signal.Ohms ? 120e6 : 300);
        string number = (overload ? 9.9e37 : value).ToString("+0.00000000E+00;-0.00000000E+00", CultureInfo.InvariantCulture);
        string unit = !_tellsUnit ? "" : _function != Signal.Ohms ? "VDC" : _keithley ? "OHM4W" : "OHM";
        string reply = _keithley
            ? (overload ? "+9.9E37" : number + unit) + (_tellsChannel ? $", {_channel:000}" : ", +11.664SECS, +236RDNG")
            : $"{number} {unit}".TrimEnd() + (_tellsChannel ? $",{_channel}" : "");
        Reply(reply, TenCycles ? 650 : 65);
    }
}
