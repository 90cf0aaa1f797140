using ThermoBench.Metrology.Certificates;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Procedures.Jobs;

/// <summary>What a calibration gives for one unit under test.</summary>
/// <param name="Body">The procedure's part of the certificate.</param>
internal sealed record Report(CalibrationResult Result, IReadOnlyList<Part> Body)
{
    /// <summary>Writes further files for the unit's folder, by name. They cite the certificate, whose number comes only when it is issued.</summary>
    public Func<CalibrationResult, IReadOnlyDictionary<string, string>> WriteFiles { get; init; } = _ => new Dictionary<string, string>();

    public IReadOnlyDictionary<string, string> Files => WriteFiles(Result);
}
