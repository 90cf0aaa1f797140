using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Switches;

/// <summary>The keys of a switch, and of the job that tests it.</summary>
internal static class SwitchKeys
{
    public const string Entries = "switch";

    private const double LeastKelvinPerMinute = 0.05, MostKelvinPerMinute = 10;

    private static readonly ValueKind<double> Slope = In(Dimension.KelvinPerMinute)
        .Where(slope => slope is >= LeastKelvinPerMinute and <= MostKelvinPerMinute, "a slope lies between 0.05 K/min and 10 K/min.");

    public static readonly KeyTable Switch = new("Temperature switch", InstrumentKeys.Identity) { Reader = SwitchJobFile.Switch };
    public static readonly Key<bool> TripsRising = Switch.Required(
        "direction", Choice(("rising", "Rising temperature", true), ("falling", "Falling temperature", false)), "Trips on");
    public static readonly Key<bool> IsNormallyClosed = Switch.Required(
        "contact",
        Choice(("normally-open", "Closes (normally open)", false), ("normally-closed", "Opens (normally closed)", true)),
        "When it trips, the contact");
    public static readonly Key<double> TripsAt = Switch.Optional(
        "trip", JobValues.Setpoint, "Should trip at", "Leave it out if it is not known.");
    public static readonly Key<double> ResetsAt = Switch.Optional("reset", JobValues.Setpoint, "Should reset at");
    public static readonly Key<double> LeastDeadBand = Switch.Optional("min_dead_band", Kelvin.NotNegative(), "Smallest dead band allowed");
    public static readonly Key<double> MostDeadBand = Switch.Optional("max_dead_band", Kelvin.Positive(), "Largest dead band allowed");
    public static readonly Key<double> Diameter = Switch.Required("diameter", Millimetres.Positive(), "Diameter of the bulb");
    public static readonly Key<double> Lowest = Switch.Add(ThermometerKeys.Lowest);
    public static readonly Key<double> Highest = Switch.Add(ThermometerKeys.Highest);

    public static readonly KeyTable Ramps = new("Ramps of a switch test");
    public static readonly Key<double> Fast = Ramps.Optional(
        "fast", Slope, "Fast slope", "It must be at least twice the slow one.", "1 K/min");
    public static readonly Key<double> Slow = Ramps.Optional("slow", Slope, "Slow slope", usual: "0.25 K/min");
    public static readonly Key<int> Cycles = Ramps.Optional("cycles", Integer(2, 10), "Cycles at each slope", usual: "3");
    public static readonly Key<bool> Coarse = Ramps.Optional(
        "coarse", Flag, "Begin with a coarse pass", "It finds the trip point quickly. The default is yes if the trip point is not known.");
    public static readonly Key<double> Debounce = Ramps.Optional(
        "debounce",
        (Seconds with { Unit = "s" }).Where(seconds => seconds is >= 0.2 and <= 10, "this must lie between 0.2 s and 10 s."),
        "A change of the contact must last",
        usual: "1 s",
        advanced: true);

    public static readonly KeyTable Job = new("Switch job", JobKeys.Every);
    public static readonly Key<TomlSection> Item = Job.Required("switch", Table(Switch, Entries), "Switch");
    public static readonly Key<double> Immersion = Job.Required("immersion", Millimetres.Positive(), "Immersion of the bulb");
    public static readonly Key<string> Input = Job.RequiredWhen("on a bench", "input", InputName, "Input of the contact");
    public static readonly Key<(double Min, double Max)> Search = Job.RequiredWhen(
        "if the trip point is not known", "range", CelsiusRange, "Search between",
        "The source stays within these temperatures. The default reaches 10 K past the trip and the reset.");
    public static readonly Key<TomlSection> Ramping = Job.Optional("ramps", Table(Ramps), "Ramps");
    public static readonly Key<TomlSection> Reference = Job.Required("reference", Table(ChainKeys.WithJunction), "Reference");
    public static readonly Key<TomlSection> InMedium = Job.Add(ComparisonKeys.InMedium with { IsRequired = true, RequiredWhen = null });
    public static readonly Key<CertificateLayout> Layout = Job.Add(
        LayoutKeys.Layout with { Help = "The default is short. The annex and the full one list every change of the contact." });
    public static readonly Key<Metrology.Uncertainty.CoverageMethod> Coverage = Job.Add(JobKeys.Coverage);
    public static readonly Key<TomlSection> Settle = Job.Add(JobKeys.Settle);
    public static readonly Key<TomlSection> Bench = Job.Add(JobKeys.Bench);
    public static readonly Key<TomlSection> Accept = JobKeys.Accept(Job);
}
