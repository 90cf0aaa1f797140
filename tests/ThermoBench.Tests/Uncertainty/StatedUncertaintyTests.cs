using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Uncertainty;

/// <summary>What every procedure shares: the coverage probability, the laboratory's own terms, its CMC, and points that were not read.</summary>
public class StatedUncertaintyTests
{
    private const string Cases = "tests/ThermoBench.Tests/Uncertainty/Cases";
    private const string Contact = "[[term]]\nname = \"Thermal contact\"\ndistribution = \"rectangular\"\nhalf_width = \"0.3 K\"\n";

    private static CaseFiles FewReadings => CaseFiles.In($"{Cases}/k2-few-readings");

    private static CaseFiles Display => CaseFiles.In($"{Cases}/missing-point-pass");

    private static CaseFiles Block => CaseFiles.In("examples/block-euramet-400C");

    private static CaseFiles Channel => CaseFiles.In("examples/bench-channel")
        .WithJob("laboratory = { name = \"Example Calibration Laboratory\", country = \"GB\" }\n", "")
        .WithTables("[laboratory]\nname = \"Lab\"");

    // 10⁶ draws of the model give 1.13 K for 95 %, and 82 % within 0.54 K.
    [Fact]
    public void With_few_degrees_of_freedom_k_is_raised_so_that_u_covers_95_percent()
    {
        PointResult point = FewReadings.Result().Points[0];
        Assert.Equal(1.13, point.ExpandedUncertainty, 0.01);
        Assert.Equal((0.95, "exact"), (point.CoverageProbability, point.CoverageMethod));
    }

    [Fact]
    public void A_job_that_insists_on_k_2_states_the_probability_that_it_really_covers()
    {
        CaseFiles files = FewReadings.WithJob("points =", "coverage = \"k2\"\npoints =");
        Assert.Equal(0.54, files.Result().Points[0].ExpandedUncertainty, 0.01);
        Assert.Contains(files.Result().Cautions, caution => caution.Contains("coverage probability of only 82 %"));
        Assert.Contains("(k = 2.00, covers 82 %)", ReportFolder.Summary(files.Report()));
        (string pdf, string xml) = files.Certificate();
        Assert.Contains("coverageProbabilityXMLList>0.82<", xml);
        Assert.Contains("only 82 %", pdf);
        Assert.DoesNotContain("about 95 %", pdf + xml);
    }

    [Fact]
    public void A_point_with_no_reading_is_not_assessed_and_the_cover_says_so()
    {
        Assert.Equal([200], Display.Result().Conformity.NotAssessedCelsius);
        (string pdf, string xml) = Display.Certificate();
        Assert.All([pdf, xml], text => Assert.Contains("Conformity is not shown at 200 °C", text));
        Assert.DoesNotContain("class is not defined", pdf);
    }

    [Fact]
    public void An_own_term_enters_the_budget_of_every_procedure() => Assert.All([Block, Display, FewReadings, Channel], files =>
    {
        (PointResult before, PointResult after) = (files.Result().Points[0], files.WithTables(Contact).Result().Points[0]);
        Assert.Equal(double.Hypot(before.StandardUncertainty, before.UnitPerKelvin * 0.3 / Math.Sqrt(3)), after.StandardUncertainty, 1e-9);
        Assert.Equal(before.Deviation, after.Deviation);
        Assert.Contains(after.Budget, row => row.Quantity.Contains("Thermal contact"));
    });

