using ThermoBench.Lab.Store;

namespace ThermoBench.Lab.Trail;

/// <param name="Subject">The path of its page without the first slash, such as <c>certificates/3</c>.</param>
internal sealed record AuditEntry(long Id, DateTimeOffset At, string Who, string Action, string Subject, string Detail);

/// <summary>Who did what, and when.</summary>
internal sealed class AuditTrail(Database database, TimeProvider time)
{
    /// <summary>Of the entries on logins and roles.</summary>
    public const string AccessSubject = "access";

    /// <summary>Within a transaction, it stands or falls with that.</summary>
    /// <param name="action">In the past tense: "approved".</param>
    public void Record(string who, string action, string subject, string detail = "") => database.Transact(() =>
    {
        long id = database.Single<long>(
            "INSERT INTO audit (at, who, action, subject, detail) VALUES ($1, $2, $3, $4, $5) RETURNING id", time.GetUtcNow().ToString("O"), who, action, subject, detail);
        new HashChain(database).Seal(Sealed.Audit, id);
        return id;
    });

    /// <summary>The latest first.</summary>
    /// <param name="withAccess">Only an approver may see who has which login and role.</param>
    public Paged<AuditEntry> List(int page, string? subject = null, bool withAccess = false) => Paged.Query(
        database,
        $"SELECT id, at, who, action, subject, detail FROM audit WHERE {(subject is null ? "$1 IS NULL" : "subject = $1")} AND subject IS NOT $2 ORDER BY id DESC",
        row => new AuditEntry(
            row.GetInt64(0), row.GetDateTimeOffset(1), row.GetString(2), row.GetString(3), row.GetString(4), row.GetString(5)),
        page,
        subject,
        withAccess ? null : AccessSubject);
}
