using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Tests.Uncertainty;

internal static class PublishedModels
{
    /// <summary>DKD-R 5-4 §6.</summary>
    public static MeasurementModel DkdBlock() =>
        Model(180.0 - (Normal(180.10, 0.015) + Normal(0, 0.010) + Rectangles(0.04, 0.05, 0.05, 0.25, 0.07, 0.05, 0.03)));

    /// <summary>EURAMET cg-13, annex A.</summary>
    public static MeasurementModel EurametBlock() => Model(400.0 - (Normal(399.52, 0.015) + Rectangles(0.05, 0.025, 0.03, 0.5, 0.05)));

    /// <summary>JCGM 101 §9.2.</summary>
    public static MeasurementModel FourOf(Distribution distribution) =>
        Model(Quantity.Sum(Enumerable.Range(0, 4).Select(_ => Unit(distribution))));

    public static MeasurementModel Model(Quantity output, params Correlation[] correlations) => new(output, "model", correlations);

    public static Input Normal(double estimate, double u, double? dof = null) => Input.Normal("x", "input", estimate, "K", u, dof);

    public static Input Unit(Distribution distribution, double? dof = null) => new("x", "input", 0, "K", distribution, 1, dof);

    public static Quantity Rectangles(params double[] halfWidths) =>
        Quantity.Sum(halfWidths.Select(a => Input.Rectangular($"r{a}", "limit", 0, "K", a)));
}
