using System.CommandLine;
using ThermoBench.Firmware.Network;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Boards;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.App.Commands;

internal sealed class CableVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var port = new Argument<string>("PORT") { Description = "The serial port, such as COM3 or /dev/ttyUSB0." };
        var load = new Option<string[]>("--load")
        {
            Description = "Then store this job on the bench. Repeat it for a day's jobs, which are kept.",
            HelpName = "JOB",
        };
        var remove = new Option<string[]>("--remove")
        {
            Description = "First take the job with this plan off the bench.",
            HelpName = "PLAN",
        };
        Option<bool> keep = RunVerb.KeepOption();
        var command = new Command("cable", "With no network: fetch a bench's records over its serial cable, write their certificates, and list its jobs.")
        {
            port, load, keep, remove, options.Data,
        };
        command.SetAction((parsed, cancellation) =>
        {
            List<Job> jobs = [.. (parsed.GetValue(load) ?? []).Select(path => Job.Load(path))];
            var today = DateOnly.FromDateTime(DateTime.Now);

            // A mistake in the job is found before the records are waited for.
            jobs.ForEach(job => job.Compile(today));
            using var database = new Database(parsed.GetRequiredValue(options.Data));
            using var session = new CableSession(parsed.GetRequiredValue(port), new Ingest(database, TimeProvider.System), cancellation);

            // Such a board does not know its name, and its records would be filed under the wrong one.
            if (session.Hello.Has("problem"))
            {
                throw new BadInputException($"the board on '{parsed.GetRequiredValue(port)}'",
                    $"{session.Hello.Text("problem")} See thermobench configure --help.");
            }

            if (session.Hello.Text("offline", "") is [_, ..] reason)
                terminal.Out.WriteLine($"Bench {session.Name} is offline ({reason}). {Offline.Explain(reason)}");
            terminal.Error.WriteLine($"Fetching the records of bench {session.Name}.");
            session.Fetch();
            terminal.Out.WriteLine($"Bench {session.Name} is {session.Status!.State}, and the store holds all its records. {session.Status.Message}".TrimEnd());
            if (session.Withheld is { } withheld)
                terminal.Out.WriteLine(Receipt.KeptForAnother(withheld));
            try
            {
                // First, because a board that hears nothing for as long as certificates take goes back to its network.
                foreach (string plan in parsed.GetValue(remove) ?? [])
                {
                    HeldJobs.RequireRemovable(session.Name, session.Status);
                    session.Order(Topics.Command, "remove", [], order => order.Add("plan", plan));
                }

                if (jobs.Count > 1 && HeldJobs.HoldsOnlyOne(session.Status))
                    throw new BadInputException($"bench {session.Name}", HeldJobs.OnlyOne);
                foreach (Job job in jobs)
                    Send(session, database, job, job.Compile(today, session.Name), parsed.GetValue(keep) || jobs.Count > 1, terminal.Out);
            }
            finally
            {
                if (session.Status.Jobs is { } held)
                    terminal.Out.WriteLine(string.Join(Environment.NewLine, HeldJobs.Lines(session.Name, held)));
                Certify(database, session.Name, terminal.Out);
            }

            return Task.CompletedTask;
        });
        return command;
    }

    private static void Send(CableSession session, Database database, Job job, Plan plan, bool keep, TextWriter output)
    {
        new StoredJobs(database).Keep(plan, job.Files, DateTimeOffset.UtcNow);
        BenchReport? before = session.Status;
        try
        {
            Line reply = session.Order(Topics.Command, "load", plan.Bytes, order => keep ? order.Add("keep", 1) : order);
            output.WriteLine(RunVerb.Stored(session.Name, plan, HeldJobs.Displaced(before, plan, reply, keep)));
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException(refusal.Place, $"{plan.Title} was not stored. {refusal.Cause}{HeldJobs.Advice(before, plan)}");
        }
    }

    private static void Certify(Database database, string bench, TextWriter output)
    {
        var runs = new StoredRuns(database);
        var certifier = new RunCertifier(database, TimeProvider.System);
        foreach (StoredRun run in runs.Unwritten().Where(run => run.Bench == bench))
        {
            IReadOnlyList<Line> records = runs.Records(run);
            var clock = new RunClock(records, runs.Anchors(run));
            if (records.All(record => record.Kind != RecordKind.Sample || clock.At(record).Date is null) && run.Outcome == "finished")
                output.WriteLine($"Run {run.Run} cannot be dated: the bench has no clock, and has lost power since it took the readings.");
            else if (run.Outcome == "finished" && records.All(record => record.Kind != RecordKind.Clock))
                output.WriteLine($"The bench has no clock, so run {run.Run} is dated by this computer's.");
            try
            {
                output.Write(certifier.Write(run, certifier.FolderOf(run)));
            }
            catch (BadInputException refusal)
            {
                output.WriteLine($"No certificate: {refusal.Message}");
                if (Path.Combine(certifier.FolderOf(run), "readings.csv") is var readings && File.Exists(readings))
                    output.WriteLine($"Its readings are kept, for thermobench evaluate JOB --readings {readings}");
            }

            runs.MarkWritten(run);
        }
    }
}
