using System.CommandLine;
using ThermoBench.App.Benches;
using ThermoBench.App.Store;
using ThermoBench.Metrology;

namespace ThermoBench.App.Commands;

internal sealed class RunsVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var wanted = new Argument<string>("RUN") { Description = "A run's name, or the start of it.", Arity = ArgumentArity.ZeroOrOne };
        var output = new Option<string>("--out") { Description = "Where the run's files go, if not to its folder in the store.", HelpName = "DIR" };
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("runs", "List the stored runs, or write one's readings and certificate again.") { wanted, options.Data, output, json };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(options.Data), start = parsed.GetValue(wanted) ?? "";
            using var database = new Database(StoreFolder.Existing(folder));
            List<StoredRun> runs = [.. new StoredRuns(database).All().Where(run => run.Run.StartsWith(start, StringComparison.OrdinalIgnoreCase))];
            if (start.Length > 0)
            {
                StoredRun run = runs is [StoredRun one] ? one : throw new BadInputException(start, $"{runs.Count} stored runs begin like this.");
                var certifier = new RunCertifier(database, TimeProvider.System);
                (parsed.GetValue(json) ? terminal.Error : terminal.Out).Write(certifier.Write(run, parsed.GetValue(output) ?? certifier.FolderOf(run)));
            }

            if (parsed.GetValue(json))
                terminal.WriteJson(runs.Select(run => new { run.Run, run.Bench, run.Seen, run.Plan, run.Simulated, run.Outcome, Records = run.Through, Whole = run.IsWhole }));
            else if (start.Length == 0)
                runs.ForEach(run => terminal.Out.WriteLine($"{run.Run}  {run.Seen.ToLocalTime():yyyy-MM-dd HH:mm}  {run.Bench}  {run.Outcome ?? "open"}, {run.Through} records{(run.Simulated == true ? ", simulated" : "")}"));
        });
        return command;
    }
}
