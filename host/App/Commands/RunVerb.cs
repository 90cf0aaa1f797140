using System.CommandLine;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;

namespace ThermoBench.App.Commands;

internal sealed class RunVerb : IVerb
{
    /// <summary>Longer than a board waits between attempts to reach a broker that has only just started.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(70);

    public static Option<bool> KeepOption() =>
        new("--keep") { Description = "Keep this job on the bench until it has been finished, even if a later one is refused for lack of room." };

    public static string Stored(string bench, Plan plan, string? displaced) =>
        $"Bench {bench} holds the plan: about {RunTime.Duration(RunTime.ExpectedSeconds(plan))}. Its start button runs it. {displaced}".TrimEnd();

    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var file = new Argument<string>("JOB") { Description = "The job file." };
        var output = new Option<string>("--out")
        {
            Description = "Where the certificate goes, if not to the run's folder in the store.",
            HelpName = "DIR",
        };
        var loadOnly = new Option<bool>("--no-start") { Description = "Only store the plan on the bench, for its start button." };
        Option<bool> keep = KeepOption();
        var command = new Command("run", "Send a job to a bench, follow it, and write its certificate.")
        {
            file,
            options.Bench,
            options.Broker,
            options.BrokerAuthority,
            options.Port,
            options.Data,
            output,
            loadOnly,
            keep,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            string name = options.BenchOf(parsed);
            var job = Job.Load(parsed.GetRequiredValue(file));
            Plan plan = job.Compile(DateOnly.FromDateTime(DateTime.Now), name);
            foreach (Phrase warning in job.Warnings)
                terminal.Error.WriteLine($"warning: {warning}");
            await using RunningHost running = await options.JoinAsync(parsed, terminal, cancellation);
            foreach (string warning in running.Host.Warnings)
                terminal.Error.WriteLine($"warning: {warning}");
            BenchClient bench = running.Host.Bench(name);
            if ((await bench.WhenOnlineAsync(
                running.OwnBroker is null ? TimeSpan.FromSeconds(10) : Patience, cancellation)).State == "cooling")
            {
                terminal.Error.WriteLine("Waiting for the source to cool after the last run.");
            }

            while (bench.Status?.State == "cooling")
                await Task.Delay(100, cancellation);

            string? displaced = await running.Host.LoadAsync(bench, job, plan, cancellation, parsed.GetValue(keep));
            if (parsed.GetValue(loadOnly))
            {
                terminal.Out.WriteLine(Stored(name, plan, displaced));
                return;
            }

            if (displaced is not null)
                terminal.Error.WriteLine($"warning: {displaced}");
            using CancellationTokenRegistration farewell = cancellation.Register(() =>
                terminal.Error.WriteLine($"The bench goes on by itself. To end its run: thermobench order stop --bench {name}"));
            StoredRun run = await new RunFollower(running.Host, bench, terminal, attended: true).StartAndFollowAsync(plan, cancellation);
            terminal.Out.Write(running.Certifier.Write(run, parsed.GetValue(output) ?? running.Certifier.FolderOf(run)));
        });
        return command;
    }
}
