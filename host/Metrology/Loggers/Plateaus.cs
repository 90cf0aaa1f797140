using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Loggers;

/// <param name="Rows">From the row at which a board would have begun to read to the last that is known to be stable.</param>
internal sealed record Plateau(Stretch Rows, double Celsius);

/// <summary>The plateaus of a log, by the job's rule.</summary>
internal sealed class Plateaus
{
    /// <summary>Less than the least excursion of any plan, and more than a probe's move within a block.</summary>
    private const double ExcursionKelvin = 2;

    private readonly LogThermometers _thermometers;
    private readonly PlanChannel _lead;

    public Plateaus(LogThermometers thermometers, Line settle, LoggerSettings settings)
    {
        Log log = thermometers.Log;
        var watch = new StabilityWatch(thermometers, settle);
        if (watch.Channels is [])
        {
            string leads = string.Join(" or ", Itinerary.Channels(thermometers.Plan, settle).Select(channel => $"'{channel.Name}'"));
            throw new BadInputException(settings.Place,
                $"plateaus are found by {leads}, and [logger.channels] names no channel for any of them.");
        }

        if (log.IntervalSeconds > 1.01 * watch.BinSeconds)
            throw new BadInputException(log.Source, $"the log has a row every {log.IntervalSeconds:0.#} s, and stability is judged on ten readings or more. Set window = \"{Math.Ceiling(10 * log.IntervalSeconds):0} s\" in the job's [settle], or log faster. If a spreadsheet has dropped the seconds from its times, use the logger's own file.");
        (_thermometers, _lead, WindowSeconds) = (thermometers, watch.Channels[0], watch.Rule.WindowSeconds);
        Found = [.. Find(watch, [.. settings.Ignored.Select(range => log.Between(range.From, range.To))])];
    }

    public IReadOnlyList<Plateau> Found { get; }

    public int WindowSeconds { get; }

    /// <summary>Whether the source stayed where it was from one plateau to the next: then they are one stay with a disturbance in it.</summary>
    public bool Stayed(Plateau from, Plateau to) =>
        !_thermometers.Scans(new Stretch(from.Rows.Last, to.Rows.First))
            .Any(row => Math.Abs(_thermometers.Celsius(_lead, row) - from.Celsius) > ExcursionKelvin);

    /// <summary>1 if the source last came to these rows from more than so much below, −1 from above, 0 if the log does not show it.</summary>
    public int Approach(Stretch rows, double kelvin)
    {
        double level = _thermometers.Scans(rows).Select(row => _thermometers.Celsius(_lead, row))
            .FirstOrDefault(celsius => !double.IsNaN(celsius), double.NaN);
        for (int row = rows.First; row >= 0; row--)
        {
            if (level - _thermometers.Celsius(_lead, row) is var rise && Math.Abs(rise) > kelvin)
                return Math.Sign(rise);
        }

        return 0;
    }

    public string Describe(Plateau plateau) => $"{plateau.Celsius:0.0#} °C from {_thermometers.Log.Times(plateau.Rows)}";

    // A board goes on reading when its verdict flickers, so a plateau ends only when the temperature leaves it.
    // It is then cut back to two bins before the span last held: a span is up to a bin old, and its last bin may hide the start of a ramp.
    private IEnumerable<Plateau> Find(StabilityWatch watch, Stretch[] ignored)
    {
        Log log = _thermometers.Log;
        (double[]? levels, int first, int stable) = (null, 0, 0);
        Plateau Close() => new(new Stretch(first, Math.Max(first, log.RowAt(log.Seconds[stable] - (2 * watch.BinSeconds)))), levels[0]);
        foreach (int row in _thermometers.Scans(new Stretch(0, log.Rows - 1)))
        {
            watch.Add(row);
            bool skipped = ignored.Length > 0 && IsIn(ignored, row);
            if (skipped || (levels is not null && (watch.HasGap || watch.HasLeft(levels))))
            {
                if (levels is not null)
                    yield return Close();
                levels = null;
                watch.Restart();
            }
            else if (watch.IsStable || (levels is not null && watch.IsWithinSpan))
            {
                if (levels is null)
                    (levels, first) = ([.. watch.Celsius], row);
                stable = row;
            }
        }

        if (levels is not null)
            yield return Close();
    }

    private static bool IsIn(Stretch[] stretches, int row) => Array.Exists(stretches, stretch => stretch.Overlaps(new Stretch(row, row)));
}
