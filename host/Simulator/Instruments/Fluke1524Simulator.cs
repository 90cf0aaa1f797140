using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// A Fluke 1524 that shows °C. No source gives its digits or its reply for an empty channel: here three decimals, and none.
/// </summary>
[Simulates(InstrumentTable.Fluke1524)]
internal sealed class Fluke1524Simulator : TextInstrument
{
    private readonly Dictionary<int, Terminals> _channels;

    public Fluke1524Simulator(Dictionary<int, Terminals> channels, VirtualClock clock, int seed = 0)
        : base(clock, 9600, seed)
    {
        _channels = channels;
        LineEnd = "\r\n";
    }

    /// <summary>A reply for a test to give in place of every measurement.</summary>
    public string? Instead { get; set; }

    protected override void Obey(string command)
    {
        if (command == "*IDN?")
            Reply("FLUKE,1524,SIMULATED,1.00");
        else if (command.Split(' ') is ["MEAS?", [char digit]] && _channels.TryGetValue(digit - '0', out Terminals? terminals))
            Reply(Instead ?? Print(terminals.Value(), 3), 50);
    }
}
