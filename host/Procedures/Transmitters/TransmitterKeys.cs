using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Transmitters;

internal enum ReadingMethod { Meter, Shunt, Indication }

/// <summary>The keys of a transmitter, of a shunt, and of the job that uses them.</summary>
internal static class TransmitterKeys
{
    /// <summary>Their kinds in the register.</summary>
    public const string Transmitters = "transmitter", Shunts = "shunt";

    private const double LeastSpanKelvin = 1;

    private static readonly ValueKind<IReadOnlyList<double>> RangeValues =
        (Celsius.List() with { Shape = Shape.Range, Description = "two temperatures" }).Where(
            ends => ends is [double zero, double full] && Math.Abs(full - zero) >= LeastSpanKelvin,
            "give two temperatures that are at least 1 K apart.");

    private static readonly ValueKind<Amount> OfResistance =
        (InstrumentKeys.Figure.Positive() with { Unit = "ppm", Description = "a figure in Ω, % or ppm" })
        .Where(figure => figure.Signal is null or Shared.Curves.Signal.Ohms, "give this in ohms, % or ppm.");

    public static readonly KeyTable Transmitter = new("Transmitter", InstrumentKeys.Identity) { Reader = TransmitterJobFile.Transmitter };
    public static readonly Key<IReadOnlyList<double>> Range = Transmitter.Required(
        "range", RangeValues, "Range",
        "Give the temperature at 0 % of span, and then that at 100 %. In a reversed range the first is the higher.");
    public static readonly Key<OutputRange> Output = Transmitter.Optional(
        "output", Choice(("4-20 mA", "4-20 mA", OutputRange.Current), ("0-10 V", "0-10 V", OutputRange.Voltage)), "Output signal",
        usual: "4-20 mA");
    public static readonly Key<DisplaySensor> Sensor = Transmitter.Required(
        "sensor", SensorSection.OfDisplay, "Its sensor", "A thermocouple brings its inhomogeneity into the budget.");
    public static readonly Key<double> Lowest = Transmitter.Add(ThermometerKeys.Lowest);
    public static readonly Key<double> Highest = Transmitter.Add(ThermometerKeys.Highest);

    public static readonly KeyTable ShuntCertificate = new("Certificate of a shunt", InstrumentKeys.Certificate);
    public static readonly Key<Amount> ShuntUncertainty = ShuntCertificate.Required("uncertainty", OfResistance, "Expanded uncertainty");
    public static readonly Key<Amount> ShuntDrift = ShuntCertificate.Required(
        "drift", OfResistance, "Drift allowed for", "Give the half-width, for its ageing and for its temperature in use.");

    public static readonly KeyTable Shunt = new("Shunt", InstrumentKeys.Identity) { Reader = TransmitterJobFile.Shunt };
    public static readonly Key<double> Resistance =
        Shunt.Required("resistance", Ohms.Positive(), "Resistance", "Give the value on its certificate.");
    public static readonly Key<TomlSection> ShuntCalibration = Shunt.Required("certificate", Table(ShuntCertificate), "Certificate");

    public static readonly KeyTable Reading = new("Reading of a transmitter's output");
    public static readonly Key<ReadingMethod> Method = Reading.Optional(
        "method",
        Members<ReadingMethod>("A meter", "A voltmeter across a shunt", "The control room's indication"),
        "Read with",
        "The default is a meter, unless the job names a shunt.");
    public static readonly Key<TomlValue> Readout =
        Reading.RequiredWhen("unless an indication is read", "readout", ReadoutKeys.NameOrTable, "Meter");
    public static readonly Key<TomlSection> InLoop = Reading.RequiredWhen("with a shunt", "shunt", Table(Shunt, Shunts), "Shunt");
    public static readonly Key<double> Resolution =
        Reading.RequiredWhen("of an indication", "resolution", Kelvin.Positive(), "Resolution of the indication");
    public static readonly Key<string> Input = Reading.Add(ChainKeys.Input);

    public static readonly KeyTable Job = new("Transmitter job", JobKeys.WithSource, LayoutKeys.Table);
    public static readonly Key<TomlSection> Item = Job.Required("transmitter", Table(Transmitter, Transmitters), "Transmitter");
    public static readonly Key<IReadOnlyList<(double Value, Dimension Dimension)>> Points = Job.Required(
        "points", InAny(Dimension.Percent, Dimension.Celsius).List(), "Points", "Give them in % of span, or as temperatures.");
    public static readonly Key<bool> GoesDown = Job.Optional(
        "direction", Choice(("up-and-down", "Up and down, for hysteresis", true), ("up", "Up only", false)), "Direction",
        usual: "up-and-down");
    public static readonly Key<string> Adjustment = Job.Add(ProbeKeys.Adjustment);
    public static readonly Key<double> Immersion = Job.Add(ProbeKeys.Immersion);
    public static readonly Key<TomlSection> Reference = Job.Required("reference", Table(ChainKeys.WithJunction), "Reference");
    public static readonly Key<TomlSection> Medium = Job.Add(ComparisonKeys.InMedium with { IsRequired = true, RequiredWhen = null });
    public static readonly Key<TomlSection> ReadBy = Job.Required("output", Table(Reading), "Reading of the output");
    public static readonly Key<TomlSection> Pace = Job.Add(ComparisonKeys.Readings);
    public static readonly Key<TomlSection> Accept =
        JobKeys.Accept(Job, (ComparisonChecks.Stability, "a source that was less stable than stated"));
}
