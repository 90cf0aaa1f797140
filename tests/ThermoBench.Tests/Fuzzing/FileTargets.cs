using System.Text;
using ThermoBench.Files.Budgets;
using ThermoBench.Files.Digital;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Boards;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Tests.Fuzzing;

/// <summary>Gives each parser of users' files a damaged copy of an example, and uses what comes out as the program would.</summary>
/// <param name="examples">The repository's folder of that name.</param>
internal sealed class FileTargets(string examples) : IDisposable
{
    public static readonly string[] Kinds =
        ["text", "job", "instrument", "bench", "readings", "workbook", "budget", "equation", "log", "layout", "dcc"];

    private const string BenchLink = "Name:,Data 1 3/6/2026 09:00:00\nScan,Time,101 <Bath> (C),Alarm 101,102 (OHM),Alarm 102\n1,6/03/2026 23:59:58:213,59.854,0,-9.9E+37,0\n2,7/03/2026 00:00:02:197,59.882,0,123.25,0\n";
    private const string PicoLog = "\"\",\"Channel 1 Last (C)\",\"Channel 2 Last (mV)\"\n\"00:00:00\",\"24.47\",\"1.25\"\n\"25:00:01\",\"24.48\",\"\"\n";
    private const string Scanner = "Time,Channel,Reading,Unit\n09:00:00,101,50.1,°C\n09:00:01,102,119.4,Ohm\n09:00:10,101,50.2,°C\n09:00:11,102,119.5,Ohm\n";

    private readonly string[] _layouts = [.. Find(Loggers.LayoutTests.Case(""), "*").Where(path => Path.GetExtension(path) is ".csv" or ".txt" or ".dat" or ".lvm")];
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("thermobench-");
    private readonly string[] _jobs = Find(examples, "job.toml");
    private readonly string[] _budgets =
        [.. Find(examples, "budget.csv"), .. Find(Rig.Repository.Path("tests/ThermoBench.Tests/Budgets/Cases"), "*.csv")];
    private readonly string[] _instruments = Find(Path.Combine(examples, "demo", "lab"), "*.toml");
    private readonly string _loggerJob = Path.Combine(examples, "block-logger", "job.toml");

    /// <summary>True for a result and false for a refusal. Any other exception is a fault, and is let through.</summary>
    public bool Try(string kind, int seed)
    {
        try
        {
            Feed(kind, seed);
            return true;
        }
        catch (BadInputException refusal) when (refusal.Place.Length > 0 && refusal.Cause.Length > 0)
        {
            return false;
        }
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    private static string[] Find(string folder, string name) => [.. Directory.GetFiles(folder, name, SearchOption.AllDirectories).Order(StringComparer.Ordinal)];

    private static string Beside(string job) => Path.Combine(Path.GetDirectoryName(job)!, "readings.csv");

    // Writing the JSON throws on a NaN or an infinity.
    private static void Certify(Job job, ReadingSet readings)
    {
        foreach (Report report in job.Evaluate(readings, monteCarlo: null))
            ReportFolder.JsonOf(report);
    }

    private static void Evaluate(BudgetTable budget)
    {
        Evaluation result = budget.Model.Evaluate(CoverageMethod.Student);
        System.Text.Json.JsonSerializer.Serialize(
            new { result.Estimate, result.ExpandedUncertainty, result.Budget, budget.HigherOrderUncertainty }, JsonFormat.Options);
    }

    private static void Inspect(byte[] content, LogOptions options = null) =>
        System.Text.Json.JsonSerializer.Serialize(Inspection.Of("file", content, options ?? LogOptions.None), Files.Text.JsonFormat.Options);

    private static JobFiles Damaged(JobFiles files, Mutator mutator)
    {
        string name = mutator.OneIn(3) ? mutator.Any([.. files.Texts.Keys.Order(StringComparer.Ordinal)]) : files.JobName;
        return JobFiles.FromSnapshot(files.JobName, new Dictionary<string, string>(files.Texts) { [name] = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(mutator.Text(files.Texts[name]))) });
    }

