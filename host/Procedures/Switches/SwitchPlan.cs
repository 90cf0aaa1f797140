using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Procedures.Switches;

/// <summary>Compiles a switch test: the source goes to one end of the range, and then ramps to and fro across the switch point.</summary>
internal static class SwitchPlan
{
    // A ramp keeps its slope for this long before the contact is expected to change, on top of the source's own delay.
    private const double RunUpMinutes = 4;

    // A faster ramp before it showed the switch point too late, by up to this lag.
    private const double LongestLagMinutes = 2;

    // For the difference between the setpoint and the reference.
    private const double OffsetKelvin = 0.5;

    // A thermometer trails the setpoint of a usual source by about this much.
    private const double DelayMinutes = 3;

    // Stands for a side with no limit.
    private const double Open = 9999;

    /// <param name="acceptance">The limits of the deviation for the bench's provisional verdict; null where there are none.</param>
    public static PlanWriter Compile(SwitchJob job, Func<Change, Limits?> acceptance)
    {
        PlanWriter plan = WithChannels(job);
        plan.RequireAllowed(job.EndCelsius(Change.Trip));
        plan.Ask($"Put the bulb beside the reference, and connect its contact to {job.Input}." + " The contact must carry no other voltage.");
        plan.Set(job.EndCelsius(Change.Reset));
        plan.Reach([SwitchJob.ReferenceChannel]);

        Gait[] gaits = [.. job.Ramps.HasCoarsePass ? [Gait.Coarse] : Array.Empty<Gait>(), .. job.Ramps.Measured];
        LineWriter last = null!;
        foreach ((int cycle, Gait gait) in gaits.Index())
        {
            Ramp(plan, job, Change.Trip, gait, cycle == 0 ? null : gaits[cycle - 1]);
            last = Ramp(plan, job, Change.Reset, gait, cycle == 0 ? null : gaits[cycle - 1]);
        }

        AddLimits(last, job, acceptance);
        return plan;
    }

    /// <summary>What a person reads who ramps the source by its own controller: the reference, each time the contact changes.</summary>
    public static ReadingSheet Sheet(SwitchJob job)
    {
        Signal signal = job.Reference.Readout is null ? Signal.Celsius : job.Reference.Thermometer.Curve.Signal;
        SheetChannel[] channels =
        [
            new(SwitchJob.ReferenceChannel, signal, job.Reference.Thermometer.Identity.Serial) { MayShowTemperature = true },
            new(SwitchJob.ContactChannel, Signal.Contact, job.Switch.Bulb.Identity.Serial),
        ];

        // The first cycle shows whether the contact changes at all, and which way.
        SheetWindow Window(Change change, Gait gait, bool first) => new(
            SwitchJob.Word(change),
            job.Switch.NominalCelsius(change) ?? job.Switch.TripCelsius ?? job.EndCelsius(change),
            SwitchJob.Word(gait),
            [new SheetRow([.. channels.Take(first ? 2 : 1).Select(channel => channel.Name)])]);
        IEnumerable<SheetWindow> windows =
            job.Ramps.Measured.SelectMany((gait, cycle) => Enum.GetValues<Change>().Select(change => Window(change, gait, cycle == 0)));
        return new(channels, [.. windows])
        {
            Advice = Phrase.Of($"Ramp the source at {job.Ramps.Fast:0.###} K/min (fast) or {job.Ramps.Slow:0.###} K/min (slow), and type the reference as the contact changes. For the contact after the change, type 1 if it is closed and 0 if it is open. If it never changes, type the last temperature and leave the rest empty."),
        };
    }

    private static string Short(double value) => PlanWriter.Number(Math.Round(value, 3));

    // Where the bench keeps the temperature of a change. A coarse pass stands in for the slow ramp before the first fast one.
    private static int Slot(Change change, Gait gait) => (int)change + (gait == Gait.Fast ? 0 : 2);

