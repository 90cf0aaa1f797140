using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Printed;

namespace ThermoBench.Lab.Certificates;

/// <summary>The certificates in the store, and their files as they were written.</summary>
internal sealed class CertificateBook(LabStore store, RunList runs, RunCertifier certifier)
{
    /// <summary>Asks a list for the drafts and the approved ones together.</summary>
    public const string Waiting = "waiting";

    private const string Unissued = "state IN ('draft', 'approved')";

    private static readonly Sorting Order = new(
        "id DESC",
        ("number", "prefix || printf('%010d', sequence)"), ("item", "plain(serial || item)"), ("customer", "plain(customer)"),
        ("date", "ifnull(issued_at, drafted_at)"), ("verdict", StoredCertificate.NotedVerdict), ("state", "state"));

    public StoredCertificate Get(long id) => Where("id = $1", id).SingleOrDefault() ?? throw new NotStoredException($"certificate {id}");

    /// <summary>The latest first. Discarded ones are listed only when they are asked for.</summary>
    /// <param name="state">The name of a state, or <see cref="Waiting"/>.</param>
    /// <param name="search">Words of the number, the item or the customer, or of the item's tag in the register.</param>
    public Paged<StoredCertificate> List(int page, string? state = null, string? search = null, string? sort = null)
    {
        new EntryIndex(store.Database).CatchUp();
        Paged<long> ids = Paged.Query(
            store.Database,
            $"""
            SELECT id FROM certificates AS this
            WHERE CASE WHEN $1 IS NULL THEN state <> 'discarded' WHEN $1 = '{Waiting}' THEN {Unissued} ELSE state = $1 END
                AND ($2 = '' OR finds(concat_ws(' ', number, item, model, customer), $2) OR id IN (
                    SELECT certificate FROM unit_results WHERE entry IN (SELECT entry FROM entry_facts WHERE finds(tag, $2))))
            {Order.By(sort)}
            """,
            row => row.GetInt64(0), page, state, search?.Trim() ?? "");
        return new Paged<StoredCertificate>([.. ids.Items.Select(Get)], ids.Page, ids.More);
    }

    public long CountAwaiting() => store.Database.Single<long>($"SELECT count(*) FROM certificates WHERE {Unissued}");

    /// <summary>Those that await approval or issue, the oldest first.</summary>
    public IReadOnlyList<StoredCertificate> Awaiting() => Where(Unissued);

    public IReadOnlyList<StoredCertificate> OfRun(long run) => Where("run = $1 AND state <> 'discarded'", run);

    public IReadOnlyList<string> FileNames(long id) =>
        store.Database.Query("SELECT name FROM certificate_files WHERE certificate = $1 ORDER BY name", row => row.GetString(0), id);

    public byte[] File(long id, string name) =>
        store.Database.Single<byte[]>("SELECT content FROM certificate_files WHERE certificate = $1 AND name = $2", id, name)
            ?? throw new NotStoredException($"such file of certificate {id}");

    public StatedResult Stated(long id) => StatedResult.Read(File(id, ReportFolder.Json));

    public JobFiles JobOf(StoredCertificate certificate) =>
        new StoredJobs(store.Database).Files(certificate.Job) ?? throw new NotStoredException($"stored job {certificate.Job}");

    /// <summary>The characters that its PDF cannot print on this host. They matter only until it is issued.</summary>
    public IReadOnlyList<string> Warnings(StoredCertificate certificate) => certificate.IsWaiting
        ? Certificate.Warnings(string.Join(' ', [.. Texts(JsonNode.Parse(File(certificate.Id, ReportFolder.Json))),
            certificate.Reason, certificate.Drafted.By, certificate.Approved?.By]))
        : [];

    /// <summary>Its result as the present evaluation gives it, without Monte Carlo.</summary>
    public Report Recomputed(StoredCertificate certificate) =>
        certifier.Evaluate(runs.Raw(certificate.Run), monteCarlo: null, job: JobOf(certificate))[certificate.Unit];

    /// <summary>
    /// Null unless an earlier evaluation computed it and it would now differ. One that was discarded or replaced no longer matters.
    /// </summary>
    public Superseded? Superseded(StoredCertificate certificate) =>
        certificate is { State: not CertificateState.Discarded, ReplacedBy: null }
        ? Certificates.Superseded.Of(certificate.Id, certificate.Name, File(certificate.Id, ReportFolder.Json), () =>
            Recomputed(certificate))
        : null;

    private static IEnumerable<string> Texts(JsonNode? node) => node switch
    {
        JsonObject table => table.SelectMany(entry => Texts(entry.Value)),
        JsonArray rows => rows.SelectMany(Texts),
        JsonValue value when value.TryGetValue(out string? text) => [text],
        _ => [],
    };

    private List<StoredCertificate> Where(string condition, params object?[] values) =>
        store.Database.Query($"{StoredCertificate.Select} WHERE {condition} ORDER BY id", StoredCertificate.Read, values);
}
