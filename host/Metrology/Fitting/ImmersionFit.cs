namespace ThermoBench.Metrology.Fitting;

/// <summary>
/// TH-003 §5.2.3, note 1: t = t₀ (1 − exp(−x / x₀)) at the depth x, with t counted from the room's temperature,
/// which is what a sensor shows when it is not immersed at all.
/// </summary>
/// <param name="LengthMillimetres">x₀.</param>
/// <param name="LargestResidual">In the unit of the readings.</param>
internal sealed record ImmersionFit(double LengthMillimetres, double LargestResidual)
{
    /// <summary>The share of the difference from the room that is lost at this depth.</summary>
    public double Loss(double depthMillimetres) => Math.Exp(-depthMillimetres / LengthMillimetres);

    /// <param name="readings">Each against the reading out of the medium, at three depths or more.</param>
    public static ImmersionFit Of(IReadOnlyList<(double DepthMillimetres, double Reading)> readings)
    {
        // For a given x₀, t₀ is linear. Flat readings make the sum of squares flat too, so x₀ is scanned and then narrowed down.
        double[] Residuals(double length)
        {
            double[] shares = [.. readings.Select(reading => 1 - Math.Exp(-reading.DepthMillimetres / length))];
            double full = shares.Zip(readings, (share, reading) => share * reading.Reading).Sum() / shares.Sum(share => share * share);
            return [.. shares.Zip(readings, (share, reading) => reading.Reading - (full * share))];
        }

        const int Steps = 50;
        double best = readings.Min(reading => reading.DepthMillimetres) / 5;
        for (double reach = 2.5; reach > 1e-7; reach /= Steps / 2.0)
        {
            best = Enumerable.Range(-Steps, (2 * Steps) + 1).Select(step => best * Math.Exp(reach * step / Steps))
                .MinBy(length => Residuals(length).Sum(residual => residual * residual));
        }

        return new ImmersionFit(best, Residuals(best).Max(Math.Abs));
    }
}
