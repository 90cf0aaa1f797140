using Microsoft.Data.Sqlite;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Conformity;

namespace ThermoBench.Lab.Runs;

/// <summary>
/// What lists show of each unit's result, so that they need not evaluate a run or open a certificate. There is a row for each
/// certificate, and one with certificate 0 for the run as it was sent. The rows are only an index, outside the chain.
/// </summary>
internal sealed class UnitResults(Database database)
{
    /// <summary>
    /// SQL: the row <c>result</c> is the one that holds for its unit. That is the certificate in force, or else the first draft,
    /// or else the run's own result while its records are sound.
    /// </summary>
    public const string Holds = """
        iif(result.certificate = 0,
            NOT EXISTS (SELECT 1 FROM certificates WHERE run = result.run AND unit = result.unit AND state <> 'discarded')
                AND NOT EXISTS (SELECT 1 FROM conflicts WHERE run = result.run),
            EXISTS (SELECT 1 FROM certificates AS own WHERE own.id = result.certificate AND iif(own.state = 'issued',
                NOT EXISTS (SELECT 1 FROM certificates AS later WHERE later.amends = own.id AND later.state = 'issued'),
                own.state <> 'discarded' AND own.amends IS NULL)))
        """;

    public static Verdict? VerdictIn(SqliteDataReader row, int column) => row[column] is long rank ? (Verdict)rank : null;

    /// <summary>Whether the present evaluation has been tried on the run.</summary>
    public bool Has(long run) => database.Single<long>(
        "SELECT count(*) FROM unit_results WHERE run = $1 AND certificate = 0 AND evaluation = $2",
            run, CalibrationResult.PresentEvaluation) > 0;

    /// <summary>A store that cannot be written still shows its results.</summary>
    /// <param name="results">Empty for a run that is refused, so that it is not tried again for each list.</param>
    public void NoteRun(long run, IEnumerable<CalibrationResult> results) => database.TryTransact(() =>
    {
        database.Execute("DELETE FROM unit_results WHERE run = $1 AND certificate = 0", run);
        database.Execute("INSERT INTO unit_results VALUES ($1, 0, 0, $2, NULL, NULL, 0, '', '', 0)",
            run, CalibrationResult.PresentEvaluation);
        foreach ((int unit, CalibrationResult result) in results.Index())
            Note(run, unit, 0, result);
    });

    public void Note(long run, int unit, long certificate, CalibrationResult result) => database.Execute(
        "INSERT OR REPLACE INTO unit_results VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, NULL)",
        run, unit, certificate, result.EvaluationVersion, (int?)result.Conformity?.Verdict, result.Finished.ToString("O"), result.Simulated,
        result.Item.Model, result.Item.Serial);
}
