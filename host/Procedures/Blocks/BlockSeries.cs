using MathNet.Numerics.Statistics;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Blocks;

/// <summary>The rising or the falling series at one point: DKD-R 5-4 §3.6.1, EURAMET cg-13 §4.1.</summary>
/// <param name="Readings">Of the reference.</param>
/// <param name="MeanUncertaintyKelvin">s/√n of the reference; null from one reading.</param>
/// <param name="Seconds">Null if the readings carry no times.</param>
internal sealed record BlockSeries(
    double ReferenceCelsius, double IndicationCelsius, int Readings, double? MeanUncertaintyKelvin, double? Seconds)
{
    /// <summary>Highest − lowest of the reference.</summary>
    public double ReferenceSwingKelvin { get; init; }

    public double IndicationSwingKelvin { get; init; }

    public double DeviationKelvin => IndicationCelsius - ReferenceCelsius;

    public static BlockSeries Of(BlockJob job, ReadingSet readings, string direction, double celsius, Departures departures)
    {
        List<Window> windows = [.. readings.Accepted.Where(window => window.Test == direction && window.IsAt(celsius))];
        if (windows.Count == 0)
        {
            throw new BadInputException(readings.Source,
                $"there is no '{direction}' series at {celsius:0.###} °C. {job.Guide.Cite("3.6.1", "4.1")} asks for a rising and a falling one at every point.");
        }

        job.Reference.RequireReadoutFor(windows.SelectMany(window => window.Of(job.Reference.Channel)).Select(sample => sample.Signal));

        double[] reference = [.. windows.SelectMany(window => Temperatures(job, job.Reference, window))];
        double? seconds = windows.Max(window => window.Seconds(job.Reference.Channel));
        if (job.Guide.IsDkd && seconds is null)
            departures.Add(Phrase.Of($"The series carry no times, so the record does not show the 10 minutes a point of DKD-R 5-4 §3.6.1."));
        else if (job.Guide.IsDkd && seconds < BlockJob.LeastSeriesSeconds - 1)
            departures.Add(Phrase.Of($"The {Phrase.Name(direction)} series at {celsius:0.###} °C lasted {seconds / 60:0.#} minutes, not the 10 of DKD-R 5-4 §3.6.1."));
        double? ofMean = reference.Length > 1 ? reference.StandardDeviation() / Math.Sqrt(reference.Length) : null;
        double[] indications = [.. windows.SelectMany(window => Indications(job, window))];
        return new BlockSeries(reference.Average(), indications.Average(), reference.Length, ofMean, seconds)
        {
            ReferenceSwingKelvin = reference.Max() - reference.Min(),
            IndicationSwingKelvin = indications.Max() - indications.Min(),
        };
    }

    /// <summary>A thermometer's temperatures in a window, each near enough to the setpoint to be believed.</summary>
    public static IReadOnlyList<double> Temperatures(BlockJob job, Chain chain, Window window) =>
        Believable(job, chain.Channel, chain.Temperatures(window), window);

    public static IReadOnlyList<double> Indications(BlockJob job, Window window) => Believable(
        job,
        BlockJob.Indication,
        [.. window.Required(BlockJob.Indication)
            .Select(sample => sample.Signal == Signal.Celsius
                ? sample.Value
                : throw new BadInputException(window.Place, "the block's indication must be a temperature."))],
        window);

    private static IReadOnlyList<double> Believable(BlockJob job, string channel, IReadOnlyList<double> temperatures, Window window)
    {
        foreach (double celsius in temperatures)
            job.Bench.RequireAgreement(channel, celsius, window.SetpointCelsius, window.Place);
        return temperatures;
    }
}
