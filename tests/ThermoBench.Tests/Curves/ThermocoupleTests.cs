using System.Text;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Curves.CurveChecks;

namespace ThermoBench.Tests.Curves;

public class ThermocoupleTests
{
    public static TheoryData<string> Types => [.. ThermocoupleTypes.Names];

    [Fact]
    public void All_12026_NIST_points_agree_within_half_a_microvolt()
    {
        var errors = new List<double>();
        foreach (char type in "BEJKNRST")
        {
            Thermocouple curve = Thermocouple.Standard(type.ToString());
            errors.AddRange(NistTable(type).Select(point => 1000 * Math.Abs(curve.SignalAt(point.Key) - point.Value)));
        }

        TestContext.Current.TestOutputHelper.WriteLine($"NIST tables: worst {errors.Max():F6} µV");
        Assert.Equal(12_026, errors.Count);
        Assert.InRange(errors.Max(), 0, 0.5);
    }

    [Fact]
    public void Gold_and_palladium_types_give_the_check_values()
    {
        var rows = Rows("thermocouples/other-types-check-values.csv").FindAll(row => row[0].Contains('/'));
        Assert.Equal(13, rows.Count);
        Assert.All(rows, row => Assert.Equal(Number(row[2]), 1000 * Thermocouple.Standard(row[0].Replace("/", "")).SignalAt(Number(row[1])), 0.005));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void The_inverse_solves_the_reference_function(string type) => IsConsistent(Thermocouple.Standard(type), type == "B" ? 42.2 : null);

    [Theory]
    [InlineData("B", 630.615)]
    [InlineData("J", 760)]
    [InlineData("K", 0)]
    [InlineData("R", 1064.18)]
    [InlineData("S", 1664.5)]
    [InlineData("PtPd", 660.323)]
    public void At_a_joint_the_error_is_no_more_than_the_mismatch_of_the_pieces(string type, double joint)
    {
        Thermocouple curve = Thermocouple.Standard(type);
        double below = curve.SignalAt(joint), above = curve.SignalAt(joint + 1e-11);
        Assert.All([below, above, (below + above) / 2], emf => Assert.Equal(joint, curve.CelsiusAt(emf), Math.Abs(above - below) / curve.Slope(joint) + 1e-6));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-0.002)]
    public void Type_B_refuses_an_emf_with_two_solutions(double millivolts) => Assert.False(Thermocouple.Standard("B").TryCelsius(millivolts, out _));

    [Fact]
    public void The_junction_is_compensated_in_emf()
    {
        // NIST type K: −5.891 mV at −200 °C and 1.000 mV at 25 °C. Adding temperatures has no solution here.
        Thermocouple curve = Thermocouple.Standard("K");
        Assert.True(curve.TryCelsius(-6.891, 25, out double celsius));
        Assert.Equal(-200, celsius, 0.07);
        Assert.True(curve.TrySignal(-200, 25, out double millivolts));
        Assert.Equal(-6.891, millivolts, 0.001);
        Assert.False(curve.TryCelsius(1, 1400, out _));
    }

    [Fact]
    public void A_deviation_adds_to_the_reference_function_and_its_constant_stays_out_of_the_junction()
    {
        Thermocouple curve = Thermocouple.Standard("S", 0.002, 1e-5);
        Assert.Equal(9.587 + 0.012, curve.SignalAt(1000), 0.0005);
        Assert.True(curve.TryJunctionMillivolts(1e-9, out double junction));
        Assert.Equal(0, junction, 1e-9);
        IsConsistent(curve);
    }

    [Fact]
    public void An_own_function_has_pieces()
    {
        Thermocouple curve = Thermocouple.Own(0, 100, 2, 0, 0.04, 500, 3, 0.1, 0.038, 1e-5);
        Assert.Equal(2, curve.SignalAt(50), 1e-12);
        Assert.Equal(8.1, curve.SignalAt(200), 1e-12);
        IsConsistent(curve);
    }

    [Theory]
    [InlineData("tc-Q")]
    [InlineData("")]
    [InlineData("tc-own", 0.0, 100.0, 3.0, 0.0, 0.04)]
    [InlineData("tc-own", 100.0, 0.0, 2.0, 0.0, 0.04)]
    [InlineData("tc-own", 0.0, 100.0, 2.0, 0.0, 0.04, 200.0)]
    [InlineData("tc-K", double.NaN)]
    [InlineData("cvd", 100.0)]
    [InlineData("cvd", 0.0, 3.9e-3, 0.0, 0.0)]
    [InlineData("its90", 25.0, 1.0)]
    [InlineData("its90", 25.0, 1.0, 12.0, 0.0)]
    [InlineData("its90", 25.0, 1.0, 10.0, 0.0, 11.0, 0.0)]
    [InlineData("celsius", 1.0)]
    public void A_malformed_curve_is_not_built(string kind, params double[] parameters) => Assert.Null(SensorCurves.Create(kind, parameters));

    private static Dictionary<int, double> NistTable(char type)
    {
        var points = new Dictionary<int, double>();
        int direction = 1;
        string path = Needs.Data($"thermocouples/type_{char.ToLowerInvariant(type)}.tab");
        foreach (string line in File.ReadLines(path, Encoding.Latin1).TakeWhile(line => !line.StartsWith('*')))
        {
            string[] cells = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (cells is ["°C", _, string second, ..])
            {
                direction = (int)Number(second);
            }
            else if (cells.Length > 1 && int.TryParse(cells[0], out int celsius))
            {
                for (int i = 1; i < cells.Length; i++)
                    points[celsius + direction * (i - 1)] = Number(cells[i]);
            }
        }

        return points;
    }
}
