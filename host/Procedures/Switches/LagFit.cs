using ThermoBench.Metrology;

namespace ThermoBench.Procedures.Switches;

/// <summary>
/// A straight line through the temperatures of one kind of change against the slope. On a steady ramp a bulb trails the
/// reference by the slope times the difference of their time constants, so at zero slope the line gives the switch point itself.
/// </summary>
internal sealed class LagFit
{
    // Of the lag that is left at the slow slope: for a bulb that has more than one time constant, and for a slope that nobody measured.
    private const double MeasuredShare = 0.1, TypedShare = 0.25;

    /// <exception cref="BadInputException">There are too few changes to fit.</exception>
    public LagFit(SwitchJob job, Change change, IReadOnlyList<Crossing> crossings, Place place)
    {
        (int fast, int slow) =
            (crossings.Count(crossing => crossing.Gait == Gait.Fast), crossings.Count(crossing => crossing.Gait == Gait.Slow));
        if (Math.Min(fast, slow) < 2)
        {
            throw new BadInputException(
                $"{place}, {SwitchJob.Word(change)}",
                $"each change needs two readings or more at each slope. This one has {fast} at the fast one and {slow} at the slow one.");
        }

        Crossings = crossings;
        double[] slopes = [.. crossings.Select(crossing => crossing.KelvinPerMinute)];
        double[] celsius = [.. crossings.Select(crossing => crossing.Celsius)];
        double[] weights = WeightsOfIntercept(slopes);
        if (!weights.All(double.IsFinite))
            throw new BadInputException(place, "the source had the same slope in every ramp, so the bulb's lag cannot be told.");
        Celsius = weights.Zip(celsius, (weight, read) => weight * read).Sum();
        LagSeconds = 60 * MathNet.Numerics.Fit.Line(slopes, celsius).B;
        RepeatabilityKelvin = Math.Sqrt(crossings.Sum(crossing => Math.Pow(WithoutLag(crossing) - Celsius, 2)) / DegreesOfFreedom);
        StandardKelvin = RepeatabilityKelvin * Math.Sqrt(weights.Sum(weight => weight * weight));
        TimingKelvin = weights.Zip(
            crossings, (weight, crossing) => Math.Abs(weight * crossing.KelvinPerMinute) * crossing.HalfWidthSeconds / 60).Sum();

        // A ramp that has not reached its set slope is still bending. What the set slopes would give shows how much that can matter.
        double[] set = [.. crossings.Select(crossing => job.Switch.Sign(change) * job.Ramps.KelvinPerMinute(crossing.Gait))];
        double unsteadyKelvin = Math.Abs(WeightsOfIntercept(set).Zip(celsius, (weight, read) => weight * read).Sum() - Celsius);
        double share = crossings.All(crossing => crossing.SlopeIsMeasured) ? MeasuredShare : TypedShare;
        ResidualLagKelvin = (share * Math.Abs(LagSeconds / 60 * MeanSlope(Gait.Slow))) + unsteadyKelvin;
    }

    public IReadOnlyList<Crossing> Crossings { get; }

    /// <summary>At zero slope.</summary>
    public double Celsius { get; }

    /// <summary>By which the bulb trails the reference.</summary>
    public double LagSeconds { get; }

    /// <summary>The standard deviation of one change about the line.</summary>
    public double RepeatabilityKelvin { get; }

    /// <summary>Of <see cref="Celsius"/>, from that scatter.</summary>
    public double StandardKelvin { get; }

    public int DegreesOfFreedom => Crossings.Count - 2;

    /// <summary>The half-width of the lag that the line may have left in.</summary>
    public double ResidualLagKelvin { get; }

    /// <summary>The half-width from not knowing the very moments of the changes.</summary>
    public double TimingKelvin { get; }

    /// <summary>In K/min, without its sign.</summary>
    public double MeanSlope(Gait gait) =>
        Math.Abs(Crossings.Where(crossing => crossing.Gait == gait).Average(crossing => crossing.KelvinPerMinute));

    public double WithoutLag(Crossing crossing) => crossing.Celsius - (LagSeconds / 60 * crossing.KelvinPerMinute);

    // The intercept of a least-squares line is a weighted sum of its ordinates.
    private static double[] WeightsOfIntercept(double[] x)
    {
        double mean = x.Average(), squares = x.Sum(value => (value - mean) * (value - mean));
        return [.. x.Select(value => (1.0 / x.Length) - (mean * (value - mean) / squares))];
    }
}
