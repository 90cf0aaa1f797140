using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Blocks;

/// <summary>The calibration of one dry block, as ordered.</summary>
internal sealed record BlockJob
{
    public const string Indication = CommonNames.Indication;
    public const string Rising = CommonNames.Rising;
    public const string Falling = CommonNames.Falling;

    /// <summary>DKD-R 5-4 §3.6.1.</summary>
    public const int LeastSeriesSeconds = 600;

    /// <summary>DKD-R 5-4 §3.4, EURAMET cg-13 §3.5.</summary>
    public const int LeastStabilitySeconds = 1800;

    /// <summary>DKD-R 5-4 appendices A 3 and B: how far a thermometer is raised to find a gradient or conduction.</summary>
    public const double LiftMillimetres = 20;

    /// <summary>DKD-R 5-4 appendix A 3: the zone for which a lift of 20 mm is enough.</summary>
    public const double UsualZoneMillimetres = 40;

    /// <summary>A temperature this near the room's counts as ambient.</summary>
    public const double AmbientKelvin = 5;

    public required Place Place { get; init; }

    public required BlockGuide Guide { get; init; }

    public required CertificateDetails Details { get; init; }

    public required DryBlock Block { get; init; }

    /// <summary>Where the block is described.</summary>
    public required Place BlockPlace { get; init; }

    /// <summary>In rising order.</summary>
    public required IReadOnlyList<double> PointsCelsius { get; init; }

    public required Chain Reference { get; init; }

    public required BenchSettings Bench { get; init; }

    /// <summary>Stays in the last boring, so that the block's fluctuation drops out of every difference.</summary>
    public Chain? Monitor { get; init; }

    /// <summary>Takes the reference's place for the axial and boring tests.</summary>
    public Chain? Probe { get; init; }

    public AxialMethod AxialMethod { get; init; }

    public Differential? Differential { get; init; }

    /// <summary>For <see cref="AxialMethod.SensorLengths"/>.</summary>
    public IReadOnlyList<Chain> AxialThermometers { get; init; } = [];

    public Chain? CustomerThermometer { get; init; }

    /// <summary>The effects that the job has a table for.</summary>
    public IReadOnlyDictionary<Effect, Investigation> Investigations { get; init; } = new Dictionary<Effect, Investigation>();

    public EarlierCharacterisation? Earlier { get; init; }

    public int SeriesSeconds { get; init; } = LeastSeriesSeconds;

    /// <summary>Between recorded readings.</summary>
    public int IntervalSeconds { get; init; } = 10;

    public CoverageMethod Coverage { get; init; } = CoverageMethod.K2;

    /// <summary>Refers the result to the middle of the axial and radial spreads, not to the place of the reference.</summary>
    public bool CentresResult { get; init; }

    public IReadOnlyDictionary<string, string> Accepted { get; init; } = new Dictionary<string, string>();

    public double AmbientCelsius => Details.Ambient.Celsius;

    public Chain TestThermometer => Probe ?? Reference;

    /// <summary>Those that go into the calibrated boring with a sheath of their own.</summary>
    public IEnumerable<Chain> InBoring => new[] { Reference, Probe, CustomerThermometer }.OfType<Chain>().Concat(AxialThermometers);

    public IEnumerable<Chain> Chains => InBoring.Concat(new[] { Monitor, Differential?.Chain }.OfType<Chain>());

    /// <summary>Whether the guide asks for an effect in this job. Loading is at the customer's request in both.</summary>
    public bool Requires(Effect effect) =>
        effect == Effect.Axial || effect == Effect.Stability
        || (effect == Effect.Borings && Block.Borings.Count > 1)
        || (effect == Effect.Conduction && (!Guide.IsDkd || Reference.Thermometer.DiameterMillimetres > BlockGuide.ThinMillimetres));

    public bool EntersBudget(Effect effect) => effect != Effect.CustomerConduction && (effect != Effect.Conduction || Requires(effect));

    /// <summary>Whether a bench is to measure it.</summary>
    public bool Measures(Effect effect) => Investigations.TryGetValue(effect, out Investigation? table)
        ? table.Omitted is null
        : Requires(effect) && Earlier?.For(effect, this) is null;

    /// <summary>Where a bench measures an effect: where the job says, or where the guide does and at the other end too.</summary>
    public IReadOnlyList<double> TemperaturesOf(Effect effect)
    {
        if (!Measures(effect))
            return [];
        if (Investigations.GetValueOrDefault(effect)?.AtCelsius is { } stated)
            return stated;
        (double low, double high) = (PointsCelsius[0], PointsCelsius[^1]);
        double middle = (low + high) / 2;
        double[] third = effect == Effect.Stability && Guide.IsDkd
            ? [NearestPoint(SpansAmbient ? Math.Round(AmbientCelsius) : Math.Round(middle))]
            : effect == Effect.Axial && !Guide.IsDkd ? [PointsCelsius.MinBy(point => Math.Abs(point - middle))]
            : [];
        return [.. third.Append(low).Append(high).Distinct().Order()];
    }

    public bool SpansAmbient => PointsCelsius[0] < AmbientCelsius - AmbientKelvin && PointsCelsius[^1] > AmbientCelsius + AmbientKelvin;

    // A calibration point near enough saves the block a stop of its own.
    private double NearestPoint(double celsius)
    {
        double nearest = PointsCelsius.MinBy(point => Math.Abs(point - celsius));
        bool near = Math.Abs(nearest - celsius) <= (SpansAmbient ? AmbientKelvin : (PointsCelsius[^1] - PointsCelsius[0]) / 10);
        return near && (PointsCelsius.Count == 1 || (nearest != PointsCelsius[0] && nearest != PointsCelsius[^1])) ? nearest : celsius;
    }
}
