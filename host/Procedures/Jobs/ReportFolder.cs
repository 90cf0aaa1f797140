using System.Text;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Text;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Figures;
using ThermoBench.Reports.Printed;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The files that a calibration leaves. Each appears whole or not at all.</summary>
internal static class ReportFolder
{
    public const string Pdf = "certificate.pdf";
    public const string Xml = "certificate.xml";
    public const string Json = "result.json";
    public const string Csv = "result.csv";

    /// <summary>Writes each unit's certificate and result, in a folder of its own if there are several.</summary>
    /// <returns>What to tell the user: the results in short, any warnings, and where the files are.</returns>
    public static string Write(IReadOnlyList<Report> reports, string folder, DateOnly issued)
    {
        var summary = new StringBuilder();
        foreach ((int index, Report report) in reports.Index())
        {
            string unit = reports.Count == 1
                ? folder
                : Path.Combine(folder, $"{index + 1}-{SafeName(report.Result.Item.Serial)}".TrimEnd('-'));
            var release = new Release { IsDraft = report.Result.Details.Number == CertificateDetails.DraftNumber };
            OrderedDictionary<string, byte[]> files = Files(report, issued, release, out IReadOnlyList<string> warnings);
            foreach ((string name, byte[] content) in files)
                Put(unit, name, content);
            summary.Append(Summary(report)).AppendJoin("", warnings.Select(warning => $"warning: {warning}\n"))
                .Append($"Wrote {Path.Combine(unit, Pdf)}\n");
        }

        if (reports.Any(report => report.Result.Details.Laboratory.Country.Length == 0))
            summary.Append($"note: {Xml} needs the laboratory's country to pass PTB's Schematron. Add a line such as country = \"GB\" to [laboratory].\n");
        return summary.ToString();
    }

    /// <summary>One unit's files by name, the PDF last.</summary>
    public static OrderedDictionary<string, byte[]> Files(
        Report report, DateOnly issued, Release release, out IReadOnlyList<string> warnings)
    {
        using MemoryStream pdf = new(), xml = new();
        warnings = Certificate.Write(report.Result, report.Body, issued, pdf, release);
        Dcc.Write(report.Result, issued, xml, release);
        OrderedDictionary<string, byte[]> files = new()
        {
            [Json] = Encoding.UTF8.GetBytes(JsonOf(report)),
            [Csv] = ResultTable.Write([report.Result]),
            [Xml] = xml.ToArray(),
        };
        foreach ((string name, string text) in report.Files)
            files[name] = Encoding.UTF8.GetBytes(text);
        files[Pdf] = pdf.ToArray();
        return files;
    }

    public static string JsonOf(Report report) => JsonWalk.TextOf(report.Result) + "\n";

    public static void WriteReadings(ReadingSet readings, string folder) => Put(folder, "readings.csv", CsvOf(readings));

    public static byte[] CsvOf(ReadingSet readings)
    {
        using var text = new StringWriter();
        ReadingsFile.Write(readings, text);
        return Encoding.UTF8.GetBytes(text.ToString());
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
        var text = new StringBuilder($"{report.Result.Item.Description} {report.Result.Item.Serial}".TrimEnd()
            + (report.Result.Simulated ? " (simulated)\n" : "\n"));
        foreach (Metrology.Results.PointResult point in report.Result.Points)
        {
            var shown = ReportedPoint.Of(point);
            string basis = (point.ShortCoverage() is null ? "" : $", covers {100 * point.CoverageProbability:0} %")
                + (point.CapabilityFloor is null ? "" : ", raised to the CMC");
            text.Append($"{Numbers.Celsius(point.NominalCelsius),12}   deviation {Numbers.Signed(shown.Deviation),7} {point.Unit}");
            text.Append($"   U = {Numbers.Fixed(shown.Uncertainty)} {point.Unit} (k = {Numbers.Fixed(shown.CoverageFactor)}{basis})");
            text.Append(point.PercentOfSpan is { } percent ? $"   {Numbers.Signed(percent, 4)} % of span" : "");
            var unit = TemperatureUnit.Of(report.Result.Details.InFahrenheit);
            (double deviation, double expanded) =
                (unit.PerKelvin * point.DeviationKelvin, unit.PerKelvin * point.ExpandedUncertaintyKelvin);
            text.Append(point.Unit == unit.DifferenceSymbol ? "\n"
                : $"   that is {Numbers.Signed(Rounding.Value(deviation, expanded))} ± {Numbers.Fixed(Rounding.Uncertainty(expanded))} {unit.DifferenceSymbol}\n");
        }

        text.AppendJoin("", report.Result.OtherFigures().Select(finding => $"{finding}\n"));
        if (report.Result.Conformity is { } statement)
        {
            text.AppendJoin("",
                ConformityWording.Cautions(statement).Prepend(ConformityWording.Overall(statement))
                    .Select(sentence => $"conformity: {sentence}\n"));
        }

        text.AppendJoin("", report.Result.Departures.Select(departure => $"departure: {departure}\n"));
        return text.AppendJoin("", report.Result.Cautions.Select(caution => $"caution: {caution}\n")).ToString();
    }

    public static string SafeName(string text) => string.Concat(text.Take(40).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
}
