using System.Text.Json.Serialization;
using System.Xml.Linq;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Comparison;

/// <summary>A comparison's own parts of the digital certificate.</summary>
internal sealed partial record ComparisonResult : IDccParts
{
    [JsonIgnore]
    public UnitUnderTest? Probe { get; init; }

    /// <summary>Through a PRT; null if it is not recorded.</summary>
    [JsonIgnore]
    public double? MeasuringMilliamperes { get; init; }

    string? IDccParts.InstrumentFile =>
        Probe is not null && Fit is not null && FittedProbeFile.Write(Probe, this, Fit) is var text
            && FittedProbeFile.Objection(text) is null ? text : null;

    string IDccParts.Meaning => ComparisonCertificate.Meaning(this);

    IEnumerable<XElement> IDccParts.Conditions => new[]
    {
        MeasuringMilliamperes > 0 ? Condition("gp_current", Say($"Measuring current"), MeasuringMilliamperes.Value / 1000, "A") : null,
        Probe?.ImmersionMillimetres is { } depth ? Condition("gp_immersionDepth", Say($"Immersion of the probe"), depth / 1000, "m") : null,
        AsFound is [] ? null : Dcc.AsFound(AsFound),
    }.OfType<XElement>();

    IEnumerable<XElement> IDccParts.FurtherResults => Fit is { Coefficients: [_, ..] } ? [Curve(Fit)] : [];

    private static XElement Curve(Interpolation fit)
    {
        var notes = DeviationFunctions(fit).Concat(CurveParts.Extrapolation(fit).Select(note => Content(note.ToString())));
        Rounded largest = Rounding.Uncertainty(fit.Table.Max(row => row.ExpandedUncertaintyKelvin));
        string name = Say($"Largest expanded uncertainty of the curve, k = {Numbers.Plain(fit.CoverageFactor)}");
        return DccCurve.Result(
            [Content(CurveParts.Method(fit.Kind).ToString()), DccCurve.Formula(Latex(fit)), .. notes],
            fit.Coefficients.Select(term => DccCurve.Coefficient(term.Name, Rounding.Significant(term.Value, CurveParts.Digits(term)))),
            fit.MinCelsius,
            fit.MaxCelsius,
            Quantity("thermobench_largestExpandedUncertainty", name, List([largest], "K")));
    }

    private static string Latex(Interpolation fit) => fit.Kind switch
    {
        FitKind.Cvd => $@"R = R_0 \, (1 + A t + B t^2 + C \, (t - 100\,{DccCurve.Celsius}) \, t^3)",
        FitKind.Its90 => @"R = R_\mathrm{tpw} W, \quad W - W_\mathrm{r}(t) = \Delta W",
        _ => fit.Merged is null ? DccCurve.InKelvins : $@"(E - E_\mathrm{{ref}}) / \mathrm{{\mu V}} = {DccCurve.Polynomial}",
    };

    // An ITS-90 coefficient's name is its letter and the number of its sub-range.
    private static IEnumerable<XElement> DeviationFunctions(Interpolation fit) =>
        from name in fit.Coefficients.Skip(1).Select(term => term.Name)
        where fit.Kind == FitKind.Its90
        let formula = name[0] switch
        {
            'a' => $"a_{name[1]} (W - 1)",
            'b' when name[1] == '4' => @"b_4 (W - 1) \ln W",
            _ => $"{name[0]}_{name[1]} (W - 1)^{name[0] - 'a' + 1}",
        }
        group formula by name[1] into terms
        select DccCurve.Formula($@"\Delta W = {string.Join(" + ", terms)}, \quad W {(terms.Key == '4' ? "<" : @"\geq")} 1");
}
