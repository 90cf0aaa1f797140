using System.Text.Json.Serialization;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.Results;

/// <summary>The result at one calibration point, unrounded.</summary>
internal record PointResult
{
    public required double NominalCelsius { get; init; }

    /// <summary>The temperature that the reference assigns.</summary>
    public required double ReferenceCelsius { get; init; }

    /// <summary>What the unit under test gave, in <see cref="IndicationUnit"/>.</summary>
    public required double Indication { get; init; }

    /// <summary>°C, µV or Ω.</summary>
    public string IndicationUnit { get; init; } = "°C";

    /// <summary>Indication − reference, in <see cref="Unit"/>.</summary>
    public required double Deviation { get; init; }

    /// <summary>What else was measured at this point, such as on the way down. A statement of conformity must hold for these too.</summary>
    [JsonIgnore]
    public IReadOnlyList<double> OtherDeviations { get; init; } = [];

    /// <summary>The error in % of the item's span; null if it has none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PercentOfSpan { get; init; }

    public double Correction => -Deviation;

    /// <summary>Of the deviation and its uncertainty: K, µV or Ω.</summary>
    public required string Unit { get; init; }

    /// <summary>The sensor's slope, which turns the deviation into kelvins.</summary>
    [JsonIgnore]
    public double UnitPerKelvin { get; init; } = 1;

    /// <summary>
    /// Fills every property below from the evaluation of a model whose output is the deviation.
    /// Left unfilled they are NaN, which no result file accepts.
    /// </summary>
    public Evaluation Uncertainty
    {
        init
        {
            StandardUncertainty = value.StandardUncertainty;
            DegreesOfFreedom = value.DegreesOfFreedom;
            CoverageFactor = value.Coverage.Factor;
            CoverageMethod = Coverage.Word(value.Coverage.Method);
            CoverageProbability = value.CoverageProbability;
            CapabilityFloor = value.CapabilityFloor;
            Dominant = value.Coverage.Dominant;
            Exact = value.Exact;
            NotesGiveExactFactor = value.Coverage.NoteGivesExactFactor;
            MonteCarlo = value.MonteCarlo;
            UncertaintyNotes = value.Notes;
            Budget = value.Budget;
            Terms = value.Terms;
        }
    }

    public double StandardUncertainty { get; init; } = double.NaN;

    /// <summary>Null if infinite.</summary>
    public double? DegreesOfFreedom { get; init; }

    public double CoverageFactor { get; init; } = double.NaN;

    /// <summary>How the factor was found: <c>k2</c>, <c>student</c>, <c>rectangle</c>, <c>trapezoid</c> or <c>exact</c>.</summary>
    public string CoverageMethod { get; init; } = "";

    /// <summary>0.95, unless the job names a coverage method whose U covers notably less.</summary>
    public double CoverageProbability { get; init; } = Coverage.Probability;

    /// <summary>The laboratory's CMC in <see cref="Unit"/>, if it is more than k·u and so takes its place; otherwise null.</summary>
    public double? CapabilityFloor { get; init; }

    public double ExpandedUncertainty => CapabilityFloor ?? CoverageFactor * StandardUncertainty;

    public double DeviationKelvin => Deviation / UnitPerKelvin;

    public double ExpandedUncertaintyKelvin => ExpandedUncertainty / Math.Abs(UnitPerKelvin);

    /// <summary>Null unless the method is <c>rectangle</c> or <c>trapezoid</c>.</summary>
    public DominantTerms? Dominant { get; init; }

    public ExactInterval? Exact { get; init; }

    /// <summary>Null if Monte Carlo was off, or gave no interval: then the notes say why.</summary>
    public MonteCarloSummary? MonteCarlo { get; init; }

    /// <summary>Sentences to print under the budget.</summary>
    public IReadOnlyList<Phrase> UncertaintyNotes { get; init; } = [];

    [JsonIgnore]
    public bool NotesGiveExactFactor { get; init; }

    public IReadOnlyList<BudgetRow> Budget { get; init; } = [];

    /// <summary>The independent terms whose sum is the distribution of the deviation.</summary>
    [JsonIgnore]
    public IReadOnlyList<Term> Terms { get; init; } = [];

    /// <summary>Null if U covers about 95 %.</summary>
    public Phrase? ShortCoverage() => CoverageProbability >= Coverage.Probability ? null
        : Phrase.Of($"At {NominalCelsius:0.###} °C the stated uncertainty has a coverage probability of only {100 * CoverageProbability:0} %. For 95 % the coverage factor would be {Exact!.CoverageFactor:F2} and not {CoverageFactor:F2}.");
}
