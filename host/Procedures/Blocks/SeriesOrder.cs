using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Blocks;

/// <summary>Whether the record shows that each series reached its points from its own side: DKD-R 5-4 §3.6.1, EURAMET cg-13 §4.1.</summary>
internal static class SeriesOrder
{
    // No block leaves a temperature, returns and settles in less.
    private const double LeastExcursionSeconds = 300;

    public static void Note(BlockJob job, ReadingSet readings, Departures departures)
    {
        Window[] asWritten = [.. readings.Accepted.Where(window => window.Test is BlockJob.Rising or BlockJob.Falling)];
        Window[] byTime = [.. asWritten.OrderBy(Start)];

        // Times that begin anew in each window say nothing about the order, and the rows' own order stands in.
        bool timed = byTime.Zip(byTime.Skip(1)).All(pair => End(pair.First) <= Start(pair.Second));
        Window[] series = timed ? byTime : asWritten;
        double leastSeconds = Math.Min(LeastExcursionSeconds, job.Bench.Rule.WindowSeconds);
        foreach ((int index, Window window) in series.Index().Skip(1))
        {
            Window before = series[index - 1];
            bool stayed = before.IsAt(window.SetpointCelsius), rises = window.Test == BlockJob.Rising;
            if (stayed && before.Test == window.Test)
                continue;

            // No point lies beyond the end at which a series begins, so only a pause can show that the block went there.
            bool begins = window.IsAt(rises ? job.PointsCelsius[0] : job.PointsCelsius[^1]);
            bool unmoved = stayed && timed && LongestPauseSeconds(readings, before, window) <= leastSeconds;
            bool fromOtherSide = !begins && (stayed || before.SetpointCelsius < window.SetpointCelsius != rises);
            if (unmoved || fromOtherSide)
            {
                departures.Add(rises
                    ? Phrase.Of($"The record does not show that the rising series reached {window.SetpointCelsius:0.###} °C from below ({job.Guide.Cite("3.6.1", "4.1")}), so the uncertainty may lack the hysteresis there.")
                    : Phrase.Of($"The record does not show that the falling series reached {window.SetpointCelsius:0.###} °C from above ({job.Guide.Cite("3.6.1", "4.1")}), so the uncertainty may lack the hysteresis there."));
            }
        }
    }

    private static double? Start(Window window) => window.Samples.Min(sample => sample.Seconds);

    private static double? End(Window window) => window.Samples.Max(sample => sample.Seconds);

    // The longest time between two windows in which nothing was read at their setpoint.
    private static double LongestPauseSeconds(ReadingSet readings, Window first, Window last)
    {
        double reached = End(first)!.Value, longest = 0;
        foreach (Window window in readings.Accepted.Where(window => window.IsAt(last.SetpointCelsius) && Start(window) <= Start(last))
            .OrderBy(Start))
        {
            (longest, reached) = (Math.Max(longest, Start(window)!.Value - reached), Math.Max(reached, End(window)!.Value));
        }

        return longest;
    }
}
