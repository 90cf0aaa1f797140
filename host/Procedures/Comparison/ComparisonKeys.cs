using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The keys of a comparison.</summary>
internal static class ComparisonKeys
{
    public const string Media = "medium";

    // With two references, a junction thermometer and the medium's display, a plan's channels are full.
    private const int MostProbes = 20;

    private const string UnlessIceAlone = "unless the ice point is the only point", WithThermocouples = "with a thermocouple";

    private static readonly ValueKind<double> Coefficient = Number.Where(r => r is >= 0 and <= 1, "this must lie between 0 and 1.");

    public static readonly KeyTable Medium = new("Bath, furnace or block", ChainKeys.Source) { Reader = ComparisonJobFile.MediumInAnyRoom };
    public static readonly Key<MediumKind> KindOfMedium =
        Medium.Required("kind", Members<MediumKind>("Furnace", "Bath", "Dry block"), "Kind");
    public static readonly Key<TomlValue> Stability =
        Medium.RequiredWhen("without a characterisation", "stability", InstrumentKeys.FigureOrRows, "Stability");
    public static readonly Key<TomlValue> Uniformity =
        Medium.RequiredWhen("without a characterisation", "uniformity", InstrumentKeys.FigureOrRows, "Uniformity");
    public static readonly Key<TomlSection> Characterisation = Medium.Add(CharacterisationKeys.Earlier);

    public static readonly KeyTable Ice = new("Ice bath", InstrumentKeys.Identity);
    public static readonly Key<double> IceVariation = Ice.Optional(
        "variation", Kelvin.Positive(), "Variation, ±",
        "The default is for wet, drained ice of purified water.", $"{IcePoint.UsualHalfWidthKelvin} K");

    public static readonly KeyTable Junction = new("Reference junction", ChainKeys.Chain);
    public static readonly Key<JunctionKind> KindOfJunction =
        Junction.Required("kind", Members<JunctionKind>("Ice", "Thermostat", "Electronic"), "Kind of junction");
    public static readonly Key<double> JunctionCelsius = Junction.RequiredWhen(
        "unless it is ice or is measured", "temperature", Celsius, "Its temperature",
        "If the emfs are already compensated to 0 °C, give 0 °C, however warm the unit is.");
    public static readonly Key<double> JunctionVariation = Junction.Required("variation", Kelvin.NotNegative(), "Its variation, ±");
    public static readonly Key<double> JunctionDepth = Junction.Optional("immersion", Millimetres.Positive(), "Its immersion");
    public static readonly Key<string> JunctionCheck = Junction.Optional("check", FreeText, "How it was checked");
    public static readonly Key<TomlSection> JunctionThermometer = Junction.Add(
        ChainKeys.Thermometer with { Label = "Thermometer that measures it", IsRequired = false, IsAdvanced = true });

    public static readonly KeyTable Circuit = new("Circuit");
    public static readonly Key<double> ResidualEmf = Circuit.Required("residual_emf", Microvolts.NotNegative(), "Residual emf, ±");
    public static readonly Key<bool> Reversal = Circuit.Optional(
        "reversal", Flag, "Polarity is reversed", "Every thermocouple's input then needs a relay.", "false");
    public static readonly Key<double> SwitchEmf =
        Circuit.RequiredWhen("with reversal", "switch_emf", Microvolts.NotNegative(), "Emf of the reversing switch");
    public static readonly Key<bool> ShortCircuit = Circuit.Optional("short_circuit", Flag, "Measure the offset on a short circuit",
        "The default is yes with two references, and no with one.");

    public static readonly KeyTable Pace = new("Pace of a comparison");
    public static readonly Key<int> Interval = Pace.Optional("interval", WholeSeconds(1, 600), "Time between readings", usual: "10 s");
    public static readonly Key<int> Tries = Pace.Optional("tries", Integer(1, 20), "Tries at a point", usual: "3");
    public static readonly Key<int> Pause = Pace.Optional(
        "pause", WholeSeconds(0), "Pause before another try", "The default is the settling window.");

    public static readonly KeyTable Correlation = new("Correlation of two references");
    public static readonly Key<double> OfCalibrations =
        Correlation.Optional("calibration", Coefficient, "Of their calibrations", usual: "0");
    public static readonly Key<double> OfDrifts = Correlation.Optional("drift", Coefficient, "Of their drifts", usual: "0");
    public static readonly Key<double> OfReadouts = Correlation.Optional(
        "readout", Coefficient, "Of their readouts", "As in annex III, it is 0 even if they share one.", "0");

    public static readonly KeyTable Annealing = new("Annealing");
    public static readonly Key<string> Consent = Annealing.Required(
        "authorised_by",
        FreeText.Where(name => !JobValues.IsNo(name), "annealing needs the customer's consent (TH-003 §5.2.2). Say who gave it."),
        "Who consented for the customer");
    public static readonly Key<double> AnnealAt = Annealing.Optional("at", JobValues.Setpoint, "At", "The default is the highest point.");
    public static readonly Key<int> AnnealFor = Annealing.Optional("duration", WholeSeconds(60, unit: "h"), "For", usual: "1 h");
    public static readonly Key<double> AnnealDepth = Annealing.Optional("immersion", Millimetres.Positive(), "Immersion");

