using System.Text.Json.Serialization;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Metrology.Certificates;

/// <summary>What every procedure finds for one unit under test. A procedure derives from it to add its own findings.</summary>
internal record CalibrationResult
{
    /// <summary>
    /// Goes up with each release that gives another number or refusal for the same job and readings. By it, a corrected model is
    /// told from a changed store. Releases 0.1.0 and 0.2.0 have version 1, and do not record it.
    /// </summary>
    public const int PresentEvaluation = 3;

    public int EvaluationVersion { get; } = PresentEvaluation;

    /// <summary>The job's name for the procedure, such as <c>dkd-r-5-4</c>.</summary>
    public required string Procedure { get; init; }

    /// <summary>The guide's published title and edition.</summary>
    public required Phrase Method { get; init; }

    public required CertificateDetails Details { get; init; }

    public required Identity Item { get; init; }

    /// <summary>What the item senses with, for the first page; null if the procedure does not say.</summary>
    public Phrase? ItemSensor { get; init; }

    public required IReadOnlyList<Standard> Standards { get; init; }

    /// <summary>The first and the last day of measurement.</summary>
    public required DateOnly Started { get; init; }

    public required DateOnly Finished { get; init; }

    /// <summary>The file or the run that the readings came from.</summary>
    public required string Readings { get; init; }

    /// <summary>True too if one of its standards was calibrated on a virtual bench.</summary>
    public required bool Simulated { get => field || Standards.Any(SimulatedStandard.Is); init; }

    public required IReadOnlyList<PointResult> Points { get; init; }

    /// <summary>Null unless the job asks for one.</summary>
    public ConformityStatement? Conformity { get; init; }

    /// <summary>The points as other tests found them, such as before an adjustment. The pages show these.</summary>
    [JsonIgnore]
    public IReadOnlyList<TestResult> OtherTests { get; init; } = [];

    /// <summary>The relative humidity from which dew or frost would spoil the result; null if none would.</summary>
    public int? DryBelowPercent { get; init; }

    /// <summary>Additions to, deviations from and exclusions from the method: ISO/IEC 17025:2017 §7.8.2.1 n.</summary>
    public IReadOnlyList<Phrase> Departures { get; init; } = [];

    /// <summary>Sentences on where the evidence is thin. A sound calibration has none.</summary>
    public IReadOnlyList<Phrase> Cautions { get; init; } = [];

    /// <summary>The results that are no deviations, a line each, in the reader's language.</summary>
    public virtual IReadOnlyList<string> OtherFigures() => [];
}

/// <summary>The deviations that one test found.</summary>
/// <param name="Test">Its name in the readings.</param>
/// <param name="Conformity">On these points alone; null if they are not judged.</param>
internal sealed record TestResult(string Test, Phrase Title, IReadOnlyList<PointResult> Points, ConformityStatement? Conformity);
