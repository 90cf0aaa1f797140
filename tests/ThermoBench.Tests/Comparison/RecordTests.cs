using ThermoBench.Metrology;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Documents;
using ThermoBench.Shared.Curves;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

/// <summary>The certificate says what was done, and no more than is known.</summary>
public class RecordTests
{
    private const string Point = "point,500,200,500,16748,500\npoint,500,201,500,16748,\n";

    [Theory]
    [InlineData("annealing,600,0,600,,\nannealing,600,60,599,,\n" + Point, true, null)]
    [InlineData(Point, false, null)]
    [InlineData("annealing,600,0,600,,\nannealing,600,20,600,,\n" + Point, false, "for only 20 min")]
    [InlineData("annealing,600,0,600,,\nannealing,600,30,450,,\nannealing,600,60,600,,\n" + Point, false, "as low as 450 °C")]
    [InlineData("annealing,400,0,400,,\nannealing,400,60,400,,\n" + Point, false, "as low as 400 °C")]
    [InlineData(Point + "annealing,600,300,600,,\nannealing,600,360,600,,\n", false, "after the calibration had begun")]
    public void Annealing_is_stated_as_a_fact_only_if_the_readings_show_it(string rows, bool shown, string? departure)
    {
        Report report = Report(
            Ideal("N", [500], tables: "annealing = { at = \"600 °C\", authorised_by = \"The customer\" }"),
            "test,setpoint (°C),time (min),reference 1 (°C),probe 1 (µV),reference 2 (°C)\n" + rows);

        Assert.Contains(shown ? "Heat treatment: Annealed at 600 °C for 60 min" : "The readings do not confirm it", report.Conditions());
        string found = report.Result.Departures.SingleOrDefault(sentence => sentence.Contains("nnealing"));
        Assert.Equal(departure is null, found is null);
        Assert.Contains(departure ?? "", found ?? "");
    }

    [Fact]
    public void Annealing_readings_with_no_times_confirm_nothing() => Assert.Contains(
        "The readings do not confirm it",
        Report(Ideal("N", [500], tables: "annealing = { authorised_by = \"The customer\" }"), Csv("µV", "annealing,500,,500,,\n", Cycle(500, 16748))).Conditions());

    [Fact]
    public void A_no_is_not_the_customers_consent() =>
        Assert.Contains("consent", Assert.Throws<BadInputException>(() => Load(Ideal("N", [500], tables: "annealing = { authorised_by = \"no\" }"))).Message);

    [Fact]
    public void A_probe_that_shares_its_run_with_a_type_K_is_told_why_it_went_upwards()
    {
        ComparisonResult[] results = Demo("thermocouple", job => job.With("\"N\", manufacturer = \"Example Sensors\", model = \"MI-3N\", serial = \"N-101\"", "\"K\", serial = \"K-1\"")).Results();
        Assert.Empty(results[0].Departures);
        Assert.Contains("because a type K was calibrated in the same run", Assert.Single(results[1].Departures));
    }

    [Theory]
    [InlineData("N", 500, "")]
    [InlineData("N", -100, "class 3")]
    [InlineData("J", 500, "")]
    [InlineData("J", -100, "carried on")]
    [InlineData("S", 500, "")]
    [InlineData("B", 400, "carried on")]
    public void The_certificate_names_only_the_classes_that_stood_in_for_a_test_of_homogeneity(string type, double celsius, string words)
    {
        string conditions = Report(Ideal(type, [celsius]), Csv("mV", Cycle(celsius, Emf(type, celsius)))).Conditions();
        Assert.Contains("20 % of the class 2 tolerance", conditions);
        Assert.All(["class 3", "carried on"], part => Assert.Equal(part == words, conditions.Contains(part)));
    }

    [Fact]
    public void Heat_conduction_that_was_not_tested_is_said_to_be_so() =>
        Assert.Contains("Heat conduction: Not tested", Report(Annex, AnnexReadings).Conditions());

    [Theory]
    [InlineData(", humidity = \"40 %\"", "relative humidity was not recorded")]
    [InlineData(", check = \"Good\"", "No check of the reference junction")]
    [InlineData(", immersion = \"200 mm\"", "depth of immersion was not recorded")]
    [InlineData("immersion = \"100 mm\"", "depth of immersion was not recorded")]
    public void What_5_4_wants_recorded_and_the_job_lacks_is_a_departure(string key, string departure)
    {
        IEnumerable<string> Departures(string job) => Evaluate(job, Csv("µV", Cycle(500, 16748))).Departures.Select(sentence => sentence.ToString());
        Assert.Contains(departure, Assert.Single(Departures(Ideal("N", [500]).With(key, "")).Except(Departures(Ideal("N", [500])))));
    }

    [Fact]
    public void A_cable_is_called_not_used_only_if_the_job_says_so()
    {
        Assert.Matches(@"Cable\W+Not recorded", Report(Annex, AnnexReadings).Conditions());
        Assert.Matches(@"Cable\W+Not used", Report(Annex + "cable = \"none\"", AnnexReadings).Conditions());
    }

    [Fact]
    public void A_cable_is_recorded_as_part_of_the_thermocouple()
    {
        Report report = Report(Annex + "cable = { kind = \"extension\", error = \"30 µV\" }", AnnexReadings);
        Assert.Contains("Calibrated with its extension cable", report.Conditions());
        Assert.Contains(report.Body.OfType<Bullets>().Single().Items, item => item.ToString().Contains("With another cable the results no longer hold"));
    }

    [Fact]
    public void One_reference_is_not_enough()
    {
        string job = Ideal("N", [500]);
        Assert.Contains("needs two reference thermometers", Assert.Throws<BadInputException>(
            () => Load(job[..job.LastIndexOf("[[reference]]")] + job[job.IndexOf("[[probe]]")..])).Message);
    }

    [Theory]
    [InlineData("", "2027-03-02")]
    [InlineData("due = 2026-09-01", "2026-09-01")]
    public void The_interval_is_the_users_to_choose_and_begins_at_one_year(string key, string due)
    {
        double[] points = [500, 400, 300, 200];
        Report report = Report(Ideal("N", points, key), Csv("mV", points.Select(t => Cycle(t, Emf("N", t)))));
        Assert.Contains($"due = {due}", report.Files["instrument.toml"]);
        Assert.Contains(report.Body.OfType<Bullets>().Single().Items, item => item.ToString().Contains("as its history suggests"));
    }

    private static double Emf(string type, double celsius) => Thermocouple.Standard(type).TrySignal(celsius, out double millivolts) ? millivolts : throw new ArgumentOutOfRangeException(nameof(celsius));
}
