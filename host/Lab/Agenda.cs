using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;

namespace ThermoBench.Lab;

/// <summary>What the laboratory has to attend to. Each list holds its first few entries.</summary>
/// <param name="Uncertified">Runs that finished lately and have no certificate, the latest first.</param>
/// <param name="Awaiting">Certificates that await approval or issue, the oldest first.</param>
/// <param name="Due">Instruments that are overdue or due soon, the earliest first.</param>
internal sealed record Agenda(
    IReadOnlyList<RunSummary> Uncertified,
    IReadOnlyList<StoredCertificate> Awaiting, int AllAwaiting,
    IReadOnlyList<ListedEntry> Due, long AllDue)
{
    private const int Few = 5;

    // A run that nobody has certified in this time was a trial, and must not stay on the list for ever.
    private const int LatelyDays = 30;

    public static Agenda Of(Laboratory lab)
    {
        List<long> runs = lab.Database.Query(
            $"""
            SELECT id FROM runs WHERE outcome = 'finished' AND through >= last AND seen >= $1
                AND id NOT IN (SELECT run FROM certificates WHERE state <> 'discarded') ORDER BY id DESC LIMIT {Few}
            """,
            row => row.GetInt64(0), lab.Time.GetUtcNow().AddDays(-LatelyDays).ToString("O"));
        IReadOnlyList<StoredCertificate> awaiting = lab.Certificates.Awaiting();
        DateOnly soon = lab.Today.AddDays(Entries.WarningDays);
        return new Agenda(
            [.. runs.Select(lab.Runs.Get)], [.. awaiting.Take(Few)], awaiting.Count,
            [.. lab.Register.DueBy(soon).Take(Few)], lab.Register.Listed.CountDue(soon));
    }
}
