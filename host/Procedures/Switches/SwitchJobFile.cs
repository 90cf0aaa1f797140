using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using Keys = ThermoBench.Procedures.Switches.SwitchKeys;

namespace ThermoBench.Procedures.Switches;

internal static class SwitchJobFile
{
    // The setpoint leads a slow bulb by some kelvins, and the switch may be off by some more.
    private const double UsualReachKelvin = 10;
    private const double LeastReachKelvin = 2;
    private const double UsualDeadBandKelvin = 5;

    public static SwitchJob Read(TomlSection job)
    {
        CertificateDetails details = DetailsSection.Read(job) with { Layout = job.Optional(Keys.Layout)?.Value ?? CertificateLayout.Short };
        TemperatureSwitch item = Switch(job.Get(Keys.Item));
        Chain reference = JobSections.Chain(SwitchJob.ReferenceChannel, job.Get(Keys.Reference));
        Medium medium = ComparisonJobFile.Medium(job.Get(Keys.InMedium), details.Ambient);
        if (item.TripCelsius is null && job.Has(JobKeys.Conformity))
            throw job.At(JobKeys.Conformity).Error("a tolerance needs the temperature at which the switch should trip.");
        if (job.Has(JobKeys.Logger))
            throw job.At(JobKeys.Logger).Error("a switch cannot be evaluated from a logger's export. Type in the readings.");

        (double Min, double Max) range = Range(job, item, medium, reference);
        return new SwitchJob(details, item, reference, medium, range, Ramps(job.TableOrEmpty(Keys.Ramping), item), job.Place)
        {
            ImmersionMillimetres = job.Get(Keys.Immersion),
            Input = job.Optional(Keys.Input)?.Value ?? "",
            Bench = JobSections.Bench(job, [reference], range.Max),
            Coverage = job.Get(Keys.Coverage),
            Accepted = JobSections.Accepted(job, Keys.Accept),
        };
    }

    public static TemperatureSwitch Switch(TomlSection table)
    {
        Identity identity = InstrumentParts.Identity(table, "Temperature switch");
        var bulb = new Thermometer(identity, SwitchJob.Name, new IdentityCurve(), table.Place)
        {
            DiameterMillimetres = table.Get(Keys.Diameter),
            MinCelsius = table.Optional(Keys.Lowest)?.Value,
            MaxCelsius = table.Optional(Keys.Highest)?.Value,
        };
        (double? least, double? most) = (table.Optional(Keys.LeastDeadBand)?.Value, table.Optional(Keys.MostDeadBand)?.Value);
        var item = new TemperatureSwitch(bulb, table.Get(Keys.TripsRising), table.Get(Keys.IsNormallyClosed))
        {
            TripCelsius = table.Optional(Keys.TripsAt)?.Value,
            ResetCelsius = table.Optional(Keys.ResetsAt)?.Value,
            DeadBand = (least ?? most) is null ? null : new Limits(least, most),
        };
        if (least >= most)
            throw table.At(Keys.LeastDeadBand).Error("this must be below the largest dead band.");
        if (item is { ResetCelsius: not null, TripCelsius: null })
            throw table.At(Keys.ResetsAt).Error("give the temperature at which it should trip too.");
        return item.Sign(Change.Trip) * (item.TripCelsius - item.ResetCelsius) <= 0
            ? throw table.At(Keys.ResetsAt).Error("a switch resets below its trip point if it trips rising, and above it if it trips falling.")
            : item;
    }

    private static Ramps Ramps(TomlSection table, TemperatureSwitch item)
    {
        bool coarse = table.Optional(Keys.Coarse)?.Value ?? item.TripCelsius is null;
        var ramps = new Ramps(table.Get(Keys.Fast), table.Get(Keys.Slow), table.Get(Keys.Cycles), coarse, table.Get(Keys.Debounce));
        return ramps.Fast >= 2 * ramps.Slow
            ? ramps
            : throw table.Error("the fast slope must be at least twice the slow one, or the bulb's lag cannot be told.");
    }

    private static (double Min, double Max) Range(TomlSection job, TemperatureSwitch item, Medium medium, Chain reference)
    {
        if (item.TripCelsius is not { } trip)
            return job.Get(Keys.Search);
        double reset = item.ResetCelsius ?? trip;
        (double Min, double Max) range = job.Optional(Keys.Search)?.Value ?? UsualRange(job, item, medium, reference);
        if (Math.Min(trip, reset) - range.Min >= LeastReachKelvin && range.Max - Math.Max(trip, reset) >= LeastReachKelvin)
            return range;
        throw job.Has(Keys.Search)
            ? job.At(Keys.Search).Error("the search must reach at least 2 K past the trip and the reset.")
            : job.At(Keys.Item).Error(
                $"the source, the reference and the switch together allow {range.Min:0.#} °C to {range.Max:0.#} °C here, and the search must reach at least 2 K past the trip and the reset.");
    }

    // As far as the source, the reference and the bulb allow.
    private static (double Min, double Max) UsualRange(TomlSection job, TemperatureSwitch item, Medium medium, Chain reference)
    {
        double trip = item.TripCelsius!.Value;
        double reset = item.ResetCelsius
            ?? trip - (item.Sign(Change.Trip) * (item.DeadBand?.Upper ?? item.DeadBand?.Lower ?? UsualDeadBandKelvin));
        double overshoot = job.TableOrEmpty(Keys.Bench).Get(BenchKeys.Overshoot);
        ProbeLimit[] limits = [new("", item.Bulb, overshoot), new("", reference.Thermometer, overshoot)];
        ThermometerCalibration? calibrated = reference.Thermometer.Calibration;
        double[] floors =
            [Math.Min(trip, reset) - UsualReachKelvin, medium.MinCelsius, .. limits.Select(limit => limit.LowestSetpointCelsius)];
        double[] ceilings =
            [Math.Max(trip, reset) + UsualReachKelvin, medium.MaxCelsius, .. limits.Select(limit => limit.HighestSetpointCelsius)];
        return (Math.Max(floors.Max(), calibrated?.MinCelsius ?? double.MinValue),
            Math.Min(ceilings.Min(), calibrated?.MaxCelsius ?? double.MaxValue));
    }
}
