using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Files.Instruments;

/// <summary>The keys of a thermometer's file.</summary>
internal static class ThermometerKeys
{
    /// <summary>The kinds in the register: the laboratory's own, and its customers'.</summary>
    public const string References = "reference", Customers = "thermometer";

    private const double LeastLeadOhms = 0.002;

    private static readonly ValueKind<TomlValue> Step =
        (AsWritten("a figure in K or in its own signal") with { Unit = "K" }).Then(value => InstrumentParts.Checked(value.Positive));

    public static readonly KeyTable Certificate = new("Certificate of a thermometer", InstrumentKeys.Certificate);
    public static readonly Key<(double Min, double Max)> Range = Certificate.Required("range", CelsiusRange, "Calibrated range");
    public static readonly Key<TomlValue> Uncertainty = Certificate.Required(
        "uncertainty", InstrumentKeys.FigureOrRows, "Expanded uncertainty", "Rows must span the range, and are interpolated linearly.");
    public static readonly Key<Amount> Drift = Certificate.Required(
        "drift", InstrumentKeys.Figure with { Unit = "K" }, "Drift allowed for", "Give the half-width of the change since its calibration.");
    public static readonly Key<(double Value, Dimension Dimension)> SelfHeating = Certificate.Optional(
        "self_heating", InAny(Dimension.KelvinPerMilliwatt, Dimension.Kelvin).NotNegative(), "Self-heating", "Give a coefficient, or a half-width in K.");

    /// <summary>These may stand in a thermometer's file or, overriding that, beside it in a job.</summary>
    public static readonly KeyTable Connection = new("How a thermometer is read");
    public static readonly Key<TomlValue> Resolution = Connection.RequiredWhen(
        "of a display under test", "resolution", Step, "Resolution", "This is one step of its readings.");
    public static readonly Key<DisplaySensor> SensorType = Connection.Optional(
        "sensor_type", SensorSection.OfDisplay, "Sensor of a display", "A thermocouple brings its inhomogeneity into the budget.");
    public static readonly Key<int> Wires = Connection.Optional("wires", Integer(2, 4), "Wires of a PRT");
    public static readonly Key<double> LeadResistance = Connection.Optional(
        "lead_resistance",
        Ohms.Where(ohms => ohms >= LeastLeadOhms, $"no lead has less than {1000 * LeastLeadOhms} mohm. Check the unit."),
        "Resistance of one lead",
        advanced: true);

    public static readonly KeyTable Thermometer = new("Thermometer", InstrumentKeys.Identity, Connection) { Reader = ThermometerFile.Read };
    public static readonly Key<string> Sensor = Thermometer.Required(
        "sensor", SensorSection.Kind, "Sensor", "CVD and ITS-90 take coefficients. An indicating thermometer shows the temperature itself.");
    public static readonly Key<double> Diameter = Thermometer.Optional("diameter", Millimetres.Positive(), "Diameter");
    public static readonly Key<double> SensingLength = Thermometer.Optional("sensing_length", Millimetres.Positive(), "Sensing length");
    public static readonly Key<double> Lowest = Thermometer.Optional("min_temperature", Celsius, "Survives down to");
    public static readonly Key<double> Highest = Thermometer.Optional("max_temperature", Celsius, "Survives up to");
    public static readonly Key<TomlSection> Calibration = Thermometer.RequiredWhen("of a reference", "certificate", Table(Certificate), "Certificate");
    public static readonly Key<TomlSection> Coefficients = Thermometer.RequiredWhen(
        "unless it follows a standard curve", "coefficients", Table(CoefficientKeys.All), "Coefficients");
    public static readonly Key<TomlValue> Corrections = Thermometer.Add(InstrumentKeys.Corrections);
    public static readonly Key<string> Dcc = Thermometer.Optional(
        "dcc", FilledText, "Digital certificate", "Name its .xml file, beside the job. It gives the keys that are left out here.", advanced: true);

    /// <summary>A thermometer in a job: a table, or the name of its file or of its digital certificate.</summary>
    public static ValueKind<TomlSection> InJob(string entries) => Table(Thermometer, entries) with { Read = DccSection.Of };
}
