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
        var load = new Option<string>("--load") { Description = "Then store this job's plan on the bench, for its start button.", HelpName = "JOB" };
        var command = new Command("cable", "With no network: fetch a bench's records over its serial cable, and write their certificates.") { port, load, options.Data };
        command.SetAction((parsed, cancellation) =>
        {
            Job? job = parsed.GetValue(load) is { } path ? Job.Load(path) : null;
            var today = DateOnly.FromDateTime(DateTime.Now);

            // A mistake in the job is found before the records are waited for.
            job?.Compile(today);
            using var database = new Database(parsed.GetRequiredValue(options.Data));
            using var session = new CableSession(parsed.GetRequiredValue(port), new Ingest(database, TimeProvider.System), cancellation);

            // Such a board does not know its name, and its records would be filed under the wrong one.
            if (session.Hello.Has("problem"))
                throw new BadInputException($"the board on '{parsed.GetRequiredValue(port)}'", $"{session.Hello.Text("problem")} See thermobench configure --help.");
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
                if (job is not null)
                {
                    Plan plan = job.Compile(today, session.Name);
                    new StoredJobs(database).Keep(plan, job.Files, DateTimeOffset.UtcNow);
                    session.Order(Topics.Command, "load", plan.Bytes);
                    terminal.Out.WriteLine($"Bench {session.Name} holds the plan: about {RunTime.Duration(RunTime.ExpectedSeconds(plan))}. Its start button runs it.");
                }
            }
            finally
            {
                Certify(database, session.Name, terminal.Out);
            }

            return Task.CompletedTask;
        });
        return command;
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
