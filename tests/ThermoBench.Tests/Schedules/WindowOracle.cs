using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Schedules;

/// <summary>Holds the windows that the host accepts of a finished run against the plan, and against what was true when they were read.</summary>
internal sealed class WindowOracle(Plan plan, ReadingSet readings, Action<string> fail)
{
    public void Judge(IEnumerable<Written> records)
    {
        Dictionary<int, List<Moment>> passes = LastWholeGoes(records);
        foreach (int index in Enumerable.Range(0, plan.StepCount).Where(index => plan.Step(index).Kind == StepKind.Ramp))
            JudgeRamp(index, passes.GetValueOrDefault(index));
        List<List<int>> windows = [];
        foreach (int index in Enumerable.Range(0, plan.StepCount).Where(index => plan.Step(index).Kind is StepKind.Read or StepKind.Compare))
        {
            if (!plan.Step(index).Flag("join"))
                windows.Add([]);
            windows[^1].Add(index);
        }

        foreach (List<int> steps in windows)
        {
            string place = $", step {steps[0] + 1}";
            if (steps.All(passes.ContainsKey) && readings.Accepted.Where(window => window.Place.EndsWith(place, StringComparison.Ordinal)).ToList() is [{ } accepted])
                Judge(accepted, steps, passes);
            else
                fail($"A run can be certified without exactly one window for{place[1..]}.");
        }
    }

    // It uses none of the firmware's parsers.
    private static Dictionary<int, List<Moment>> LastWholeGoes(IEnumerable<Written> records)
    {
        Dictionary<int, List<Moment>> whole = [];
        List<Moment> passes = [];
        int step = -1;
        foreach (Written record in records)
        {
            switch (record.Text[..record.Text.IndexOf(' ')])
            {
                case "step":
                    (step, passes) = (int.Parse(WatchedDrive.Field(record.Text, "i")), []);
                    break;
                case "reject":
                    passes = [];
                    break;
                case "sample":
                    passes.Add(record.Truth);
                    break;
                case "done":
                    whole[step] = passes;
                    break;
            }
        }

        return whole;
    }

    private void Judge(Window window, List<int> steps, Dictionary<int, List<Moment>> passes)
    {
        List<Moment> all = [.. steps.SelectMany(index => passes[index])];
        if (steps.Exists(index => passes[index].Count < plan.Step(index).Number("count", 1)) || all.Exists(moment => moment.Spell != all[0].Spell))
            fail($"{window.Place} is short or spliced.");
        if (window.Samples.Count != steps.Sum(index => passes[index].Count * plan.Step(index).Integers("channels").Length))
            fail($"{window.Place} does not hold the samples of its last whole go.");
        if (steps is [int only])
            JudgeTimes(window, plan.Step(only), all);
        if (plan.Last(StepKind.Set, steps[0]) is not (>= 0 and int set))
            return;

        (double setpoint, double agree) = (plan.Step(set).Number("to"), plan.Step(set).Number("agree"));
        if (all[0].Milliseconds - all[0].SpellBegan < ShortJob.WindowSeconds * 1000)
            fail($"{window.Place} was read without settling again.");
        if (window.SetpointCelsius != setpoint || all.Exists(moment => Math.Abs(moment.Celsius - setpoint) > agree && !moment.Troubled))
            fail($"{window.Place} was not read at its setpoint.");
    }

    // The plant's switch is sound, so every ramp must end in a change, and the reference must then have been about at the switch point.
    private void JudgeRamp(int index, List<Moment>? passes)
    {
        Line step = plan.Step(index);
        string place = $", step {index + 1}";
        if (passes is null || readings.Accepted.Where(window => window.Place.EndsWith(place, StringComparison.Ordinal)).ToList() is not [{ } window])
        {
            fail($"A run can be certified without exactly one ramp for{place[1..]}.");
            return;
        }

        double until = step.Number("until"), truth = until == 1 ? Plant.TripCelsius : Plant.ResetCelsius;
        Sample[] contact = [.. window.Of("switch")];
        if (window.Samples.Count != passes.Count || contact is not [var before, var after] || (before.Value, after.Value) != (1 - until, until))
        {
            fail($"{window.Place} does not hold one change of the contact.");
            return;
        }

        plan.Channels[0].Curve!.TryCelsius(window.Of("reference").MinBy(sample => Math.Abs(sample.Seconds!.Value - after.Seconds!.Value)).Value, out double celsius);

        // The board looks once in a period, and the setpoint may have moved for two.
        double mostKelvin = 3 * step.Number("transit") * ShortJob.PeriodSeconds / 60;
        if (Math.Abs(celsius - truth) > mostKelvin && !passes[^1].Troubled)
            fail($"{window.Place} has the contact change at {celsius:0.0} °C.");
    }

    private void JudgeTimes(Window window, Line step, List<Moment> passes)
    {
        if (step.Kind != StepKind.Read || step.Integers("channels").Any(channel => plan.Channels[channel].IsManual))
            return;
        double[] seconds = [.. window.Samples.Select(sample => sample.Seconds!.Value).Distinct()];
        for (int i = 1; i < Math.Min(passes.Count, seconds.Length); i++)
        {
            double every = step.Number("every");
            bool regular = passes[i].Milliseconds - passes[i - 1].Milliseconds == every * 1000 && Math.Abs(seconds[i] - seconds[i - 1] - every) < 1e-6;
            if (!regular && !passes[i].Troubled && !passes[i - 1].Troubled)
                fail($"{window.Place} has a sample that is late or wrongly timed, with sound instruments.");
        }
    }
}
