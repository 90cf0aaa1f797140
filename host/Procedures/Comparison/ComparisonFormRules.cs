using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Toml.FormRule;
using Keys = ThermoBench.Procedures.Comparison.ComparisonKeys;

namespace ThermoBench.Procedures.Comparison;

/// <summary>Which of a comparison's keys its form asks for.</summary>
internal static class ComparisonFormRules
{
    public static IReadOnlyList<FormRule> All => [.. Job, .. Probe, .. Equipment];

    /// <summary>For every procedure that uses a bath, furnace or block.</summary>
    public static FormRule[] Medium =>
    [
        new(Keys.Stability, medium => RequiredIf(!medium.Has(Keys.Characterisation), Need.Usual)),
        new(Keys.Uniformity, medium => RequiredIf(!medium.Has(Keys.Characterisation), Need.Usual)),
    ];

    private static FormRule[] Job =>
    [
        new(Keys.Points, job => RequiredIf(!job.Has(Keys.InIce), Need.Usual)),
        new(Keys.References, job => RequiredIf(!IsIceAlone(job))) { RowName = "Reference" },
        new(Keys.InMedium, job => RequiredIf(!IsIceAlone(job))),
        new(Keys.ColdJunction, job => RequiredIf(HasThermocouple(job))) { Step = JobStep.Equipment },
        new(Keys.Wiring, job =>
            HasThermocouple(job) ? RequiredIf(FollowsGuide(job), Need.Further) : Need.None) { Step = JobStep.Equipment },
        new(Keys.Anneal) { IsOfOneCalibration = true },
        new(Keys.HysteresisTest, job => FollowsGuide(job) ? Need.None : null),
        new(Keys.SelfHeatingTest, job => FollowsGuide(job) ? Need.None : null),
        new(Keys.JunctionTest, job => FollowsGuide(job) ? null : Need.None),
    ];

    private static FormRule[] Probe =>
    [
        new(ProbeKeys.Class, probe => UsualIf(JobRules.SignalOf(probe) is Signal.Ohms or Signal.Millivolts))
        {
            Step = JobStep.Points,
            Offers = (probe, word) => char.IsDigit(word[0]) == (JobRules.SignalOf(probe) == Signal.Millivolts),
        },
        new(ProbeKeys.Tolerance, Need.Usual) { Step = JobStep.Points },
        new(ConformityKeys.Tolerance, table =>
            table.Top.Rows(Keys.Probes).Any() && !table.Has(ConformityKeys.Tolerance) ? Need.Further : null)
        {
            Help = "Leave it out to judge each probe by its own class.",
        },
        new(ProbeKeys.IsFilm, probe => JobRules.SignalOf(probe) == Signal.Ohms ? null : Need.None),
        new(ProbeKeys.Immersion, probe => FollowsGuide(probe.Top) ? Need.Usual : null),
        new(ProbeKeys.CableInUse, probe => JobRules.SignalOf(probe) == Signal.Millivolts ? null : Need.None),
        new(ProbeKeys.Number) { IsOwn = true, IsOfOneCalibration = true },
        new(ProbeKeys.Adjustment) { IsOfOneCalibration = true },
        new(ProbeKeys.Due) { IsOfOneCalibration = true },
        new(ThermometerKeys.Sensor)
        {
            Offers = (thermometer, word) => thermometer.Entries != ThermometerKeys.Customers || !FollowsGuide(thermometer.Top)
                || word == "thermocouple" || SensorSection.Standard(word)?.Curve.Signal == Signal.Millivolts,
        },
    ];

    private static FormRule[] Equipment =>
    [
        new(ChainKeys.Thermometer) { Suits = chain => !FollowsGuide(chain.Top) || JobRules.SignalOf(chain) == Signal.Millivolts },
        .. Medium,
        new(Keys.JunctionCelsius, junction => junction[Keys.KindOfJunction] is "" or "ice"
            ? Need.None
            : RequiredIf(!junction.Has(Keys.JunctionThermometer), Need.Usual)),
        new(Keys.SwitchEmf, circuit => RequiredIf(circuit[Keys.Reversal] is "true" or "yes")),
    ];

    private static bool FollowsGuide(Filling job) => job[JobKeys.Procedure] == ComparisonJob.Thermocouples;

    private static bool IsIceAlone(Filling job) => job.Has(Keys.InIce) && job[Keys.Points] is "" or "0" or "0 °C";

    private static bool HasThermocouple(Filling job) =>
        FollowsGuide(job)
            || job.Rows(Keys.Probes).Concat(job.Rows(Keys.References)).Any(chain => JobRules.SignalOf(chain) == Signal.Millivolts);
}
