using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Comparison;

/// <summary>
/// Holds the readings against two mistakes with the reference junction. Its emf may be added to readings that are compensated
/// already, or it may have lain in the room. Either puts every thermocouple off by one known emf, which no ageing wire does.
/// </summary>
internal static class JunctionCheck
{
    // A sound thermocouple may be off by less than this anyway.
    private const double LeastKelvin = 5;

    // Of the offset that the mistake would cause.
    private const double CloseShare = 0.15, LooseShare = 0.4;
    private const int PointsThatProve = 3;

    public static void Check(ComparisonJob job, Cycles cycles, Departures departures)
    {
        if (job.Junction is not { } junction)
            return;
        Check(job, cycles, 0, departures, Phrase.Of(
            $"the emfs are as if they were compensated to 0 °C already, and the job adds the emf of a junction at {junction.Celsius:0.#} °C. For compensated readings the junction's temperature is 0 °C."));
        Check(job, cycles, job.Details.Ambient.Celsius, departures, Phrase.Of(
            $"the emfs are as if the reference junction had been at the room's {job.Details.Ambient.Celsius:0.#} °C, and not at the {junction.Celsius:0.#} °C that the job states."));
    }

    /// <param name="realCelsius">Where the junction would in effect have been.</param>
    private static void Check(ComparisonJob job, Cycles cycles, double realCelsius, Departures departures, Phrase cause)
    {
        double OffKelvin(Chain chain, Cycle cycle) => chain.Thermometer.Curve is Thermocouple wire && wire.TryJunctionMillivolts(realCelsius, out double real)
            ? 1000 * (chain.Thermometer.JunctionMillivolts(cycle.JunctionCelsius, chain.Place) - real) / Inhomogeneity.MicrovoltsPerKelvin(wire, cycle.Celsius)
            : 0;
        double ReferencesOff(Cycle cycle) => job.IsInIce(cycle.Window.SetpointCelsius) ? 0 : job.References.Average(reference => OffKelvin(reference.Chain, cycle));

        Cycle[] points = [.. cycles.Of(Tests.Point)];
        (double Seen, double Expected)[] ofReferences = [.. points.Select(cycle => (cycle.Celsius - cycle.Window.SetpointCelsius, ReferencesOff(cycle)))];
        (double Seen, double Expected)[] ofProbes =
        [
            .. from probe in job.Probes
               where probe.IsThermocouple
               from cycle in points
               let deviation = cycles.Deviation(probe, cycle)
               where deviation is not null
               select (deviation.Value / probe.Slope(cycle.Celsius), OffKelvin(probe.Chain, cycle) - ReferencesOff(cycle)),
        ];
        if (points.Length >= PointsThatProve && Match(ofProbes, CloseShare))
            departures.Fail(ComparisonChecks.Junction, points[0].Window.Place, cause);
        else if (Match(ofProbes, LooseShare) || Match(ofReferences, LooseShare))
            departures.Caution(cause.AsSentence());
    }

    private static bool Match((double Seen, double Expected)[] offsets, double share)
    {
        double largest = offsets.Select(offset => Math.Abs(offset.Expected)).DefaultIfEmpty().Max();
        return largest > LeastKelvin && offsets.All(offset => Math.Abs(offset.Seen - offset.Expected) <= share * largest);
    }
}