    public static readonly KeyTable Scan = new("Test at several depths");
    public static readonly Key<IReadOnlyList<double>> Depths = Scan.Required(
        "depths", Millimetres.Positive().List(), "Depths", "Give three or more; for homogeneity, two or more.");
    public static readonly Key<double> ScanAt = Scan.Optional(
        "at", JobValues.Setpoint, "At", "The default is the point furthest from the room's temperature; for the junction, the lowest.");

    public static readonly KeyTable HomogeneityScan = new("Test of homogeneity", Scan, ProbeKeys.HomogeneityRule);
    public static readonly Key<bool> NeglectWithinMedium = HomogeneityScan.Optional(
        "neglect_within_medium", Flag, "Neglect a difference that the source can explain", usual: "false", advanced: true);

    public static readonly KeyTable Hysteresis = new("Hysteresis");
    public static readonly Key<IReadOnlyList<double>> RepeatAt =
        Hysteresis.Optional("at", JobValues.Setpoints, "Points to repeat", "The default is the one nearest the middle.");
    public static readonly Key<string> OmitHysteresis = Hysteresis.Optional("omit", JobValues.Reason, "Reason to leave it out");

    public static readonly KeyTable SelfHeating = new("Test of self-heating");
    public static readonly Key<IReadOnlyList<double>> Currents = SelfHeating.Required(
        "currents", Milliamperes.Positive().List(), "Two currents", "Give that of the calibration and a higher one. The operator changes it at a prompt.");
    public static readonly Key<double> SelfHeatingAt =
        SelfHeating.Optional("at", JobValues.Setpoint, "At", "The default is the lowest point.");

    public static readonly KeyTable Job = new("Comparison job", JobKeys.WithSource, LayoutKeys.Table);
    public static readonly Key<IReadOnlyList<double>> Points =
        Job.Add(JobKeys.Points with { IsRequired = false, RequiredWhen = UnlessIceAlone });
    public static readonly Key<IReadOnlyList<TomlSection>> Probes = Job.Required(
        "probe", Rows(ProbeKeys.Probe).Where(rows => rows.Count is > 0 and <= MostProbes, $"give 1 to {MostProbes} probes."), "Probes");
    public static readonly Key<IReadOnlyList<TomlSection>> References = Job.RequiredWhen(
        UnlessIceAlone, "reference", Rows(ProbeKeys.Reference), "References",
        "One is enough. A second one checks the first, and CEM TH-003 needs it.");
    public static readonly Key<TomlSection> InMedium =
        Job.RequiredWhen(UnlessIceAlone, "medium", Table(Medium, Media), "Bath, furnace or block");
    public static readonly Key<TomlSection> InIce = Job.Optional(
        "ice_point", Table(Ice), "Ice point", "The point at 0 °C is then taken in melting ice.");
    public static readonly Key<(double Min, double Max)> Range = Job.Optional("range", CelsiusRange, "Range of use");
    public static readonly Key<bool> AtNominal = Job.Optional(
        "result_at",
        Choice(("measured", "The measured temperature", false), ("nominal", "The setpoint", true)),
        "Results at", usual: "measured", advanced: true);
    public static readonly Key<TomlSection> ColdJunction = Job.RequiredWhen(
        WithThermocouples, "junction", Table(Junction), "Reference junction", "It serves every thermocouple of the job.");
    public static readonly Key<TomlSection> Wiring = Job.RequiredWhen(
        "by CEM TH-003", "circuit", Table(Circuit), "Circuit",
        $"Left out, the residual emf is taken as ±{Comparison.Circuit.UsualResidualMicrovolts} µV.");
    public static readonly Key<TomlSection> Readings = Job.Optional("readings", Table(Pace), "Pace", advanced: true);
    public static readonly Key<TomlSection> Correlations =
        Job.Optional("correlation", Table(Correlation), "Correlation of the references", advanced: true);
    public static readonly Key<TomlSection> Anneal = Job.Optional("annealing", Table(Annealing), "Annealing");
    public static readonly Key<TomlSection> ImmersionTest = Job.Optional("immersion", Table(Scan), "Test of immersion");
    public static readonly Key<TomlSection> HomogeneityTest = Job.Optional("homogeneity", Table(HomogeneityScan), "Test of homogeneity");
    public static readonly Key<TomlSection> JunctionTest = Job.Optional(
        "junction_immersion", Table(Scan), "Test of the ice junction's immersion", "Only CEM TH-003 has it.", advanced: true);
    public static readonly Key<TomlSection> HysteresisTest = Job.Optional("hysteresis", Table(Hysteresis), "Hysteresis",
        "Two references bring this test by default, and one does not. CEM TH-003 has its own rule, and not this table.");
    public static readonly Key<TomlSection> SelfHeatingTest =
        Job.Optional("self_heating", Table(SelfHeating), "Test of self-heating", "It is for PRTs.");
    public static readonly Key<TomlSection> Accept = JobKeys.Accept(
        Job,
        (ComparisonChecks.Stability, "a source that was less stable than stated"),
        (ComparisonChecks.Uniformity, "a source that was less uniform than stated"),
        (ComparisonChecks.Junction, "emfs that look compensated twice"));
}
