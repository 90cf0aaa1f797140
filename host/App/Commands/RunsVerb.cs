using System.CommandLine;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Review;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.App.Commands;

internal sealed class RunsVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var wanted = new Argument<string>("RUN") { Description = "A run's name, or the start of it.", Arity = ArgumentArity.ZeroOrOne };
        var output = new Option<string>("--out")
        {
            Description = "Where the run's files go, if not to its folder in the store.",
            HelpName = "DIR",
        };
        var accept = new Option<string[]>("--accept")
        {
            Description = "Accept a check that the run fails. The certificate prints the reason.",
            HelpName = "CHECK=REASON",
        };
        var takeOver = new Option<bool>("--take-over")
        {
            Description = "Let the bench drop this run, although another store sent its job.",
        };
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("runs", "List the stored runs, or write one's readings and certificate again.")
        {
            wanted, options.Data, output, accept, takeOver, json,
        };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(options.Data), start = parsed.GetValue(wanted) ?? "";
            using var database = Database.ForReading(folder);
            List<StoredRun> runs =
                [.. new StoredRuns(database).All().Where(run => run.Run.StartsWith(start, StringComparison.OrdinalIgnoreCase))];
            if (start.Length == 0 && (parsed.GetValue(takeOver) || parsed.GetValue(accept) is [_, ..]))
                throw new BadInputException(wanted.Name, "name the run that this is meant for.");
            if (start.Length > 0)
            {
                StoredRun run = runs is [StoredRun one]
                    ? one
                    : throw new BadInputException(start, $"{runs.Count} stored runs begin like this.");
                var lab = new Laboratory(database, TimeProvider.System);
                if (parsed.GetValue(takeOver))
                    lab.Runs.TakeOver(run.Id, "the command line");
                string told = parsed.GetValue(takeOver)
                    ? $"This store has taken over run {run.Run}. Bench {run.Bench} may drop its records once it has handed them over.\n"
                    : Write(lab, run, parsed.GetValue(output), parsed.GetValue(accept) ?? []);
                (parsed.GetValue(json) ? terminal.Error : terminal.Out).Write(told);
            }

            if (parsed.GetValue(json))
            {
                terminal.WriteJson(runs.Select(run => new
                {
                    run.Run,
                    run.Bench,
                    run.Seen,
                    run.Plan,
                    run.Simulated,
                    run.Outcome,
                    Records = run.Through,
                    Whole = run.IsWhole,
                }));
            }
            else if (start.Length == 0)
            {
                runs.ForEach(run => terminal.Out.WriteLine(
                    $"{run.Run}  {run.Seen.ToLocalTime():yyyy-MM-dd HH:mm}  {run.Bench}  "
                    + $"{run.Outcome ?? "open"}, {run.Through} records{(run.Simulated == true ? ", simulated" : "")}"));
            }
        });
        return command;
    }

    private static string Write(Laboratory lab, StoredRun run, string? folder, string[] accepted)
    {
        folder ??= lab.Certifier.FolderOf(run);
        Dictionary<string, string> reasons = [];
        foreach (string[] parts in accepted.Select(text => text.Split('=', 2)))
        {
            reasons[parts[0].Trim()] = parts is [_, string reason]
                ? reason
                : throw new BadInputException("--accept", "write the check's name, an equals sign and the reason.");
        }

        try
        {
            JobFiles? job = lab.Runs.Job(run.Id)?.Accepting(reasons);
            IReadOnlyList<Report> reports =
                lab.Certifier.Evaluate(run, MonteCarloOptions.Fixed(), readings => ReportFolder.WriteReadings(readings, folder), job);
            DateOnly today = lab.Certifier.DayOfIssue(run, reports[0].Result);
            return RunFolders.KeepEarlier(folder, reports) + ReportFolder.Write(reports, folder, today);
        }
        catch (BadInputException refusal) when (refusal.Check is { } check)
        {
            throw new BadInputException(refusal.Place, $"{check.Cause} To go on and have the certificate say so, add --accept \"{check.Name}=the reason\".");
        }
    }
}
