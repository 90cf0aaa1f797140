using System.CommandLine;
using ThermoBench.Lab;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Boards;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Lab.Runs;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.App.Commands;

internal sealed class DemoVerb : IVerb
{
    public const string UsualFolder = "thermobench-out";

    private const string BenchName = "demo";

    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        Argument<string> kind = new Argument<string>("KIND")
        {
            Description = "What to calibrate.",
            DefaultValueFactory = _ => "block",
        }.AcceptOnlyFromAmong(DemoJobs.Names);
        var output = new Option<string>("--out")
        {
            Description = "Where the certificate, the readings and the store go.",
            HelpName = "DIR",
            DefaultValueFactory = _ => UsualFolder,
        };
        var exit = new Option<bool>("--exit") { Description = "End when the certificate is written." };
        Option<double> speed = HostOptions.Speed(10_000);
        Option<string> source = new Option<string>("--source")
        {
            Description = "The dialect that the virtual source speaks, or manual for one that is set by hand.",
            DefaultValueFactory = _ => InstrumentTable.Hart,
        }
            .AcceptOnlyFromAmong([.. Dialects.Sources, DemoJobs.ManualSource]);
        Option<string> readout = new Option<string>("--readout")
        {
            Description = "A serial readout for the reference thermometer, in place of the job's own.",
        }.AcceptOnlyFromAmong(Dialects.Readouts);
        var command = new Command("demo", "Run a whole calibration on a virtual bench, write its certificate, and open an example laboratory.")
        {
            kind, output, exit, options.Seed, speed, source, readout, options.Broker, options.Port, options.WebPort,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            (string folder, double pace) = (parsed.GetRequiredValue(output), HostOptions.SpeedOf(parsed, speed));
            bool manual = parsed.GetValue(source) == DemoJobs.ManualSource;
            int? webPort = parsed.GetValue(options.WebPort) is null ? null : HostOptions.PortOf(parsed, options.WebPort, 0);
            var job = Job.Load(DemoJobs.Files(parsed.GetRequiredValue(kind), manual, parsed.GetValue(readout)));
            Plan plan = job.Compile(DateOnly.FromDateTime(DateTime.Now));
            await using RunningHost running =
                await options.StartAsync(parsed, Path.Combine(folder, "store"), OnAnyPortAsync, terminal, cancellation);
            terminal.Error.WriteLine($"Watch it with: mosquitto_sub -h {running.Address.Host} -p {running.Address.Port} -t {Topics.Of(BenchName, Topics.Status)}");
            if (!parsed.GetValue(exit))
                terminal.Out.WriteLine($"The web page is at {await OpenExampleAsync(running, webPort, terminal.Error, cancellation)}");

            // It starts in the past, so that a day's run at this speed still ends before its certificate is issued.
            var rig = new RigOptions(parsed.GetValue(options.Seed))
            {
                Dialect = manual ? InstrumentTable.Hart : parsed.GetRequiredValue(source),
            };
            await using var virtualBench = new LiveVirtualBench(BenchName, running.Address, rig,
                DateTimeOffset.UtcNow.AddSeconds(-2 * RunTime.ExpectedSeconds(plan)), terminal.Error);
            await virtualBench.StartAsync(pace, cancellation);
            Task<StoredRun> following = RunAsync(running.Host, job, plan, terminal, cancellation);
            await await Task.WhenAny(following, virtualBench.Running);

            StoredRun run = await following;
            terminal.Out.Write(running.Certifier.Write(run, folder));
            new StoredRuns(running.Host.Database).MarkWritten(run);
            if (parsed.GetValue(exit))
                return;
            terminal.Out.WriteLine($"Still serving on {running.Address}, with the virtual bench '{BenchName}' and the store in {running.Host.Database.Folder}. Ctrl+C ends it.");
            await running.ServeAsync(terminal.Out, cancellation);
        });
        return command;
    }

    private static Task<Uri> OpenExampleAsync(RunningHost running, int? webPort, TextWriter log, CancellationToken cancellation)
    {
        ExampleLaboratory.Fill(new Laboratory(running.Host.Database, running.Host.Time, running.Host.Clock));
        running.IsExample = true;
        return webPort is { } port ? running.OpenWebAsync(port, log, cancellation) : running.OpenWebAnywhereAsync(log, cancellation);
    }

    // Whatever holds the usual port may be a lab's real broker, which a demonstration must leave alone.
    private static async Task<(EmbeddedBroker?, BrokerAddress)> OnAnyPortAsync(int taken) =>
        await EmbeddedBroker.TryStartAsync(0) is { } own
            ? (own, own.Address)
            : throw new IOException($"Port {taken} is taken, and no other can be opened on loopback.");

    private static async Task<StoredRun> RunAsync(BenchHost host, Job job, Plan plan, Terminal terminal, CancellationToken cancellation)
    {
        BenchClient bench = host.Bench(BenchName);
        await bench.WhenOnlineAsync(RunVerb.Patience, cancellation);
        await host.LoadAsync(bench, job, plan, cancellation);
        return await new RunFollower(host, bench, terminal, attended: false).StartAndFollowAsync(plan, cancellation);
    }
}
