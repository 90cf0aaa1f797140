using ThermoBench.Shared.Numerics;

namespace ThermoBench.Tests.Numerics;

public class RealTests
{
    [Fact]
    public void Sqrt_Log_and_Exp_are_within_one_ulp_of_the_desktop_library()
    {
        var random = new Random(1);
        for (int i = 0; i < 200_000; i++)
        {
            double anySize = BitConverter.Int64BitsToDouble(random.NextInt64(1, 0x7FF0000000000000));
            double nearOne = 0.5 + 1.5 * random.NextDouble();
            foreach (double x in new[] { anySize, nearOne, double.Epsilon * (i + 1) })
            {
                WithinOneUlp(Math.Sqrt(x), Real.Sqrt(x));
                WithinOneUlp(Math.Log(x), Real.Log(x));
            }

            foreach (double x in new[] { 1400 * random.NextDouble() - 700, nearOne - 1 })
                WithinOneUlp(Math.Exp(x), Real.Exp(x));
        }
    }

    [Theory]
    [InlineData(0.49999999999999994, 0)]
    [InlineData(0.5, 1)]
    [InlineData(-2.5, -3)]
    [InlineData(-2.4, -2)]
    [InlineData(4503599627370497.0, 4503599627370497)]
    public void Round_takes_halves_away_from_zero(double x, long expected) => Assert.Equal(expected, Real.Round(x));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void What_is_not_finite_is_recognised_and_refused(double x)
    {
        Assert.False(Real.IsFinite(x));
        Assert.All(new Func<double, double>[] { Real.Sqrt, Real.Log, Real.Exp, v => Real.Round(v) }, f => Assert.Throws<ArgumentException>(() => f(x)));
    }

    private static void WithinOneUlp(double expected, double actual) =>
        Assert.InRange(BitConverter.DoubleToInt64Bits(actual) - BitConverter.DoubleToInt64Bits(expected), -1, 1);
}
