using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Printed;
using UglyToad.PdfPig;

namespace ThermoBench.Tests.Rig;

/// <summary>The texts of a job and its readings, which a test may change before it evaluates them.</summary>
internal sealed record CaseFiles(string Toml, string Csv)
{
    /// <param name="folder">In the repository.</param>
    public static CaseFiles In(string folder) =>
        new(File.ReadAllText(Repository.Path($"{folder}/job.toml")), File.ReadAllText(Repository.Path($"{folder}/readings.csv")));

    public CaseFiles WithJob(string old, string replacement) => this with { Toml = Replaced(Toml, old, replacement) };

    public CaseFiles WithReadings(string old, string replacement) => this with { Csv = Replaced(Csv, old, replacement) };

    public CaseFiles WithTables(string tables) => this with { Toml = $"{Toml}\n{tables}\n" };

    public CaseFiles WithoutRows(Func<string, bool> dropped) => this with { Csv = string.Join('\n', Csv.Split('\n').Where(row => !dropped(row))) };

    public Report Report()
    {
        var job = Job.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = Toml }));
        return job.Evaluate(job.ReadingsIn("readings.csv", Encoding.UTF8.GetBytes(Csv)), null)[0];
    }

    public CalibrationResult Result() => Report().Result;

    public string Refusal() => Assert.Throws<BadInputException>(Report).Message;

    /// <summary>The words of the PDF, and the digital certificate.</summary>
    public (string Pdf, string Xml) Certificate()
    {
        var files = ReportFolder.Files(Report(), new DateOnly(2026, 3, 3), new Release(), out _);
        using var pdf = PdfDocument.Open(files[ReportFolder.Pdf]);
        return (string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text)), Encoding.UTF8.GetString(files[ReportFolder.Xml]));
    }

    private static string Replaced(string text, string old, string replacement) =>
        text.Contains(old) ? text.Replace(old, replacement) : throw new ArgumentException($"There is no '{old}'.");
}
