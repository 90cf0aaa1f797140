using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology.Conformity;

namespace ThermoBench.Lab.Certificates;

internal enum CertificateState { Draft, Approved, Issued, Discarded }

internal sealed record Signature(string By, DateTimeOffset At);

/// <param name="Unit">Which of the run's units under test, from 0.</param>
/// <param name="Job">The stored job that it was computed with.</param>
/// <param name="Number">Null until it is issued.</param>
/// <param name="ReplacedBy">The issued certificate that amends it.</param>
internal sealed record StoredCertificate(
    long Id, long Run, int Unit, [property: JsonIgnore] string Job, CertificateState State, string? Number,
        string Item, string Customer, bool Simulated,
    long? Amends, string? Reason, long? ReplacedBy, Signature Drafted, Signature? Approved, Signature? Issued)
{
    public const string NotedVerdict =
        "(SELECT verdict FROM unit_results WHERE run = this.run AND unit = this.unit AND certificate = this.id)";

    public const string Select = $"""
        SELECT id, run, unit, job, state, number, item, customer, simulated, amends, reason,
            (SELECT id FROM certificates AS later WHERE later.amends = this.id AND later.state = 'issued') AS replaced,
            drafted_by, drafted_at, approved_by, approved_at, issued_by, issued_at,
            {NotedVerdict}, serial
        FROM certificates AS this
        """;

    /// <summary>Null if it makes no statement of conformity.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>The end of <see cref="Item"/>.</summary>
    [JsonIgnore]
    public string Serial { get; init; } = "";

    [JsonIgnore]
    public bool IsWaiting => State is CertificateState.Draft or CertificateState.Approved;

    [JsonIgnore]
    public string Name => Number ?? $"Draft {Id}";

    public static StoredCertificate Read(SqliteDataReader row)
    {
        Signature? Signed(int column) => row[column] is string person ? new Signature(person, row.GetDateTimeOffset(column + 1)) : null;
        return new StoredCertificate(
            row.GetInt64(0), row.GetInt64(1), row.GetInt32(2), row.GetString(3),
                Enum.Parse<CertificateState>(row.GetString(4), ignoreCase: true), row[5] as string,
            row.GetString(6), row.GetString(7), row.GetBoolean(8), row[9] as long?, row[10] as string,
                row[11] as long?, Signed(12)!, Signed(14), Signed(16))
        {
            Verdict = UnitResults.VerdictIn(row, 18),
            Serial = row.GetString(19),
        };
    }
}
