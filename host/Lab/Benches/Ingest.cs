using System.Text;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Benches;

/// <summary>Stores a bench's batches, each record exactly once, in whatever order and however often they come.</summary>
internal sealed class Ingest(Database database, TimeProvider time)
{
    private readonly HashChain _chain = new(database);

    /// <exception cref="WireException">The batch is damaged. None of it is stored, and the bench will send it again.</exception>
    public Receipt Take(string bench, byte[] batch)
    {
        var header = new Line(batch, 0);
        if (header.Kind != "records" || !header.IsSealed(0) || !Topics.IsName(header.Text("run")))
            throw new WireException("The batch has no valid header.");
        string run = header.Text("run");
        uint seed = Checksum.SeedOf(run);
        List<Line> records = [];
        for (int at = header.Next; at < batch.Length; at = records[^1].Next)
        {
            var line = new Line(batch, at);
            records.Add(line.IsSealed(seed) ? line : throw new WireException($"A record of run {run} has a wrong checksum."));
        }

        return database.Transact(() =>
        {
            DateTimeOffset now = time.GetUtcNow();
            long id = database.Single<long?>("SELECT id FROM runs WHERE bench = $1 AND run = $2", bench, run) ?? Open(bench, run, now);
            bool wasWhole = IsWhole(id);
            long first = records is [Line opening, ..] ? opening.Integer("n") : 0;
            if (records is not [])
            {
                long last = records[^1].Integer("n");
                long newest = header.Has("newest") ? header.Integer("newest") : last;
                records.ForEach(record => Keep(id, record, newest));
                CheckJoins(id, first - 1, last);
            }

            // A delay on the way only makes the origin later, so the earliest one is the best. A clock that cannot be right gives none.
            if (header.Has("since") && !wasWhole && now >= HostClock.Earliest)
            {
                long origin = now.ToUnixTimeMilliseconds() - header.Integer("now");
                database.Execute(
                    "INSERT INTO anchors VALUES ($1, $2, $3) ON CONFLICT DO UPDATE SET origin = $3 WHERE $3 < origin",
                    id, header.Integer("since"), origin);
            }

            long whole = Through(id, database.Single<long>("SELECT through FROM runs WHERE id = $1", id));
            database.Execute("UPDATE runs SET through = $2 WHERE id = $1 AND through < $2", id, whole);

            // What the bench no longer holds cannot be asked for. The gap stays, and bars a certificate.
            long through = Through(id, Math.Max(whole, header.Count("oldest", 1, int.MaxValue) - 1));
            bool completed = !wasWhole && IsWhole(id);
            if (completed)
            {
                database.Query("SELECT since FROM anchors WHERE run = $1", row => row.GetInt64(0), id)
                    .ForEach(since => _chain.Seal(Sealed.Anchor, id, since));
            }

            bool reachesEnd = database.Single<long>("SELECT last <= $2 FROM runs WHERE id = $1", id, through) == 1;
            string? batchName = header.Has("batch") ? header.Text("batch") : null;
            return new Receipt(run, batchName, first, through, completed, reachesEnd, IsForeign(id, header));
        });
    }

    /// <summary>Until a run's first record has come, its job may be anybody's. If that record is gone for good, nobody else can be told by it.</summary>
    private bool IsForeign(long run, Line header) => database.Single<long>(
        """
        SELECT iif(plan IS NULL, through = 0 AND $2, plan NOT IN (SELECT plan FROM jobs))
            AND NOT EXISTS (SELECT 1 FROM audit WHERE subject = 'runs/' || runs.id AND action = $3)
        FROM runs WHERE id = $1
        """,
        run, header.Integer("oldest") == 1, StoredRun.TakenOver) == 1;

    private bool IsWhole(long run) => database.Single<long>("SELECT through >= last FROM runs WHERE id = $1", run) == 1;

    // Stops at the first gap, however many records lie beyond it.
    private long Through(long run, long known) => Math.Max(known, database.Single<long>(
        """
        SELECT n FROM records AS this
        WHERE run = $1 AND n > (SELECT $2 FROM records WHERE run = $1 AND n = $2 + 1) AND NOT EXISTS (SELECT 1 FROM records WHERE run = $1 AND n = this.n + 1)
        ORDER BY n LIMIT 1
        """,
        run,
        known));

