using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Radiation;

/// <summary>What gives the source's temperature: INM guide §13 and §14.</summary>
internal enum ReferenceSystem { Contact, RadiationThermometer, CalibratedSource, IcePoint }

/// <summary>What a clinical thermometer was set to show. In body mode it adds an offset of its own to the skin's temperature.</summary>
internal enum ForeheadMode { Surface, Body }

/// <param name="Chain">Null for the ice point, which needs no thermometer.</param>
/// <param name="Pyrometer">Null for a contact thermometer and for the ice point.</param>
internal sealed record RadiationReference(ReferenceSystem System, Chain? Chain, Pyrometer? Pyrometer, Interpolation? Interpolation)
{
    public static RadiationReference Ice { get; } = new(ReferenceSystem.IcePoint, null, null, null);
}

/// <summary>The thermometer under calibration, the guide's IBC.</summary>
internal sealed record RadiationInstrument(Identity Identity, Pyrometer Pyrometer, Sighting Sighting, double ResolutionKelvin)
{
    /// <summary>INM guide §5.1.</summary>
    public const double SkinEmissivity = 0.98, SkinHalfWidth = 0.01;

    /// <summary>The job gives no setting, so that of skin was taken.</summary>
    public bool AssumesEmissivity { get; init; }

    /// <summary>Null unless it is a clinical forehead thermometer.</summary>
    public ForeheadMode? Forehead { get; init; }

    /// <summary>Of an emissivity setting that is not known exactly.</summary>
    public double EmissivityHalfWidth { get; init; }

    public (double Min, double Max)? RangeCelsius { get; init; }
}

/// <summary>A third thermometer that shows whether the bench is in order: INM guide §13.</summary>
/// <param name="LimitKelvin">How far it may be from what it should indicate.</param>
internal sealed record CheckStandard(Chain Chain, Pyrometer Pyrometer, double LimitKelvin, int Readings);

/// <summary>The calibration of one radiation thermometer, as ordered.</summary>
internal sealed record RadiationJob
{
    public const string Procedure = "inm-radiation";
    public const string Comparison = CommonNames.Comparison;

    public required Place Place { get; init; }

    public required CertificateDetails Details { get; init; }

    /// <summary>Where the room is described.</summary>
    public required Place AmbientPlace { get; init; }

    public required double RoomHalfWidthKelvin { get; init; }

    public required double AcclimatisationSeconds { get; init; }

    /// <summary>T_b: what the source reflects.</summary>
    public required double SurroundingsCelsius { get; init; }

    public required double SurroundingsHalfWidthKelvin { get; init; }

    /// <summary>False if the job gives no temperature for them, so that the room's was taken.</summary>
    public required bool StatesSurroundings { get; init; }

    /// <summary>In rising order.</summary>
    public required IReadOnlyList<double> PointsCelsius { get; init; }

    public required RadiationInstrument Instrument { get; init; }

    public required RadiationSource Source { get; init; }

    public required RadiationReference Reference { get; init; }

    public required SizeOfSourceTest SizeOfSource { get; init; }

    public required AmbientTest AmbientEffect { get; init; }

    public required BenchSettings Bench { get; init; }

    public required SignalMethod Signal { get; init; }

    public required Formulas Formulas { get; init; }

    /// <summary>Counts the source's emissivity and the surroundings once for each thermometer, as equation 48 does.</summary>
    public required bool FollowsEquation48 { get; init; }

    public required CoverageMethod Coverage { get; init; }

    /// <summary>Of each thermometer at each point.</summary>
    public required int Readings { get; init; }

    /// <summary>Between readings that the bench takes itself.</summary>
    public required int IntervalSeconds { get; init; }

    public required IReadOnlyDictionary<string, string> Accepted { get; init; }

    /// <summary>Of every type B term; null if infinite.</summary>
    public double? TypeBDegreesOfFreedom { get; init; }

    public CheckStandard? Check { get; init; }

    /// <summary>A contact thermometer by which the bench watches a source that has no port.</summary>
    public Chain? Monitor { get; init; }

    /// <summary>A cavity in melting ice, which takes the place of the source and the reference at 0 °C: §13.</summary>
    public RadiationSource? IcePoint { get; init; }

    /// <summary>The points that the source is set to.</summary>
    public IReadOnlyList<double> SetpointsCelsius => [.. PointsCelsius.Where(celsius => !IsIce(celsius))];

    public double RoomCelsius => Details.Ambient.Celsius;

    /// <summary>Those that stand in front of the source, in the order of §13.</summary>
    public IEnumerable<Pyrometer> Sighted =>
        new[] { Reference.Pyrometer, Instrument.Pyrometer, Check?.Pyrometer }.OfType<Pyrometer>().Where(one => one.Sighting is not null);

    public bool BandsAreAlike => Reference.Pyrometer?.Band.IsLike(Instrument.Pyrometer.Band) ?? true;

    /// <summary>How far a thermometer's readings at one point can lie apart by noise and the source's fluctuation.</summary>
    public double UsualSpanKelvin(double celsius) =>
        Math.Max(0.5 + 0.002 * Math.Abs(celsius), 3.01 * Instrument.ResolutionKelvin)
            + 2 * (At(celsius).Source.Stability?.KelvinAt(celsius) ?? 0);

    public bool IsIce(double celsius) => IcePoint is not null && celsius == 0;

    /// <summary>The job with the source and the reference that serve at a point.</summary>
    public RadiationJob At(double celsius) => IsIce(celsius) ? this with { Source = IcePoint!, Reference = RadiationReference.Ice } : this;

    public string PlaceOf(double celsius) => $"{Place}, point {celsius:0.###} °C";

    /// <summary>What a thermometer with no error would indicate at a setpoint, from the job alone.</summary>
    public double Predict(Pyrometer pyrometer, double setpointCelsius)
    {
        if (IsIce(setpointCelsius) && Reference.System != ReferenceSystem.IcePoint)
            return At(setpointCelsius).Predict(pyrometer, setpointCelsius);
        Quantity source = Reference is { System: ReferenceSystem.CalibratedSource, Pyrometer: { } certified }
            ? Nominal(certified, certified.ReflectedCelsius!.Value).SourceCelsius(setpointCelsius, PlaceOf(setpointCelsius))
            : setpointCelsius;
        return Nominal(pyrometer, SurroundingsCelsius).IndicatedCelsius(source, pyrometer.Name, PlaceOf(setpointCelsius)).Estimate;
    }

    /// <summary>The same for the reference, whatever its kind.</summary>
    public double PredictReference(double setpointCelsius) =>
        Reference.System == ReferenceSystem.RadiationThermometer ? Predict(Reference.Pyrometer!, setpointCelsius) : setpointCelsius;

    private MeasurementEquation Nominal(Pyrometer pyrometer, double surroundingsCelsius) =>
        new(pyrometer.Band.Curve(Signal), Source.Emissivity, pyrometer.Emissivity,
            surroundingsCelsius, pyrometer.ReflectedCelsius ?? RoomCelsius);
}
