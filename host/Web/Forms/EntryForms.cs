using ThermoBench.Files.Instruments;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using static ThermoBench.Web.Forms.Field;

namespace ThermoBench.Web.Forms;

/// <summary>The fields of each kind of entry.</summary>
internal static class EntryForms
{
    private const string WithUnit = "With its unit, such as 2 mohm, 0.4 uV or 35 ppm";

    public static Field Sensor(string path) => Words(path, "Sensor", [.. SensorSection.StandardNames, "CVD", "ITS-90", "thermocouple", "indicating"]);

    private static Field[] Identity => [Plain("description", "Description"), Plain("manufacturer", "Manufacturer"), Plain("model", "Model"), Plain("serial", "Serial number")];

    private static Field[] Certificate =>
        [Plain("certificate.number", "Certificate number"), Plain("certificate.laboratory", "Issued by"), Date("certificate.date", "Calibrated on"), Date("certificate.due", "Due on")];

    private static Field CoverageFactor => Plain("certificate.k", "Coverage factor k");

    private static Field Control => Choice("control", "Set by", ("serial", "The bench, over a serial line"), ("manual", "The operator"));

    private static Section Probe => new("Thermometer", [
        Sensor("sensor") with { Hint = "CVD and ITS-90 take coefficients. 'indicating' shows °C itself" }, .. Identity, Amount("diameter", "Diameter", "mm"), Amount("sensing_length", "Sensing length", "mm"),
        Amount("min_temperature", "Survives down to", "°C"), Amount("max_temperature", "Survives up to", "°C")]);

    private static Section Party => new(
        "Name and address", Plain("name", "Name"), new("address", "Address", FieldKind.Lines), Plain("contact", "Contact"), Plain("country", "Country", "Two letters, such as GB"));

    public static IReadOnlyList<Section> Of(EntryKind kind) =>
        kind == EntryKind.Reference ? Reference()
        : kind == EntryKind.FrontEnd ? FrontEnd()
        : kind == ComparisonProcedure.Medium ? Medium()
        : kind == RadiationProcedure.Source ? RadiationSource()
        : kind == EntryKind.Thermometer ? [Probe]
        : kind == BlockProcedure.Block ? Block()
        : kind == RadiationProcedure.Instrument ? RadiationThermometer()
        : kind == EntryKind.Laboratory ? Laboratory()
        : [Party];

    /// <summary>How a radiation thermometer looks at the source.</summary>
    public static Field[] Sighting(string table) =>
    [
        Range($"{table}band", "Band", "µm", "8 to 14"), Plain($"{table}emissivity", "Emissivity setting"),
        Amount($"{table}distance", "Distance", "mm"), Plain($"{table}distance_to_spot", "Distance to spot", "Such as 20:1"),
    ];

    private static Section Rows(string title, string path, string note, params Field[] fields) => new(title, fields) { Rows = path, Folded = true, Note = note };

    private static Section ByTemperature(string title, string path) => Rows(title, path, "In place of one figure for the whole range.", Amount("at", "At", "°C"), Amount("value", "Value", "K"));

    private static Section[] Laboratory() =>
    [
        Party,
        new("Accreditation", Plain("accreditation", "Statement", "Printed on the first page of every certificate")) { Folded = true },
        Rows(
            "CMC in range", "cmc", "No certificate states a smaller uncertainty than this.",
            Range("range", "Range", "°C", "-40 to 420"),
            List("uncertainty", "Expanded uncertainty", "K", "One figure, or one for each end of the range with a semicolon between them"),
            List("procedures", "Only for these procedures", hint: $"Empty for all. Otherwise some of {string.Join("; ", Job.Names)}")),
    ];

    private static Section[] Reference() =>
    [
        Probe,
        new("Certificate", [
            .. Certificate, Range("certificate.range", "Calibrated range", "°C", "-40 to 420"), Amount("certificate.uncertainty", "Expanded uncertainty", "K", "Other units go too: 30 mK, 2 uV"), CoverageFactor,
            Amount("certificate.drift", "Drift allowed for", "K", "Half-width of the change since its calibration"), Plain("certificate.self_heating", "Self-heating", "Such as 20 mK/mW")]),
        ByTemperature("Uncertainty at point", "certificate.uncertainty"),
        new("Callendar-Van Dusen coefficients", Amount("coefficients.r0", "R0", "ohm"), Plain("coefficients.a", "A"), Plain("coefficients.b", "B"), Plain("coefficients.c", "C")) { Folded = true },
        new("ITS-90 coefficients", [Amount("coefficients.rtpw", "Rtpw", "ohm"), .. "a4 b4 a5 b5 a7 b7 c7 a8 b8 a9 b9 a10".Split(' ').Select(name => Plain($"coefficients.{name}", name))]) { Folded = true },
        new(
            "Thermocouple's deviation function",
            Words("coefficients.unit", "Unit", ["µV", "mV"]),
            List("coefficients.deviation", "Coefficients of E − Eref", hint: "The constant term first, with semicolons between them")) { Folded = true },
        Rows("Correction at point", "corrections", "A correction is true − reading.", Amount("at", "Reading", "°C"), Amount("correction", "Correction", "K")),
    ];

