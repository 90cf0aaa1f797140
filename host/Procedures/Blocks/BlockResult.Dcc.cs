using System.Xml.Linq;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Blocks;

/// <summary>A block's own parts of the digital certificate.</summary>
internal sealed partial record BlockResult : IDccParts
{
    string IDccParts.Meaning => Wording.Lines(
    [
        BlockCertificate.Meaning(this),
        $"{Say($"Measurement zone")}: {BlockCertificate.Zone(Block)}",
        .. BlockCertificate.FarEndNote(this).Select(note => note.Text.ToString()),
    ]);

    IEnumerable<XElement> IDccParts.Conditions =>
        [Condition("gp_immersionDepth", Say($"Depth of the boring"), Block.BoringDepthMillimetres / 1000, "m")];

    IEnumerable<XElement> IDccParts.FurtherResults => Equation is null ? [] : [Curve(Equation.Coefficients)];

    private XElement Curve(IEnumerable<double> coefficients) => DccCurve.Result(
        [
            Content(BlockCertificate.EquationLead(this).ToString()),
            DccCurve.Formula(DccCurve.InKelvins),
            Content(BlockCertificate.EquationNote(this).ToString()),
        ],
        coefficients.Select((value, power) =>
            DccCurve.Coefficient($"d{power}", Rounding.Significant(value, BlockCertificate.CoefficientDigits))),
        Points[0].NominalCelsius,
        Points[^1].NominalCelsius);
}
