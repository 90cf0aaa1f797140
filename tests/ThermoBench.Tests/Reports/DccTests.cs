using System.Xml.Linq;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Digital;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Reports;

public class DccTests
{
    private static readonly CalibrationResult Block = Sample.Result with { Points = [Sample.Point(180, 180.10, 0.25)] };

    [Fact]
    public void A_full_certificate_is_valid() => Validate(Sample.Result with { Simulated = true, Details = Sample.Result.Details with { Place = "On site" } });

    [Fact]
    public void A_certificate_with_every_optional_entry_left_out_is_valid() => Validate(Block with
    {
        Details = new CertificateDetails("1", new Party(" <Lab> \u0001 "), new Party(""), new Ambient(23)),
        Item = new Identity("Thermometer"),
        Standards = [],
    });

    [Fact]
    public void It_states_the_rounded_figures_of_DKD_R_5_4_section_6()
    {
        Assert.Equal(["453.25", @"\kelvin", "180.10", @"\degreecelsius"], Figures(Block, "basic_referenceValue")[..4]);
        Assert.Equal(["-0.10", @"\kelvin", "0.28", "1.74", "0.95"], Figures(Block, "basic_measurementError"));
    }

    [Theory]
    [InlineData("µV", @"\micro\volt")]
    [InlineData("Ω", @"\ohm")]
    public void Electrical_results_have_their_D_SI_units(string unit, string name)
    {
        CalibrationResult result = Block with { Points = [Block.Points[0] with { Unit = unit, IndicationUnit = unit }] };
        Assert.Equal(["180.00", name], Figures(result, "basic_measuredValue"));
        Validate(result);
    }

    [Fact]
    public void Only_a_simulated_result_is_marked()
    {
        Assert.Contains("SIMULATED", Find(Block with { Simulated = true }, "thermobench_simulated").Value);
        Assert.Null(Find(Block, "thermobench_simulated"));
    }

    private static XElement Find(CalibrationResult result, string refType)
    {
        using var xml = new MemoryStream();
        Dcc.Write(result, Sample.Issued, xml);
        xml.Position = 0;
        return XDocument.Load(xml).Descendants().SingleOrDefault(element => (string)element.Attribute("refType") == refType);
    }

    private static string[] Figures(CalibrationResult result, string refType) =>
        [.. Find(result, refType).Descendants().Where(element => element.Name.NamespaceName == "https://ptb.de/si" && !element.HasElements).Select(element => element.Value)];

    private static void Validate(CalibrationResult result)
    {
        using var xml = new MemoryStream();
        Dcc.Write(result, Sample.Issued, xml);
        Validate(xml.ToArray());
    }

    internal static void Validate(byte[] xml)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.Path("certificate.xml"), xml);
        DccSchema.Validate(scratch.Path("certificate.xml"));
    }
}
