using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Comparison;

/// <summary>Holds the annealing that a job states against what the readings show of it: TH-003 §5.2.2.</summary>
internal static class AnnealingRecord
{
    /// <summary>Whether the readings show its temperature and its time, before the calibration. Where they contradict it, that is a departure.</summary>
    public static bool Confirms(ComparisonJob job, ReadingSet readings, Departures departures)
    {
        if (job.Annealing is not { } annealing)
            return false;
        Chain chain = job.References[0].Chain;
        Window? window = readings.Accepted.Where(one => one.Test == Tests.Annealing && one.Of(chain.Channel).Any())
            .MaxBy(one => one.Seconds(chain.Channel) ?? 0);
        if (window is null)
            return false;

        // As the board converts it: annealing may lie beyond the reference's certificate and its tables.
        Thermometer plain = chain.Thermometer with { Curve = chain.Thermometer.BoardCurve, Corrections = null };
        double lowest = window.Of(chain.Channel).Min(sample => plain.Celsius(sample, window.Place, chain.JunctionCelsius));
        double? seconds = window.Seconds(chain.Channel);
        List<Phrase> against = [];
        if (seconds < 0.99 * annealing.Seconds)
            against.Add(Phrase.Of($"The readings show annealing for only {seconds / 60:0} min, which is less than the job states."));
        if (lowest < annealing.Celsius - job.Bench.AgreementKelvin(annealing.Celsius))
            against.Add(Phrase.Of($"The readings show annealing at as low as {lowest:0} °C, which is less than the job states."));
        if (readings.Accepted.TakeWhile(one => one != window).Any(one => one.Test == Tests.Point))
            against.Add(Phrase.Of($"The readings show annealing after the calibration had begun (TH-003 §5.2.2)."));
        against.ForEach(departures.Add);
        return against is [] && seconds is not null;
    }
}
