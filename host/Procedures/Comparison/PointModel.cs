using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The deviation of one probe in one cycle: its signal less the reference function at t_x. TH-003 §6.1.</summary>
internal sealed class PointModel
{
    private readonly ComparisonJob _job;
    private readonly UnitUnderTest _probe;
    private readonly IReadOnlyList<double> _readings;
    private readonly JunctionTemperature _temperature;
    private readonly Quantity _deviation;
    private readonly MeasurementModel _model;
    private readonly HashSet<Input> _fresh;

    public PointModel(ComparisonJob job, UnitUnderTest probe, ProbeFindings findings, Cycle cycle, IReadOnlyList<double> readings)
    {
        (_job, _probe, Cycle, _readings) = (job, probe, cycle, readings);
        _temperature = JunctionTemperature.Of(job, NominalCelsius, cycle.T1, cycle.T2, cycle.T11 - cycle.T12, cycle.JunctionCelsius);
        var signal = SignalTerms.Of(job, probe, findings, NominalCelsius, readings, cycle.JunctionCelsius);
        _deviation = signal.Value - probe.Nominal(cycle.Celsius) - (probe.Slope(cycle.Celsius) * (_temperature.Celsius - cycle.Celsius));
        _deviation = job.Details.Budget.WithTerms(_deviation, NominalCelsius, probe.Unit, probe.Slope(cycle.Celsius));
        _model = Model(_deviation);
        _fresh = [.. _temperature.Fresh, .. signal.Fresh];
    }

    /// <summary>What a perfect probe would give, with the references at the setpoint.</summary>
    public static PointResult Foreseen(ComparisonJob job, UnitUnderTest probe, double celsius)
    {
        double junction = job.Junction?.Celsius ?? 0;
        var cycle = new Cycle(new Window(Tests.Point, celsius, "", [], probe.Chain.Place), celsius, celsius, celsius, junction);
        double reading = probe.Nominal(celsius) - (probe.Scale * probe.Chain.Thermometer.JunctionMillivolts(junction, probe.Chain.Place));
        return new PointModel(job, probe, new ProbeFindings { Inhomogeneity = probe.Inhomogeneity }, cycle, [reading])
            .Evaluate(null, null).Result;
    }

    public Cycle Cycle { get; }

    /// <summary>The probe, or a lone reference, has one reading in the cycle.</summary>
    public bool IsReadOnce => _readings.Count == 1 || ReferenceIsReadOnce;

    private bool ReferenceIsReadOnce => _job.References is [var only] && Cycle.Window.Of(only.Chain.Channel).Count() == 1;

    public double DeviationKelvin => Deviation / _probe.Slope(Cycle.Celsius);

    /// <summary>Null if infinite.</summary>
    public double? DegreesOfFreedom => _model.DegreesOfFreedom;

    public double StandardUncertaintyKelvin => _model.StandardUncertainty / _probe.Slope(Cycle.Celsius);

    /// <summary>The deviation of each reading if the two contradict each other; otherwise empty.</summary>
    public IEnumerable<double> Contradicting => ReadingPair.Contradicts(_job, _probe, NominalCelsius, _readings)
        ? _readings.Select(reading => Deviation + reading - _readings.Average())
        : [];

    public double NominalCelsius => Cycle.Window.SetpointCelsius;

    public double Deviation => _deviation.Estimate;

    /// <summary>An input that the points share is taken to be fully correlated from one to the next: JCGM 100 §5.2.</summary>
    public double Covariance(PointModel other)
    {
        if (other == this)
            return Math.Pow(_model.StandardUncertainty, 2);
        Dictionary<string, double> mine = Shared(), theirs = other.Shared();
        double Product(Input one, Input another) => mine.GetValueOrDefault(one.Symbol) * theirs.GetValueOrDefault(another.Symbol);
        return _model.Inputs.Sum(input => Product(input, input))
            + _temperature.Correlations.Sum(pair =>
                pair.Coefficient * (Product(pair.First, pair.Second) + Product(pair.Second, pair.First)));
    }

    /// <param name="fitted">The fitted deviation, whose slope carries a result to the nominal temperature; null if there is none.</param>
    public (PointResult Result, PointComparison Comparison) Evaluate(Func<double, double>? fitted, MonteCarloOptions? monteCarlo)
    {
        double celsius = _job.AtNominal ? NominalCelsius : Cycle.Celsius, slope = _probe.Slope(Cycle.Celsius);
        Evaluation whole =
            Model(_deviation + (fitted?.Invoke(celsius) - fitted?.Invoke(Cycle.Celsius) ?? 0)).Evaluate(_job.Coverage, monteCarlo);
        whole = _job.Details.Budget.WithFloor(whole, NominalCelsius, slope);

        // The guide prints two budgets. The one model beneath them keeps every distribution for the coverage factor and for Monte Carlo.
        MeasurementModel first = Model(_temperature.Celsius);
        HashSet<string> symbols = [.. first.Inputs.Select(input => input.Symbol)];
        var result = new PointResult
        {
            NominalCelsius = NominalCelsius,
            ReferenceCelsius = celsius,
            Indication = _probe.Nominal(celsius) + whole.Estimate,
            IndicationUnit = _probe.ReadingUnit,
            Deviation = whole.Estimate,
            Unit = _probe.Unit,
            UnitPerKelvin = slope,
            Uncertainty = whole,
            Budget = [.. whole.Budget.Where(row => !symbols.Contains(row.Symbol)),
                new("t_x", Phrase.Of($"Temperature of the probe"), Cycle.Celsius, "°C", "normal", first.StandardUncertainty, -slope, null)],
        };
        bool inIce = _job.IsInIce(NominalCelsius);
        return (result, new PointComparison
        {
            NominalCelsius = NominalCelsius,
            T11Celsius = Cycle.T11,
            T2Celsius = Cycle.T2,
            T12Celsius = ReferenceIsReadOnce ? null : Cycle.T12,
            MeasuredCelsius = Cycle.Celsius,
            JunctionCelsius = _probe.IsThermocouple ? Cycle.JunctionCelsius : null,
            Readings = _readings,
            InIce = inIce,
            StabilityKelvin = inIce ? 0 : _job.Medium.StabilityKelvin(NominalCelsius),
            UniformityKelvin = inIce ? 0 : _job.Medium.UniformityKelvin(NominalCelsius),
            Sensitivity = slope,
            DeviationKelvin = result.Deviation / slope,
            ExpandedUncertaintyKelvin = result.ExpandedUncertainty / slope,
            TemperatureUncertaintyKelvin = first.StandardUncertainty,
            TemperatureBudget = [.. whole.Budget.Where(row => symbols.Contains(row.Symbol))
                .Select(row => row with { Sensitivity = row.Sensitivity / -slope })],
        });
    }

    private MeasurementModel Model(Quantity output) =>
        new(output, $"{_job.Place}, {_probe.Channel} at {NominalCelsius:0.###} °C", _temperature.Correlations);

    private Dictionary<string, double> Shared() =>
        _model.Inputs.Where(input => !_fresh.Contains(input))
            .ToDictionary(input => input.Symbol, input => _model.Sensitivity(input) * input.StandardUncertainty);
}
