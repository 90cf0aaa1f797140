using System.Diagnostics;
using ThermoBench.App.Commands;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Benchmarks;

/// <summary>The list pages of a laboratory with years of work in its store.</summary>
internal sealed class ListsBenchmark : IBenchmark
{
    private const int Runs = 10_000;
    private const int RecordsOfRun = 5;
    private const int Entries = 2_000;
    private const int Requests = 20;

    public string Name => "lists";

    public string Summary => $"Time to answer each list page, with {Runs} runs stored.";

    public void Run(string[] arguments, TextWriter report)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("thermobench-");
        try
        {
            RunAsync(folder.FullName, report).GetAwaiter().GetResult();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task RunAsync(string folder, TextWriter report)
    {
        var database = new Database(folder);
        await using var host = new RunningHost(database) { OwnBroker = await EmbeddedBroker.TryStartAsync(0) };
        var clock = Stopwatch.StartNew();
        database.Transact(() => Fill(new Laboratory(database, TimeProvider.System)));

        // Years of work would not all be in the write-ahead log, as this one transaction is.
        database.Execute("PRAGMA wal_checkpoint(TRUNCATE)");
        report.WriteLine($"{Runs} runs, jobs and certificates, {Runs * RecordsOfRun} records and {Entries} register entries, stored in {clock.Elapsed.TotalSeconds:0} s.");

        await host.ConnectAsync(host.OwnBroker!.Address, report, default);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await host.OpenWebAsync(0, report, default) };
        await client.GetStringAsync("/settings");
        report.WriteLine($"{"Page",-40}{"first, ms",12}{"median, ms",12}{"slowest, ms",13}");
        foreach ((string list, int rows) in new[] { ("runs", Runs), ("certificates", Runs), ("jobs", Runs), ("register", Entries), ("audit", Runs + Entries) })
        {
            string[] queries = ["", $"?page={rows / Paged.Size}", list == "audit" ? "?subject=jobs/1" : "?search=00001", .. Further(list)];
            foreach (string path in queries.Select(query => $"/{list}{query}"))
            {
                List<double> milliseconds = [];
                for (int request = 0; request < Requests; request++)
                {
                    clock.Restart();
                    string page = await client.GetStringAsync(path);
                    milliseconds.Add(clock.Elapsed.TotalMilliseconds);
                    if (!page.Contains(list == "audit" ? "<small>" : "class=\"open\"", StringComparison.Ordinal))
                        throw new InvalidOperationException($"{path} has no rows.");
                }

                report.WriteLine($"{path,-40}{milliseconds[0],12:0.0}{milliseconds.Order().ElementAt(Requests / 2),12:0.0}{milliseconds.Max(),13:0.0}");
            }
        }
    }

    private static string[] Further(string list) => list switch
    {
        "runs" or "certificates" => ["?sort=-verdict"],
        "register" => ["?sort=-verdict", "?show=due"],
        _ => [],
    };

    // Runs, jobs and entries take the host's own way in. Certificates are rows without files, since no list reads those,
    // and each instrument has five of them.
    private static int Fill(Laboratory lab)
    {
        JobFiles demo = DemoJobs.Files("block");
        var job = TomlDocument.Parse(demo.Read(demo.JobName), demo.JobName);
        var ingest = new Ingest(lab.Database, lab.Time);
        for (int entry = 1; entry <= Entries; entry++)
            lab.Register.Save(EntryKind.Thermometer, TomlDocument.Parse($"sensor = 'Pt100'\ntag = 'TT-{entry:00000}'", "probe"), null, null, User.Local);
        for (int run = 1; run <= Runs; run++)
        {
            Draft draft = lab.Jobs.Save($"Job {run:00000}", job, null, User.Local.Name);
            string plan = new StoredJobs(lab.Database).Keep(demo.With(new Dictionary<string, string> { [demo.JobName] = $"# {run}\n{draft.Toml}" }), lab.Time.GetUtcNow());
            lab.Database.Execute("INSERT INTO sendings VALUES ($1, $2)", plan, draft.Id);
            ingest.Take($"bench-{run % 200}", Batch($"{run:x16}", plan));
            lab.Database.Execute(
                """
                INSERT INTO certificates (run, unit, job, state, item, model, serial, customer, simulated, drafted_by, drafted_at) VALUES ($1, 0, $2, 'draft', $3, '', $3, 'Customer', 0, 'Operator', $4);
                UPDATE certificates SET state = 'issued', approved_by = 'Approver', approved_at = $4, issued_by = 'Approver', issued_at = $4, prefix = 'C-', sequence = id, number = 'C-' || id WHERE id = $1;
                INSERT INTO unit_results SELECT $1, 0, value, $5, 3 * ($1 % 7 = 0), date($4, printf('-%d days', $1 % 1999)), 0, '', $3, 1 + $1 % $6 FROM json_each(json_array(0, $1))
                """,
                run, plan, $"Block {run:00000}", lab.Now, CalibrationResult.PresentEvaluation, Entries);
        }

        return lab.Database.Execute("UPDATE runs SET written = 1");
    }

    private static byte[] Batch(string run, string plan)
    {
        LineWriter Record(int n) => n == 1 ? new LineWriter(RecordKind.Start).Add("plan", plan) : n == RecordsOfRun ? new LineWriter(RecordKind.End).Add("outcome", "finished") : new LineWriter(RecordKind.Sample).Add("v", 138_505_500);
        return [.. new LineWriter("records").Add("run", run).Add("oldest", 1).Seal(0), .. Enumerable.Range(1, RecordsOfRun).SelectMany(n => Record(n).Add("n", n).Add("t", n).Seal(Checksum.SeedOf(run)))];
    }
}
