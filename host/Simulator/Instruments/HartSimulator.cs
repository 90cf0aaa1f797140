using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// A Fluke/Hart source with short commands. It controls whenever it has power. It takes the worst view of a damaged
/// command: a prefix that could name a calibration constant does, whatever the value.
/// </summary>
[Simulates(InstrumentTable.Hart)]
internal sealed class HartSimulator : TextInstrument
{
    /// <summary>In the order in which a prefix is matched. The first four are the control sensor's calibration.</summary>
    private static readonly string[] Names =
        ["r0", "alpha", "delta", "beta", "setpoint", "temperature", "units", "sample", "duplex", "cutout", "*version"];

    private readonly SourcePanel _panel;

    public HartSimulator(SourcePanel panel, VirtualClock clock, int seed = 0)
        : base(clock, 2400, seed)
    {
        _panel = panel;
        panel.Controller.Controlling = true;
        Echo = true;
        LineEnd = "\r\n";
    }

    /// <summary>
    /// Set for a model that reports its cutout, as the 7381 does: the word that it shows once tripped.
    /// No source gives that word, so there is no default.
    /// </summary>
    public string? TrippedWord { get; set; }

    public bool CalibrationChanged { get; private set; }

    protected override string StreamedLine => $"t: {Print(_panel.Indication, _panel.Places)} {_panel.Unit}";

    protected override void Obey(string command)
    {
        string[] parts = command.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant().Split('=', 2);
        int index = parts[0].Length == 0 ? -1 : Array.FindIndex(Names, name => name.StartsWith(parts[0], StringComparison.Ordinal));
        if (index < 0)
            return;
        if (parts.Length == 2)
        {
            CalibrationChanged |= index < 4;
            Change(Names[index], parts[1]);
        }
        else if (Answer(Names[index]) is { } answer)
        {
            Reply(answer);
        }
    }

    private string? Answer(string name) => name switch
    {
        "*version" => "ver.9141,1.21",
        "setpoint" => $"set: {Print(_panel.Setpoint, _panel.SetpointPlaces)} {_panel.Unit}",
        "temperature" => StreamedLine,
        "units" => $"u: {_panel.Unit}",
        "cutout" when TrippedWord is not null => $"cu: {Print(_panel.HighestCelsius, 0)} C, {(_panel.Tripped ? TrippedWord : "in")}",
        _ => null,
    };

    private void Change(string name, string value)
    {
        Writes.Add($"{name}={value}");
        if (name is "setpoint" or "temperature" && Parse(value) is { } setpoint)
            _panel.TrySet(setpoint);
        else if (name == "units" && value is "c" or "f")
            _panel.Fahrenheit = value == "f";
    }
}
