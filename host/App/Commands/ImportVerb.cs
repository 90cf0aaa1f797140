using System.CommandLine;
using ThermoBench.Files.Instruments;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Imports;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.App.Commands;

internal sealed class ImportVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var path = new Argument<string>("FILE")
        {
            Description =
            "A list of instruments as CSV or a workbook, or a reference's digital certificate (.xml)."
        };
        var preview = new Option<bool>("--preview") { Description = "Show what would be done, and change nothing." };
        var owner = new Option<string>("--owner") { Description = "The customer of the rows that name none.", HelpName = "NAME" };
        var sensor = new Option<string>("--sensor")
        {
            Description =
            "The sensor of the rows that name none: Pt100, K or display.",
            HelpName = "NAME"
        };
        Option<string> dates = new Option<string>("--dates") { Description = "The order in its dates, where the file does not show it." }
            .AcceptOnlyFromAmong(LoggerKeys.DayFirstWord, LoggerKeys.MonthFirstWord);
        (string Path, Option<string> Option)[] supplied =
        [
            (DccThermometer.DriftPath,
                new("--drift") { Description = "With a digital certificate: the drift to allow for, such as 0.01K." }),
            (DccThermometer.DuePath, new("--due") { Description = "With a digital certificate: the last day of use, such as 2027-03-31." }),
            (DccThermometer.UncertaintyPath,
                new("--uncertainty") { Description = "With a digital certificate: the expanded uncertainty." }),
            (DccThermometer.PathOf(InstrumentKeys.CoverageFactor),
                new("--k") { Description = "With a digital certificate: its coverage factor." }),
        ];
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("import", "Take instruments into the register. A bad row is named, and the others are taken.")
        {
            path, options.Data, preview, owner, sensor, dates, json,
        };
        foreach ((_, Option<string> option) in supplied)
            command.Add(option);
        (string Path, Option<string> Option)[] askable = [.. supplied, (ThermometerKeys.Sensor.Name, sensor)];
        command.SetAction(parsed =>
        {
            var file = ImportFile.Read(parsed.GetRequiredValue(path), null, new ImportOptions(
                parsed.GetValue(owner)?.Trim() ?? "",
                parsed.GetValue(sensor) is { } named
                    ? SensorWords.In(named) ?? throw new BadInputException(sensor.Name, $"'{named}' is not a known sensor.")
                    : null,
                parsed.GetValue(dates) is { } order ? order == LoggerKeys.DayFirstWord : null)
            {
                Supplied = askable.Where(one => parsed.GetValue(one.Option) is not null)
                    .ToDictionary(one => one.Path, one => parsed.GetValue(one.Option)!),
            });
            using var database = new Database(parsed.GetRequiredValue(options.Data));
            var import = new Import(new Laboratory(database, TimeProvider.System));
            ImportResult result = parsed.GetValue(preview) ? import.Preview(file) : import.Store(file, User.Local);
            if (parsed.GetValue(json))
                terminal.WriteJson(Document(file, result, parsed.GetValue(preview)));
            else
                Show(file, result, parsed.GetValue(preview), terminal.Out);

            foreach (Problem problem in result.Rows.SelectMany(row => row.Problems))
                terminal.Error.WriteLine($"error: {problem}");
            foreach ((string key, Option<string> option) in askable.Where(one =>
                result.Rows.Any(row => row.Outcome != RowOutcome.Duplicate && row.Candidate.Asks.Contains(one.Path))))
            {
                terminal.Error.WriteLine($"Give {key} with {option.Name}.");
            }

            if (file.NeedsDateOrder)
                terminal.Error.WriteLine($"Add {dates.Name} {LoggerKeys.DayFirstWord} or {dates.Name} {LoggerKeys.MonthFirstWord}.");
            if (file.Candidates.Any(candidate => candidate.LacksSensor))
                terminal.Error.WriteLine($"If the rows with no sensor all have the same one, give it with {sensor.Name}.");
            return result.With(RowOutcome.Refused) is [] ? 0 : CommandLine.BadInput;
        });
        return command;
    }

    private static object Document(ImportFile file, ImportResult result, bool preview) => new
    {
        Preview = preview,
        Added = result.With(RowOutcome.Added).Count,
        Renewed = result.With(RowOutcome.Renewed).Count,
        Duplicates = result.With(RowOutcome.Duplicate).Count,
        Refused = result.With(RowOutcome.Refused).Count,
        result.NewCustomers,
        file.UnusedColumns,
        Rows = result.Rows.Select(row => new
        {
            row.Candidate.Place,
            row.Candidate.Row,
            row.Outcome,
            row.Entry,
            Kind = row.Candidate.Kind.Name,
            row.Candidate.Owner,
            Keys = row.Candidate.Document[""],
            Problems = row.Problems.Select(problem => $"{problem}"),
            row.Notes,
        }),
    };

    private static void Show(ImportFile file, ImportResult result, bool preview, TextWriter output)
    {
        foreach (ImportedRow row in result.Rows.Where(row => row.Candidate.Certificate is not null))
            output.WriteLine($"# Taken from {row.Candidate.Place}\n{row.Candidate.Document}");
        foreach (ImportedRow row in result.Rows.Where(row => row.Notes.Count > 0))
        {
            output.WriteLine(
                $"{(row.Outcome == RowOutcome.Duplicate ? "duplicate" : "note")}: {row.Candidate.Place}: {string.Join(' ', row.Notes)}");
        }

        if (file.UnusedColumns.Count > 0)
            output.WriteLine($"Columns that were not used: {string.Join(", ", file.UnusedColumns)}.");
        if (result.NewCustomers.Count > 0)
            output.WriteLine($"New customers: {string.Join(", ", result.NewCustomers)}.");
        output.WriteLine(
            $"{(preview ? "Nothing was changed. To be added" : "Added")}: {result.With(RowOutcome.Added).Count}. "
            + (result.With(RowOutcome.Renewed) is { Count: > 0 } renewed ? $"With a new certificate: {renewed.Count}. " : "")
            + $"Duplicates: {result.With(RowOutcome.Duplicate).Count}. Refused: {result.With(RowOutcome.Refused).Count}.");
    }
}
