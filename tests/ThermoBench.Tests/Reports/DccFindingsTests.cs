using System.Text;
using System.Xml.Linq;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Blocks;
using ThermoBench.Tests.Languages;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Reports;

/// <summary>What the digital certificate holds beyond the points.</summary>
public class DccFindingsTests
{
    [Fact]
    public void A_PRT_has_its_coefficients_with_their_units_and_range()
    {
        double[] points = [0, 50, 100, 200];
        XElement curve = Find(Xml(Report(Ideal("Pt100", points), Csv("ohm", points.Select(t => Cycle(t, 100.02 * (1 + (3.91e-3 * t) - (5.8e-7 * t * t))))))), "gp_coefficients");

        Assert.Equal([("R0", 100.02, @"\ohm"), ("A", 3.91e-3, @"\kelvin\tothe{-1}"), ("B", -5.8e-7, @"\kelvin\tothe{-2}"), ("C", -4.183e-12, @"\kelvin\tothe{-4}")], Coefficients(curve));
        Assert.Equal(["0", "200"], [Values(Find(curve, "basic_validityRangeMin"))[^1], Values(Find(curve, "basic_validityRangeMax"))[^1]]);
        Assert.Contains("R_0", Named(curve, "latex").First().Value);
    }

    [Fact]
    public void A_polynomial_has_plain_numbers()
    {
        double[] points = [0, 50, 100, 200];
        XElement xml = Xml(Report(Ideal("indicating", points, "fit_order = 1"), Csv("°C", points.Select(t => Cycle(t, 0.25 + (1.002 * t))))));
        Assert.Equal([("d0", 0.25, @"\one"), ("d1", 0.002, @"\one")], Coefficients(Find(xml, "gp_coefficients")));
    }

    [Theory]
    [InlineData("demo block", 0, "d0 d1 d2", "The lowest 40 mm of the boring")]
    [InlineData("demo thermocouple", 0, "d0 d1 d2", "reference function of type N")]
    [InlineData("demo prt", 1, "Rtpw a8 b8", "Pt100 to IEC 60751")]
    [InlineData("demo prt", 2, null, "Pt100 to IEC 60751")]
    public void Each_result_says_what_it_means_and_each_equation_is_there(string job, int unit, string? names, string meaning)
    {
        XElement xml = Xml(ShippedJob.Named(job).Evaluate()[unit]);
        Assert.Equal(names, Find(xml, "gp_coefficients") is { } curve ? string.Join(' ', Coefficients(curve).Select(term => term.Label)) : null);
        Assert.Contains(meaning, Find(xml, "gp_measuringResult1").Value);
    }

    [Fact]
    public void An_adjusted_probe_has_its_results_as_found_too()
    {
        XElement xml = Xml(Report(Ideal("indicating", [100], "adjustment = \"Zero was set\""), Csv("°C", Cycle(100, 100.8, test: "as-found"), Cycle(100, 100.1))));
        double Error(string within) => double.Parse(Values(Find(Find(xml, within), "basic_measurementError"))[0]);

        Assert.Equal("beforeAdjustment", Named(Find(xml, "basic_adjustment"), "status").Single().Value);
        Assert.Equal((0.8, 0.1), (Error("basic_adjustment"), Error("gp_measuringResult1")));
    }

    [Fact]
    public void A_blocks_caution_is_not_left_to_the_PDF()
    {
        using var xml = new MemoryStream();
        ThermoBench.Reports.Digital.Dcc.Write(BlockFile.With("axial,200,0 mm,199.75,,\naxial,200,20 mm,199.65,,\naxial,200,40 mm,199.45,,\n").Evaluate(), Sample.Issued, xml);
        Assert.Contains("by up to −0.30 K at 200 °C", Encoding.UTF8.GetString(xml.ToArray()));
    }

    [Theory]
    [InlineData("demo prt", "gp_immersionDepth", "0.15")]
    [InlineData("radiation-35C", "thermobench_spectralBand", "8 14")]
    public void The_conditions_of_measurement_are_stated(string job, string refType, string values) =>
        Assert.Equal(values, string.Join(' ', Named(Find(Xml(ShippedJob.Named(job).Evaluate()[0]), refType), "value").Select(value => value.Value)));

    [Fact]
    public void A_budgets_contributions_give_the_standard_uncertainty_of_DKD_R_5_4_section_6()
    {
        XElement budget = Find(Xml(ShippedJob.Named("block-dkd-180C").Evaluate()[0]), "thermobench_budget");
        IEnumerable<double> contributions = budget.Descendants().Where(element => (string)element.Attribute("refType") == "thermobench_contribution")
            .Select(quantity => double.Parse(Named(quantity, "value").Single().Value));
        Assert.Equal(0.16, Math.Sqrt(contributions.Sum(value => value * value)), 0.005);
    }

    // The rules of PTB's Schematron that a certificate of ours could break, beyond its schema.
    [Theory]
    [InlineData("demo block")]
    [InlineData("demo prt")]
    public void The_release_the_country_and_the_texts_are_as_the_Schematron_wants(string job)
    {
        XElement xml = Xml(ShippedJob.Named(job).Evaluate()[0]);
        Assert.All(Named(xml, "release"), release => Assert.Matches(@"^v\d+\.\d+\.\d+$", release.Value));
        Assert.Equal("GB", Named(xml, "countryCodeISO3166_1").Single().Value);
        Assert.All(Named(xml, "content").GroupBy(content => content.Parent), texts => Assert.Single(texts));
    }

    private static XElement Xml(Report report)
    {
        byte[] xml = ShippedJob.Print(report)[ReportFolder.Xml];
        DccTests.Validate(xml);
        return XElement.Parse(Encoding.UTF8.GetString(xml));
    }

    private static XElement Find(XElement within, string refType) => within.Descendants().SingleOrDefault(element => (string)element.Attribute("refType") == refType);

    private static IEnumerable<XElement> Named(XElement within, string name) => within.Descendants().Where(element => element.Name.LocalName == name);

    private static string[] Values(XElement quantity) => [.. Named(quantity, "valueXMLList").Select(list => list.Value)];

    private static (string Label, double Value, string Unit)[] Coefficients(XElement curve) =>
        [.. Named(curve, "label").Select(label => (label.Value, double.Parse(Named(label.Parent, "value").Single().Value), Named(label.Parent, "unit").Single().Value))];
}
