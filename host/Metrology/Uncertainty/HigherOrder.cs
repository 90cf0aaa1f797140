namespace ThermoBench.Metrology.Uncertainty;

/// <summary>The terms of next highest order in the law of propagation, for independent inputs: JCGM 100 §5.1.2, note.</summary>
internal static class HigherOrder
{
    // Of an input's standard uncertainty. The first derivatives are exact, and the others are their differences over this step.
    private const double Step = 0.05;

    /// <summary>Null if the model has no solution beside the estimates, or is so curved that the series gives no variance.</summary>
    /// <param name="outputWith">The same model with one input replaced by another.</param>
    public static double? StandardUncertainty(MeasurementModel model, Func<Input, Input, Quantity> outputWith)
    {
        Input[] uncertain = [.. model.Inputs.Where(input => input.StandardUncertainty > 0)];
        double variance = model.StandardUncertainty * model.StandardUncertainty;
        foreach (Input j in uncertain)
        {
            double[] SlopesAt(double steps)
            {
                var moved = Input.Constant(j.Symbol, j.Description, j.Estimate + (steps * Step * j.StandardUncertainty), j.Unit);
                Dictionary<Input, double> slopes = Graph.Sensitivities(outputWith(j, moved));
                return [.. uncertain.Select(i => slopes.GetValueOrDefault(i == j ? moved : i) * i.StandardUncertainty)];
            }

            foreach ((double below, double at, double above) in SlopesAt(-1).Zip(SlopesAt(0), SlopesAt(1)))
            {
                double second = (above - below) / (2 * Step), third = (above - (2 * at) + below) / (Step * Step);
                variance += (second * second / 2) + (at * third);
            }
        }

        return double.IsFinite(variance) && variance >= 0 ? Math.Sqrt(variance) : null;
    }
}
