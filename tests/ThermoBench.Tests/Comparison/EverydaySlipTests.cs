using ThermoBench.Metrology.Conformity;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Documents;
using ThermoBench.Tests.Languages;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Comparison.EverydayTests;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

/// <summary>Slips in readings that are written down once, and what the certificate then says.</summary>
public class EverydaySlipTests
{
    private static readonly string Transmitter = File.ReadAllText(Repository.Path("examples/transmitter-200C/job.toml"));
    private static readonly string Outputs = File.ReadAllText(Repository.Path("examples/transmitter-200C/readings.csv"));

    [Theory]
    [InlineData("reference (°C),probe 1", "probe 1 (°C),reference", "0.04"), InlineData("99.92,100.2", "100.2,99.92", "99.92")]
    public void The_reference_s_reading_in_the_probe_s_column_gets_a_caution(string sound, string slip, string read) => Assert.Contains(
        Evaluate(Handheld, Typed.With(sound, slip)).Cautions, caution => caution.Contains($"steps of 0.1 K cannot show {read} °C"));

    [Theory, InlineData("0.1 °F"), InlineData("0.1 K")]
    public void A_display_that_is_set_to_Fahrenheit_gets_no_caution(string step)
    {
        const string Rows = "test,setpoint (°C),reference (°C),probe 1 (°F)\npoint,0,0.04,32.3\npoint,50,50.07,122.5\npoint,100,99.92,212.3\n";
        Assert.Empty(Evaluate(Handheld.With("\"0.1 K\"", $"\"{step}\""), Rows).Cautions);
    }

    [Fact]
    public void Three_readings_that_were_rounded_when_written_down_count_with_that_step()
    {
        ComparisonResult result = Evaluate(Handheld, Typed.With("0.04", "0.1", "50.07", "50.1", "99.92", "99.9"));
        Assert.Contains("written only to 0.1 K", result.Cautions.Single());

        // As in the example, but half a step of the reference is 0.05 K.
        double standard = Math.Sqrt((0.02 * 0.02) + (new[] { 0.02, 0.04, 0.05, 0.03, 0.06, 0.05 }.Sum(half => half * half) / 3));
        Assert.Equal(standard, result.Points[0].StandardUncertainty, 1e-9);
    }

    [Fact]
    public void Three_whole_degrees_from_a_display_with_half_degrees_are_no_sign_of_rounding() => Assert.Empty(
        Evaluate(Handheld.With("\"0.5 K\"", "\"2 K\"", "\"0.1 K\"", "\"0.5 K\""), Typed.With(",0.1", ",1", "50.3", "51", "100.2", "101")).Cautions);

    [Fact]
    public void An_empty_cell_fails_the_item_and_claims_no_deviation_and_no_fault()
    {
        string text = Text(Report(Handheld, Typed.With("50.3", "")));
        Assert.Contains("Fail, because a valid reading is missing at 50 °C.", text);
        Assert.Matches(@"Pass 50 [– ]+Reading missing 100 99\.92", text);
        Assert.Contains("The deviation must lie between", text);
        Assert.DoesNotMatch("Fail at|gave no", text);
    }

    [Fact]
    public void A_point_that_lacks_its_falling_reading_has_one_row_and_does_not_pass()
    {
        Report report = Report(Transmitter, Outputs.With("12.040", ""));
        Assert.Equal((Verdict.Fail, 0), (report.Result.Conformity.Verdict, report.Result.Conformity.NotAssessedCelsius.Count));
        Assert.Matches(@"±0\.50 Reading missing 150 .* 200 100 200\.17 [^–]* Pass [^–]*The deviation is", Text(report));
    }

    [Fact]
    public void A_transmitter_that_never_came_back_down_has_a_departure()
    {
        string moved = Outputs.With("repeat,50,50.11,8.028\n", "", "point,100,", "repeat,50,50.11,8.028\npoint,100,");
        Assert.Contains("The highest point was not read between", Report(Transmitter, moved).Result.Departures.Single());
    }

    [Fact]
    public void A_pass_names_the_points_at_which_the_class_is_not_defined()
    {
        string probe = Handheld.Split("[[probe]]")[0].With("\"0 °C\", ", "\"-20 °C\", ");
        const string Rows = "test,setpoint (°C),reference (°C),probe 1 (ohm)\n"
            + "point,-20,-20.00,92.1599\npoint,50,50.00,119.3971\npoint,100,100.00,138.5055\n";
        string text = Text(Report($"{probe}[[probe]]\n{Cases.Prt}\nclass = \"AA\"\nelement = \"film\"", Rows));
        Assert.Contains("Pass at every point assessed. The class is not defined at −20 °C.", text);
    }

    [Fact]
    public void The_full_record_shows_no_second_reading_where_there_was_one() => Assert.Matches(
        @"50\.070 – – 50\.070 50\.3 –", Text(Report(Handheld.With("points =", "layout = \"full\"\npoints ="), Typed)));

    [Fact]
    public void The_plot_of_a_PRT_draws_the_capability_in_kelvins()
    {
        const string Capability = "laboratory.cmc = [{ range = [\"0 °C\", \"100 °C\"], uncertainty = \"0.5 K\" }]";
        string job = Handheld.Split("[[probe]]")[0].With("points =", $"layout = \"full\"\n{Capability}\npoints =");
        const string Rows = "test,setpoint (°C),reference (°C),probe 1 (ohm)\n"
            + "point,0,0.00,100.0012\npoint,50,50.00,119.3971\npoint,100,100.00,138.5055\n";
        Plot plot = Report($"{job}[[probe]]\n{Cases.Prt}", Rows).Body.OfType<Plot>().First();
        Assert.All(plot.Series[0].Points, point => Assert.Equal(0.5, point.Uncertainty, 1e-9));
    }

    private static string Text(Report report) => string.Join(' ', ShippedJob.Pages(ShippedJob.Print(report))).ReplaceLineEndings(" ");
}
