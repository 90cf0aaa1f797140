using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The keys of a radiation job.</summary>
internal static class RadiationKeys
{
    private const string UnlessIceAlone = "unless the ice point is the only point", AsRoom = "The default is the room's.";

    private static readonly ValueKind<double> PerKelvin =
        In(new Dimension("a proportion for each kelvin", "%/K", 0, new("%/K %/°C", 1e-2), new("ppm/K ppm/°C", 1e-6), new("/K /°C")));

    public static readonly Key<double> At = new("at", JobValues.Setpoint, "At") { Help = "The default is the highest point." };

    public static readonly KeyTable Room = new("Room of a radiation job", DetailsKeys.Room);
    public static readonly Key<double> Variation = Room.Add(DetailsKeys.Variation with { IsRequired = true });
    public static readonly Key<double> Acclimatisation =
        Room.Required("acclimatisation", Seconds with { Unit = "h" }, "Time that the instrument has been in it");

    public static readonly KeyTable Surroundings = new("Surroundings that the source reflects");
    public static readonly Key<double> SurroundingsCelsius = Surroundings.Optional("temperature", Celsius, "Temperature", AsRoom);
    public static readonly Key<double> SurroundingsVariation =
        Surroundings.Optional("variation", Kelvin.NotNegative(), "Variation, ±", AsRoom);

    public static readonly KeyTable Series = new("Series of a radiation job");
    public static readonly Key<int> Readings = Series.Optional(
        "readings", Integer(2, 1000), "Readings at a point", "The guide's annex 1 has nine.", "9");
    public static readonly Key<int> Interval = Series.Optional("interval", WholeSeconds(1, 600), "Time between readings", usual: "10 s");

    public static readonly KeyTable SizeOfSource = new("Size of source");
    public static readonly Key<IReadOnlyList<double>> Apertures = SizeOfSource.RequiredWhen(
        "without an uncertainty or a reason", "apertures", Millimetres.List(), "Apertures to measure with");
    public static readonly Key<double> SizeAt = SizeOfSource.Add(At);
    public static readonly Key<bool> IsIndirect = SizeOfSource.Optional(
        "method", Choice(("direct", "Direct", false), ("indirect", "Indirect, with a black disc", true)), "Method", usual: "direct");
    public static readonly Key<double> Obscuration =
        SizeOfSource.RequiredWhen("for the indirect method", "obscuration", Millimetres.Positive(), "Diameter of the black disc");
    public static readonly Key<double> Expansion = SizeOfSource.Optional(
        "expansion", PerKelvin, "Expansion of the apertures",
        "The guide refers to a handbook for graphite. At 1000 °C the default adds 4 % to u(d).", "1e-5 /K", advanced: true);
    public static readonly Key<double> StatedUncertainty = SizeOfSource.Optional(
        "uncertainty", SourceKeys.Fraction, "Uncertainty from an earlier study", "Give a fraction, such as 0.002.");
    public static readonly Key<string> Omit = SizeOfSource.Optional("omit", JobValues.Reason, "Reason to leave it out");

    public static readonly KeyTable AmbientEffect = new("Effect of the room");
    public static readonly Key<IReadOnlyList<double>> Chamber = AmbientEffect.Optional(
        "chamber",
        JobValues.Setpoints.Where(list => list.Count > 1, "give two temperatures or more, such as [\"19 °C\", \"25 °C\"]."),
        "Temperatures of a climatic chamber");
    public static readonly Key<double> AmbientAt = AmbientEffect.Add(At);
    public static readonly Key<double> Coefficient = AmbientEffect.Optional(
        "coefficient", PerKelvin, "Coefficient from an earlier study", "With neither, the guide's table 3 is used at the nearest wavelength.");

    public static readonly KeyTable Job = new("Radiation job", JobKeys.WithSource);
    public static readonly Key<TomlSection> Instrument =
        Job.Required("instrument", Table(PyrometerKeys.Instrument, PyrometerKeys.Entries), "Instrument");
    public static readonly Key<TomlSection> Source =
        Job.RequiredWhen(UnlessIceAlone, "source", Table(SourceKeys.Source, SourceKeys.Entries), "Source");
    public static readonly Key<TomlSection> Reference =
        Job.RequiredWhen(UnlessIceAlone, "reference", Table(PyrometerKeys.Reference), "Reference");
    public static readonly Key<TomlSection> Ambient = Job.Add(JobKeys.Ambient with { Kind = Table(Room) });
    public static readonly Key<TomlSection> SizeTest = Job.Required("size_of_source", Table(SizeOfSource), "Size of source");
    public static readonly Key<TomlSection> AmbientTest = Job.Optional("ambient_effect", Table(AmbientEffect), "Effect of the room");
    public static readonly Key<TomlSection> Check = Job.Optional("check", Table(PyrometerKeys.Check), "Check standard");
    public static readonly Key<TomlSection> InIce = Job.Optional(
        "ice_point", Table(SourceKeys.Ice), "Ice point", "The point at 0 °C is then taken in melting ice.");
    public static readonly Key<TomlSection> Monitor = Job.RequiredWhen(
        "if the bench can read neither the source nor a contact reference",
        "monitor", Table(ChainKeys.WithJunction), "Contact thermometer in the source");
    public static readonly Key<TomlSection> Reflected = Job.Optional("surroundings", Table(Surroundings), "Surroundings", advanced: true);
    public static readonly Key<TomlSection> Timing = Job.Optional("series", Table(Series), "Series", advanced: true);
    public static readonly Key<SignalMethod> Signal = Job.Optional(
        "signal", Members<SignalMethod>("Sakuma-Hattori, equation 5", "Planck, equation 4"), "Signal",
        "The default is the first, unless a band is wider than about 7 µm to 14 µm.", advanced: true);
    public static readonly Key<Formulas> WhichFormulas = Job.Optional(
        "formulas", Members<Formulas>("Corrected", "As printed"),
        "Formulas where the guide understates", usual: "corrected", advanced: true);
    public static readonly Key<bool> FollowsEquation48 = Job.Optional(
        "propagation", Choice(("model", "Through the model", false), ("equation-48", "By equation 48", true)),
        "Propagation", usual: "model", advanced: true);
    public static readonly Key<int> TypeBFreedom = Job.Optional(
        "type_b_dof", Integer(1), "Degrees of freedom of every type B term",
        "The default is infinite. The guide's annex 1 has 200.", advanced: true);
    public static readonly Key<TomlSection> Accept = JobKeys.Accept(
        Job,
        ("spot", "a spot that is too wide"),
        ("field_of_view", "a view that fills the cavity"),
        ("distance", "a distance of more than 1 m"),
        ("bands", "unlike bands on a flat plate"),
        ("contact", "a contact reference in a flat plate"),
        ("dew_point", "a point below the dew point"),
        ("ambient", "a room outside the guide's range"),
        ("acclimatisation", "a short acclimatisation"),
        ("mode", "a forehead thermometer in body mode"));
}