    private void Feed(string kind, int seed)
    {
        var mutator = new Mutator(seed);
        string path = mutator.Any(_jobs);
        switch (kind)
        {
            case "text":
                TextFile.Read(Save(mutator.Saved(File.ReadAllText(path))));
                break;
            case "job" when mutator.OneIn(2):
                Job.Load(Damaged(DemoJobs.Files(mutator.Any(DemoJobs.Names)), mutator)).Compile(DateOnly.FromDateTime(Seeds.Morning.Date));
                break;
            case "job":
                var job = Job.Load(Damaged(Job.Load(path).Files, mutator));
                Certify(job, job.ReadingsIn(Beside(path)));
                break;
            case "instrument":
                string text = File.ReadAllText(mutator.Any(_instruments));
                TomlSection.Load<object>(
                    Save(mutator.Saved(text)),
                    text.Contains("sensor =") ? ThermometerKeys.Thermometer : ReadoutKeys.Readout,
                    file => text.Contains("sensor =") ? ThermometerFile.Read(file) : ReadoutFile.Read(file));
                break;
            case "bench":
                BenchFile.Load(Save(mutator.Saved(File.ReadAllText(Path.Combine(examples, "bench", "bench.toml")))));
                break;
            case "budget":
                var drawn = new DrawnBudget(seed);
                (string budget, string[] correlations) = mutator.OneIn(3)
                    ? (File.ReadAllText(mutator.Any(_budgets)), [])
                    : (drawn.Text, drawn.Correlations.Select(pair => mutator.OneIn(4) ? mutator.Text(pair) : pair).ToArray());
                Evaluate(BudgetTable.Read(Save(mutator.OneIn(4) ? mutator.Workbook(budget) : mutator.Saved(budget)), null, correlations));
                break;
            case "equation":
                string rows = string.Concat(DrawnEquation.Inputs.Select(input => $"\n{input.Name},{input.Estimate},normal,0.01"));
                string inputs = Save(Encoding.UTF8.GetBytes("quantity,estimate,distribution,uncertainty" + rows));
                Evaluate(BudgetTable.Read(inputs, mutator.Formula(new DrawnEquation(seed).Text), mutator.OneIn(4) ? ["x,R0=0.5"] : []));
                break;
            case "log" when mutator.OneIn(2):
                Inspect(mutator.Saved(mutator.Any([BenchLink, PicoLog])));
                break;
            case "dcc":
                string certificate = mutator.Any(Digital.Supplier.All);

                // Most damage to markup only makes it ill-formed, so the texts between the tags get their share.
                string[] pieces = System.Text.RegularExpressions.Regex.Split(certificate, "(<[^>]*>\\s*)");
                int piece = mutator.Any([.. Enumerable.Range(0, pieces.Length).Where(index => pieces[index] is [not '<', ..])]);
                pieces[piece] = System.Security.SecurityElement.Escape(mutator.Text(pieces[piece]));
                byte[] damaged = mutator.OneIn(4) ? mutator.Saved(certificate)
                    : Encoding.UTF8.GetBytes(mutator.OneIn(2) ? mutator.Elements(certificate) : string.Concat(pieces));
                string xml = DccFile.Text("a.xml", damaged);
                Thermometer thermometer = Digital.DccReadingTests.Read(xml);
                Target.Require(double.IsFinite(thermometer.StandardUncertaintyKelvin(thermometer.Calibration.MaxCelsius)), "The uncertainty is no number.");
                Target.Require(thermometer.Curve.Parameters.All(double.IsFinite), "A coefficient is no number.");
                break;
            case "layout":
                var options = LogOptions.None with
                {
                    Dates = mutator.OneIn(2) ? mutator.Any(WrittenDate.Orders) : null,
                    TimeColumn = mutator.OneIn(8) ? mutator.Any(["column 1", "column 2", "Time"]) : null,
                    TimeFormat = mutator.OneIn(8) ? mutator.Any(TimeFormat.Named)
                        : mutator.OneIn(8) ? TimeFormat.Parse(mutator.Text("YYYY-MM-DD hh:mm:ss"), "--time-format") : null,
                    Units = mutator.OneIn(6) ? [GivenUnit.Of(mutator.Any(["column 2", "column 3", "CH1"]), "°F", "--unit")] : [],
                };
                string export = mutator.OneIn(10) ? Scanner : Encoding.Latin1.GetString(File.ReadAllBytes(mutator.Any(_layouts))).Replace("Â", "").TrimStart('ï', '»', '¿');
                Inspect(mutator.OneIn(10) ? mutator.Workbook(export) : mutator.Saved(export), options);
                break;
            default:
                path = kind == "log" ? _loggerJob : path;
                string table = File.ReadAllText(Beside(path));
                byte[] content = kind == "workbook" ? mutator.Workbook(table) : mutator.Saved(table);
                Inspect(content);
                var whole = Job.Load(path);
                Certify(whole, whole.ReadingsIn("file", content));
                break;
        }
    }

    private string Save(byte[] content)
    {
        string path = Path.Combine(_scratch.FullName, "file");
        File.WriteAllBytes(path, content);
        return path;
    }
}
