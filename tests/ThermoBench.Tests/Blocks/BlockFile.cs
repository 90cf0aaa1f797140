using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Blocks;

/// <summary>A one-point job with typed readings, as a lab with no bench would write it.</summary>
internal sealed record BlockFile
{
    public const string Header = "test,setpoint (°C),position,reference (°C),indication (°C),monitor (°C)\n";
    public const string Series = "rising,200,,199.70,200.0,\nfalling,200,,199.80,200.0,\n";

    private const string Template = """
        procedure = "dkd-r-5-4"
        points = ["200 °C"]
        laboratory = { name = "Lab" }
        customer = { name = "Customer" }
        certificate = { number = "1", date = 2026-03-02 }
        ambient = { temperature = "20 °C" }
        monitor = { thermometer = { sensor = "Pt100" } }
        [block]
        model = "M"
        serial = "1"
        range = ["-90 °C", "700 °C"]
        resolution = "0.1 K"
        insert = "A"
        borings = ["Centre", "A", "B"]
        boring_diameter = "6.4 mm"
        boring_depth = "120 mm"
        zone = "40 mm"
        [reference.thermometer]
        sensor = "Pt100"
        diameter = "6 mm"
        sensing_length = "5 mm"
        certificate = { number = "R", laboratory = "L", due = 2026-12-31, range = ["-100 °C", "700 °C"], uncertainty = "20 mK", k = 2, drift = "0 K" }

        """;

    private static readonly string[] Effects = ["axial", "borings", "stability", "conduction"];

    public string Guide { get; init; } = "dkd-r-5-4";

    /// <summary>Further tables. A required effect that neither these nor the readings mention is omitted.</summary>
    public string Tables { get; init; } = "";

    public (string Old, string New)[] Edits { get; init; } = [];

    public string Readings { get; init; } = Header + Series;

    public static BlockFile With(string rows) => new() { Readings = Header + Series + rows };

    public BlockResult Evaluate()
    {
        using var scratch = new Scratch();
        string omitted = string.Concat(Effects.Where(effect => !(Tables + Readings).Contains(effect)).Select(effect => $"\n[{effect}]\nomit = \"a test\""));
        string job = Edits.Aggregate(Template.Replace("dkd-r-5-4", Guide), (text, edit) => text.Contains(edit.Old) ? text.Replace(edit.Old, edit.New) : throw new ArgumentException(edit.Old));
        return (BlockResult)Job.Load(scratch.Write("job.toml", job + Tables + omitted)).Evaluate(ReadingsFile.Read(scratch.Write("readings.csv", Readings)), null)[0].Result;
    }

    /// <summary>The standard uncertainty of a term of the first point.</summary>
    public double Term(string symbol) => Evaluate().Points[0].Budget.Single(row => row.Symbol == symbol).StandardUncertainty;

    public void Refused(params string[] parts)
    {
        string message = Assert.Throws<BadInputException>(Evaluate).Message;
        Assert.All(parts, part => Assert.Contains(part, message));
    }
}
