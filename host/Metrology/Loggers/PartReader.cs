using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Stability;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Loggers;

/// <summary>One go at a step.</summary>
/// <param name="Failure">Of a comparison's cycle that a board would have rejected.</param>
internal sealed record Attempt(List<Sample> Samples, Stretch Rows, string? Failure = null);

/// <summary>Takes from a log the samples that a step would have taken, at the step's pace or, if that is slower, the logger's.</summary>
internal sealed class PartReader(LogThermometers thermometers)
{
    /// <summary>As on a board.</summary>
    private const int MissesTolerated = 2;

    /// <summary>A slow logger gives fewer passes in a step's time than the step asks for, but never fewer than these.</summary>
    private const int LeastPasses = 10;

    private Log Log => thermometers.Log;

    /// <summary>About how long the step takes.</summary>
    public double Seconds(Part part) =>
        Math.Max((Passes(part).Count - 1) * Every(part), (Math.Min(Passes(part).Count, LeastPasses) - 1) * Log.IntervalSeconds);

    /// <summary>The one attempt of a read step. A cycle is tried as on a board, until it passes or its tries or the rows are used up.</summary>
    /// <param name="whole">Read to the end of the rows, not for the step's own time.</param>
    /// <returns>Empty if the rows end too soon.</returns>
    public List<Attempt> Read(PlannedWindow window, Part part, Stretch rows, bool whole)
    {
        if (part.Step.Kind != StepKind.Compare)
            return Repeated(window, part, rows, whole) is { } only ? [only] : [];
        List<Attempt> tries = [];
        while (Cycle(window, part, rows) is { } cycle)
        {
            tries.Add(cycle);
            if (cycle.Failure is null || tries.Count == part.Step.Integer("tries"))
                break;
            rows = rows with { First = After(cycle.Rows.Last, part.Step.Integer("pause")) };
        }

        return tries;
    }

    private static long Every(Part part) => part.Step.Integer("every");

    // A cycle is read a channel at a time, so that it shows what the source does meanwhile.
    private List<PlanChannel[]> Passes(Part part) => part.Step.Kind == StepKind.Compare
        ? [.. part.Pattern.Where(thermometers.Has).Select(channel => new[] { channel })]
        : [.. Enumerable.Repeat<PlanChannel[]>([.. part.Pattern.Where(thermometers.Has)], (int)part.Step.Integer("count"))];

    private int After(int row, double seconds, int latest = int.MaxValue) =>
        Math.Max(row + 1, Math.Min(Log.RowAt(Log.Seconds[row] + seconds - (Log.IntervalSeconds / 2)), latest));

    private Sample Sample(PlanChannel channel, int row) =>
        new(channel.Name, thermometers[channel.Name].Values[row], thermometers[channel.Name].Signal, Log.Seconds[row]);

    private Attempt? Repeated(PlannedWindow window, Part part, Stretch rows, bool whole)
    {
        List<PlanChannel[]> passes = Passes(part);
        whole &= passes.Count > 1;
        List<Sample> samples = [];
        (int row, int first, int taken) = (rows.First, -1, 0);
        while (true)
        {
            if (Valid(window, passes[0], row, rows) is not { } at)
                return whole && taken > 1 ? new(samples, new Stretch(first, rows.Last)) : null;
            samples.AddRange(passes[0].Select(channel => Sample(channel, at)));
            (first, taken) = (first < 0 ? at : first, taken + 1);
            bool lasted = Log.Seconds[at] - Log.Seconds[first] >= ((passes.Count - 1) * Every(part)) - 1e-6;
            if (whole ? at == rows.Last && taken > 1 : lasted && taken >= Math.Min(passes.Count, LeastPasses))
                return new(samples, new Stretch(first, at));
            row = After(at, Every(part), whole ? rows.Last : int.MaxValue);
        }
    }

    private Attempt? Cycle(PlannedWindow window, Part part, Stretch rows)
    {
        PlanChannel[] spare = part.Step.Has("spare") ? Itinerary.Channels(thermometers.Plan, part.Step, "spare") : [];
        List<(PlanChannel Channel, int Row)> read = [];
        foreach (PlanChannel[] pass in Passes(part))
        {
            int earliest = read is [] ? rows.First : After(read[^1].Row, Every(part));
            if (Valid(window, pass, earliest, rows, mayLack: spare.Contains(pass[0])) is not { } at)
                return null;
            read.Add((pass[0], at));
        }

        List<Sample> samples = [.. read.Select(reading => Sample(reading.Channel, reading.Row))];
        string[] absent = [.. samples.Where(sample => double.IsNaN(sample.Value)).Select(sample => sample.Channel)];
        samples.RemoveAll(sample => absent.Contains(sample.Channel));
        return new(samples, new Stretch(read[0].Row, read[^1].Row), Failure(part.Step, read));
    }

    // TH-003 §5.4, equations 3 and 4, by the plan's curves as on a board. A cycle with a typed reference is left to the evaluation.
    private string? Failure(Line step, List<(PlanChannel Channel, int Row)> read)
    {
        double[][] celsius = [.. Itinerary.Channels(thermometers.Plan, step, "references")
            .Select(reference => read.Where(reading => reading.Channel == reference)
                .Select(reading => thermometers.Celsius(reference, reading.Row)).ToArray())];
        if (celsius is not [[double t11, double t12], ..])
            return null;
        CycleCheck? failure = CycleCheck.OfStability(t11, t12, step.Number(CycleCheck.Stability)).IfFailed()
            ?? (celsius is [_, [double t2]]
                ? CycleCheck.OfUniformity(t11, t12, t2 - step.Number("offset", 0), step.Number(CycleCheck.Uniformity)).IfFailed()
                : null);
        return failure is null ? null : RunReadings.FailedCheck(failure.Name, failure.DifferenceKelvin, failure.LimitKelvin);
    }

    /// <param name="mayLack">Give the last row that was tried, where a channel with no valid reading would be refused.</param>
    private int? Valid(PlannedWindow window, PlanChannel[] pass, int from, Stretch rows, bool mayLack = false)
    {
        for (int row = from; row <= rows.Last; row++)
        {
            if (Array.Find(pass, channel => double.IsNaN(thermometers[channel.Name].Values[row])) is not { } invalid
                || (mayLack && row - from == MissesTolerated))
            {
                return row;
            }

            if (row - from == MissesTolerated)
                throw new BadInputException(Log.Place(new Stretch(from, row)), $"the {invalid.Name} ('{thermometers[invalid.Name].Name}') has no valid reading during {window}. Check its wiring, or name other times in a [[logger.window]].");
        }

        return null;
    }
}