    private long Open(string bench, string run, DateTimeOffset now)
    {
        long id = database.Single<long>("INSERT INTO runs (bench, run, seen) VALUES ($1, $2, $3) RETURNING id", bench, run, now.ToString("O"));
        _chain.Seal(Sealed.Run, id);
        return id;
    }

    /// <summary>Runs a statement whose first value is the run, and links the row if it changed.</summary>
    private void Write(Sealed kind, object? key, string sql, params object[] values)
    {
        if (database.Execute(sql, values) > 0)
            _chain.Seal(kind, values[0], key);
    }

    /// <param name="newest">The highest number that the bench is known to hold.</param>
    private void Keep(long run, Line record, long newest)
    {
        (int n, string text) = (record.Count("n", 1, int.MaxValue), record.ToString());
        string? stored = database.Single<string>("SELECT line FROM records WHERE run = $1 AND n = $2", run, n);

        // The newest record of an open run is where the bench's account joins the host's. If it is lost, nothing shows that they agree.
        const string Joins = "SELECT count(*) FROM runs WHERE id = $1 AND outcome IS NULL AND NOT EXISTS (SELECT 1 FROM records WHERE run = $1 AND n = $2 + 1)";
        if (stored is not null && (stored == text || (record.Kind == RecordKind.Lost && database.Single<long>(Joins, run, n) == 0)))
            return;
        if (stored is not null && !stored.StartsWith(RecordKind.Lost + " ", StringComparison.Ordinal))
        {
            NoteConflict(run, n, text);
            return;
        }

        if (stored is not null && !ReachesNext(run, n, newest))
            return;

        database.Execute("INSERT OR REPLACE INTO records VALUES ($1, $2, $3)", run, n, text);
        if (record.Kind != RecordKind.Lost)
            _chain.Seal(Sealed.Record, run, n);
        if (record.Kind == RecordKind.Start)
        {
            Write(
                Sealed.RunStart, null,
                "UPDATE runs SET plan = $2, simulated = $3 WHERE id = $1 AND plan IS NULL",
                run, record.Text("plan"), record.Flag("simulated"));
        }
        else if (record.Kind == RecordKind.End)
        {
            Write(Sealed.RunEnd, null, "UPDATE runs SET outcome = $2, last = $3 WHERE id = $1 AND outcome IS NULL", run, record.Text("outcome"), n);
        }
    }

    private void NoteConflict(long run, long n, string text) =>
        Write(Sealed.Conflict, text, "INSERT OR IGNORE INTO conflicts VALUES ($1, $2, $3)", run, n, text);

    /// <summary>The first record after a restart or a failed write names the one before it, whose number may have been used twice.</summary>
    private void CheckJoins(long run, long first, long last)
    {
        const string Pairs = """
            SELECT this.n, this.line, next.line FROM records AS this JOIN records AS next ON next.run = $1 AND next.n = this.n + 1
            WHERE this.run = $1 AND this.n BETWEEN $2 AND $3 AND next.line GLOB '* after=*' AND this.line NOT GLOB 'lost *'
            """;
        foreach ((long n, Line record, Line next) in database.Query(
            Pairs, row => (row.GetInt64(0), Parsed(row.GetString(1)), Parsed(row.GetString(2))), run, first, last))
        {
            if (next.Text("after", record.Seal) != record.Seal)
                NoteConflict(run, n, next.ToString());
        }

        static Line Parsed(string text) => new(Encoding.UTF8.GetBytes(text), 0);
    }

    /// <summary>
    /// A bench whose drive has lost records uses their numbers again. So a record takes the place of a lost one only if the
    /// bench also has the next record that the host holds, by which two accounts are told apart.
    /// </summary>
    private bool ReachesNext(long run, int n, long newest)
    {
        const string Next = "SELECT n FROM records WHERE run = $1 AND n > $2 AND line NOT GLOB 'lost *' ORDER BY n LIMIT 1";
        return database.Single<long?>(Next, run, n) is not { } next || next <= newest;
    }
}
