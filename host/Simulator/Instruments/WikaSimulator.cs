using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>A WIKA CTD4000 at address 1. Until its E key enables the port it is <see cref="SerialInstrument.Silent"/>.</summary>
[Simulates(InstrumentTable.Wika)]
internal sealed class WikaSimulator : TextInstrument
{
    private readonly SourcePanel _panel;

    public WikaSimulator(SourcePanel panel, VirtualClock clock, int seed = 0)
        : base(clock, 9600, seed)
    {
        _panel = panel;
        panel.SetpointPlaces = 1;
        panel.Controller.Controlling = true;
    }

    /// <summary>Numbers as the Leitenberger FLUID100 prints them: <c>+0015.00</c>.</summary>
    public bool Padded { get; set; }

    protected override void Obey(string command)
    {
        if (command.Split(' ') is not [string name, string value])
            return;
        if (name.StartsWith("$1WVAR", StringComparison.Ordinal) && Parse(value) is { } number)
        {
            Writes.Add($"{name[6..]}={value}");
            if (name == "$1WVAR0")
                _panel.TrySet(number);
            else if (name == "$1WVAR10")
                _panel.Fahrenheit = number != 0;
            Reply("*1");
        }
        else if (value.Length == 0 && Answer(name) is { } answer)
        {
            Reply("*1 " + answer);
        }
    }

    private string? Answer(string name) => name switch
    {
        "$1RVAR0" => Show(_panel.Setpoint, _panel.SetpointPlaces),
        "$1RVAR10" => Show(_panel.Fahrenheit ? 1 : 0, 0),
        "$1RVAR16" => Show(0, 0),
        "$1RVAR100" => Show(_panel.Indication, _panel.Places),
        _ => null,
    };

    private string Show(double value, int places) =>
        Padded ? (value < 0 ? "-" : "+") + Print(Math.Abs(value), 2).PadLeft(7, '0') : Print(value, places);
}
