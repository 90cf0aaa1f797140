using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The calibration of several thermometers against one reference or two, as ordered.</summary>
internal sealed record ComparisonJob
{
    public const string Thermocouples = "cem-th-003";
    public const string Thermometers = "comparison";

    public required Place Place { get; init; }

    /// <summary><see cref="Thermocouples"/> or <see cref="Thermometers"/>.</summary>
    public required string Procedure { get; init; }

    public required CertificateDetails Details { get; init; }

    /// <summary>In rising order.</summary>
    public required IReadOnlyList<double> PointsCelsius { get; init; }

    public required Medium Medium { get; init; }

    /// <summary>One or two; none if the ice point is the only point.</summary>
    public required IReadOnlyList<Reference> References { get; init; }

    public required IReadOnlyList<UnitUnderTest> Probes { get; init; }

    public required BenchSettings Bench { get; init; }

    /// <summary>Null if a point at 0 °C is taken in the medium, like any other.</summary>
    public IcePoint? IcePoint { get; init; }

    /// <summary>This and the next are null if the job has no thermocouple.</summary>
    public Junction? Junction { get; init; }

    public Circuit? Circuit { get; init; }

    public ReferenceCorrelation Correlation { get; init; } = new(0, 0, 0);

    public required Pace Pace { get; init; }

    public Annealing? Annealing { get; init; }

    public Scan? Immersion { get; init; }

    public Scan? JunctionImmersion { get; init; }

    /// <summary>Null unless the probe is a PRT whose current the job gives.</summary>
    public double? MeasuringMilliamperes(UnitUnderTest probe) =>
        probe.Curve.Signal == Signal.Ohms ? SelfHeating?.Milliamperes ?? probe.Chain.Readout?.ExcitationMilliamperes : null;

    public HomogeneityScan? Homogeneity { get; init; }

    public SelfHeatingTest? SelfHeating { get; init; }

    /// <summary>The points that are read again after the highest, in that order: for hysteresis, or type K's check.</summary>
    public IReadOnlyList<double> RepeatsCelsius { get; init; } = [];

    /// <summary>The job's reason for not determining hysteresis; null if it gives none.</summary>
    public Phrase? HysteresisOmitted { get; init; }

    /// <summary>Results are referred to the setpoints, not to the temperatures measured.</summary>
    public bool AtNominal { get; init; }

    /// <summary>The job states the room's humidity, or has the bench measure it.</summary>
    public bool RecordsHumidity { get; init; }

    public CoverageMethod Coverage { get; init; } = CoverageMethod.K2;

    public IReadOnlyDictionary<string, string> Accepted { get; init; } = new Dictionary<string, string>();

    /// <summary>The job names the guide TH-003, and only such a job is held to it.</summary>
    public bool IsForThermocouples => Procedure == Thermocouples;

    /// <summary>Nothing but its own repeat checks the reference, and one reading of each thermometer makes a point.</summary>
    public bool HasOneReference => References.Count == 1;

    /// <summary>TH-003 §5.3, item 4. One type K takes the others upwards with it.</summary>
    public bool Rises => !IsForThermocouples || Probes.Any(IsTypeK);

    public IEnumerable<Chain> InMedium => References.Select(reference => reference.Chain).Concat(Probes.Select(probe => probe.Chain));

    public IEnumerable<Chain> Chains => Junction?.Thermometer is { } junction ? InMedium.Append(junction) : InMedium;

    public IEnumerable<Chain> Couples => InMedium.Where(chain => chain.Thermometer.Curve is Thermocouple);

    public IEnumerable<(string Test, Scan Scan)> Scans =>
        new (string Test, Scan? Scan)[]
        {
            (Tests.JunctionImmersion, JunctionImmersion), (Tests.Immersion, Immersion), (Tests.Homogeneity, Homogeneity),
        }
            .Where(entry => entry.Scan is not null).Select(entry => (entry.Test, entry.Scan!));

    public IReadOnlyList<double> MediumPointsCelsius => [.. PointsCelsius.Where(celsius => !IsInIce(celsius))];

    /// <summary>Every temperature at which the references are read, in rising order.</summary>
    public IReadOnlyList<double> StopsCelsius =>
        [.. MediumPointsCelsius.Concat(Scans.Select(entry => entry.Scan.Celsius))
            .Concat(SelfHeating is null ? [] : [SelfHeating.Celsius]).Distinct().Order()];

    public static bool IsTypeK(UnitUnderTest probe) => probe.Curve is Thermocouple { Type: "K" };

    public bool IsInIce(double celsius) => IcePoint is not null && celsius == 0;

