using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Stability;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys and tables that mean the same in every procedure's jobs.</summary>
internal static class JobSections
{
    /// <summary>A table with <c>thermometer</c>, <c>readout</c> and <c>input</c>, and <c>junction</c> for a thermocouple.</summary>
    /// <param name="hasJunction">False for a thermocouple whose reference junction is described elsewhere, or that has none.</param>
    public static Chain Chain(string channel, TomlSection table, bool hasJunction = true)
    {
        Thermometer thermometer = ThermometerFile.AsConnected(ThermometerFile.Read(table.Get(ChainKeys.Thermometer)), table);
        if (thermometer.Calibration is { } calibration && table.Optional(ChainKeys.OutsideRange) is { } outside)
            thermometer = thermometer with { Calibration = calibration with { OutsideExpandedKelvin = outside.Value } };
        string? input = table.Optional(ChainKeys.Input)?.Value;
        Readout? readout = table.Optional(ChainKeys.Readout) is { } named ? ReadoutFile.Read(named.Value, input) : null;
        var chain = new Chain(channel, thermometer, readout, input ?? NoInput(channel, table), table.Place);
        if (!hasJunction || thermometer.Curve.Signal != Signal.Millivolts)
            return chain;
        chain = chain with
        {
            JunctionCelsius = table.Get(ChainKeys.Junction),
            JunctionHalfWidthKelvin = table.Get(ChainKeys.JunctionVariation),
        };
        thermometer.JunctionMillivolts(chain.JunctionCelsius, table.Place);
        return chain;
    }

    /// <summary>
    /// A display that names no input is typed in, and so is everything in a job that names none. Among wired thermometers,
    /// a sensor without an input is more likely an oversight.
    /// </summary>
    public static Func<Chain, Chain> TypedWithoutInput(TomlSection job, IReadOnlyList<Chain> chains)
    {
        static bool Lacks(Chain chain) => chain.Input.Length == 0 || chain.Input.StartsWith(Job.LoggedInput, StringComparison.Ordinal);
        bool logged = job.Has(JobKeys.Logger), noneWired = chains.All(chain => Lacks(chain) || chain.Input == PlanChannel.ManualInput);
        return chain => !logged && Lacks(chain) && (noneWired || chain.Thermometer.Curve.Signal == Signal.Celsius)
            ? chain with { Input = PlanChannel.ManualInput }
            : chain;
    }

    /// <summary>The tables [settle] and [bench].</summary>
    /// <param name="judged">The thermometers that must settle, and the highest temperature: they set the usual band.</param>
    public static BenchSettings Bench(TomlSection job, IEnumerable<Chain> judged, double highestCelsius)
    {
        TomlSection settle = job.TableOrEmpty(JobKeys.Settle), bench = job.TableOrEmpty(JobKeys.Bench);
        int period = bench.Get(BenchKeys.Period);
        int window = AtLeast(10 * period, settle.Optional(BenchKeys.Window)) ?? Math.Max(300, 10 * period);

        // No narrower than the coarsest readout can show, nor than a hot source can hold.
        double step = judged.Where(chain => chain.Thermometer.Curve.Covers(highestCelsius))
            .Max(chain => chain.Readout?.Resolution?.Kelvin(chain.Thermometer, highestCelsius, chain.Place)) ?? 0;
        double band = settle.Optional(BenchKeys.Band)?.Value ?? Math.Round(Math.Max(Math.Max(0.05, 2e-4 * highestCelsius), 1.25 * step), 2);
        var usual = StabilityRule.ForBand(window, band);
        var rule = new StabilityRule(window, band, settle.Optional(BenchKeys.Span)?.Value ?? usual.SpanKelvin,
            settle.Optional(BenchKeys.Drift)?.Value ?? usual.DriftKelvin);
        return new BenchSettings(rule)
        {
            TimeoutSeconds = AtLeast(window, settle.Optional(BenchKeys.Timeout)) ?? Math.Max(3 * 3600, 4 * window),
            PeriodSeconds = period,
            ParkCelsius = bench.Optional(BenchKeys.Park)?.Value,
            ReheatsAfterPowerCut = bench.Get(BenchKeys.Reheat),
            OvershootKelvin = bench.Get(BenchKeys.Overshoot),
            MaxDeviationKelvin = bench.Optional(BenchKeys.MaxDeviation)?.Value,
        };
    }

    /// <summary>The table [accept]: for each check that the job overrides, the reason.</summary>
    public static IReadOnlyDictionary<string, string> Accepted(TomlSection job, Key<TomlSection> accept)
    {
        TomlSection table = job.TableOrEmpty(accept);
        return accept.Kind.Table!.Keys.Cast<Key<string>>().Where(table.Has).ToDictionary(check => check.Name, table.Get);
    }

    /// <summary>A time that must be no shorter than another of the job's; null if the job leaves it out.</summary>
    private static int? AtLeast(int seconds, Stated<int>? time) =>
        time?.Value < seconds ? throw time.Error($"this must be at least {seconds} s.") : time?.Value;

    /// <summary>The input of a thermometer that names none. A log is read by the job's plan, in which every thermometer needs one.</summary>
    public static string NoInput(string channel, TomlSection table) => table.Files.InputsAreOptional ? Job.LoggedInput + channel : "";
}
