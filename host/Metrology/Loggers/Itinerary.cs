using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Loggers;

/// <summary>One step of a plan that reads.</summary>
/// <param name="Settle">The step that waited before it at this setpoint, if any.</param>
/// <param name="ByHand">It follows something that the operator does, so a log cannot show when it began.</param>
/// <param name="Arrangement">Parts with different numbers have a step by hand between them.</param>
internal sealed record Part(Line Step, IReadOnlyList<PlanChannel> Pattern, Line? Settle, bool ByHand, int Arrangement);

/// <summary>A window that the plan takes.</summary>
internal sealed class PlannedWindow(string test, double? setpointCelsius, string position)
{
    public string Test => test;

    public double? SetpointCelsius => setpointCelsius;

    public string Position => position;

    public List<Part> Parts { get; } = [];

    public List<NamedWindow> Named { get; } = [];

    /// <summary>What names the times of a part, if anything does.</summary>
    public NamedWindow? RangeOf(Part part) =>
        Named.FirstOrDefault(named => named.Range is not null && part.Pattern.Any(channel => channel.Name == named.Channel))
        ?? Named.FirstOrDefault(named => named is { Range: not null, Channel: null });

    public override string ToString() => (position, setpointCelsius) switch
    {
        ("", null) => $"'{test}'",
        ("", double celsius) => $"'{test}' at {celsius:0.###} °C",
        (_, null) => $"'{test}' ({position})",
        (_, double celsius) => $"'{test}' ({position}) at {celsius:0.###} °C",
    };
}

/// <summary>One stay of the source at a setpoint.</summary>
/// <param name="SetpointCelsius">Null for what comes before the first.</param>
/// <param name="RiseKelvin">From the setpoint before; zero for the first.</param>
internal sealed record Visit(double? SetpointCelsius, double AgreeKelvin, double RiseKelvin, List<PlannedWindow> Windows);

/// <summary>A plan seen as the setpoints that it visits and the windows that it takes there. Every procedure reaches a log this way.</summary>
internal static class Itinerary
{
    private const string Reversal = "the job reverses the polarity of its thermocouples, and a log is read in one polarity only. "
        + "Take 'reversal' and 'switch_emf' out of the job's [circuit], and the certificate will say so; or type both polarities in a readings file.";

    public static IReadOnlyList<Visit> Of(Plan plan, LoggerSettings settings)
    {
        List<Visit> visits = [new(null, 0, 0, [])];
        (Line? settle, bool settled, bool byHand, int arrangement) = (null, false, true, 0);
        foreach (Line step in plan.Steps())
        {
            Visit visit = visits[^1];
            switch (step.Kind)
            {
                case StepKind.Set when step.Number("to") != visit.SetpointCelsius:
                    visits.Add(new Visit(step.Number("to"), step.Number("agree"), (step.Number("to") - visit.SetpointCelsius) ?? 0, []));
                    (settle, settled, byHand, arrangement) = (null, false, true, arrangement + 1);
                    break;
                case StepKind.Settle:
                    // Only the first wait by the job's own rule makes a plateau; a step with a rule of its own waits for less.
                    settle = step;
                    if (!settled && !step.Has("window"))
                        (settled, byHand) = (true, false);
                    break;
                case StepKind.Ask when !(settings.AlwaysAimed && step.Has("aim") && !step.Has("chamber")):
                    (byHand, arrangement) = (true, arrangement + 1);
                    break;
                case StepKind.Read or StepKind.Compare:
                    if (step.Has("reversing"))
                        throw new BadInputException(settings.Place, Reversal);
                    if (!step.Flag("join"))
                    {
                        string position = step.Text("position", "").ToLowerInvariant();
                        visit.Windows.Add(new PlannedWindow(step.Text("test"), visit.SetpointCelsius, position));
                    }

                    visit.Windows[^1].Parts.Add(new Part(step, Channels(plan, step), settle, byHand, arrangement));
                    break;
            }
        }

        Name([.. visits.SelectMany(visit => visit.Windows)], settings.Windows);
        return visits;
    }

    public static PlanChannel[] Channels(Plan plan, Line step, string key = "channels") =>
        [.. step.Indices(key, plan.Channels.Length).Select(index => plan.Channels[index])];

    private static void Name(List<PlannedWindow> planned, IReadOnlyList<NamedWindow> named)
    {
        static string Key(string test, double? celsius, string position) =>
            $"{test}\n{celsius:0.00}\n{position}".Replace(" ", "").ToLowerInvariant();
        var byWindow = named.GroupBy(entry => (Key(entry.Test, entry.SetpointCelsius, entry.Position), entry.Channel));
        foreach (IGrouping<(string Key, string?), NamedWindow> entries in byWindow)
        {
            NamedWindow first = entries.First();
            List<PlannedWindow> like =
                planned.FindAll(window => Key(window.Test, window.SetpointCelsius, window.Position) == entries.Key.Key);
            if (like is [])
            {
                var missing = new PlannedWindow(first.Test, first.SetpointCelsius, first.Position);
                string known = string.Join(", ", planned.Select(window => $"{window}").Distinct());
                throw new BadInputException(first.Place, $"the job has no window {missing}. Its windows are {known}.");
            }

            if (first.Channel is { } channel && !like[0].Parts.Any(part => part.Pattern.Any(read => read.Name == channel)))
                throw new BadInputException(first.Place, $"{like[0]} does not read '{channel}'.");

            // A position that comes twice, as the bottom does in an axial test, may need naming only the second time.
            List<PlannedWindow> meant = entries.Count() == like.Count
                ? like
                : like.FindAll(window => window.Parts.Any(part => part.ByHand));
            if (meant.Count != entries.Count())
                throw new BadInputException(first.Place, $"the job takes {like[0]} {Times(like.Count)}, and it is named {Times(entries.Count())}. Give one [[logger.window]] for each, in order.");
            foreach ((PlannedWindow window, NamedWindow entry) in meant.Zip(entries))
                window.Named.Add(entry);
        }
    }

    private static string Times(int count) => count == 1 ? "once" : $"{count} times";
}
