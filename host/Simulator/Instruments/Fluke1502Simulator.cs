using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>A Fluke 1502A. Its reply to an open probe is not known, and is not simulated.</summary>
[Simulates(InstrumentTable.Fluke1502)]
internal sealed class Fluke1502Simulator : TextInstrument
{
    private readonly Terminals _terminals;

    public Fluke1502Simulator(Terminals terminals, VirtualClock clock, int seed = 0)
        : base(clock, 2400, seed)
    {
        _terminals = terminals;
        Unit = terminals.Signal == Signal.Ohms ? 'O' : 'C';
        Echo = true;
        LineEnd = "\r\n";
    }

    /// <summary>C, F, K or O. Only the letter changes.</summary>
    public char Unit { get; set; }

    public bool TimeStamp { get; set; }

    protected override string StreamedLine =>
        $"t: {Print(_terminals.Value(), 3),8} {Unit}" + (TimeStamp ? $" {TimeSpan.FromMilliseconds(Clock.Milliseconds):hh\\:mm\\:ss}" : "");

    protected override void Obey(string command)
    {
        string upper = command.ToUpperInvariant();
        if (upper == "T")
            Reply(StreamedLine);
        else if (upper == "*VER")
            Reply("ver.1502A,1.10");
        else if (upper.Contains('=', StringComparison.Ordinal))
            Writes.Add(upper);
    }
}