    private static Section[] FrontEnd() =>
    [
        new("Front end", [Words("front_end", "Type", FrontEnds.Names), .. Identity]),
        new("Limits", Plain("resolution", "Resolution"), Plain("noise", "Noise"), Plain("offset", "Offset"), Plain("gain", "Gain"), Plain("non_linearity", "Non-linearity"), Amount("current", "Measuring current", "mA"))
        {
            Note = $"{WithUnit}. The max31865 and the ads1115 have their data sheets' figures for those that are left empty.",
        },
        new("Certificate", [.. Certificate, Plain("certificate.uncertainty", "Expanded uncertainty", WithUnit), CoverageFactor, Plain("certificate.drift", "Drift allowed for")]),
        Rows("Correction at point", "corrections", $"A correction is true − reading. {WithUnit}.", Plain("at", "Reading"), Plain("correction", "Correction")),
    ];

    private static Section[] Medium() =>
    [
        new("Source", [
            Words("kind", "Kind", ["furnace", "bath", "block"]), .. Identity, Range("range", "Range", "°C", "150 to 1200"), Control,
            Amount("stability", "Stability", "K"), Amount("uniformity", "Uniformity", "K")]),
        ByTemperature("Stability at point", "stability"),
        ByTemperature("Uniformity at point", "uniformity"),
    ];

    private static Section[] RadiationSource() =>
    [
        new("Source", [
            Choice("kind", "Kind", ("cavity", "Cavity"), ("flat-plate", "Flat plate")), .. Identity, Range("range", "Range", "°C", "30 to 400"), Control, Amount("resolution", "Resolution", "K"),
            Amount("diameter", "Diameter", "mm"), Amount("length", "Length of a cavity", "mm"), Amount("uniformity", "Uniformity", "K"), Amount("stability", "Stability", "K"), Amount("heat_exchange", "Heat exchange", "K")]),
        new("Emissivity as stated", Plain("emissivity", "Emissivity"), Plain("emissivity_uncertainty", "Its uncertainty"), Plain("non_isothermal_uncertainty", "Uncertainty from a cavity's gradient")) { Folded = true },
        new(
            "Emissivity from a cavity's walls",
            Plain("wall_emissivity", "Emissivity of the walls"), Amount("gradient", "Gradient", "K"), Amount("bottom_thickness", "Thickness of the bottom", "mm"), Amount("conductivity", "Its conductivity", "W/(m K)")) { Folded = true },
        ByTemperature("Uniformity at point", "uniformity"),
    ];

    private static Section[] Block() =>
    [
        new("Block", [.. Identity, Range("range", "Range", "°C", "35 to 375"), Amount("resolution", "Resolution", "K"), Control, Plain("adjustment", "Adjustment")]),
        new(
            "Insert",
            Plain("insert", "Insert"), List("borings", "Borings", hint: "The calibrated one first, such as centre; A; B"), Amount("boring_diameter", "Diameter of a boring", "mm"),
            Amount("boring_depth", "Depth of a boring", "mm"), Amount("zone", "Length of the measurement zone", "mm"),
            Plain("borings_in_insert", "Number of borings in the insert"), Plain("transfer_medium", "Transfer medium")),
    ];

    private static Section[] RadiationThermometer() =>
    [
        new("Thermometer", [.. Identity, Amount("resolution", "Resolution", "K"), Range("range", "Range", "°C", "-30 to 500"), .. Sighting("")]),
        new("Serial line", Plain("input", "Input", "Empty if the operator reads it"), Words("front_end", "Type", ["optris-ct"])) { Folded = true },
        new("Forehead thermometer", Words("use", "Use", ["general", "forehead"]), Words("mode", "Mode", ["surface", "body"])) { Folded = true },
    ];
}
