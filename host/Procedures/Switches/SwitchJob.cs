using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Comparison;

namespace ThermoBench.Procedures.Switches;

/// <summary>The two changes of a switch's contact.</summary>
internal enum Change { Trip, Reset }

/// <summary>How fast a ramp is. A coarse one only finds the switch point, and is no part of the result.</summary>
internal enum Gait { Coarse, Fast, Slow }

/// <summary>A thermostat or a temperature switch.</summary>
/// <param name="Bulb">Its identity, its diameter and what it survives.</param>
internal sealed record TemperatureSwitch(Thermometer Bulb, bool TripsRising, bool IsNormallyClosed)
{
    public double? TripCelsius { get; init; }

    public double? ResetCelsius { get; init; }

    /// <summary>In K; null if the dead band is not judged.</summary>
    public Limits? DeadBand { get; init; }

    public double? NominalCelsius(Change change) => change == Change.Trip ? TripCelsius : ResetCelsius;

    /// <summary>1 if the change comes on the way up, and −1 if it comes on the way down.</summary>
    public int Sign(Change change) => change == Change.Trip == TripsRising ? 1 : -1;

    public bool IsClosedAfter(Change change) => change == Change.Trip != IsNormallyClosed;
}

/// <summary>The ramps of a test. Slopes are in K/min.</summary>
internal sealed record Ramps(double Fast, double Slow, int Cycles, bool HasCoarsePass, double DebounceSeconds)
{
    private const double CoarseFactor = 3;

    /// <summary>The two slopes take turns, so that a drift of the switch is not taken for its lag.</summary>
    public IEnumerable<Gait> Measured => Enumerable.Range(0, 2 * Cycles).Select(cycle => cycle % 2 == 0 ? Gait.Fast : Gait.Slow);

    public double KelvinPerMinute(Gait gait) => gait == Gait.Slow ? Slow : gait == Gait.Fast ? Fast : CoarseFactor * Fast;
}

/// <summary>The test of one switch against one reference.</summary>
/// <param name="Range">The source stays within it, in °C.</param>
internal sealed record SwitchJob(
    CertificateDetails Details, TemperatureSwitch Switch, Chain Reference, Medium Medium,
    (double Min, double Max) Range, Ramps Ramps, Place Place)
{
    public const string Name = "switch";

    /// <summary>The names of the channels in plans and readings.</summary>
    public const string ReferenceChannel = "reference", ContactChannel = "switch";

    public required double ImmersionMillimetres { get; init; }

    /// <summary>Of the contact; empty if the job names none.</summary>
    public required string Input { get; init; }

    public required BenchSettings Bench { get; init; }

    public required CoverageMethod Coverage { get; init; }

    public required IReadOnlyDictionary<string, string> Accepted { get; init; }

    /// <summary>In plans and readings, as a window's test.</summary>
    public static string Word(Change change) => change == Change.Trip ? "trip" : "reset";

    /// <summary>In plans and readings, as a window's position.</summary>
    public static string Word(Gait gait) => gait == Gait.Coarse ? "coarse" : gait == Gait.Fast ? "fast" : "slow";

    /// <summary>The end of the range that a ramp makes for.</summary>
    public double EndCelsius(Change change) => Switch.Sign(change) > 0 ? Range.Max : Range.Min;

    /// <summary>Every check that needs no readings.</summary>
    public void Check(DateOnly day, Departures departures)
    {
        double[] ends = [Range.Min, Range.Max];
        if (Range.Min < Medium.MinCelsius || Range.Max > Medium.MaxCelsius)
            throw new BadInputException(Medium.Place, $"the search leaves the range of the source, {Medium.MinCelsius:0.###} °C to {Medium.MaxCelsius:0.###} °C.");
        if (Switch.Bulb.CheckLimits(ends) is [Finding harm, ..])
            throw harm.Refusal();
        Reference.RequireCalibratedAt(ends, departures);

        // The medium's figures are needed only where the switch acts.
        foreach (double celsius in Switch.TripCelsius is { } trip ? [trip, Switch.ResetCelsius ?? trip] : ends)
            _ = Medium.StabilityKelvin(celsius) + Medium.UniformityKelvin(celsius);
        foreach (Finding finding in Reference.CheckDates(day))
            departures.Fail("due", finding.Place, finding.Cause);
    }
}
