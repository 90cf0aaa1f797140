using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// A Julabo circulator, stopped after power-up. No source says what becomes of a command that comes too early, or how long the
/// status keeps an error of a command. Here the command is lost, and the error is given once.
/// </summary>
[Simulates(InstrumentTable.Julabo)]
internal sealed class JulaboSimulator : TextInstrument
{
    private readonly SourcePanel _panel;
    private double _readyAt;
    private string? _commandError;

    public JulaboSimulator(SourcePanel panel, VirtualClock clock, int seed = 0)
        : base(clock, 4800, seed)
    {
        _panel = panel;
        LineEnd = "\r\n";
        PowerUp();
    }

    /// <summary>Chosen on the panel. Without it no write is obeyed.</summary>
    public bool Remote { get; set; } = true;

    /// <summary>Which of its three setpoints it follows. Null for a model that has only one, and no query for it.</summary>
    public int? ChosenSetpoint { get; set; } = 0;

    /// <summary>An alarm's code, such as -1 for a low level; 0 for none.</summary>
    public int Alarm { get; set; }

    /// <summary>Whether XOFF and XON stand around each reply.</summary>
    public bool SendsFlowControl { get; set; }

    public override void PowerUp() => _panel.Controller.Controlling = false;

    protected override void Obey(string command)
    {
        if (Clock.Milliseconds < _readyAt)
            return;
        string upper = command.ToUpperInvariant();
        if (Answer(upper) is { } answer)
        {
            Reply(SendsFlowControl ? $"\u0013{answer}\u0011" : answer);
            _readyAt = SpokenUntil + 10;
        }
        else if (upper.Split(' ') is [['O', 'U', 'T', '_', ..] name, string text] && Parse(text) is { } value)
        {
            _commandError = Remote ? Change(name, value) : "-09";
            Writes.Add($"{name}={text}");
            _readyAt = HeardUntil + 250;
        }
        else
        {
            _commandError = "-08";
        }
    }

    private string? Answer(string query) => query switch
    {
        "VERSION" => "JULABO HIGHTECH FL HL/SL VERSION 4.0",
        "IN_SP_00" => Print(_panel.Setpoint, _panel.SetpointPlaces),
        "IN_PV_00" => Print(_panel.Indication, _panel.Places),
        "IN_MODE_01" when ChosenSetpoint is not null => $"{ChosenSetpoint}",
        "IN_MODE_05" => _panel.Controller.Controlling ? "1" : "0",
        "STATUS" => Interlocked.Exchange(ref _commandError, null) ?? Status(),
        _ => null,
    };

    private string Status()
    {
        if (_panel.Tripped || Alarm != 0)
            return $"{(_panel.Tripped ? -14 : Alarm):00} ALARM";
        bool started = _panel.Controller.Controlling;
        return $"{(Remote ? 2 : 0) + (started ? 1 : 0):00} {(Remote ? "REMOTE" : "MANUAL")} {(started ? "START" : "STOP")}";
    }

    private string? Change(string name, double value)
    {
        if (name == "OUT_SP_00" && !_panel.TrySet(value))
            return value < _panel.Setpoint ? "-10" : "-11";
        if (name == "OUT_MODE_05" && value is 0 or 1)
            _panel.Controller.Controlling = value == 1 && !_panel.Tripped;
        return null;
    }
}
