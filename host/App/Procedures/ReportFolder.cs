using System.Text;
using System.Text.Json;
using ThermoBench.App.Commands;
using ThermoBench.App.Readings;
using ThermoBench.Metrology.Readings;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Figures;

namespace ThermoBench.App.Procedures;

/// <summary>The files that a calibration leaves. Each appears whole or not at all.</summary>
internal static class ReportFolder
{
    /// <summary>Writes each unit's certificate and result, in a folder of its own if there are several.</summary>
    /// <returns>What to tell the user: the results in short, any warnings, and where the files are.</returns>
    public static string Write(IReadOnlyList<Report> reports, string folder, DateOnly issued)
    {
        var summary = new StringBuilder();
        foreach ((int index, Report report) in reports.Index())
        {
            string unit = reports.Count == 1 ? folder : Path.Combine(folder, $"{index + 1}-{SafeName(report.Result.Item.Serial)}".TrimEnd('-'));
            using MemoryStream pdf = new(), xml = new();
            IReadOnlyList<string> warnings = Certificate.Write(report.Result, report.Body, issued, pdf);
            Dcc.Write(report.Result, issued, xml);
            Put(unit, "result.json", Encoding.UTF8.GetBytes(JsonSerializer.Serialize<object>(report.Result, Terminal.Json) + "\n"));
            Put(unit, "certificate.xml", xml.ToArray());
            foreach ((string name, string text) in report.Files)
                Put(unit, name, Encoding.UTF8.GetBytes(text));
            Put(unit, "certificate.pdf", pdf.ToArray());
            summary.Append(Summary(report)).AppendJoin("", warnings.Select(warning => $"warning: {warning}\n")).Append($"Wrote {Path.Combine(unit, "certificate.pdf")}\n");
        }

        return summary.ToString();
    }

    public static void WriteReadings(ReadingSet readings, string folder)
    {
        using var text = new StringWriter();
        ReadingsFile.Write(readings, text);
        Put(folder, "readings.csv", Encoding.UTF8.GetBytes(text.ToString()));
    }

    public static void Put(string folder, string name, byte[] bytes)
    {
        string path = Path.Combine(folder, name), draft = $"{path}.{Guid.NewGuid():N}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            File.WriteAllBytes(draft, bytes);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public static string Summary(Report report)
    {
        var text = new StringBuilder($"{report.Result.Item.Description} {report.Result.Item.Serial}".TrimEnd() + (report.Result.Simulated ? " (simulated)\n" : "\n"));
        foreach (Metrology.Results.PointResult point in report.Result.Points)
        {
            var shown = ReportedPoint.Of(point);
            text.Append($"{Numbers.Celsius(point.NominalCelsius),12}   deviation {Numbers.Signed(shown.Deviation),7} {point.Unit}   U = {Numbers.Fixed(shown.Uncertainty)} {point.Unit} (k = {Numbers.Fixed(shown.CoverageFactor)})\n");
        }

        return text.AppendJoin("", report.Result.Departures.Select(departure => $"departure: {departure}\n")).ToString();
    }

    private static string SafeName(string text) => string.Concat(text.Take(40).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
}