    private static PlanWriter WithChannels(SwitchJob job)
    {
        if (!job.Medium.HasPort)
            throw new BadInputException(job.Medium.Place, "the bench can ramp only a source that it sets itself. With any other, type in the readings.");
        if (job.Reference.Input == PlanChannel.ManualInput || job.Input == PlanChannel.ManualInput)
            throw new BadInputException(job.Place, "the bench must read both the reference and the contact itself. Otherwise, type in the readings.");
        job.Reference.RequireReadoutFor([job.Reference.Thermometer.Curve.Signal]);

        var source = new PlanSource(job.Medium.Name, job.Medium.MinCelsius, job.Medium.MaxCelsius, Manual: false);
        var plan = new PlanWriter($"{job.Details.Number}: {job.Switch.Bulb.Identity.Serial}",
            SwitchJob.Name, source, job.Bench, job.Details.Ambient.Celsius);
        plan.Channel(job.Reference, Watch.Always);
        if (job.Reference.Input != PlanChannel.SourceInput)
            plan.Channel(CommonNames.Indication, PlanChannel.SourceInput, Signal.Celsius, Watch.Always);
        plan.Channel(SwitchJob.ContactChannel, job.Input, Signal.Contact, Watch.Never, InstrumentTable.Contact, job.Place);
        plan.Limit(SwitchJob.ContactChannel, job.Switch.Bulb);

        // By these a virtual bench sets itself up.
        double celsius = job.Switch.TripCelsius ?? job.Range.Max;
        plan.Header.Add(("uniformity", Short(job.Medium.UniformityKelvin(celsius))));
        plan.Header.Add(("diameters", Short(job.ImmersionMillimetres / job.Switch.Bulb.DiameterMillimetres!.Value)));
        return plan;
    }

    private static LineWriter Ramp(PlanWriter plan, SwitchJob job, Change change, Gait gait, Gait? before)
    {
        double slope = job.Ramps.KelvinPerMinute(gait), transit = Math.Max(slope, job.Ramps.Fast);
        double lateKelvin = before is { } earlier ? Math.Max(0, job.Ramps.KelvinPerMinute(earlier) - slope) * LongestLagMinutes : 0;
        double runUpKelvin = (slope * RunUpMinutes) + lateKelvin + OffsetKelvin;
        double agreeKelvin = job.Bench.AgreementKelvin(Math.Max(-job.Range.Min, job.Range.Max)) + (transit * DelayMinutes);
        double searchedKelvin = before is null && change == Change.Trip ? (job.Range.Max - job.Range.Min) / 2 : runUpKelvin;
        double minutes = (searchedKelvin / slope) + DelayMinutes + (runUpKelvin / transit / 2);

        LineWriter ramp = plan.Step(StepKind.Ramp, (int)(60 * minutes))
            .Add("channels", plan.Indices([SwitchJob.ReferenceChannel, SwitchJob.ContactChannel]))
            .Add("test", SwitchJob.Word(change)).Add("position", SwitchJob.Word(gait))
            .Add("from", PlanWriter.Number(job.EndCelsius(change == Change.Trip ? Change.Reset : Change.Trip)))
            .Add("to", PlanWriter.Number(job.EndCelsius(change)))
            .Add("slope", Short(slope)).Add("transit", Short(transit)).Add("agree", Short(agreeKelvin))
            .Add("until", job.Switch.IsClosedAfter(change) ? 1 : 0).Add("debounce", (long)(1000 * job.Ramps.DebounceSeconds))
            .Add("keep", Slot(change, gait));
        if (job.Switch.NominalCelsius(change) is { } nominal)
            ramp.Add("nominal", Short(nominal));

        // The first reset lies somewhere beyond the first trip.
        int? near = before is { } last ? Slot(change, last) : change == Change.Reset ? Slot(Change.Trip, gait) : null;
        return near is { } slot ? ramp.Add("near", slot).Add("run-up", Short(runUpKelvin)) : ramp;
    }

    private static void AddLimits(LineWriter last, SwitchJob job, Func<Change, Limits?> acceptance)
    {
        Limits? InCelsius(Change change) => job.Switch.NominalCelsius(change) is { } nominal && acceptance(change) is { } limits
            ? new Limits(nominal + limits.Lower, nominal + limits.Upper)
            : null;
        Limits?[] all = [InCelsius(Change.Trip), InCelsius(Change.Reset), job.Switch.DeadBand];
        if (all.All(limits => limits is null))
            return;
        last.Add("beyond", Short(job.Ramps.Slow / (job.Ramps.Fast - job.Ramps.Slow)))
            .Add("least", string.Join(',', all.Select(limits => PlanWriter.Number(Math.Round(limits?.Lower ?? -Open, 6)))))
            .Add("most", string.Join(',', all.Select(limits => PlanWriter.Number(Math.Round(limits?.Upper ?? Open, 6)))));
    }
}
