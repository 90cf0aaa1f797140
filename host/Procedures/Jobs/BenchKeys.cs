using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Plans;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys of a job's [settle] and [bench].</summary>
internal static class BenchKeys
{
    public const int LongestWaitSeconds = 7 * 86_400;

    public static readonly KeyTable Settle = new("Settling");
    public static readonly Key<int> Window = Settle.Optional(
        "window", WholeSeconds(10, unit: "min"), "Stable for", "The default is 5 min, or ten periods if that is longer.");
    public static readonly Key<double> Band = Settle.Optional(
        "band", Kelvin.Positive(), "Band",
        "This is how far the temperature may still be from where it will end. The default is the largest of 0.05 K, 0.02 % of the highest point, and 1.25 steps of the coarsest readout.");
    public static readonly Key<double> Span = Settle.Optional(
        "span", Kelvin.Positive(), "Span", "It limits the highest minus the lowest tenth of the window. The default is 1.5 times the band.", advanced: true);
    public static readonly Key<double> Drift = Settle.Optional(
        "drift", Kelvin.Positive(), "Drift", "It limits a straight line over the window. The default is half the band.", advanced: true);
    public static readonly Key<int> Timeout = Settle.Optional(
        "timeout", WholeSeconds(10, LongestWaitSeconds, "h"), "Give up after", "The bench then halts. The default is 3 h, or four windows if that is longer.");

    public static readonly KeyTable Bench = new("Bench in a job");
    public static readonly Key<int> Period =
        Bench.Optional("period", WholeSeconds(1, 60), "Time between scans", usual: "5 s", advanced: true);
    public static readonly Key<double> Park = Bench.Optional(
        "park", Celsius, "Leave the source at", "The default is the room's temperature, or the nearest that the source allows.");
    public static readonly Key<bool> Reheat = Bench.Optional(
        "reheat_after_power_cut", Flag, "Go on by itself after a power cut", usual: "false");
    public static readonly Key<double> Overshoot = Bench.Optional(
        "overshoot", Kelvin.Positive(), "Overshoot of the source",
        "A bench is given no setpoint nearer than this to a probe's limit, or to the upper end of its curve.", $"{BenchSettings.UsualOvershootKelvin} K");
    public static readonly Key<double> MaxDeviation = Bench.Optional(
        "max_deviation", Kelvin.Positive(), "Largest distance from the setpoint",
        "Beyond it the bench halts, or a file is refused. The default is 5 K plus 1 % of the temperature in °C.", advanced: true);
}
