using System.Text;
using System.Text.Json;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Switches;
using ThermoBench.Tests.Languages;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Switches;

public class TypedSwitchTests
{
    private static readonly string Csv = File.ReadAllText(Repository.Path("examples/switch-60C/readings.csv"));

    private static ShippedJob Example => ShippedJob.Named("switch-60C");

    // By hand. The trip's means are 61.33 °C at 1 K/min and 60.73 °C at 0.25 K/min: a lag of 48 s, and 60.53 °C at zero slope.
    // The reset's are 56.20 °C and 56.80 °C, so 57.00 °C. The trip's residuals give s = 0.03 K, and the intercept has
    // s·sqrt(1/6 + 0.625²/0.84375) = 0.0238 K. The half-widths are 0.05 K (a quarter of the slow ramp's lag), 0.0111 K (timing),
    // 0.03 K, 0.005 K, 0.02 K, 0.04 K and 0.1 K. The calibration has 0.02 K, and the stem 39.53 K · exp(−120/13). So u = 0.0785 K.
    [Fact]
    public async Task The_example_gives_what_a_calculation_by_hand_gives()
    {
        string folder = Repository.Path("examples/switch-60C");
        JsonElement result = (await Cli.Run("evaluate", $"{folder}/job.toml", "--json", "--trials", "off")).Json;
        double Figure(string name, string key) => result.GetProperty(name).GetProperty(key).GetDouble();
        Assert.Equal([60.53, 57.00, 3.53, 48], [Figure("trip", "value"), Figure("reset", "value"), Figure("deadBand", "value"), Figure("trip", "lagSeconds")], Near(1e-9));
        Assert.Equal(2 * 0.0785, Figure("trip", "expandedUncertainty"), 0.0005);

        // Of the dead band: 0.0238 K and 0.0210 K of scatter, half-widths of 0.1 K, 0.0222 K, 0.0424 K and 0.0071 K, and 0.0024 K.
        Assert.Equal(2 * 0.0716, Figure("deadBand", "expandedUncertainty"), 0.0005);
        Assert.Equal(0.53, result.GetProperty("points")[0].GetProperty("deviationKelvin").GetDouble(), 1e-9);
        Assert.Equal(("pass", 0), (result.GetProperty("conformity").GetProperty("verdict").GetString(), result.GetProperty("cautions").GetArrayLength()));
    }

    [Theory]
    [InlineData("max_dead_band = \"5 K\"", "max_dead_band = \"3.5 K\"", "Pass", "Fail")]
    [InlineData("max_dead_band = \"5 K\"", "min_dead_band = \"3.6 K\"", "Pass", "Fail")]
    [InlineData("tolerance = \"1 K\"", "upper = \"0.5 K\"", "Fail", "Pass")]
    [InlineData("tolerance = \"1 K\"", "tolerance = \"0.6 K\"\nrule = \"guard-band\"", "Fail", "Pass")]
    public void Either_a_late_trip_or_a_wrong_dead_band_fails_the_switch(string old, string replacement, string trip, string deadBand)
    {
        Report report = Example.With(old, replacement).Evaluate()[0];
        var result = (SwitchResult)report.Result;
        Assert.Equal((trip, deadBand, Verdict.Fail), ($"{result.Trip.Verdict}", $"{result.DeadBand.Verdict}", result.Conformity.Verdict));
        Assert.DoesNotContain("Pass at every", ReportFolder.Summary(report));
    }

    [Fact]
    public void The_sheet_takes_the_readings_of_the_example()
    {
        var job = Job.Load(Example.Files);
        ReadingSheet sheet = job.EmptySheet(new DateOnly(2026, 3, 2));
        string[][] rows = [.. Csv.Split('\n').Skip(1).Select(line => line.Split(','))];
        string typed = new SheetFile(sheet) { Cell = (window, _, channel) => rows[window][channel.Name == "reference" ? 3 : 4] }.Write();
        Assert.Equal(60.53, Evaluate(typed).Trip.Value, 1e-9);
    }

    [Theory, InlineData("en"), InlineData("de")]
    public void The_certificate_has_two_pages_unless_the_job_asks_for_the_changes_and_the_budgets(string language)
    {
        string[] Pages(ShippedJob job) => ShippedJob.Pages(ShippedJob.Print(job.In(language).Evaluate()[0]));
        string[] usual = Pages(Example);
        Assert.Equal(2, usual.Length);
        Assert.Matches("60[.,]53 °C.*57[.,]00 °C.*3[.,]53 K", usual[0]);
        Assert.DoesNotMatch("61[.,]36", string.Concat(usual));
        foreach (string layout in new[] { "annex", "full" })
            Assert.Matches("61[.,]36.*δt", string.Concat(Pages(Example.With("immersion =", $"layout = \"{layout}\"\nimmersion ="))));
    }

