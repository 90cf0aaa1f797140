using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Metrology.Loggers;

/// <summary>Takes from a log the samples that a step would have taken, at the step's pace or, if that is slower, the logger's.</summary>
internal sealed class PartReader(LogThermometers thermometers)
{
    /// <summary>As on a board.</summary>
    private const int MissesTolerated = 2;

    /// <summary>A slow logger gives fewer passes in a step's time than the step asks for, but never fewer than these.</summary>
    private const int LeastPasses = 10;

    private Log Log => thermometers.Log;

    /// <summary>About how long the step takes.</summary>
    public double Seconds(Part part) => Math.Max((Passes(part).Count - 1) * Every(part), (Math.Min(Passes(part).Count, LeastPasses) - 1) * Log.IntervalSeconds);

    /// <param name="whole">Read to the end of the rows, not for the step's own time.</param>
    /// <returns>Null if the rows end too soon.</returns>
    public (List<Sample> Samples, Stretch Rows)? Read(PlannedWindow window, Part part, Stretch rows, bool whole)
    {
        bool cycle = part.Step.Kind == StepKind.Compare;
        List<PlanChannel[]> passes = Passes(part);
        whole &= !cycle && passes.Count > 1;
        List<Sample> samples = [];
        (int row, int first, int taken) = (rows.First, -1, 0);
        while (true)
        {
            PlanChannel[] pass = passes[cycle ? taken : 0];
            if (Valid(window, pass, row, rows) is not { } at)
                return whole && taken > 1 ? (samples, new Stretch(first, rows.Last)) : null;
            samples.AddRange(pass.Select(channel => new Sample(channel.Name, thermometers[channel.Name].Values[at], thermometers[channel.Name].Signal, Log.Seconds[at])));
            (first, taken) = (first < 0 ? at : first, taken + 1);
            bool lasted = Log.Seconds[at] - Log.Seconds[first] >= ((passes.Count - 1) * Every(part)) - 1e-6;
            if (whole ? at == rows.Last && taken > 1 : cycle ? taken == passes.Count : lasted && taken >= Math.Min(passes.Count, LeastPasses))
                return (samples, new Stretch(first, at));
            row = Math.Max(at + 1, Math.Min(Log.RowAt(Log.Seconds[at] + Every(part) - (Log.IntervalSeconds / 2)), whole ? rows.Last : int.MaxValue));
        }
    }

    private static long Every(Part part) => part.Step.Integer("every");

    // A cycle is read a channel at a time, so that it shows what the source does meanwhile.
    private List<PlanChannel[]> Passes(Part part) => part.Step.Kind == StepKind.Compare
        ? [.. part.Pattern.Where(thermometers.Has).Select(channel => new[] { channel })]
        : [.. Enumerable.Repeat<PlanChannel[]>([.. part.Pattern.Where(thermometers.Has)], (int)part.Step.Integer("count"))];

    private int? Valid(PlannedWindow window, PlanChannel[] pass, int from, Stretch rows)
    {
        for (int row = from; row <= rows.Last; row++)
        {
            if (Array.Find(pass, channel => double.IsNaN(thermometers[channel.Name].Values[row])) is not { } invalid)
                return row;
            if (row - from == MissesTolerated)
                throw new BadInputException(Log.Place(new Stretch(from, row)), $"the {invalid.Name} ('{thermometers[invalid.Name].Name}') has no valid reading during {window}. Check its wiring, or name other times in a [[logger.window]].");
        }

        return null;
    }
}
