using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Metrology.Loggers;

/// <summary>Follows a job's plan through a log, giving the readings that a bench would have taken. docs/reference/readings-files.md describes it.</summary>
internal sealed class LogReadings
{
    /// <summary>The source has come from a side if it was this far off on it, or 0.4 of the planned step if that is less. Overshoots are smaller.</summary>
    private const double ApproachKelvin = 4;

    private const int WindowsLookedBack = 12;
    private const double RoomEverySeconds = 300;

    private readonly Log _log;
    private readonly LoggerSettings _settings;
    private readonly LogThermometers _thermometers;
    private readonly PartReader _reader;
    private readonly IReadOnlyList<Visit> _visits;
    private readonly Plateaus _plateaus;
    private readonly PlateauMatch _match;
    private readonly List<(Stretch Rows, Part Part, PlannedWindow Window, string Remark)> _taken = [];
    private readonly List<(Stretch Rows, Window Window)> _rejected = [];
    private readonly List<RunEvent> _events = [];

    private LogReadings(Plan plan, Log log, IReadOnlyDictionary<string, LogChannel> logged, LoggerSettings settings)
    {
        (_log, _settings) = (log, settings);
        _thermometers = new LogThermometers(plan, log, logged, settings.Place);
        _visits = Itinerary.Of(plan, settings);
        _reader = new PartReader(_thermometers);
        RequireNamed();
        _plateaus = new Plateaus(
            _thermometers,
            plan.Steps().FirstOrDefault(step => step.Kind == StepKind.Settle && !step.Has("window"))
                ?? throw new BadInputException(settings.Place, "this procedure settles at no temperature, so it cannot be evaluated from a log."),
            settings);
        _match = new PlateauMatch(log, _plateaus, _visits);
    }

    /// <param name="logged">The log's channels by the names that the job gives them.</param>
    /// <returns>With the readings, lines that tell the user what was found and used.</returns>
    public static (ReadingSet Readings, IReadOnlyList<string> Account) Of(
        Plan plan, Log log, IReadOnlyDictionary<string, LogChannel> logged, LoggerSettings settings) =>
        new LogReadings(plan, log, logged, settings).Take(logged);

    private (ReadingSet, IReadOnlyList<string>) Take(IReadOnlyDictionary<string, LogChannel> logged)
    {
        Dictionary<Visit, List<Plateau>> matched = _match.Match(
            NamedRows, visit => Unnamed(visit).ToList() is [_, ..] parts ? parts.Sum(_reader.Seconds) : null);
        List<(Stretch Rows, Window Window)> windows = [];
        foreach (Visit visit in _visits)
        {
            List<Plateau> stay = matched.GetValueOrDefault(visit) ?? [];
            var rows = new Stretch(stay is [] ? NamedRows(visit)?.First ?? windows.LastOrDefault().Rows.Last : stay[0].Rows.First, -1);
            foreach (PlannedWindow window in visit.Windows)
            {
                windows.Add(Take(visit, window, stay, rows));
                rows = windows[^1].Rows;
            }
        }

        RefuseOverlaps();
        if (_settings.ShowsSetpoint is { } display)
            _events.Add(new RunEvent(RunEvent.DisplayNotRecorded, display));
        windows = [.. windows.Concat(_rejected).OrderBy(window => window.Rows.First)];
        var used = new Stretch(windows[0].Rows.First, windows.Max(window => window.Rows.Last));
        double origin = _log.Seconds[used.First];
        IEnumerable<Window> all = windows.Select(window => window.Window).Concat(Room(logged, used));
        Sample FromOrigin(Sample sample) => sample with { Seconds = sample.Seconds is { } at ? Math.Round(at - origin, 3) : null };
        Window[] shifted = [.. all.Select(window => window with { Samples = [.. window.Samples.Select(FromOrigin)] })];
        var readings = new ReadingSet(_log.Source, [.. shifted])
        {
            Start = _log.Start?.AddSeconds(origin),
            Simulated = _settings.Simulated,
            Silent = _thermometers.Plan.Channels
                .Where(channel => _thermometers.Has(channel) && !channel.Watched && !all.Any(window => window.Of(channel.Name).Any()))
                .ToDictionary(channel => channel.Name, channel => channel.Signal),
            Events = [.. _thermometers.Cautions, .. _events.Distinct()],
        };
        return (readings, Account());
    }

