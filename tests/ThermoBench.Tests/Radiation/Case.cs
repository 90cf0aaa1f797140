using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Tests.Radiation;

/// <summary>A job of one point with its readings, to be varied.</summary>
internal sealed record Case(string System = "contact", string Kind = "cavity", string ReferenceBand = "8-14", string Band = "8-14", double Setpoint = 200, double Reference = 200.1, double Indication = 207)
{
    public static readonly DateOnly Day = new(2026, 3, 2);

    public IReadOnlyList<(string From, string To)> Edits { get; init; } = [];

    public IReadOnlyList<Window> Further { get; init; } = [];

    public double? Detector { get; init; } = 24;

    public string Text => Edits.Aggregate(Unedited, (text, edit) => text.Contains(edit.From) ? text.Replace(edit.From, edit.To) : throw new ArgumentException(edit.From));

    public Job Job => Job.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = Text }));

    public Window Comparison => new(
        "comparison",
        Setpoint,
        "",
        [
            .. Samples("reference", Reference - 0.02, Reference, Reference + 0.02), .. Samples("indication", Indication - 0.1, Indication, Indication + 0.1),
            .. Detector is { } celsius ? Samples("detector", celsius) : [], .. System == "radiation-thermometer" ? Samples("reference detector", 22) : [],
        ],
        "row 2");

    public RadiationResult Result => (RadiationResult)Job.Evaluate(new ReadingSet("readings.csv", [Comparison, .. Further]), monteCarlo: null)[0].Result;

    private string Unedited => $$"""
        procedure = "inm-radiation"
        points = ["{{Setpoint}} °C"]
        laboratory = { name = "Laboratory" }
        customer = { name = "Customer" }
        certificate = { number = "1", date = 2026-03-02 }
        ambient = { temperature = "21 °C", variation = "1 K", humidity = "50 %", acclimatisation = "8 h" }
        surroundings = { temperature = "23 °C", variation = "2 K" }
        size_of_source = { uncertainty = 0.0005 }
        [instrument]
        {{Response(Band)}}
        emissivity = 0.95
        resolution = "0.1 K"
        distance = "400 mm"
        distance_to_spot = "40:1"
        [source]
        kind = "{{Kind}}"
        range = ["-60 °C", "500 °C"]
        resolution = "0.05 K"
        diameter = "40 mm"
        uniformity = "0.12 K"
        purge = "Dry air"
        {{(Kind == "cavity" ? Cavity : Plate)}}
        [reference]
        system = "{{System}}"
        input = "manual"
        interpolation = { uncertainty = "10 mK" }
        {{(System == "contact" ? "" : Response(ReferenceBand) + "\nemissivity = 0.98")}}
        {{System switch { "contact" => "", "calibrated-source" => "reflected_temperature = \"25 °C\"", _ => "distance = \"300 mm\"\ndistance_to_spot = 60" }}}
        [reference.thermometer]
        sensor = "indicating"
        certificate = { number = "2", laboratory = "Reference", due = 2027-01-01, range = ["-70 °C", "400 °C"], uncertainty = "0.1 K", k = 2, drift = "60 mK" }
        """;

    private static string Cavity => """
        length = "150 mm"
        wall_emissivity = 0.85
        length_uncertainty = "1 mm"
        diameter_uncertainty = "0.2 mm"
        cone_half_angle = "60°"
        cone_angle_uncertainty = "2°"
        tip_rounding = 0.1
        gradient = "0.8 K"
        bottom_thickness = "4 mm"
        conductivity = "15 W/(m K)"
        """;

    private static string Plate => "emissivity = 0.93\nemissivity_uncertainty = 0.004\nheat_exchange = \"0.2 K\"";

    public static Sample[] Samples(string channel, params double[] celsius) => [.. celsius.Select(value => new Sample(channel, value, Signal.Celsius))];

    public Case With(string from, string to) => this with { Edits = [.. Edits, (from, to)] };

    /// <summary>Adds a line at the top of the job.</summary>
    public Case With(string line) => With("procedure =", line + "\nprocedure =");

    /// <summary>With the guide's formulas, and the emissivity that one reflection gives: 1 − 0.15·(20/150)²·sin 60°.</summary>
    public Case AsPrinted() => (Kind == "cavity" ? With("wall_emissivity", "emissivity = 0.997690598923\nwall_emissivity") : this).With("formulas = \"as-printed\"");

    public Case WithInstrument(string line) => With("[instrument]", "[instrument]\n" + line);

    public Case Accepting(string check) => With($"accept = {{ {check} = \"agreed with the customer\" }}");

    public Case WithTest(string test, params (string Position, double Celsius)[] rows) =>
        this with { Further = [.. Further, .. rows.Select(row => new Window(test, Setpoint, row.Position, Samples("indication", row.Celsius), "row 9"))] };

    public BudgetRow Row(string symbol) => Result.Points[0].Budget.Single(row => row.Symbol == symbol);

    public string Refusal() => Assert.Throws<BadInputException>(() => Result).Message;

    public string RefusalBeforeRun() => Assert.Throws<BadInputException>(() => Job.Compile(Day)).Message;

    private static string Response(string band) => band == "measured"
        ? """response = [{ at = "7 µm", value = 0 }, { at = "8 µm", value = 0.8 }, { at = "11 µm", value = 1 }, { at = "14 µm", value = 0.6 }, { at = "15 µm", value = 0 }]"""
        : $"band = [\"{band.Replace("-", " µm\", \"")} µm\"]";
}