    /// <summary>The job with an estimate of each term that it leaves out of a measuring chain.</summary>
    public ComparisonJob Completed(ReadingSet readings)
    {
        Chain AtTestCurrent(Chain chain) => SelfHeating is { } test
            && chain is { Readout.ExcitationMilliamperes: null, Thermometer.Curve.Signal: Signal.Ohms }
            ? chain with { Readout = chain.Readout with { ExcitationMilliamperes = test.Milliamperes } }
            : chain;
        return this with
        {
            References = [.. References.Select(reference => reference with { Chain = reference.Chain.Completed(readings, StopsCelsius) })],
            Probes = [.. Probes.Select(probe => probe with { Chain = AtTestCurrent(probe.Chain).Completed(readings, PointsCelsius) })],
            Junction = Junction?.Thermometer is { } chain
                ? Junction with { Thermometer = chain.Completed(readings, [Junction.Celsius]) }
                : Junction,
        };
    }
}

/// <summary>What a window of readings is for.</summary>
internal static class Tests
{
    public const string Point = CommonNames.Point;
    public const string Repeat = CommonNames.Repeat;
    public const string AsFound = "as-found";
    public const string ShortCircuit = "short-circuit";
    public const string Annealing = "annealing";
    public const string Immersion = "immersion";
    public const string JunctionImmersion = "junction-immersion";
    public const string Homogeneity = "homogeneity";
    public const string SelfHeating = "self-heating";
}

internal sealed record Reference(Chain Chain, IReadOnlyList<Influence> Influences);

/// <summary>TH-003 annex II: the correlation coefficients between like terms of the two references.</summary>
/// <param name="Readout">For all that lies between a sensor and its reading, the reference junction included.</param>
internal sealed record ReferenceCorrelation(double Calibration, double Drift, double Readout);

/// <param name="IntervalSeconds">From one reading of a cycle to the next.</param>
/// <param name="PauseSeconds">Before another try.</param>
internal sealed record Pace(int IntervalSeconds, int Tries, int PauseSeconds);

internal enum JunctionKind { Ice, Thermostat, Electronic }

/// <summary>The reference junction of every thermocouple in the job: TH-003 §5.2.3.</summary>
/// <param name="HalfWidthKelvin">h.</param>
/// <param name="Check">How it was checked, and the outcome.</param>
/// <param name="Thermometer">Measures it in each cycle; null if it is held at <paramref name="Celsius"/>.</param>
internal sealed record Junction(
    JunctionKind Kind, double Celsius, double HalfWidthKelvin, double? ImmersionMillimetres, string Check, Chain? Thermometer)
{
    /// <summary>Of the thermometer that measures it, with that thermometer's readout and drift.</summary>
    public double MeasurementKelvin(double celsius) => Thermometer is not { } chain ? 0
        : chain.Corrections(celsius)
            .Aggregate(chain.Thermometer.StandardUncertaintyKelvin(celsius), (sum, input) => double.Hypot(sum, input.StandardUncertainty));
}

/// <summary>What lies between the thermocouples and their voltmeters: TH-003 §5.3, items 2 and 4.</summary>
/// <param name="ResidualMicrovolts">v_r, a half-width.</param>
/// <param name="SwitchMicrovolts">v_c, a half-width; null if the polarity is not reversed.</param>
/// <param name="MeasuresShort">The offset is read with the terminals short-circuited, and taken off every emf.</param>
internal sealed record Circuit(double ResidualMicrovolts, double? SwitchMicrovolts, bool MeasuresShort)
{
    /// <summary>For copper terminals with no check on a short circuit.</summary>
    public const double UsualResidualMicrovolts = 3;
}

/// <summary>TH-003 §5.2.2.</summary>
/// <param name="AuthorisedBy">For the customer.</param>
internal sealed record Annealing(double Celsius, int Seconds, string AuthorisedBy, double? ImmersionMillimetres);

/// <summary>A test in which the operator changes a depth.</summary>
/// <param name="DepthsMillimetres">The deepest first.</param>
internal record Scan(double Celsius, IReadOnlyList<double> DepthsMillimetres)
{
    public static string Position(double millimetres) => $"{millimetres:0.#} mm";
}

internal sealed record HomogeneityScan(double Celsius, IReadOnlyList<double> DepthsMillimetres, Extent Extent,
    Scaling Scaling, bool NeglectsWithinMedium) : Scan(Celsius, DepthsMillimetres);

/// <summary>The PRTs are read at the current of the calibration and at a higher one.</summary>
internal sealed record SelfHeatingTest(double Celsius, double Milliamperes, double RaisedMilliamperes)
{
    public const string Usual = "usual";
    public const string Raised = "raised";

    public double PowerRatio => Math.Pow(RaisedMilliamperes / Milliamperes, 2);
}