    private IEnumerable<(PlannedWindow Window, Part Part)> Logged(Visit visit) =>
        visit.Windows.SelectMany(window => window.Parts.Where(part => part.Pattern.Any(_thermometers.Has)).Select(part => (window, part)));

    private IEnumerable<Part> Unnamed(Visit visit) =>
        Logged(visit).Where(pair => pair.Window.RangeOf(pair.Part) is null).Select(pair => pair.Part);

    private Stretch RowsOf(NamedWindow named) => _log.Between(named.Range!.From, named.Range.To);

    private Stretch? NamedRows(Visit visit) =>
        visit.Windows.SelectMany(window => window.Named).Where(named => named.Range is not null)
            .Select(RowsOf).ToList() is [_, ..] ranges
            ? new Stretch(ranges.Min(rows => rows.First), ranges.Max(rows => rows.Last))
            : null;

    /// <summary>All that the operator still has to say, at once, so that it does not come out one message at a time.</summary>
    private void RequireNamed()
    {
        List<string> lacking = [];
        foreach (PlannedWindow window in _visits.SelectMany(visit => visit.Windows))
        {
            string[] unlogged = [.. window.Parts.SelectMany(part => part.Pattern)
                .Where(channel => !_thermometers.Has(channel) && channel.Name != _settings.ShowsSetpoint)
                .Select(channel => channel.Name).Distinct()];
            foreach (NamedWindow named in window.Named)
            {
                if (named.Typed.Select(sample => sample.Channel).Except(unlogged).FirstOrDefault() is { } stray)
                {
                    string hint = unlogged is [] ? "" : $" It takes {string.Join(", ", unlogged)}.";
                    throw new BadInputException(named.Place, $"{window} takes no typed value of '{stray}'.{hint}");
                }
            }

            IEnumerable<string> typedChannels = window.Named.SelectMany(named => named.Typed).Select(sample => sample.Channel);
            List<string> needs = [.. unlogged.Except(typedChannels).Select(channel => $"a value of '{channel}'")];
            if (window.Parts.Any(part => part.ByHand && part.Pattern.Any(_thermometers.Has) && window.RangeOf(part) is null))
            {
                bool canStayAimed = window.Test == CommonNames.Comparison;
                needs.Insert(0, canStayAimed ? "'from' and 'to', or always_aimed = true in [logger]" : "'from' and 'to'");
            }

            if (needs is not [])
                lacking.Add($"\n  {window} needs {string.Join(", and ", needs)}");
        }

        if (lacking is not [])
            throw new BadInputException(_settings.Place, $"a log cannot show when a step by hand was done, nor what a channel read that is not in [logger.channels]. Add a [[logger.window]] for each of these:{string.Concat(lacking)}");
    }

    /// <param name="before">The visit's window before this one; it has no rows if there is none.</param>
    private (Stretch, Window) Take(Visit visit, PlannedWindow window, List<Plateau> stay, Stretch before)
    {
        List<Sample> samples = [];
        Stretch? whole = null;
        foreach (Part part in window.Parts.Where(part => part.Pattern.Any(_thermometers.Has)))
        {
            NamedWindow? named = window.RangeOf(part);
            List<Attempt> tries = named is null
                ? OnPlateau(visit, window, part, stay, (whole ?? before).Last + 1)
                : InRange(window, part, named);
            foreach (Attempt failed in tries.SkipLast(1))
            {
                Place failedAt = _log.Place(failed.Rows);
                var rejected = new Window(window.Test, visit.SetpointCelsius ?? 0, window.Position, failed.Samples, failedAt);
                _rejected.Add((failed.Rows, rejected with { Rejected = failed.Failure }));
                _taken.Add((failed.Rows, part, window, $", rejected ({failed.Failure})"));
            }

            // The last try stands even if it failed: the evaluation refuses it, or takes the job's reason to accept it.
            (List<Sample> read, Stretch rows, string? failure) = tries[^1];
            if (whole is null)
                RequireDirection(visit, window, rows, named);
            samples.AddRange(read);
            bool isCutShort = failure is not null && tries.Count < part.Step.Integer("tries");
            _taken.Add((rows, part, window, isCutShort ? ", with no time for another try" : ""));
            whole = new Stretch(Math.Min(rows.First, whole?.First ?? rows.First), Math.Max(rows.Last, whole?.Last ?? rows.Last));
        }

        samples = [.. samples.OrderBy(sample => sample.Seconds), .. window.Named.SelectMany(named => named.Typed)];
        if (window.Parts.Any(part => part.Pattern.Any(channel => channel.Name == _settings.ShowsSetpoint)))
            samples.Add(new Sample(_settings.ShowsSetpoint!, visit.SetpointCelsius ?? 0, Signal.Celsius));
        string place = whole is { } used ? _log.Place(used) : window.Named.FirstOrDefault()?.Place ?? _settings.Place;
        return (whole ?? before, new Window(window.Test, visit.SetpointCelsius ?? 0, window.Position, samples, place));
    }

