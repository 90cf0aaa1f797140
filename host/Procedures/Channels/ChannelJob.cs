using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Stability;

namespace ThermoBench.Procedures.Channels;

/// <summary>One resistance, voltage or current that a standard gives. Its figures are in Ω, mV or mA.</summary>
/// <param name="Number">Of its standard, from 1.</param>
internal sealed record KnownValue(
    int Number, Identity Identity, InstrumentCertificate Certificate, Signal Signal,
    double Value, double StandardUncertainty, double DriftHalfWidth)
{
    /// <summary>In prompts, and as the position of its readings.</summary>
    public string Name => $"{Value:0.#########} {Signal.Unit()}";
}

/// <summary>An input of a bench, with the values that it is calibrated at, in rising order.</summary>
/// <param name="Chain">Its sensor serves only to state each value as a temperature.</param>
/// <param name="Drift">The half-width by which the channel may move until it is due again.</param>
internal sealed record ChannelUnderTest(Chain Chain, Readout Readout, Amount Drift, IReadOnlyList<KnownValue> Values)
{
    public Signal Signal => Chain.Thermometer.Curve.Signal;

    /// <summary>The converter's step, in Ω or mV.</summary>
    public double Step => Readout.Resolution!.Value.Value;

    /// <summary>Its noise, where that is stated and exceeds its step. The checks on its readings count in these.</summary>
    public double Scatter => Math.Max(Step, Readout.Noise is { } noise && noise.Signal == Signal ? noise.Value : 0);
}

/// <summary>The calibration of a bench's own inputs against known resistors or voltages.</summary>
/// <param name="Count">Readings at each value.</param>
internal sealed record ChannelJob(
    CertificateDetails Details, DateOnly Due, IReadOnlyList<ChannelUnderTest> Channels, int Count, Place Place)
{
    public const string Name = "channel";
    public const string Test = "standard";
    public const int LeastCount = 5;

    private const int PeriodSeconds = 2;

    /// <summary>Every check that needs no readings.</summary>
    public void Check(DateOnly day)
    {
        if (Due <= day)
            throw new BadInputException(Place, $"the channels would be due again on {Due:yyyy-MM-dd}, which is not after their calibration on {day:yyyy-MM-dd}.");
        IEnumerable<KnownValue> values = Channels.SelectMany(channel => channel.Values);
        if (values.SelectMany(known => known.Certificate.CheckDate(day)).FirstOrDefault() is { } finding)
            throw finding.Refusal();
    }

    public PlanWriter Plan()
    {
        // Nothing is set or settled, so neither the source's range nor the rule is ever used.
        var settings = new BenchSettings(StabilityRule.ForBand(300, 1)) { PeriodSeconds = PeriodSeconds };
        var room = new PlanSource("the room", 0, 50, Manual: false);
        var plan = new PlanWriter($"Channels {Details.Number}", Name, room, settings, Details.Ambient.Celsius);
        plan.Header.Add(("source", "none"));
        foreach (ChannelUnderTest channel in Channels)
        {
            // The board has no curve for a loop's current.
            if (channel.Signal == Signal.Milliamperes)
                plan.Recorded(channel.Chain, channel.Signal);
            else
                plan.Channel(channel.Chain, Watch.Never);
        }

        foreach (ChannelUnderTest channel in Channels)
        {
            string input = channel.Chain.Input;
            foreach (KnownValue known in channel.Values)
            {
                int ask = plan.NextStep;
                plan.Ask($"Connect {known.Name} to {input} and let it settle.")
                    .Add("input", input).Add("value", PlanWriter.Number(known.Value))
                    .Add("standard", known.Number).Add("u", $"{known.StandardUncertainty:0.#########}");

                // After an interruption the standard may have been taken off, so it is asked for again.
                plan.Read(Test, known.Name, [channel.Chain.Channel], Count, PeriodSeconds).Add("restart", ask);
            }
        }

        return plan;
    }
}
