using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Stability;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys and tables that mean the same in every procedure's jobs.</summary>
internal static class JobSections
{
    private const int Day = 86_400;

    // In the certificates' languages.
    private static readonly string[] Noes =
        ["", "-", "–", "0", "n", "no", "none", "false", "off", "n/a", "not used", "nein", "kein", "keine", "keins", "keines", "ohne", "aus", "ninguno", "ninguna", "nada", "sin", "não", "nao", "nenhum", "nenhuma", "sem"];

    private static readonly string[] Yeses = ["1", "y", "yes", "true", "on", "ja", "sí", "si", "sim"];

    /// <summary>A list of different temperatures, in rising order, to the hundredth of a kelvin that a source can be set to.</summary>
    public static IReadOnlyList<double> Temperatures(TomlValue list)
    {
        double[] celsius = [.. list.List(item => Math.Round(item.Celsius(), 2)).Order()];
        return celsius.Length is 0 or > 100 ? throw list.Error("give 1 to 100 temperatures.")
            : celsius.Distinct().Count() < celsius.Length ? throw list.Error("a temperature is given twice.")
            : celsius;
    }

    public static int? WholeSeconds(TomlValue? value, int least, int most = Day) =>
        value is null ? null : Math.Round(value.Seconds()) is var seconds && seconds >= least && seconds <= most ? (int)seconds : throw value.Error($"this must be from {least} s to {most} s.");

    public static CoverageMethod Coverage(TomlSection job) => job.Optional("coverage")?.Choice<CoverageMethod>() ?? CoverageMethod.Auto;

    /// <summary>A source's <c>control</c>: false if the operator sets it.</summary>
    public static bool HasPort(TomlSection source) => source.Optional("control")?.Choice(("serial", true), ("manual", false)) ?? true;

    /// <summary>Whether free text is empty or a mere "no", and so must not count as naming something.</summary>
    public static bool IsNo(string text) => Noes.Contains(Bare(text));

    /// <summary>A table with <c>thermometer</c>, <c>readout</c> and <c>input</c>, and <c>junction</c> for a thermocouple.</summary>
    /// <param name="hasJunction">False for a thermocouple whose reference junction is described elsewhere, or that has none.</param>
    public static Chain Chain(string channel, TomlSection table, bool hasJunction = true)
    {
        Thermometer thermometer = ThermometerFile.AsConnected(ThermometerFile.Read(table["thermometer"].Table()), table);
        if (thermometer.Calibration is { } calibration && table.Optional("uncertainty_outside_range") is { } outside)
            thermometer = thermometer with { Calibration = calibration with { OutsideExpandedKelvin = outside.Positive.Kelvin() } };
        string? input = table.Optional("input")?.Text().ToLowerInvariant();
        Readout? readout = table.Optional("readout") is { } named ? ReadoutFile.Read(named, input) : null;
        var chain = new Chain(channel, thermometer, readout, input ?? NoInput(channel, table), table.Place);
        if (!hasJunction || thermometer.Curve.Signal != Signal.Millivolts)
            return chain;
        chain = chain with { JunctionCelsius = table["junction"].Celsius(), JunctionHalfWidthKelvin = table["junction_variation"].NotNegative.Kelvin() };
        thermometer.JunctionMillivolts(chain.JunctionCelsius, table.Place);
        return chain;
    }

    /// <summary>The tables [settle] and [bench].</summary>
    /// <param name="judged">The thermometers that must settle, and the highest temperature: they set the usual band.</param>
    public static BenchSettings Bench(TomlSection job, IEnumerable<Chain> judged, double highestCelsius)
    {
        TomlSection settle = job.TableOrEmpty("settle"), bench = job.TableOrEmpty("bench");
        int period = WholeSeconds(bench.Optional("period"), 1, 60) ?? 5;
        int window = WholeSeconds(settle.Optional("window"), 10 * period) ?? Math.Max(300, 10 * period);

        // No narrower than the coarsest readout can show, nor than a hot source can hold.
        double step = judged.Max(chain => chain.Thermometer.Curve.Covers(highestCelsius) ? chain.Readout?.Resolution?.Kelvin(chain.Thermometer, highestCelsius, chain.Place) : null) ?? 0;
        double band = settle.Optional("band")?.Positive.Kelvin() ?? Math.Round(Math.Max(Math.Max(0.05, 2e-4 * highestCelsius), 1.25 * step), 2);
        var usual = StabilityRule.ForBand(window, band);
        var rule = new StabilityRule(window, band, settle.Optional("span")?.Positive.Kelvin() ?? usual.SpanKelvin, settle.Optional("drift")?.Positive.Kelvin() ?? usual.DriftKelvin);
        return new BenchSettings(rule)
        {
            TimeoutSeconds = WholeSeconds(settle.Optional("timeout"), window, 7 * Day) ?? Math.Max(3 * 3600, 4 * window),
            PeriodSeconds = period,
            ParkCelsius = bench.Optional("park")?.Celsius(),
            ReheatsAfterPowerCut = bench.Optional("reheat_after_power_cut")?.Bool() ?? false,
            OvershootKelvin = bench.Optional("overshoot")?.Positive.Kelvin() ?? BenchSettings.UsualOvershootKelvin,
            MaxDeviationKelvin = bench.Optional("max_deviation")?.Positive.Kelvin(),
        };
    }

    /// <summary>The table [accept]: for each check that the job overrides, the reason.</summary>
    public static IReadOnlyDictionary<string, string> Accepted(TomlSection job, IEnumerable<string> checks)
    {
        TomlSection table = job.TableOrEmpty("accept");
        return checks.Where(check => table.Optional(check) is not null).ToDictionary(check => check, check => Reason(table[check]));
    }

    /// <summary>The reason of a key that acts by being there, as a sentence for the certificate. A "no" would do the opposite of what it says.</summary>
    public static string Reason(TomlValue value)
    {
        if (!value.IsText || value.Text() is not [.., char last] text)
            throw value.Error("give the reason in words. It is printed on the certificate.");
        return IsNo(text) || Yeses.Contains(Bare(text))
            ? throw value.Error("give the reason in words, and not a yes or a no. If this does not apply, leave the key out.")
            : last is '.' or '!' ? text : text + ".";
    }

    private static string Bare(string text) => text.Trim(' ', '.', '!').ToLowerInvariant();

    /// <summary>The input of a thermometer that names none. A log is read by the job's plan, in which every thermometer needs one.</summary>
    private static string NoInput(string channel, TomlSection table) => table.Files.HasLogger ? Job.LoggedInput + channel : "";
}
