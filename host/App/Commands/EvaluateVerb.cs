using System.CommandLine;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.App.Commands;

internal sealed class EvaluateVerb : IVerb
{
    /// <summary>Not readings.csv, which could be the log itself.</summary>
    public const string TakenFromLog = "readings-from-log.csv";

    public Command Create(Terminal terminal)
    {
        var file = new Argument<string>("JOB") { Description = "The job file." };
        var readings = new Option<string>("--readings")
        {
            Description = "A readings file or a logger's export, if not readings.csv beside the job.",
            HelpName = "FILE",
        };
        var output = new Option<string>("--out")
        {
            Description = $"Where the certificate and the result go. Default: {DemoVerb.UsualFolder}; with --json, nowhere.",
            HelpName = "DIR",
        };
        var trials = new Option<string>("--trials")
        {
            Description = "Monte Carlo trials a point: a number, adaptive or off.",
            DefaultValueFactory = _ => $"{MonteCarloOptions.DefaultTrials}",
        };
        var seed = new Option<long>("--seed")
        {
            Description = "The seed of the Monte Carlo trials.",
            DefaultValueFactory = _ => MonteCarloOptions.DefaultSeed,
        };
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("evaluate", "Give the result and the certificate of a job from readings on file.")
        {
            file, readings, output, trials, seed, json,
        };
        command.SetAction(parsed =>
        {
            var monteCarlo = MonteCarloOptions.Parse(parsed.GetRequiredValue(trials), trials.Name, parsed.GetValue(seed));
            var job = Job.Load(parsed.GetRequiredValue(file));
            ReadingSet set = job.ReadingsIn(parsed.GetValue(readings) ?? Path.Combine(job.Files.Folder!, "readings.csv"),
                null, out IReadOnlyList<string> account);
            bool asJson = parsed.GetValue(json);
            string? folder = parsed.GetValue(output) ?? (asJson ? null : DemoVerb.UsualFolder);

            // Shown first, since it explains a refusal too.
            foreach (string line in account)
                terminal.Error.WriteLine(line);
            IReadOnlyList<Report> reports = job.Evaluate(set, monteCarlo);
            if (folder is not null && account is not [])
                ReportFolder.Put(folder, TakenFromLog, ReportFolder.CsvOf(set));
            if (folder is not null)
                (asJson ? terminal.Error : terminal.Out).Write(ReportFolder.Write(reports, folder, HostClock.Today(TimeProvider.System)));
            if (asJson)
                terminal.WriteJson(reports is [Report only] ? only.Result : reports.Select(report => (object)report.Result));
        });
        return command;
    }
}