    [Fact]
    public void A_short_certificate_states_the_acceptance_limits_of_a_guard_band() => Assert.Contains(
        "−0.84 … +0.84", ShippedJob.Pages(ShippedJob.Print(Example.Judged("tolerance = \"1 K\"\nrule = \"guard-band\"").Evaluate()[0]))[0]);

    [Theory]
    [InlineData("trip,60,fast,70.00,1", "did not trip, though the temperature was taken to 70.0 °C")]
    [InlineData("trip,60,fast,61.30,0\nreset,60,fast,45.10,0", "did not reset, though the temperature was taken to 45.1 °C")]
    public void A_contact_that_does_not_change_is_a_failure_with_a_valid_certificate(string rows, string sentence)
    {
        using var scratch = new Scratch();
        ShippedJob job = Example.With("[conformity]\ntolerance = \"1 K\"", "");
        Report report = (job with { Readings = Read($"{Csv.Split('\n')[0]}\n{rows}\n") }).Evaluate()[0];
        OrderedDictionary<string, byte[]> files = ShippedJob.Print(report);
        Assert.Equal((Verdict.Fail, null), (report.Result.Conformity.Verdict, ((SwitchResult)report.Result).Trip));
        Assert.Contains(sentence, ShippedJob.Pages(files)[0]);
        DccSchema.Validate([scratch.Write("certificate.xml", Encoding.UTF8.GetString(files[ReportFolder.Xml]))]);
    }

    [Theory]
    [InlineData("61.30,0", "61.30,1", "more readings follow")]
    [InlineData("61.30,0", "61.30,2", "1 for a closed contact")]
    [InlineData("61.36", "6.136", "far outside the search")]
    [InlineData("slow", "fast", "0 at the slow one")]
    [InlineData("reset,60,slow,56.79", "rest,60,slow,56.79", "Use one of trip, reset")]
    [InlineData(",56.", ",66.", "resets beyond its trip point")]
    public void A_slip_in_the_readings_is_named(string old, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Evaluate(Csv.Replace(old, replacement))).Message);

    // The slow ramps keep their mean, so the line stays, with a lag of 0.2 K there. 61.29 °C is then a trip at 61.09 °C.
    [Fact]
    public void One_trip_outside_the_tolerance_fails_the_switch_though_the_mean_is_within_it()
    {
        SwitchResult result = Evaluate(Csv.Replace("60.70", "60.45").Replace("60.73", "60.45").Replace("60.76", "61.29"));
        PointConformity trip = result.Conformity.Points.Single();
        Assert.Equal([60.53, 1.09], [result.Trip.Value, trip.DeviationKelvin], Near(1e-9));
        Assert.Equal((Verdict.Fail, true), (result.Trip.Verdict, trip.OnOtherReading));
    }

    // The search reaches 10 K past the nominal 60 °C.
    [Theory, InlineData(58, true), InlineData(61, true), InlineData(69.5, false)]
    public void A_ramp_that_ended_short_of_the_search_gets_a_caution(double lastCelsius, bool cautions) => Assert.Equal(
        cautions,
        Evaluate($"{Csv.Split('\n')[0]}\n{Csv.Split('\n')[1].Replace("61.30,0", $"{lastCelsius},1")}")
            .Cautions.Any(caution => $"{caution}".Contains("the search goes to 70 °C")));

    [Fact]
    public void Exchanged_slopes_get_a_caution() =>
        Assert.Contains("slopes were exchanged", Evaluate(Csv.Replace("fast", "#").Replace("slow", "fast").Replace("#", "slow")).Cautions.Single());

    [Theory]
    [InlineData("trip = \"60 °C\"", "trip = \"60 °C\"\nreset = \"62 °C\"", "resets below its trip point")]
    [InlineData("trip = \"60 °C\"", "", "a tolerance needs")]
    [InlineData("trip = \"60 °C\"", "trip = \"36 °C\"", "at least 2 K past")]
    [InlineData("trip = \"60 °C\"", "trip = \"60 °C\"\nmax_temperature = \"66 °C\"", "at least 2 K past")]
    [InlineData("slow = \"0.25", "slow = \"0.75", "at least twice")]
    [InlineData("[switch]", "[switch]", "only a source that it sets itself")]
    public void A_job_that_cannot_be_run_is_refused(string old, string replacement, string cause) => Assert.Contains(
        cause, Assert.Throws<BadInputException>(() => Job.Load(Example.With(old, replacement).Files).Compile(new DateOnly(2026, 3, 2))).Message);

    private static Func<double, double, bool> Near(double tolerance) => (one, other) => Math.Abs(one - other) <= tolerance;

    private static ReadingSet Read(string csv) => ReadingsFile.Read("readings.csv", Encoding.UTF8.GetBytes(csv));

    private static SwitchResult Evaluate(string csv) => (SwitchResult)(Example with { Readings = Read(csv) }).Evaluate()[0].Result;
}
