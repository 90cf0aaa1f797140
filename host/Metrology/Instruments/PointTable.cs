namespace ThermoBench.Metrology.Instruments;

/// <summary>A table from a certificate, interpolated linearly and never extrapolated.</summary>
/// <param name="Points">At least two, with X rising.</param>
/// <param name="Margin">How far past each end the end's own value holds.</param>
internal sealed record PointTable(IReadOnlyList<(double X, double Y)> Points, double Margin = 0)
{
    public double Min => Points[0].X;

    public double Max => Points[^1].X;

    /// <summary>Null outside the table.</summary>
    public double? At(double x)
    {
        if (!(x >= Min - Margin && x <= Max + Margin))
            return null;
        x = Math.Clamp(x, Min, Max);
        int upper = 1;
        while (Points[upper].X < x)
            upper++;
        ((double x0, double y0), (double x1, double y1)) = (Points[upper - 1], Points[upper]);
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0);
    }

    /// <summary>For a table of corrections: the same corrections, looked up by the corrected value.</summary>
    public PointTable ByCorrectedValue() => this with { Points = [.. Points.Select(point => (point.X + point.Y, point.Y))] };
}
