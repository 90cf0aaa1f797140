using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Channels;

/// <summary>The keys of a job that calibrates a bench's own inputs.</summary>
internal static class ChannelKeys
{
    private const string IsSum = "A list is a sum, such as 20 ppm and 1 uV.";

    private static readonly ValueKind<TomlValue> Sum = AsWritten("a figure, or a list of them", Shape.List);

    private static readonly ValueKind<string> BenchInput = InputName.Where(
        name => Topics.IsName(name) && name is not (PlanChannel.SourceInput or PlanChannel.ManualInput),
        "give the name of one of the bench's inputs, such as \"prt1\".");

    public static readonly KeyTable StandardCertificate = new("Certificate of known values", InstrumentKeys.Certificate);
    public static readonly Key<TomlValue> Uncertainty = StandardCertificate.Required("uncertainty", Sum, "Expanded uncertainty", IsSum);
    public static readonly Key<TomlValue> StandardDrift = StandardCertificate.Required("drift", Sum, "Drift allowed for", IsSum);

    public static readonly KeyTable Standard = new("Standard of known values", InstrumentKeys.Identity);
    public static readonly Key<TomlValue> KnownValues =
        Standard.Required("values", AsWritten("a list of resistances, voltages or currents", Shape.List), "Values");
    public static readonly Key<TomlSection> Calibration = Standard.Required("certificate", Table(StandardCertificate), "Certificate");

    public static readonly KeyTable Channel = new("Channel under test");
    public static readonly Key<string> Input = Channel.Required("input", BenchInput, "Input of the bench");
    public static readonly Key<TomlValue> Readout = Channel.Required(
        "readout",
        ReadoutKeys.NameOrTable with { Words = [.. ReadoutKeys.NameOrTable.Words, new(FrontEnds.Ads1262, "ADS1262")] },
        "Readout",
        "Unless it is a chip, it must have a resolution in Ω, volts or mA.");
    public static readonly Key<string> Serial = Channel.RequiredWhen(
        "unless its readout has one", "serial", FreeText, "Serial number", "Later certificates name it by this.");
    public static readonly Key<Amount> Drift = Channel.Required(
        "drift", InstrumentKeys.Figure.Positive(), "Drift allowed for", "Give the half-width until it is due.");
    public static readonly Key<string> Sensor = Channel.Optional(
        "sensor",
        OneOf([.. SensorSection.StandardNames, LoopCurve.Word]),
        "Sensor that it will read",
        "The default is Pt100, Pt1000 or K, as suits the readout.");

    public static readonly KeyTable Certificate = new("On a channel's certificate", DetailsKeys.Certificate);
    public static readonly Key<DateOnly> Due = Certificate.Add(InstrumentKeys.Due);

    public static readonly KeyTable Job = new("Channel job", JobKeys.Every);
    public static readonly Key<TomlSection> OnCertificate = Job.Add(JobKeys.Certificate with { Kind = Table(Certificate) });
    public static readonly Key<IReadOnlyList<TomlSection>> Channels = Job.Required("channels", Rows(Channel), "Channels");
    public static readonly Key<IReadOnlyList<TomlSection>> Standards = Job.Required("standards", Rows(Standard), "Standards");
    public static readonly Key<int> Readings = Job.Optional(
        "readings", Integer(ChannelJob.LeastCount, 1000), "Readings of each value", usual: "20");
}
