using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

internal enum CableKind { Extension, Compensating }

/// <summary>TH-003 §4: a cable that was calibrated with the thermocouple, and the half-width of its error.</summary>
internal sealed record Cable(CableKind Kind, string Description, Amount Error);

/// <summary>δt_mi or δE_mi: a further influence that the laboratory knows of.</summary>
internal sealed record Influence(string Name, Amount HalfWidth);

/// <summary>One of the thermometers being calibrated. Its signal is in <see cref="Unit"/> throughout.</summary>
/// <param name="Chain">With the curve that it is compared with, whatever an earlier certificate found.</param>
internal sealed record UnitUnderTest(Chain Chain, CertificateDetails Details, FitKind Fit, int FitOrder)
{
    /// <summary>The range that the calibration is to serve.</summary>
    public (double Min, double Max)? RangeCelsius { get; init; }

    /// <summary>The job asks for its <see cref="Fit"/>, which is otherwise a default.</summary>
    public bool StatesFit { get; init; }

    /// <summary>A default table only joins the results by straight lines, and need not be printed.</summary>
    public bool PrintsCurve => Fit != FitKind.None && (StatesFit || Fit != FitKind.Table);

    public double? ImmersionMillimetres { get; init; }

    /// <summary>Those to draw.</summary>
    public IReadOnlyList<Tolerance> Classes { get; init; } = [];

    /// <summary>The job names its class, which is then the only one of <see cref="Classes"/>.</summary>
    public bool NamesClass { get; init; }

    /// <summary>Its own tolerance, as a half-width.</summary>
    public double? ToleranceKelvin { get; init; }

    /// <summary>The limits that the probe brings; null if it names neither a tolerance nor a class.</summary>
    public Specification? Limits => ToleranceKelvin is { } half ? new Specification("") { Fixed = new Limits(-half, half) }
        : NamesClass ? new Specification("") { Tolerance = Classes[0] }
        : null;

    public Cable? Cable { get; init; }

    /// <summary>The job says that there was none. A job that is silent does not.</summary>
    public bool StatesNoCable { get; init; }

    /// <summary>From a test that is not among the readings.</summary>
    public Inhomogeneity? Inhomogeneity { get; init; }

    public IReadOnlyList<Influence> Influences { get; init; } = [];

    /// <summary>One step of its own display.</summary>
    public double? ResolutionKelvin { get; init; }

    /// <summary>For a display whose file does not say what its sensor is, the thermocouple that it is taken to have.</summary>
    public DisplaySensor? AssumedSensor { get; init; }

    /// <summary>What is done to it between the series as found and as left; null if it is left alone.</summary>
    public string? Adjustment { get; init; }

    public double? TableStepKelvin { get; init; }

    /// <summary>This and the next are for its instrument file.</summary>
    public Amount? Drift { get; init; }

    public DateOnly? Due { get; init; }

    public string Channel => Chain.Channel;

    public SensorCurve Curve => Chain.Thermometer.Curve;

    public bool IsThermocouple => Curve.Signal == Signal.Millivolts;

    /// <summary>The thermocouple that it is, or that its display reads; null if it has none.</summary>
    public Thermocouple? Wire => Curve as Thermocouple ?? (Chain.Thermometer.DisplaySensor ?? AssumedSensor)?.Wire;

    /// <summary>Of differences. A display's own readings are in °C.</summary>
    public string Unit => SignalTable.Of(Curve.Signal).StatedUnit;

    public string ReadingUnit => Curve.Signal == Signal.Celsius ? "°C" : Unit;

    /// <summary>From the unit of its curve and its readings.</summary>
    public double Scale => SignalTable.Of(Curve.Signal).StatedPerUnit;

    /// <summary>The reference function. A medium that is set to the end of its range may settle just past it.</summary>
    public double Nominal(double celsius) =>
        (Scale * Chain.Thermometer.CurveSignal(Within(celsius), Chain.Place)) + (Slope(celsius) * (celsius - Within(celsius)));

    /// <summary>c_t, for each kelvin.</summary>
    public double Slope(double celsius) => Scale * Curve.Slope(Within(celsius));

    /// <summary>Wider than any tolerance class, and than a pure platinum wire lies from IEC 60751.</summary>
    public static double FarOffKelvin(double celsius) => 5 + (0.04 * Math.Abs(celsius));

    /// <param name="deviation">In its own unit.</param>
    public bool IsFarOff(double deviation, double celsius) => Math.Abs(deviation / Slope(celsius)) > FarOffKelvin(celsius);

    public double InUnit(Amount amount, double celsius) => amount.Kelvin(Chain.Thermometer, celsius, Chain.Place) * Slope(celsius);

    /// <summary>One step of its display or its readout; zero if that is not known.</summary>
    public double StepKelvin(double celsius) =>
        (Chain.Readout ?? Readout.None).Step(Chain.Thermometer, Within(celsius))?.Kelvin(Chain.Thermometer, Within(celsius), Chain.Place)
            ?? 0;

    private double Within(double celsius) => Math.Clamp(celsius, Curve.MinCelsius, Curve.MaxCelsius);
}
