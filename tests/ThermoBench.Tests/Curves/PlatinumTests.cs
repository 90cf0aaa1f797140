using ThermoBench.Shared.Curves;
using static ThermoBench.Tests.Curves.CurveChecks;

namespace ThermoBench.Tests.Curves;

public class PlatinumTests
{
    private static readonly double[] Typical = [-1.3e-4, 2.1e-5, 3.2e-7, 1.1e-7, 1.7e-8, 1.2e-9, 3e-11];

    public static TheoryData<int> SubRanges => [.. Enumerable.Range(1, 11)];

    [Theory]
    [InlineData("prt/pt100-iec60751-table1-extract.csv", 48)]
    [InlineData("prt/pt100-table-10C.csv", 81)]
    public void IEC_60751_tables_agree_within_their_rounding(string file, int count)
    {
        var rows = Rows(file);
        Assert.Equal(count, rows.Count);
        Assert.All(rows, row => Assert.Equal(Number(row[1]), CallendarVanDusen.Iec60751(100).SignalAt(Number(row[0])), 0.005));
    }

    [Fact]
    public void IEC_60751_constants_are_the_published_ones() =>
        Assert.Equal(Rows("prt/iec60751-constants.csv").Select(row => Number(row[1])), CallendarVanDusen.Iec60751(100).Parameters);

    [Fact]
    public void Callendar_Van_Dusen_and_identity_are_consistent()
    {
        IsConsistent(CallendarVanDusen.Iec60751(1000));
        IsConsistent(new CallendarVanDusen(100.0225, 3.9155e-3, -6.469e-7, 0));
        IsConsistent(new IdentityCurve());
    }

    [Fact]
    public void ITS_90_fixed_points_have_their_published_ratios()
    {
        var rows = Rows("prt/its90-fixed-points.csv");
        Assert.Equal(12, rows.Count);
        Assert.All(rows, row => Assert.Equal(Number(row[4]), Ideal().SignalAt(Number(row[3])), 5e-9));
    }

    [Fact]
    public void ITS_90_agrees_with_the_published_approximate_inverses_within_their_own_error()
    {
        var sets = Rows("prt/its90-reference-coefficients.csv").ToLookup(row => row[0], row => Number(row[2]));
        double Sum(string set, double x) => sets[set].Select((c, i) => c * Math.Pow(x, i)).Sum();
        Its90 ideal = Ideal();
        for (double w = 0.0012; w < 4.286; w *= 1.01)
        {
            double expected = w < 1 ? 273.16 * Sum("B", (Math.Pow(w, 1 / 6.0) - 0.65) / 0.35) - 273.15 : Sum("D", (w - 2.64) / 1.64);
            Assert.Equal(expected, ideal.CelsiusAt(w), 0.14e-3);
        }
    }

    [Theory]
    [MemberData(nameof(SubRanges))]
    public void Each_sub_range_has_its_published_limits_and_deviation_function(int number)
    {
        string[] row = Rows("prt/its90-subranges.csv")[number - 1];
        Its90 curve = Its90.Create(25.5, [SubRange(number)], marginKelvin: 0);
        Assert.Equal((Number(row[1]), Number(row[2])), (curve.MinCelsius, curve.MaxCelsius));
        double aluminium = number == 6 ? curve.SignalAt(660.323) / 25.5 : 0;
        for (double t = curve.MinCelsius; t < curve.MaxCelsius; t += 1.7)
        {
            double w = curve.SignalAt(t) / 25.5;
            double Factor(string factor) => Math.Pow(
                factor[0] == 'l' ? Math.Log(w) : factor.Contains("Al") ? Math.Max(0, w - aluminium) : w - 1,
                factor[^2] == '^' ? factor[^1] - '0' : 1);
            double deviation = row[3].Split('+').Select((term, i) => term.Split('*').Skip(1).Aggregate(Typical[i], (product, factor) => product * Factor(factor))).Sum();
            Assert.Equal(Ideal().SignalAt(t), w - deviation, 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(SubRanges))]
    public void Each_sub_range_is_consistent(int number) => IsConsistent(Its90.Create(25.5, [SubRange(number)]));

    [Theory]
    [InlineData(-100, 4)]
    [InlineData(-20, 5)]
    [InlineData(20, 5)]
    [InlineData(100, 8)]
    public void Sub_range_5_is_used_wherever_it_reaches(double celsius, int number)
    {
        Its90SubRange[] all = [SubRange(4), new(5, [2e-4, 0]), SubRange(8)];
        double ohms = Its90.Create(100, [all.Single(one => one.Number == number)]).SignalAt(celsius);
        Assert.Equal(ohms, Its90.Create(100, all).SignalAt(celsius));
        Assert.Equal(celsius, Its90.Create(100, all).CelsiusAt(ohms), 1e-6);
    }

    [Fact]
    public void An_extended_curve_follows_an_overshoot_but_not_a_short_circuit()
    {
        Its90 curve = Its90.Create(100, [SubRange(4), SubRange(8)]);
        IsConsistent(curve);
        Assert.False(curve.TrySignal(430, out _));
        SensorCurve extended = SensorCurves.Create(curve.Kind, curve.Extended().Parameters);
        Assert.Equal(430, extended.CelsiusAt(extended.SignalAt(430)), 1e-6);
        Assert.Equal(curve.SignalAt(400), extended.SignalAt(400));
        Assert.False(extended.TryCelsius(0.01, out _));
    }

    private static Its90 Ideal() => Its90.Create(1, [new(1, new double[7]), new(6, new double[4])]);

    private static Its90SubRange SubRange(int number) => new(number, Typical[..Its90SubRange.CoefficientCount(number)]);
}
