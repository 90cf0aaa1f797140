using System.Xml;
using System.Xml.Linq;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Switches;

/// <summary>A switch's own parts of the digital certificate.</summary>
internal sealed partial record SwitchResult : IDccParts
{
    string IDccParts.Meaning => Wording.Lines(
        SwitchCertificate.Meaning(this),
        Points is [] ? "" : Say($"In this table the reference temperature is the nominal one, and the indication is the temperature at which the switch acts."));

    IEnumerable<XElement>? IDccParts.OwnData => Failure is { } failure
        ? [Text("text", Local(SwitchVerdicts.Sentence(failure)))]
        :
        [
            Figure("thermobench_tripPoint", SwitchCertificate.TripPoint, Trip!, "°C"),
            Figure("thermobench_resetPoint", SwitchCertificate.ResetPoint, Reset!, "°C"),
            Figure("thermobench_deadBand", SwitchCertificate.DeadBand, DeadBand!, "K"),
        ];

    private static XElement Figure(string refType, string name, SwitchFigure figure, string unit) => Quantity(refType, name, Si(
        "real",
        Si("value", Numbers.ForMachines(Rounding.Value(figure.Value, figure.ExpandedUncertainty))),
        Si("unit", Unit(unit)),
        Si("measurementUncertaintyUnivariate", Si(
            "expandedMU",
            Si("valueExpandedMU", Numbers.ForMachines(Rounding.Uncertainty(figure.ExpandedUncertainty))),
            Si("coverageFactor", Numbers.ForMachines(Rounding.ToPlace(figure.CoverageFactor, 2))),
            Si("coverageProbability", XmlConvert.ToString(figure.Evaluated.CoverageProbability))))));
}
