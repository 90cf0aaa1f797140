using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Comparison;

/// <summary>What a comparison finds for one probe.</summary>
internal sealed partial record ComparisonResult : CalibrationResult
{
    /// <summary>The curve that deviations are from, in words.</summary>
    public required string Sensor { get; init; }

    /// <summary><c>measured</c> or <c>nominal</c>: the temperatures that the points are stated at.</summary>
    public required string ResultAt { get; init; }

    /// <summary>One for each of the points, in their order.</summary>
    public required IReadOnlyList<PointComparison> Comparisons { get; init; }

    /// <summary>Before the adjustment; empty if there was none.</summary>
    public required IReadOnlyList<PointResult> AsFound { get; init; }

    /// <summary>The setpoints in the order in which they were read, repeats included.</summary>
    public required IReadOnlyList<double> OrderCelsius { get; init; }

    /// <summary>δE_0, which has been taken off every emf; null if none was.</summary>
    public double? ShortCircuitMicrovolts { get; init; }

    /// <summary>The readings show the annealing that the job states.</summary>
    public bool AnnealingConfirmed { get; init; }

    public required ProbeFindings Findings { get; init; }

    public required IReadOnlyList<RejectedCycle> Rejected { get; init; }

    /// <summary>Null if no curve was fitted.</summary>
    public Interpolation? Fit { get; init; }
}

/// <summary>What TH-003 §5.4 has recorded at each point, the first of its two budgets, and the result in kelvins.</summary>
internal sealed record PointComparison
{
    public required double NominalCelsius { get; init; }

    /// <summary>The ice point took the place of the medium and the references, whose figures below are then zero.</summary>
    public bool InIce { get; init; }

    public required double T11Celsius { get; init; }

    /// <summary>Null if there is one reference.</summary>
    public required double? T2Celsius { get; init; }

    /// <summary>Null if the one reference was read only once.</summary>
    public required double? T12Celsius { get; init; }

    /// <summary>t_x.</summary>
    public required double MeasuredCelsius { get; init; }

    public double? JunctionCelsius { get; init; }

    /// <summary>E_x1 and E_x2, or the like, in the unit of the indication.</summary>
    public required IReadOnlyList<double> Readings { get; init; }

    public required double StabilityKelvin { get; init; }

    public required double UniformityKelvin { get; init; }

    /// <summary>c_t: the probe's unit for each kelvin.</summary>
    public required double Sensitivity { get; init; }

    public required double DeviationKelvin { get; init; }

    public required double ExpandedUncertaintyKelvin { get; init; }

    /// <summary>u(t_x).</summary>
    public required double TemperatureUncertaintyKelvin { get; init; }

    public required IReadOnlyList<BudgetRow> TemperatureBudget { get; init; }
}
