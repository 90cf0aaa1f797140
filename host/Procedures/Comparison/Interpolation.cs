using System.Text.Json.Serialization;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Comparison;

/// <param name="Value">Measured − fitted, in the probe's unit.</param>
internal sealed record Residual(double Celsius, double Value, double Kelvin);

/// <summary>The fitted curve at one temperature. What is not in kelvins is in the probe's unit.</summary>
internal sealed record CurvePoint(double Celsius, double Signal, double Deviation, double DeviationKelvin,
    double ExpandedUncertainty, double ExpandedUncertaintyKelvin);

/// <summary>A probe between its points: TH-003 §5.4 for the curve, and §6.1, item 4 for its uncertainty.</summary>
internal sealed class Interpolation
{
    private const int UsualRows = 25;

    private static readonly int[] RoundStepsKelvin = [1, 2, 5, 10, 20, 25, 50, 100, 200];

    private readonly UnitUnderTest _probe;
    private readonly FittedCurve _curve;
    private readonly double[][] _covariances;

    /// <param name="points">In rising order, with any repeats after them.</param>
    public Interpolation(UnitUnderTest probe, IReadOnlyList<PointModel> points)
    {
        _probe = probe;
        double[] nominal = [.. points.Select(point => point.NominalCelsius).Distinct()];
        (double X, double Y)[] values = [.. points.Select(point => (point.Cycle.Celsius, point.Deviation + Base(point.Cycle.Celsius)))];
        _curve = Kind switch
        {
            FitKind.Polynomial => FittedCurve.Polynomial(values, probe.FitOrder),
            FitKind.Cvd => FittedCurve.Cvd(values, nominal),
            FitKind.Its90 => FittedCurve.Its90(values, nominal),
            _ => FittedCurve.Table(values),
        };
        CoverageFactor = Math.Max(2, Math.Round(points.Max(point => Student.Factor(point.DegreesOfFreedom)), 2));
        _covariances = [.. points.Select(one => points.Select(one.Covariance).ToArray())];
        Residuals = [.. values.Select(value =>
            new Residual(value.X, value.Y - _curve.At(value.X), (value.Y - _curve.At(value.X)) / probe.Slope(value.X)))];
        LackOfFitKelvin = Kind == FitKind.Table ? Bow(values) : Residuals.Max(residual => Math.Abs(residual.Kelvin));

        // A medium settles a little off its setpoint, and the curve is to serve at the temperatures that were ordered.
        MinCelsius = Math.Min(nominal.Min(), Math.Round(values.Min(value => value.X), 1));
        MaxCelsius = Math.Max(nominal.Max(), Math.Round(values.Max(value => value.X), 1));
        double step = probe.TableStepKelvin ?? RoundStepsKelvin.First(round => round * UsualRows >= MaxCelsius - MinCelsius);
        int first = (int)Math.Ceiling(MinCelsius / step), last = (int)Math.Floor(MaxCelsius / step);
        Table = [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Select(row => Math.Round(row * step, 6))
            .Append(MinCelsius).Append(MaxCelsius).Distinct().Order().Select(At)];
        Merged = probe.IsThermocouple ? MergedFunction.Of(probe, Coefficients, MinCelsius, MaxCelsius) : null;
    }

    public FitKind Kind => _probe.Fit;

    /// <summary>2, or Student's t where a laboratory's own term has few degrees of freedom.</summary>
    public double CoverageFactor { get; }

    public IReadOnlyList<Coefficient> Coefficients => _curve.Coefficients;

    /// <summary>For a thermocouple: its reference function with the deviation function added.</summary>
    public MergedFunction? Merged { get; }

    public double MinCelsius { get; }

    public double MaxCelsius { get; }

    public IReadOnlyList<Residual> Residuals { get; }

    /// <summary>In the probe's unit; null for a table.</summary>
    public double? ResidualStandardDeviation => _curve.Scatter;

    /// <summary>Enters as a standard uncertainty.</summary>
    public double LackOfFitKelvin { get; }

    public IReadOnlyList<CurvePoint> Table { get; }

    [JsonIgnore]
    public Func<double, double> Deviation => celsius => _curve.At(celsius) - Base(celsius);

    public CurvePoint At(double celsius)
    {
        double[] weights = _curve.Weights(celsius);
        double slope = _probe.Slope(celsius), deviation = Deviation(celsius);
        double propagated =
            weights.Select((one, i) => one * weights.Zip(_covariances[i], (other, covariance) => other * covariance).Sum()).Sum();
        double expanded = CoverageFactor * Math.Sqrt(Math.Max(0, propagated) + Math.Pow(LackOfFitKelvin * slope, 2));
        expanded = Math.Max(expanded, _probe.Details.Budget.FloorKelvin(celsius) * slope);
        return new CurvePoint(celsius, _probe.Nominal(celsius) + deviation, deviation, deviation / slope, expanded, expanded / slope);
    }

    // A platinum equation is fitted to the whole resistance, and every other curve to the deviation.
    private double Base(double celsius) => Kind is FitKind.Cvd or FitKind.Its90 ? _probe.Nominal(celsius) : 0;

    // A table has no residuals. In their place: how far a parabola through three neighbours bows from the longer of its two chords.
    private double Bow((double X, double Y)[] values) => values.Zip(values.Skip(1), values.Skip(2)).Select(three =>
    {
        ((double x0, double y0), (double x1, double y1), (double x2, double y2)) = three;
        double curvature = (((y2 - y1) / (x2 - x1)) - ((y1 - y0) / (x1 - x0))) / (x2 - x0);
        return Math.Abs(curvature) * Math.Pow(Math.Max(x1 - x0, x2 - x1) / 2, 2) / _probe.Slope(x1);
    }).DefaultIfEmpty(0).Max();
}
