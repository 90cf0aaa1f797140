using System.CommandLine;
using ThermoBench.Files.Digital;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.App.Commands;

internal sealed class InspectVerb : IVerb
{
    private static readonly List<string> Orders = [.. LoggerKeys.Dates.Kind.Words.Select(word => word.Value)];

    public Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A readings file, a logger's export, or a digital certificate (.xml)." };
        Option<string> dates = new Option<string>("--dates") { Description = "The order in the dates, where the file does not show it." }
            .AcceptOnlyFromAmong([.. Orders]);
        var timeColumn = new Option<string>(
            "--time-column")
        { HelpName = "COLUMN", Description = "A log's column of times: its heading, or as in \"column 2\"." };
        var timeFormat = new Option<string>("--time-format") { HelpName = "FORMAT", Description = LoggerKeys.Format.Help };
        var units = new Option<string[]>(
            "--unit")
        { HelpName = "COLUMN=UNIT", Description = "The unit of a log's column, such as CH1=°C. Give it once for each." };
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("inspect", "Show how a readings file or a logger's export is understood.") { file, dates,
            timeColumn, timeFormat, units, json };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            if (DccFile.IsNamed(path))
            {
                Show(DccThermometer.Read(DccFile.Text(path, null), path), parsed.GetValue(json), terminal);
                return;
            }

            var options = LogOptions.None with
            {
                Dates = parsed.GetValue(dates) is { } order ? (DateOrder)Orders.IndexOf(order) : null,
                TimeColumn = parsed.GetValue(timeColumn),
                TimeFormat = parsed.GetValue(timeFormat) is { } format ? TimeFormat.Parse(format, timeFormat.Name) : null,
                Units = [.. (parsed.GetValue(units) ?? []).Select(text => Unit(text, units.Name))],
            };
            var found = Inspection.Of(path, null, options);
            if (parsed.GetValue(json))
                terminal.WriteJson(found);
            else
                Show(found, terminal.Out);
        });
        return command;
    }

    private static GivenUnit Unit(string text, string place) => text.LastIndexOf('=') is > 0 and int at
        ? GivenUnit.Of(text[..at].Trim(), text[(at + 1)..].Trim(), place)
        : throw new BadInputException(place, $"write '{text}' as the column and its unit, such as CH1=°C.");

    /// <summary>As text, it is an instrument file to go on from.</summary>
    private static void Show(DccThermometer found, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.WriteJson(new { Kind = "digital calibration certificate", Keys = found.Keys[""], found.Lacking, found.Notes });
            return;
        }

        terminal.Out.WriteLine(found.Keys);
        foreach (string note in found.Notes)
            terminal.Out.WriteLine($"# {note}");
        if (found.Lacking is not [])
            terminal.Out.WriteLine($"# The certificate does not give: {string.Join(", ", found.Lacking)}.");
    }

    private static void Show(Inspection found, TextWriter output)
    {
        output.WriteLine(
            $"{found.Kind}: {found.Rows} rows{(found.Start is null ? ", not dated" : $", from {found.Start}")}"
            + $"{(found.Seconds is { } seconds ? $", over {seconds / 60:0.#} min" : "")}\n");
        int width = found.Channels.Select(channel => channel.Name.Length).Append("Channel".Length).Max() + 2;
        output.WriteLine($"{"Channel".PadRight(width)}{"Unit",-5}{"Valid",9}{"Invalid",9}{"Mean",15}{"Least",15}{"Greatest",15}");
        foreach (InspectedChannel channel in found.Channels)
        {
            output.WriteLine(
                $"{channel.Name.PadRight(width)}{channel.Unit,-5}{channel.Valid,9}{channel.Invalid,9}"
                + $"{channel.Mean,15:G7}{channel.Min,15:G7}{channel.Max,15:G7}");
        }

        if (found.Windows.Count + found.Notes.Count > 0)
            output.WriteLine();
        foreach (InspectedWindow window in found.Windows)
        {
            output.WriteLine(
                $"{window.Test,-14}{window.SetpointCelsius,9:0.###} °C  {window.Position,-12}{window.Readings,6} readings{(window.Rejected is null ? "" : $", rejected: {window.Rejected}")}");
        }

        foreach (string note in found.Notes)
            output.WriteLine(note);
    }
}
