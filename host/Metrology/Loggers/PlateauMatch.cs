namespace ThermoBench.Metrology.Loggers;

/// <summary>Gives each visit of a plan its plateaus in the log, or says why that cannot be done without a guess.</summary>
internal sealed class PlateauMatch(Log log, Plateaus plateaus, IReadOnlyList<Visit> visits)
{
    private const int ListedAtMost = 40;

    /// <summary>For a message that has to show what the log holds.</summary>
    public string Listing => plateaus.Found is []
        ? " The log has no plateau by the job's rule: check the channels, and the band and window in [settle]."
        : " The log's plateaus are:"
            + string.Concat(plateaus.Found.Take(ListedAtMost).Select(plateau => $"\n  {plateaus.Describe(plateau)}"))
            + (plateaus.Found.Count > ListedAtMost ? "\n  and more" : "");

    /// <param name="named">Of a visit: the rows from its first named range to its last; null if it has none.</param>
    /// <param name="neededSeconds">Of a visit: how long its windows take that have no named range; null if there are none.</param>
    public Dictionary<Visit, List<Plateau>> Match(Func<Visit, Stretch?> named, Func<Visit, double?> neededSeconds)
    {
        Dictionary<Visit, List<Plateau>> matched = new(ReferenceEqualityComparer.Instance);
        List<List<Plateau>> stays = Stays();
        IEnumerable<IGrouping<double?, Visit>> bySetpoint = visits.Where(visit => visit.Windows is not [])
            .GroupBy(visit => visit.SetpointCelsius)
            .Where(group => group.Any(visit => neededSeconds(visit) is not null));
        foreach (IGrouping<double?, Visit> group in bySetpoint)
        {
            List<List<Plateau>> free = stays.FindAll(stay => IsAt(stay[0], group.First()));
            foreach (Visit visit in group.Where(visit => named(visit) is not null))
            {
                List<List<Plateau>> own = Around(named(visit)!.Value, neededSeconds(visit), free, stays);
                free.RemoveAll(own.Contains);
                matched[visit] = [.. own.SelectMany(stay => stay)];
            }

            List<Visit> open = [.. group.Where(visit => named(visit) is null && neededSeconds(visit) is not null)];
            if (open is not [] && free.Count != open.Count)
                throw Miscount(open, free);
            foreach ((Visit visit, List<Plateau> stay) in open.Zip(free))
                matched[visit] = stay;

            int[] starts = [.. group.Select(visit => named(visit)?.First ?? matched.GetValueOrDefault(visit)?[0].Rows.First).OfType<int>()];
            if (!starts.SequenceEqual(starts.Order()))
            {
                string order = string.Join(", then ", group.Select(visit => $"'{visit.Windows[0].Test}'"));
                throw new BadInputException(log.Source,
                    $"at {group.Key:0.###} °C the job takes {order}, and the named times and the plateaus come in another order.{Listing}");
            }
        }

        return matched;
    }

    // A probe that is taken out and put back parts one stay in two, so the stay just before the named times may be the visit's too.
    private List<List<Plateau>> Around(Stretch named, double? neededSeconds, List<List<Plateau>> free, List<List<Plateau>> stays)
    {
        Stretch WithSettling(List<Plateau> stay) =>
            new(log.RowAt(log.Seconds[stay[0].Rows.First] - plateaus.WindowSeconds), stay[^1].Rows.Last);
        List<List<Plateau>> own = free.FindAll(stay => WithSettling(stay).Overlaps(named));
        bool roomBefore = own is [[Plateau first, ..], ..] && log.Seconds[first.Rows.First] + neededSeconds <= log.Seconds[named.First];
        if (neededSeconds is not null && !roomBefore
            && stays.LastOrDefault(stay => stay[^1].Rows.Last < named.First && !own.Contains(stay)) is { } before
            && free.Contains(before) && StartsByItself(named))
        {
            own.Insert(0, before);
        }

        return own;

        bool StartsByItself(Stretch rows) => !visits.Any(visit =>
            visit.Windows is [PlannedWindow window, ..]
            && window.RangeOf(window.Parts[0])?.Range is { } range
            && log.Between(range.From, range.To).First == rows.First);
    }

    private BadInputException Miscount(List<Visit> open, List<List<Plateau>> stays)
    {
        string tests = string.Join(", ", open.Select(visit => $"'{visit.Windows[0].Test}'"));
        string counts = $"the job needs {open.Count} at {open[0].SetpointCelsius:0.###} °C (for {tests}) and the log has {stays.Count}";
        return new BadInputException(log.Source, stays.Count < open.Count
            ? $"a plateau is missing: {counts}. Hold the source for longer, or name the times in a [[logger.window]].{Listing}"
            : $"there is a plateau too many: {counts}. Leave one out with 'ignore' in the job's [logger], or name the times in a [[logger.window]].{Listing}");
    }

    private List<List<Plateau>> Stays()
    {
        List<List<Plateau>> stays = [];
        foreach (Plateau plateau in plateaus.Found)
        {
            if (stays is [.., [.., Plateau last] stay] && Nearest(last) == Nearest(plateau) && plateaus.Stayed(last, plateau))
                stay.Add(plateau);
            else
                stays.Add([plateau]);
        }

        return stays;
    }

    private double? Nearest(Plateau plateau) =>
        visits.Where(visit => visit.SetpointCelsius is not null).MinBy(visit => Distance(plateau, visit))?.SetpointCelsius;

    private static double Distance(Plateau plateau, Visit visit) => Math.Abs((visit.SetpointCelsius ?? double.MaxValue) - plateau.Celsius);

    private bool IsAt(Plateau plateau, Visit visit)
    {
        double distance = Distance(plateau, visit);
        if (distance > visit.AgreeKelvin || Nearest(plateau) != visit.SetpointCelsius)
            return false;
        Visit? rival = visits.FirstOrDefault(other => other.Windows is not [] && other.SetpointCelsius != visit.SetpointCelsius
            && Distance(plateau, other) < Math.Min(2 * distance, other.AgreeKelvin));
        return rival is not null
            ? throw new BadInputException(log.Place(plateau.Rows), $"the plateau at {plateau.Celsius:0.0#} °C could be the point {visit.SetpointCelsius:0.###} °C or the point {rival.SetpointCelsius:0.###} °C. Name the times of both in a [[logger.window]] each.")
            : true;
    }
}
