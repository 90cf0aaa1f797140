using System.CommandLine;
using ThermoBench.Files.Loggers;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.App.Commands;

internal sealed class InspectVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A readings file, or a logger's export." };
        Option<string> dates = new Option<string>("--dates") { Description = "The order in a log's dates, where the file does not show it." }.AcceptOnlyFromAmong(LoggerKeys.DayFirstWord, LoggerKeys.MonthFirstWord);
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("inspect", "Show how a readings file or a logger's export is understood.") { file, dates, json };
        command.SetAction(parsed =>
        {
            bool? dayFirst = parsed.GetValue(dates) is { } order ? order == LoggerKeys.DayFirstWord : null;
            var found = Inspection.Of(parsed.GetRequiredValue(file), null, dayFirst, $"{dates.Name} {LoggerKeys.DayFirstWord} or {dates.Name} {LoggerKeys.MonthFirstWord}");
            if (parsed.GetValue(json))
                terminal.WriteJson(found);
            else
                Show(found, terminal.Out);
        });
        return command;
    }

    private static void Show(Inspection found, TextWriter output)
    {
        output.WriteLine($"{found.Kind}: {found.Rows} rows{(found.Start is null ? ", not dated" : $", from {found.Start}")}{(found.Seconds is { } seconds ? $", over {seconds / 60:0.#} min" : "")}\n");
        int width = found.Channels.Select(channel => channel.Name.Length).Append("Channel".Length).Max() + 2;
        output.WriteLine($"{"Channel".PadRight(width)}{"Unit",-5}{"Valid",9}{"Invalid",9}{"Mean",15}{"Least",15}{"Greatest",15}");
        foreach (InspectedChannel channel in found.Channels)
            output.WriteLine($"{channel.Name.PadRight(width)}{channel.Unit,-5}{channel.Valid,9}{channel.Invalid,9}{channel.Mean,15:G7}{channel.Min,15:G7}{channel.Max,15:G7}");
        if (found.Windows.Count + found.Notes.Count > 0)
            output.WriteLine();
        foreach (InspectedWindow window in found.Windows)
            output.WriteLine($"{window.Test,-14}{window.SetpointCelsius,9:0.###} °C  {window.Position,-12}{window.Readings,6} readings{(window.Rejected is null ? "" : $", rejected: {window.Rejected}")}");
        foreach (string note in found.Notes)
            output.WriteLine(note);
    }
}