    private List<Attempt> OnPlateau(Visit visit, PlannedWindow window, Part part, List<Plateau> stay, int earliest)
    {
        // Once the operator has been at the source, a later plateau may be another position's. And a move comes a settling before its window.
        int LastRowBeforeMove(PlannedWindow next, Part later) =>
            _log.RowAt(_log.Seconds[RowsOf(next.RangeOf(later)!).First] - Settling(later, part)) - 1;
        int[] moves = [.. Logged(visit).Where(later => later.Part.Arrangement > part.Arrangement)
            .Select(later => LastRowBeforeMove(later.Window, later.Part))];
        bool moved = visit.Windows.Any(
            other => other.Parts.Any(later => later.Arrangement > part.Arrangement && later.Settle != part.Settle));
        foreach (Plateau plateau in moved ? stay.Take(1) : stay)
        {
            var usable = new Stretch(Math.Max(earliest, plateau.Rows.First), moves.Append(plateau.Rows.Last).Min());
            if (_reader.Read(window, part, usable, whole: false) is [_, ..] tries)
                return tries;
        }

        double neededMinutes = Unnamed(visit).Sum(_reader.Seconds) / 60;
        string untilMove = moves is [] ? "" : " and before anything is moved";
        throw new BadInputException(
            _log.Source,
            $"no plateau is long enough for {window}: the windows there take {neededMinutes:0.#} min once the source is stable{untilMove}. Hold it for longer, or name the times in a [[logger.window]].{_match.Listing}");
    }

    private int Settling(Part later, Part earlier) => later.Settle == earlier.Settle ? 0 : _plateaus.WindowSeconds;

    private List<Attempt> InRange(PlannedWindow window, Part part, NamedWindow named)
    {
        Stretch rows = RowsOf(named);
        List<Attempt> tries = _reader.Read(window, part, rows, whole: true);
        Stretch used = tries is [_, ..] ? new(tries[0].Rows.First, tries[^1].Rows.Last)
            : throw new BadInputException(named.Place, $"{_log.Times(rows)} has too few readings for {window}, which takes {_reader.Seconds(part):0} s.");
        if (part.Settle is not null && !IsStable(new StabilityWatch(_thermometers, part.Settle), used))
            Depart(named, RunEvent.NotStable, window, $"from {_log.Times(used)} the thermometers are not stable by the job's rule, which {window} needs.");
        return tries;
    }

    /// <summary>
    /// Stable within a window after the first row, with no gap or leaving up to the last. The verdict flickers with noise and an
    /// operator cannot see it, so an earlier one will do if the span has held since and the drift is within the rule.
    /// </summary>
    private bool IsStable(StabilityWatch watch, Stretch rows)
    {
        double start = _log.Seconds[rows.First];
        (double[]? levels, bool stable, bool before) = (null, false, false);
        foreach (int row in _thermometers.Scans(rows with { First = _log.RowAt(start - (WindowsLookedBack * watch.Rule.WindowSeconds)) }))
        {
            watch.Add(row);
            before = watch.IsStable || (before && watch.IsWithinSpan);
            if (row < rows.First)
                continue;
            stable |= before && watch.IsWithinDrift && _log.Seconds[row] <= start + watch.Rule.WindowSeconds + watch.BinSeconds;
            levels ??= watch.Celsius.Any(double.IsNaN) ? null : [.. watch.Celsius];
            if (watch.HasGap || (levels is not null && watch.HasLeft(levels)))
                return false;
        }

        return stable;
    }

