using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// A Fluke SCPI well or infrared source, with heating off after power-up. Each model answers only the temperature query
/// that it is known to. No source shows real replies: the identity and the number of digits are ours.
/// </summary>
[Simulates(InstrumentTable.FlukeScpi)]
internal sealed class FlukeScpiSimulator : TextInstrument
{
    private readonly SourcePanel _panel;

    public FlukeScpiSimulator(SourcePanel panel, VirtualClock clock, int seed = 0)
        : base(clock, 9600, seed)
    {
        _panel = panel;
        PowerCycle();
    }

    public string Model { get; set; } = "9173";

    /// <summary>Whether a temperature is followed by its unit.</summary>
    public bool AppendsUnit { get; set; }

    /// <summary>The chance that a temperature comes as 1000.</summary>
    public double StrayRate { get; set; }

    /// <summary>Whether a password protects the setpoint.</summary>
    public bool Protected { get; set; }

    protected override string StreamedLine =>
        Print(StrayRate > 0 && Random.NextDouble() < StrayRate ? 1000 : _panel.Indication, _panel.Places)
        + (AppendsUnit ? _panel.Unit : "");

    public void PowerCycle() => _panel.Controller.Controlling = false;

    protected override void Obey(string command)
    {
        string upper = command.ToUpperInvariant();
        if (Answer(upper) is { } answer)
            Reply(answer);
        else if (upper.Split(' ', 2) is [string name, string value] && Change(name, value))
            Writes.Add($"{name}={value}");
    }

    private string? Answer(string query) => query switch
    {
        "*IDN?" => $"FLUKE,{Model},SIMULATED,1.00",
        "UNIT:TEMP?" => _panel.Unit,
        "SOUR:SPO?" => Print(_panel.Setpoint, 3),
        "OUTP:STAT?" => _panel.Controller.Controlling ? "1" : "0",
        "SOUR:PROT:TRIP?" => _panel.Tripped ? "1" : "0",
        _ when query == (Model.StartsWith("917", StringComparison.Ordinal) ? "SOUR:SENS:DAT? TEMP" : "SOUR:SENS:DATA?") => StreamedLine,
        _ => null,
    };

    private bool Change(string name, string value)
    {
        switch (name)
        {
            case "SOUR:SPO" when Parse(value) is { } setpoint:
                return !Protected && _panel.TrySet(setpoint);
            case "UNIT:TEMP" when value is "C" or "F":
                _panel.Fahrenheit = value == "F";
                return true;
            case "OUTP:STAT" when value is "0" or "1":
                _panel.Controller.Controlling = value == "1" && !_panel.Tripped;
                return true;
            default:
                return false;
        }
    }
}
