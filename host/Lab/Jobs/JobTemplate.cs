using ThermoBench.Lab.Store;

namespace ThermoBench.Lab.Jobs;

/// <summary>Where a job starts from. It holds choices of method, and no fact about a room or an instrument that a certificate would state.</summary>
/// <param name="Name">The job's <c>procedure</c>.</param>
/// <param name="Keys">TOML.</param>
internal sealed record JobTemplate(string Name, string Title, string Meaning, [property: System.Text.Json.Serialization.JsonIgnore] string Keys)
{
    private const string Block = """
        points = ["50 °C", "150 °C", "250 °C"]
        reference.input = "prt1"
        """;

    public static IReadOnlyList<JobTemplate> All { get; } =
    [
        new("cem-th-003", "Thermocouples", "By comparison with two references, to CEM TH-003", """
            points = ["200 °C", "400 °C", "600 °C", "800 °C", "1000 °C"]
            junction.kind = "ice"
            reference = [{ input = "ref1" }, { input = "ref2" }]
            probe = [{ input = "tc1" }]
            """),
        new("comparison", "PRTs and thermometers", "By comparison with two references", """
            points = ["50 °C", "100 °C", "150 °C", "200 °C", "250 °C"]
            reference = [{ input = "ref1" }, { input = "ref2" }]
            probe = [{ input = "prt1" }]
            """),
        new("dkd-r-5-4", "Block calibrator, DKD", "To DKD-R 5-4, with its characterisation", Block),
        new("euramet-cg-13", "Block calibrator, EURAMET", "To EURAMET cg-13, with its characterisation", Block),
        new("inm-radiation", "Radiation thermometer", "In front of a cavity or a flat plate, to the INM guide", """
            points = ["35 °C", "100 °C", "200 °C"]
            reference.system = "radiation-thermometer"
            """),
    ];

    public string Toml => $"procedure = \"{Name}\"\n{Keys}\n";

    public static JobTemplate Named(string name) => All.FirstOrDefault(template => template.Name == name) ?? throw new NotStoredException("such template");

    public static string TitleOf(string procedure) => All.FirstOrDefault(template => template.Name == procedure)?.Title ?? procedure;
}
