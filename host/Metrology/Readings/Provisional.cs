using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Readings;

/// <summary>A probe at one point, as the bench itself found it. The certificate makes its own calculation.</summary>
/// <param name="ErrorKelvin">Null until the point has been read, and for a probe that is dead.</param>
/// <param name="LowerKelvin">With <paramref name="UpperKelvin"/>, the acceptance limits; null where there is none.</param>
/// <param name="Passes">Null until the point has been read, and for a probe that is not judged there.</param>
internal sealed record ProvisionalError(
    string Channel, double? ErrorKelvin, bool Dead, double? LowerKelvin, double? UpperKelvin, bool? Passes);

/// <summary>One window of readings in a plan.</summary>
/// <param name="Step">From 0.</param>
/// <param name="Celsius">The setpoint; zero before the first.</param>
/// <param name="Probes">Empty if the plan does not say what it expects of them.</param>
internal sealed record PlannedPoint(
    int Step, string Test, string Position, double Celsius, bool Done, IReadOnlyList<ProvisionalError> Probes);

/// <summary>How a run stands, from its plan and its records so far.</summary>
internal static class Provisional
{
    /// <param name="records">In order. Only those of the kinds <c>step</c> and <c>done</c> are needed.</param>
    public static IReadOnlyList<PlannedPoint> Points(Plan plan, IEnumerable<Line> records)
    {
        Dictionary<long, Line> closings = Closings(records);
        List<PlannedPoint> points = [];
        double celsius = 0;
        foreach ((int index, Line step) in plan.Steps().Index())
        {
            if (step.Kind == StepKind.Set)
                celsius = step.Number("to");
            if (step.Kind == StepKind.Ramp)
                points.Add(OfRamp(plan, index, step, closings.GetValueOrDefault(index)));
            if (step.Kind is not (StepKind.Read or StepKind.Compare) || step.Flag("join"))
                continue;
            Line? done = closings.GetValueOrDefault(index);
            points.Add(new(index, step.Text("test"), step.Text("position", ""), celsius, done is not null, Errors(plan, step, done)));
        }

        return points;
    }

    // Its error still holds the bulb's lag, so it is not judged. With no nominal temperature, it stands at the one that it
    // makes for until the contact has changed.
    private static PlannedPoint OfRamp(Plan plan, int index, Line step, Line? done)
    {
        double? found = done?.Integers("at") is [long millionths] ? millionths / 1e6 : null;
        double? nominal = step.Has("nominal") ? step.Number("nominal") : null;
        string contact = plan.Channels[step.Indices("channels", plan.Channels.Length)[^1]].Name;
        ProvisionalError[] errors = nominal is null
            ? []
            : [new(contact, found - nominal, done is not null && found is null, null, null, null)];
        double celsius = nominal ?? Math.Round(found ?? step.Number("to"), 1);
        return new(index, step.Text("test"), step.Text("position", ""), celsius, done is not null, errors);
    }

    private static Dictionary<long, Line> Closings(IEnumerable<Line> records)
    {
        Dictionary<long, Line> closings = [];
        long step = -1;
        foreach (Line record in records)
        {
            if (record.Kind == RecordKind.Step)
                closings.Remove(step = record.Integer("i"));
            else if (record.Kind == RecordKind.Done)
                closings[step] = record;
        }

        return closings;
    }

    private static ProvisionalError[] Errors(Plan plan, Line step, Line? done)
    {
        if (!step.Has(Expectation.Key))
            return [];
        var expectation = new Expectation(step, plan.Channels.Length);

        // Firmware 0.2.0 closes a window without them.
        long[] errors = done?.Integers("errors") ?? [], absent = done?.Integers("absent") ?? [];
        return [.. expectation.Probes.Select(Error)];

        ProvisionalError Error(int channel, int probe)
        {
            bool judged = expectation.TryLimits(probe, out long lower, out long upper);
            bool dead = absent.Contains(channel);
            long? error = probe < errors.Length && !dead ? errors[probe] : null;
            bool? passes = judged && (dead || error is not null) ? error >= lower && error <= upper : null;
            return new(plan.Channels[channel].Name, error / 1e6, dead, Limit(lower), Limit(upper), passes);
        }
    }

    private static double? Limit(long microkelvins) => Math.Abs(microkelvins) >= Expectation.Open ? null : microkelvins / 1e6;
}
