using MathNet.Numerics.LinearAlgebra;

namespace ThermoBench.Metrology.Fitting;

/// <summary>An unweighted fit of y = Σ coefficient × basis(x). Every result is a weighted sum of the y, which is how uncertainty reaches it.</summary>
internal sealed class LeastSquares
{
    private readonly Func<double, double[]> _basis;

    // One row for each coefficient, one column for each point.
    private readonly Matrix<double> _weights;

    /// <param name="points">More than the basis has terms, and at enough different x to tell the terms apart.</param>
    public LeastSquares(IReadOnlyList<(double X, double Y)> points, Func<double, double[]> basis)
    {
        _basis = basis;
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(points.Select(point => basis(point.X)));

        // Columns of one length, or t⁴ would swamp the constant.
        Matrix<double> scale = Matrix<double>.Build.DenseOfDiagonalVector(design.ColumnNorms(2).Map(norm => 1 / norm));
        _weights = scale * (design * scale).PseudoInverse();
        Coefficients = (_weights * Vector<double>.Build.DenseOfEnumerable(points.Select(point => point.Y))).ToArray();
        Scatter = Math.Sqrt(points.Sum(point => Math.Pow(point.Y - At(point.X), 2)) / (points.Count - Coefficients.Count));
    }

    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>The standard deviation of the residuals: JCGM 100 equation H.13f.</summary>
    public double Scatter { get; }

    public static Func<double, double[]> Powers(int order) => x => [.. Enumerable.Range(0, order + 1).Select(power => Math.Pow(x, power))];

    public double At(double x) => _basis(x).Zip(Coefficients, (term, coefficient) => term * coefficient).Sum();

    /// <summary>How much each point's y counts in the fitted value at x.</summary>
    public double[] Weights(double x) => (Vector<double>.Build.DenseOfArray(_basis(x)) * _weights).ToArray();
}
