using System.Globalization;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>A 34401A or a Keithley 2000. It wakes up on DC volts, in local mode.</summary>
[Simulates(InstrumentTable.Hp34401A, InstrumentTable.Keithley2000)]
internal sealed class MultimeterSimulator : TextInstrument
{
    private const int ErrorQueueLength = 20;

    private readonly Terminals _terminals;
    private readonly bool _keithley;
    private readonly Queue<string> _errors = new();
    private bool _remote;
    private bool _freeRunning;

    public MultimeterSimulator(string name, Terminals terminals, VirtualClock clock, int seed = 0)
        : base(clock, name == InstrumentTable.Keithley2000 ? 4800 : 9600, seed)
    {
        (_keithley, _terminals) = (name == InstrumentTable.Keithley2000, terminals);
        LineEnd = _keithley ? "\r" : "\r\n";
        PowerCycle();
    }

    public Signal Function { get; set; }

    public bool TenCycles { get; private set; }

    public bool HighImpedance { get; private set; }

    /// <summary>The Keithley's unit and channel after each reading.</summary>
    public bool ExtraFields { get; set; }

    private string FunctionName =>
        Function == Signal.Ohms ? "FRES" : (Function == Signal.Milliamperes ? "CURR" : "VOLT") + (_keithley ? ":DC" : "");

    public void PowerCycle()
    {
        Configure(Signal.Millivolts);
        (_remote, _freeRunning) = (false, _keithley);
        _errors.Clear();
    }

    protected override void Obey(string command)
    {
        string upper = command.TrimStart(':').ToUpperInvariant();
        if (upper == "READ?")
            Measure();
        else if (Answer(upper) is { } answer)
            Reply(answer);
        else if (Change(upper))
            Writes.Add(upper);
        else
            Queue("-113,\"Undefined header\"");
    }

    private string? Answer(string query) => query switch
    {
        "*IDN?" => _keithley ? "KEITHLEY INSTRUMENTS INC.,MODEL 2000,0000000,A17  /A02  " : "HEWLETT-PACKARD,34401A,0,5-1-1",
        "FUNC?" => $"\"{FunctionName}\"",
        "SYST:ERR?" => _errors.TryDequeue(out string? error) ? error : _keithley ? "0,\"No error\"" : "+0,\"No error\"",
        _ => null,
    };

    private bool Change(string command)
    {
        if (command == "*CLS")
            _errors.Clear();
        else if (command == "SYST:REM")
            _remote = true;
        else if (command is "CONF:FRES" or "CONF:VOLT:DC")
            Configure(command == "CONF:FRES" ? Signal.Ohms : Signal.Millivolts);
        else if (command == "CONF:CURR:DC")
            Configure(Signal.Milliamperes);
        else if (command is "FRES:NPLC 10" or "VOLT:DC:NPLC 10" or "CURR:DC:NPLC 10")
            TenCycles = true;
        else if (command == "INP:IMP:AUTO ON" && !_keithley)
            HighImpedance = true;
        else
            return false;
        return true;
    }

    private void Configure(Signal function) =>
        (Function, TenCycles, HighImpedance, _freeRunning) = (function, !_keithley, _keithley, false);

    private void Measure()
    {
        if (!_keithley && !_remote)
        {
            Queue("+550,\"Command not allowed in local\"");
            return;
        }

        if (_freeRunning)
            Queue("-213,\"Init ignored\"");
        double value = _terminals.InOhmsOrVolts(Function);
        string text = Math.Abs(value) > (Function == Signal.Ohms ? 120e6 : 1000)
            ? (value < 0 ? "-" : "+") + "9.9E37"
            : value.ToString("+0.00000000E+00;-0.00000000E+00", CultureInfo.InvariantCulture);
        Reply(ExtraFields && Function == Signal.Millivolts ? text + "VDC,00INTCHAN" : text, TenCycles ? 650 : 65);
    }

    private void Queue(string error)
    {
        if (_errors.Count < ErrorQueueLength)
            _errors.Enqueue(error);
    }
}