    [Theory]
    [InlineData("distribution = \"triangular\"\nhalf_width = \"0.6 K\"", "triangular", 0.244949, null)]
    [InlineData("distribution = \"u-shaped\"\nhalf_width = \"100 mK\"\ndof = 50", "u-shaped", 0.070711, 50.0)]
    [InlineData("distribution = \"normal\"\nuncertainty = \"0.2 K\"\nk = 2", "normal", 0.1, null)]
    [InlineData("distribution = \"t\"\nuncertainty = \"0.2 K\"\nk = 1\ndof = 4", "t", 0.2, 4.0)]
    [InlineData("distribution = \"normal\"\nuncertainty = [\"0.1 K\", \"0.6 K\"]\nk = 1\nrange = [\"0 °C\", \"500 °C\"]", "normal", 0.5, null)]
    public void An_own_term_has_any_distribution_and_degrees_of_freedom(string keys, string distribution, double standard, double? freedom)
    {
        BudgetRow row = Block.WithTables($"[[laboratory.term]]\nname = \"Ours\"\n{keys}").Result().Points[0].Budget.Single(row => row.Symbol == "δ_lab1");
        Assert.Equal((distribution, standard, freedom), (row.Distribution, Math.Round(row.StandardUncertainty, 6), row.DegreesOfFreedom));
    }

    [Theory]
    [InlineData("half_width = \"0.3 K\"", "half_width = \"0 K\"", "must be above zero")]
    [InlineData("half_width = \"0.3 K\"", "half_width = \"3 µV\"", "is in µV, and the result is in K")]
    [InlineData("\"rectangular\"\nhalf_width", "\"normal\"\nuncertainty", "'k' is missing")]
    [InlineData("[[term]]", Contact + "[[term]]", "is also at job.toml:")]
    [InlineData("[[term]]", "[[term]]\nprocedures = [\"dkd\"]", "'dkd' is not one of")]
    public void A_term_that_could_vanish_or_be_misread_is_refused(string old, string replacement, string cause) =>
        Assert.Contains(cause, Block.WithTables(Contact).WithJob(old, replacement).Refusal());

    [Fact]
    public void The_cmc_is_a_floor_on_u_in_every_procedure() => Assert.All([Block, Display, FewReadings, Channel], files =>
    {
        Assert.All(files.WithTables(Cmc(-60, 600, "2 K")).Result().Points, point => Assert.Equal(2, point.ExpandedUncertaintyKelvin, 1e-9));
        Assert.Equal(files.Result().Points[0].ExpandedUncertainty, files.WithTables(Cmc(-60, 600, "1 mK")).Result().Points[0].ExpandedUncertainty);
    });

    [Fact]
    public void The_cmc_reaches_the_verdict_the_curve_the_instrument_file_and_the_digital_certificate()
    {
        CaseFiles files = Display.WithTables(Cmc(0, 50, "0.25 K") + Cmc(50, 120, "0.48 K") + Cmc(0, 200, "9 K") + "procedures = [\"dkd-r-5-4\"]")
            .WithJob("name = \"Lab\"", "name = \"Lab\"\naccreditation = \"Accredited as no. 123.\"")
            .WithJob("immersion =", "fit = \"table\"\nimmersion =");
        var result = (ComparisonResult)files.Result();
        Assert.Equal([0.25, 0.48, 0.48, null], result.Points.Select(point => point.CapabilityFloor));

        // The deviations are near 0.05 K, and 0.5 K − 0.48 K leaves them no room.
        Assert.Equal([Verdict.Pass, Verdict.Fail, Verdict.Fail, Verdict.Pass], result.Conformity.Points.Select(point => point.Verdict));
        Assert.Equal(0.48, result.Fit.At(75).ExpandedUncertaintyKelvin, 1e-9);
        Assert.Contains("value = \"0.48 K\"", files.Report().Files["instrument.toml"]);
        (string pdf, string xml) = files.Certificate();
        Assert.Contains("valueExpandedMUXMLList>0.25 0.48 0.48 0.", xml);
        Assert.All([pdf, xml], text => Assert.All(
            ["Accredited as no. 123.", "The results at 150 °C are outside the scope", "has been raised to the laboratory's calibration"], part => Assert.Contains(part, text)));

        using var scratch = new Scratch();
        DccSchema.Validate(scratch.Write("certificate.xml", xml));
    }

    private static string Cmc(int from, int to, string expanded) => $"[[laboratory.cmc]]\nrange = [\"{from} °C\", \"{to} °C\"]\nuncertainty = \"{expanded}\"\n";
}