    /// <summary>A block's two series, and a comparison's point with its repeat. A thermocouple's repeat shows drift, whatever the side.</summary>
    private bool ShowsHysteresis(PlannedWindow window) => window.Test is CommonNames.Rising or CommonNames.Falling
        || (window.Test is CommonNames.Point or CommonNames.Repeat
            && !window.Parts[0].Pattern.Any(channel => channel is { Curve: null, Signal: Signal.Millivolts })
            && _visits.Any(visit => visit.SetpointCelsius == window.SetpointCelsius
                && visit.Windows.Any(other => other.Test == CommonNames.Repeat)));

    private void RequireDirection(Visit visit, PlannedWindow window, Stretch rows, NamedWindow? named)
    {
        if (!ShowsHysteresis(window) || window != visit.Windows[0] || visit.RiseKelvin == 0
            || _plateaus.Approach(rows, Math.Min(ApproachKelvin, 0.4 * Math.Abs(visit.RiseKelvin))) == Math.Sign(visit.RiseKelvin))
        {
            return;
        }

        (string side, string code) = visit.RiseKelvin > 0 ? ("below", RunEvent.NotFromBelow) : ("above", RunEvent.NotFromAbove);
        Depart(named ?? window.Named.FirstOrDefault(), code, window, $"{window} must be reached from {side}, and the log does not show that before {_log.Times(rows)}.");
    }

    private void Depart(NamedWindow? named, string code, PlannedWindow window, string refusal) => _events.Add(named?.Accepted is { } reason
        ? new RunEvent(code, window.Test, window.Position, RunEvent.Celsius(window.SetpointCelsius), reason)
        : throw new BadInputException(named?.Place ?? _log.Source, $"{refusal} Name other times in its [[logger.window]], or give the reason to use these as 'accept' there."));

    private void RefuseOverlaps()
    {
        foreach ((int index, (Stretch rows, Part part, PlannedWindow window, _)) in _taken.Index())
        {
            foreach ((Stretch otherRows, Part otherPart, PlannedWindow other, _) in _taken.Take(index))
            {
                if (other != window && otherPart.Arrangement != part.Arrangement && otherRows.Overlaps(rows))
                {
                    Place place = window.RangeOf(part)?.Place ?? _log.Source;
                    throw new BadInputException(place,
                        $"{window} ({_log.Times(rows)}) overlaps {other} ({_log.Times(otherRows)}), though something is moved or set between them.");
                }
            }
        }
    }

    private Window[] Room(IReadOnlyDictionary<string, LogChannel> logged, Stretch used)
    {
        List<Sample> samples = [];
        for (int row = used.First; row <= used.Last; row = _log.RowAt(_log.Seconds[row] + RoomEverySeconds))
        {
            foreach (RoomSensor sensor in RoomReadings.Sensors)
            {
                if (logged.TryGetValue(sensor.Channel, out LogChannel? channel) && !double.IsNaN(channel.Values[row]))
                    samples.Add(new Sample(sensor.Channel, channel.Values[row], channel.Signal, _log.Seconds[row]));
            }
        }

        return samples is [] ? [] : [new Window(RoomReadings.Test, 0, "", samples, _log.Source)];
    }

    private List<string> Account()
    {
        IEnumerable<(int Row, string Line)> plateaus = _plateaus.Found.Select(plateau =>
            (_log.RowAt(_log.Seconds[plateau.Rows.First] - _plateaus.WindowSeconds),
                $"Plateau at {_plateaus.Describe(plateau)}{(_taken.Any(taken => taken.Rows.Overlaps(plateau.Rows)) ? "" : ", not used")}"));
        IEnumerable<(int Row, string Line)> windows = _taken.Select(taken =>
            (taken.Rows.First, $"  {_log.Times(taken.Rows)}  {taken.Window}{(taken.Window.RangeOf(taken.Part) is null ? "" : ", as named")}{taken.Remark}"));
        IEnumerable<string> lines = plateaus.Concat(windows).OrderBy(entry => entry.Row).Select(entry => entry.Line).Distinct();
        return [.. _thermometers.Cautions.Select(caution => caution.ToString()), .. lines];
    }
}
