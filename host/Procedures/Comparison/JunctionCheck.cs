using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <summary>
/// Holds the readings against two mistakes with the reference junction. Its emf may be added to readings that are compensated
/// already, or it may have lain in the room. Either puts every thermocouple off by one known emf, which no ageing wire does.
/// </summary>
internal sealed class JunctionCheck
{
    // A sound thermocouple may be off by less than this anyway.
    private const double LeastKelvin = 5;

    // Of the offset that the mistake would cause.
    private const double CloseShare = 0.15, LooseShare = 0.4;
    private const int PointsThatProve = 3;

    private readonly Cycles _cycles;
    private readonly Cycle[] _points;
    private readonly ComparisonJob _job;
    private readonly double _realCelsius;
    private readonly Phrase _cause;
    private readonly bool _referencesShow;

    /// <param name="realCelsius">Where the junction would in effect have been.</param>
    private JunctionCheck(ComparisonJob job, Cycles cycles, double realCelsius, Phrase cause)
    {
        (_job, _cycles, _points, _realCelsius, _cause) = (job, cycles, [.. cycles.Of(Tests.Point)], realCelsius, cause);
        _referencesShow = Match(
            [.. _points.Select(cycle => (cycle.Celsius - cycle.Window.SetpointCelsius, ReferencesOffKelvin(cycle)))], LooseShare);
    }

    /// <summary>Refuses a job whose thermocouples all show a mistake beyond doubt.</summary>
    public static void Check(ComparisonJob job, Cycles cycles, Departures departures)
    {
        foreach (JunctionCheck mistake in Mistakes(job, cycles))
        {
            if (mistake._points.Length >= PointsThatProve && Match([.. job.Probes.SelectMany(mistake.Offsets)], CloseShare))
                departures.Fail(ComparisonChecks.Junction, mistake._points[0].Window.Place, mistake._cause);
        }
    }

    /// <summary>Cautions where one probe, or the references against their setpoints, suggest a mistake.</summary>
    public static void Note(ComparisonJob job, UnitUnderTest probe, Cycles cycles, Departures departures)
    {
        foreach (JunctionCheck mistake in Mistakes(job, cycles)
            .Where(mistake => mistake._referencesShow || Match([.. mistake.Offsets(probe)], LooseShare)))
        {
            departures.Caution(mistake._cause.AsSentence());
        }
    }

    private static JunctionCheck[] Mistakes(ComparisonJob job, Cycles cycles) => job.Junction is not { } junction ? [] :
    [
        new(job, cycles, 0, Phrase.Of(
            $"the emfs are as if they were compensated to 0 °C already, and the job adds the emf of a junction at {junction.Celsius:0.#} °C. For compensated readings the junction's temperature is 0 °C.")),
        new(job, cycles, job.Details.Ambient.Celsius, Phrase.Of(
            $"the emfs are as if the reference junction had been at the room's {job.Details.Ambient.Celsius:0.#} °C, and not at the {junction.Celsius:0.#} °C that the job states.")),
    ];

    private static bool Match((double Seen, double Expected)[] offsets, double share)
    {
        double largest = offsets.Select(offset => Math.Abs(offset.Expected)).DefaultIfEmpty().Max();
        return largest > LeastKelvin && offsets.All(offset => Math.Abs(offset.Seen - offset.Expected) <= share * largest);
    }

    // References that share the mistake hide their part of it in a probe's deviation.
    private IEnumerable<(double Seen, double Expected)> Offsets(UnitUnderTest probe) =>
        from cycle in _points
        let deviation = _cycles.Deviation(probe, cycle)
        where probe.IsThermocouple && deviation is not null
        select (deviation.Value / probe.Slope(cycle.Celsius),
            OffKelvin(probe.Chain, cycle) - (_referencesShow ? ReferencesOffKelvin(cycle) : 0));

    private double ReferencesOffKelvin(Cycle cycle) =>
        _job.IsInIce(cycle.Window.SetpointCelsius) ? 0 : _job.References.Average(reference => OffKelvin(reference.Chain, cycle));

    private double OffKelvin(Chain chain,
        Cycle cycle) => chain.Thermometer.Curve is Thermocouple wire && wire.TryJunctionMillivolts(_realCelsius, out double real)
        ? 1000 * (chain.Thermometer.JunctionMillivolts(cycle.JunctionCelsius, chain.Place) - real) / Inhomogeneity.MicrovoltsPerKelvin(wire,
            cycle.Celsius)
        : 0;
}
