using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Lab.Jobs;

/// <summary>A job that is kept in the store and not in a file. It can be saved unfinished.</summary>
/// <param name="Toml">The same text as a job file. It names the register's entries as files.</param>
internal sealed record Draft(long Id, string Title, string Procedure, long Version, DateTimeOffset Changed, string Toml)
{
    /// <summary>It names no input of a bench, so a person takes its readings.</summary>
    public bool IsTyped => !NamesInput(TomlDocument.Parse(Toml, "job")[""]);

    private static bool NamesInput(JsonNode? node) => node switch
    {
        JsonObject table => table.Any(entry => TomlSection.Fold(entry.Key) == ChainKeys.Input.Name || NamesInput(entry.Value)),
        JsonArray rows => rows.Any(NamesInput),
        _ => false,
    };
}

/// <summary>The jobs that are built on the pages, and their way to a bench or to uploaded readings.</summary>
internal sealed class Drafts(LabStore store, Entries register, RunList runs)
{
    public const int MostUploadMegabytes = 16;

    private const string Select = "SELECT id, title, procedure, version, at, toml FROM drafts";

    private const string LatestRun = "(SELECT max(id) FROM runs WHERE plan IN (SELECT plan FROM sendings WHERE draft = drafts.id))";

    private static readonly Sorting Order = new(
        "id DESC",
        ("title", "plain(title)"),
        ("procedure", "procedure"),
        ("date", "at"),
        ("verdict", $"(SELECT max(verdict) FROM unit_results AS result WHERE result.run = {LatestRun} AND {UnitResults.Holds})"));

    private readonly Memo<Estimate> _estimates = new();

    public Draft Get(long id) =>
        store.Database.Query($"{Select} WHERE id = $1", Read, id).SingleOrDefault() ?? throw new NotStoredException($"job {id}");

    /// <summary>The latest first.</summary>
    public Paged<Draft> List(int page, string? search = null, string? sort = null) =>
        Paged.Query(store.Database, $"{Select} WHERE $1 = '' OR finds(title, $1) {Order.By(sort)}", Read, page, search?.Trim() ?? "");

    /// <summary>The job of this procedure that was saved last; null if there is none.</summary>
    public Draft? Latest(string procedure) =>
        store.Database.Query($"{Select} WHERE procedure = $1 ORDER BY at DESC, id DESC LIMIT 1", Read, procedure).SingleOrDefault();

    /// <summary>The jobs that name an entry: first those that have been run, and among them the latest first.</summary>
    public IReadOnlyList<Draft> Naming(Entry entry) => store.Database.Query(
        $"{Select} WHERE instr(toml, $1) ORDER BY {LatestRun} DESC NULLS LAST, id DESC LIMIT {Paged.Size}", Read, entry.File);

    /// <param name="before">The job as whoever changes it has seen it; null for a new one.</param>
    public Draft Save(string title, TomlDocument document, Draft? before, string who) => store.Database.Transact(() =>
    {
        if ((title = title.Trim()).Length is 0 or > 120)
            throw new BadInputException("title", "give the job a title of at most 120 characters.");
        RefuseIfChanged(before);
        long id = store.Database.Single<long>(
            "INSERT INTO drafts VALUES ($1, $2, $3, $4, 1, $5) ON CONFLICT DO UPDATE SET title = $2, procedure = $3, toml = $4, version = version + 1, at = $5 RETURNING id",
            before?.Id, title, TomlSection.Fold(document.Text("procedure")).Replace('_', '-'), document.ToString(), store.Now);
        Dictionary<string, string> earlier = before is null ? [] : Overrides(TomlDocument.Parse(before.Toml, "job"));
        store.Audit.Record(who, before is null ? "created" : "changed", $"jobs/{id}", title);
        foreach ((string check, string reason) in Overrides(document).Except(earlier))
            store.Audit.Record(who, $"overrode the check '{check}'", $"jobs/{id}", reason);
        return Get(id);
    });

    /// <summary>Why it cannot go to a bench today, with the key's path for its place; null if it can.</summary>
    public BadInputException? Objection(Draft draft) => Refusal(draft, job => job.Compile(store.Today));

    /// <summary>All that stops it today, with the keys' paths for their places. A job for typed readings needs no inputs.</summary>
    public IReadOnlyList<Problem> Objections(Draft draft) =>
        (draft.IsTyped ? Refusal(draft, job => job.EmptySheet(store.Today)) : Objection(draft))?.Problems ?? [];

