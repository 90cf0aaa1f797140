using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static ThermoBench.Metrology.MonteCarlo.Lanes;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>
/// Stands in for a slow function over the range where nearly all trials fall. A trial outside that range, or any trial
/// if no series passes the check, gets the function itself.
/// </summary>
internal sealed class ChebyshevFit
{
    /// <summary>The largest error allowed between the nodes, as a fraction of the function's change over the range.</summary>
    public const double Tolerance = 1e-7;

    private readonly Func<double, double> _function;
    private readonly double _centre, _radius;
    private readonly double[]? _coefficients;

    public ChebyshevFit(Func<double, double> function, double centre, double standardUncertainty)
    {
        (_function, _centre) = (function, centre);
        if (standardUncertainty is not > 0)
            return;

        // A narrower range may keep clear of a joint in the curve, or of its end.
        foreach (double reach in (double[])[6, 3, 1.5])
        {
            _radius = reach * standardUncertainty;
            for (int terms = 4; terms <= 32; terms *= 2)
            {
                if ((_coefficients = Fit(terms)) is not null)
                    return;
            }
        }
    }

    /// <summary>The function of scale·x + offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<Doubles> x, double scale, double offset, Span<Doubles> values)
    {
        double[] c = _coefficients ?? [0];
        Doubles gain = Of(scale / _radius), shift = Of((offset - _centre) / _radius), limit = Of(_coefficients is null ? -1 : 1);
        for (int i = 0; i < x.Length; i++)
        {
            Doubles t = Mad(x[i], gain, shift), twice = t + t, b1 = Doubles.Zero, b2 = Doubles.Zero;
            for (int k = c.Length - 1; k > 0; k--)
                (b1, b2) = (Mad(twice, b1, Of(c[k]) - b2), b1);
            Doubles value = Mad(t, b1, Of(c[0]) - b2), inside = Vector512.LessThanOrEqual(Vector512.Abs(t), limit);
            values[i] = Vector512.AllWhereAllBitsSet(inside) ? value : Mend(value, inside, Mad(x[i], Of(scale), Of(offset)));
        }
    }

    private Doubles Mend(Doubles value, Doubles inside, Doubles argument)
    {
        for (int lane = 0; lane < Count; lane++)
        {
            if (inside.AsInt64()[lane] == 0)
                value = value.WithElement(lane, double.IsFinite(argument[lane]) ? _function(argument[lane]) : double.NaN);
        }

        return value;
    }

    // Interpolates at the zeros of the next polynomial and checks at its extrema, where the error peaks. Those include both ends.
    private double[]? Fit(int terms)
    {
        double At(double angle) => _function(_centre + _radius * Math.Cos(angle));
        double[] angles = [.. Enumerable.Range(0, terms).Select(j => Math.PI * (j + 0.5) / terms)];
        double[] values = [.. angles.Select(At)];
        double[] c = [.. angles.Select((_, k) =>
            values.Select((value, j) => value * Math.Cos(k * angles[j])).Sum() * (k == 0 ? 1 : 2) / terms)];
        double allowed = Tolerance * (values.Max() - values.Min()) + 1e-14 * Math.Abs(c[0]);
        bool Holds(double angle) => Math.Abs(c.Select((coefficient, k) => coefficient * Math.Cos(k * angle)).Sum() - At(angle)) <= allowed;
        return Enumerable.Range(0, terms + 1).All(j => Holds(Math.PI * j / terms)) ? c : null;
    }
}
