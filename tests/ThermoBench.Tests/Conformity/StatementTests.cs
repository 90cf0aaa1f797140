using System.Text.Json.Nodes;
using System.Xml.Linq;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Documents;
using ThermoBench.Tests.Languages;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Conformity;

public class StatementTests
{
    // DKD-R 5-4 §6: the deviation is −0.10 K and U is 0.28 K.
    private static ShippedJob Block => ShippedJob.Named("block-dkd-180C");

    [Fact]
    public void The_statement_is_in_the_PDF_the_DCC_and_the_result()
    {
        OrderedDictionary<string, byte[]> files = ShippedJob.Print(Block.Judged("rule = \"four-way\"\ntolerance = \"0.3 K\"\nspecification = \"Data sheet 7.1\"").Evaluate()[0]);
        string[] pages = ShippedJob.Pages(files);
        Assert.Contains("Conditional pass at 180 °C.", pages[0]);
        Assert.All(["ILAC G8:09/2019", "Data sheet 7.1", "−0.30 … +0.30", "−0.02 … +0.02", "The deviations at 180 °C"], part => Assert.Contains(part, string.Join(' ', pages)));

        JsonNode json = JsonNode.Parse(files[ReportFolder.Json])["conformity"];
        Assert.Equal(("four-way", "conditional-pass"), ((string)json["rule"]["kind"], (string)json["verdict"]));
        Assert.Equal(0.02, (double)json["points"][0]["acceptance"]["upper"], 0.005);

        XElement[] xml = Elements(files);
        Assert.Equal(["conditionalPass", "conditionalPass"], xml.Where(element => element.Name.LocalName is "conformity" or "conformityXMLList").Select(element => element.Value));
        Assert.Contains(@"-0.30\kelvin", xml.Single(element => (string)element.Attribute("refType") == "basic_toleranceLimitLower").Value);
    }

    [Fact]
    public void A_fail_for_want_of_an_acceptance_interval_says_so()
    {
        Report report = Block.Judged("rule = \"guard-band\"\ntolerance = \"0.2 K\"").Evaluate()[0];
        OrderedDictionary<string, byte[]> files = ShippedJob.Print(report);
        Assert.All(["Fail at 180 °C.", "leave no acceptance interval", "conformity is not shown, and neither is non-conformity"], part =>
        {
            Assert.Contains(part, string.Join(' ', ShippedJob.Pages(files)));
            Assert.Contains(part, Elements(files)[0].Value);
            Assert.Contains(part, ReportFolder.Summary(report));
        });
        Assert.DoesNotContain(Elements(files), element => (string)element.Attribute("refType") == "basic_acceptanceLimitUpper");
    }

    [Fact]
    public void A_one_sided_limit_is_drawn_alone()
    {
        Plot plot = Block.Judged("rule = \"guard-band\"\nguard_factor = 0.5\nupper = \"0.4 K\"").Evaluate()[0].Body.OfType<Plot>().First();
        Assert.All(plot.Series.Single(series => series.Stroke == Stroke.Limit).Points, point => Assert.Equal(0.4, point.Y, 1e-12));
        Assert.Equal(0.26, plot.Series.Single(series => series.Stroke == Stroke.Guard).Points[0].Y, 0.005);
    }

    // IEC 60751: class AA is 0.1 + 0.0017 |t|, and for a wire it ends at 250 °C.
    [Fact]
    public void A_class_is_assessed_only_where_its_standard_defines_it()
    {
        Report report = ShippedJob.Named("demo prt").With("[[probe]]", "[[probe]]\nclass = \"AA\"").Judged("rule = \"simple\"\ntolerance = \"class\"").Evaluate()[0];
        ConformityStatement statement = report.Result.Conformity;
        Assert.Equal([290, 350], statement.NotAssessedCelsius);
        Assert.Equal(0.491, statement.Points[^1].Tolerance.Upper.Value, 0.003);

        // A Pt100 gives 0.3642 Ω/K at 230 °C.
        Assert.Equal(report.Result.Points[3].Deviation / 0.3642, statement.Points[3].DeviationKelvin, 0.001);
        Assert.Empty(report.Body.OfType<Plot>().First().Caption.ToString());

        OrderedDictionary<string, byte[]> files = ShippedJob.Print(report);
        Assert.Equal(4, Elements(files).Count(element => (string)element.Attribute("refType") == "thermobench_conformityAtPoint"));
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.Path("certificate.xml"), files[ReportFolder.Xml]);
        DccSchema.Validate(scratch.Path("certificate.xml"));
    }

    [Theory]
    [InlineData("block-dkd-180C", "rule = \"simple\"", "either 'tolerance'")]
    [InlineData("block-dkd-180C", "rule = \"simple\"\ntolerance = \"1 K\"\nupper = \"1 K\"", "either 'tolerance'")]
    [InlineData("block-dkd-180C", "rule = \"simple\"\ntolerance = \"-1 K\"", "above zero")]
    [InlineData("block-dkd-180C", "rule = \"simple\"\nlower = \"1 K\"\nupper = \"1 K\"", "minus sign")]
    [InlineData("block-dkd-180C", "rule = \"simple\"\ntolerance = \"1 K\"\nguard_factor = 1", "no guard band")]
    [InlineData("block-dkd-180C", "rule = \"four-way\"\ntolerance = \"1 K\"\nguard_factor = 0", "above zero")]
    [InlineData("block-dkd-180C", "rule = \"simple\"\ntolerance = \"class\"", "no tolerance classes")]
    [InlineData("demo prt", "rule = \"simple\"\ntolerance = \"class\"", "in every [[probe]]")]
    public void A_table_that_cannot_be_applied_is_refused_when_the_job_is_read(string job, string table, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Job.Load(ShippedJob.Named(job).Judged(table).Files)).Message);

    private static XElement[] Elements(OrderedDictionary<string, byte[]> files) => [.. XDocument.Load(new MemoryStream(files[ReportFolder.Xml])).Descendants()];
}