    /// <summary>What the user should know before a run of a job that has no objections.</summary>
    public IReadOnlyList<Phrase> Warnings(Draft draft) => With(draft, null, job => job.Warnings);

    /// <summary>Whether a virtual bench can try it, for <see cref="Estimate"/>.</summary>
    public bool CanEstimate(Draft draft) => Wired(draft).Objection is null;

    public Estimate Estimate(Draft draft, CancellationToken cancellation) => With(Wired(draft).Draft, null, job =>
        _estimates.Of(job.Compile(store.Today).Id, () => Jobs.Estimate.Of(job, store.Time.GetLocalNow(), cancellation)));

    /// <summary>The job with the register as it stands now.</summary>
    public JobFiles Files(Draft draft, string? performer) => With(draft, performer, job => job.Files);

    /// <summary>The same, unread and so even if it is unfinished: the job and the entries that it names, and nothing else.</summary>
    public JobFiles Snapshot(Draft draft, string? performer)
    {
        string name = $"job-{draft.Id}.toml";
        var document = TomlDocument.Parse(draft.Toml, name);
        if (register.Own is { } own)
            document.TryAdd("laboratory", own.File);
        document.Remove("certificate.number");
        document.TryAdd("certificate.number", CertificateDetails.DraftNumber);
        if (performer is not null)
            document.TryAdd("certificate.performed_by", performer);
        string text = document.ToString();
        return JobFiles.FromSnapshot(name,
            new Dictionary<string, string>(register.NamedIn(text)
                .ToDictionary(entry => entry.File, entry => entry.Toml))
            {
                [name] = text,
            });
    }

    /// <param name="keep">If it is only stored, it is one of a day's jobs and gives way to no other.</param>
    /// <returns>The run's name; null if the plan was only stored on the bench.</returns>
    public async Task<string?> SendAsync(
        Draft draft, BenchHost host, string benchName, bool start, User user, CancellationToken cancellation, bool keep = true)
    {
        RefuseIfChanged(draft);
        (Job job, Plan plan) = With(draft, Performer(user), job => (job, job.Compile(store.Today, benchName)));
        BenchClient bench = host.Known.FirstOrDefault(known => known.Name == benchName && known.Online)
            ?? throw new BadInputException("bench", $"no bench named '{benchName}' is online.");

        // On record first: the bench may take the plan though its answer is lost.
        store.Database.Transact(() =>
            Note(draft, plan.Id, user, start ? $"ordered bench {bench.Name} to run" : $"sent to bench {bench.Name}"));
        await host.LoadAsync(bench, job, plan, cancellation, keep && !start);
        return start ? await bench.StartAsync(plan.Id, cancellation) : null;
    }

    /// <summary>Makes a run of a readings file, if the job can be evaluated from it.</summary>
    /// <returns>The run's number.</returns>
    public long Upload(Draft draft, string fileName, byte[] content, User user)
    {
        // The name is printed on the certificate, and is never a path.
        string name = string.Concat(fileName.Split('/', '\\')[^1].Where(sign => !char.IsControl(sign))
            .TakeLast(100)) is { Length: > 0 } given ? given : "readings";
        if (content.Length > MostUploadMegabytes << 20)
            throw new BadInputException(name, $"the file is larger than the limit of {MostUploadMegabytes} MB.");
        RefuseIfChanged(draft);
        (JobFiles files, ReadingSet readings) = With(draft, Performer(user), job =>
        {
            ReadingSet found = job.ReadingsIn(name, content);
            job.Evaluate(found, monteCarlo: null);
            return (job.Files, found);
        });
        return store.Database.Transact(() =>
        {
            string stored = new StoredJobs(store.Database).Keep(files, store.Time.GetUtcNow());
            Note(draft, stored, user, $"uploaded {name} for");
            return runs.Stored.KeepUpload(stored, name, content, readings.Simulated, store.Time.GetUtcNow());
        });
    }

    /// <summary>The table [accept]: the reason for each check that is overridden.</summary>
    public static Dictionary<string, string> Overrides(TomlDocument job) =>
        (job["accept"] as JsonObject)?.ToDictionary(entry => TomlSection.Fold(entry.Key), entry => TomlDocument.Scalar(entry.Value) ?? "")
            ?? [];

    private static string? Performer(User user) => user.Login is null ? null : user.Name;

    private static Draft Read(SqliteDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetInt64(3), row.GetDateTimeOffset(4), row.GetString(5));

    private BadInputException? Refusal(Draft draft, Func<Job, object> use)
    {
        try
        {
            With(draft, null, use);
            return null;
        }
        catch (BadInputException problem)
        {
            return problem;
        }
    }

    /// <summary>A job for typed or logged readings is given the inputs that it lacks, so that a virtual bench can try it.</summary>
    private (Draft Draft, BadInputException? Objection) Wired(Draft draft)
    {
        bool isTyped = draft.IsTyped;
        var document = TomlDocument.Parse(draft.Toml, "job");
        if (isTyped)
            document.Remove(JobKeys.Logger.Name);
        for (int count = 1; ; count++)
        {
            draft = isTyped ? draft with { Toml = document.ToString() } : draft;
            BadInputException? objection = Objection(draft);
            if (!isTyped || objection?.Problems is not [{ Place.Key: var key }] || key.Split('.')[^1] != ChainKeys.Input.Name
                || !document.TryAdd(key, $"typed{count}"))
            {
                return (draft, objection);
            }
        }
    }

    private void RefuseIfChanged(Draft? seen)
    {
        if (seen is not null && Get(seen.Id).Version != seen.Version)
            throw new BadInputException("version", "someone has changed this job since you opened it. Look at it again first.");
    }

    private int Note(Draft draft, string stored, User user, string action)
    {
        IEnumerable<string> overrides =
            Overrides(TomlDocument.Parse(draft.Toml, "job")).Select(entry => $"; overrides '{entry.Key}': {entry.Value}");
        store.Audit.Record(user.Name, action, $"jobs/{draft.Id}", $"{draft.Title}, version {draft.Version}{string.Concat(overrides)}");
        return store.Database.Execute("INSERT OR IGNORE INTO sendings VALUES ($1, $2)", stored, draft.Id);
    }

    private static bool IsAccredited(TomlDocument document, string table) =>
        (document[table + "accreditation"] ?? document[table + "cmc"]) is not null;

    /// <summary>Reads the job as the command line would, from its snapshot.</summary>
    private T With<T>(Draft draft, string? performer, Func<Job, T> use)
    {
        JobFiles files = Snapshot(draft, performer);
        (string name, string text) = (files.JobName, files.Read(files.JobName));
        var document = TomlDocument.Parse(text, name);
        if (document["laboratory"] is null)
            throw new BadInputException("laboratory", "give the laboratory's name in the settings first.");
        if (register.Own is { } own && document.Text("laboratory") != own.File && document.Text("laboratory.name") != own.Name)
            throw new BadInputException(name, "certificates are issued under the name in the settings, which only an approver can change. Take 'laboratory' out of the job.");
        if (register.Own is { } stated && document.Text("laboratory") != stated.File
            && (IsAccredited(TomlDocument.Parse(stated.Toml, name), "") || IsAccredited(document, "laboratory.")))
        {
            throw new BadInputException(name, "the accreditation and the CMC come from the settings, which only an approver can change. Take 'laboratory' out of the job.");
        }

        List<Entry> entries = [.. register.NamedIn(text)];
        if (entries.Find(entry => entry.Retired) is { } retired)
            throw new BadInputException(document.PathOf(retired.File) ?? name, $"{retired.Name} has been retired.");
        try
        {
            return use(Job.Load(files));
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException([.. refusal.Problems.Select(OnForm)]);
        }

        Problem OnForm(Problem problem)
        {
            if (problem.Check is { } check)
            {
                Sentence cause = $"{problem.Cause} To go on, give a reason. It is recorded, and printed on the certificate.";
                return problem.At($"accept.{check}") with { Cause = cause.ToPhrase() };
            }

            if (entries.Find(entry => problem.Place.Source.StartsWith(entry.File, StringComparison.Ordinal)) is not { } entry)
                return problem.Place.Source == name ? problem.At(problem.Place.Key) : problem;
            Sentence inEntry = $"{entry.Name}: {problem.CauseInFile ?? problem.Cause}";
            return problem.At(document.PathOf(entry.File) ?? "") with { Cause = inEntry.ToPhrase() };
        }
    }
}
