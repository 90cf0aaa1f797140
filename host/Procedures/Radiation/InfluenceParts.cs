using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Radiation;

/// <summary>How the reference temperature came about, and what the size of the source and the room do to the instrument.</summary>
internal static class InfluenceParts
{
    private const int CurveSteps = 100;

    public static IEnumerable<Part> Of(RadiationResult result, RadiationJob job) =>
    [
        .. Radiance(result, job.Check),
        .. SizeOfSource(result.SizeOfSource, job.SizeOfSource),
        .. Ambient(result.AmbientEffect, job.AmbientEffect),
    ];

    private static TablePart Table<T>(List<(TableColumn Column, Func<T, string> Cell)> columns, IEnumerable<T> rows) => new(
        [.. columns.Select(column => column.Column)],
        [.. rows.Select(row => columns.Select(column => (RichText)column.Cell(row)).ToArray())]);

    private static IEnumerable<Part> Radiance(RadiationResult result, CheckStandard? check)
    {
        static string Fixed(double? value, int decimals) => value is { } known ? Numbers.Fixed(known, decimals) : "–";
        List<(TableColumn Column, Func<RadiancePoint, string> Cell)> columns =
        [
            (TableColumn.Number(Wording.Point, "°C"), point => Numbers.Plain(point.NominalCelsius)),
            (TableColumn.Number(Say($"Reading of the reference"), "°C"), point => Fixed(point.ReferenceReadingCelsius, 3)),
            (TableColumn.Number(Marked($"Source\u00A0*T*_s"), "°C"), point => Fixed(point.SourceCelsius, 3)),
            (TableColumn.Number(Marked($"*T*_REF by Sakuma-Hattori"), "°C"), point => Fixed(point.SakumaHattoriCelsius, 3)),
            (TableColumn.Number(Marked($"*T*_REF by Planck's law"), "°C"), point => Fixed(point.PlanckCelsius, 3)),
            (TableColumn.Number(Say($"Difference"), "K"),
                point => point.SignalDifferenceKelvin is { } difference ? Numbers.Signed(difference, 4) : "–"),
            (TableColumn.Number(Marked($"*u*(*T*_REF)"), "K"), point => Fixed(point.ReferenceUncertaintyKelvin, 3)),
        ];
        if (check is not null)
            columns.Add((TableColumn.Number(Say($"Check standard"), "K"), point => Numbers.Signed(point.CheckDeviationKelvin!.Value, 2)));
        yield return new Heading(Say($"From the reference to the reference temperature"), 2);
        yield return Table(columns, result.Radiance) with { Compact = true };
        yield return new Note(result.Signal == SignalMethod.Planck
            ? Say($"The results use Planck's law, integrated over the band (equation 4). The difference is Sakuma-Hattori minus Planck.")
            : Say($"The results use the Sakuma-Hattori equation (equation 5). The difference is Sakuma-Hattori minus Planck's law integrated over the band; it is not in the budget."));
        if (check is not null)
            yield return new Note(Say($"The last column is the check standard's reading minus what it should indicate. Its limit is {Numbers.Plain(check.LimitKelvin)} K."));
    }

    private static IEnumerable<Part> SizeOfSource(SizeOfSourceFit? fit, SizeOfSourceTest test)
    {
        if (test.Omitted is not null)
            yield break;
        yield return new Heading(Say($"Size of source"), 2);
        if (fit is null)
        {
            yield return new Paragraph(Say($"The effect was not measured in this calibration. Its relative standard uncertainty, {Numbers.Plain(test.StatedUncertainty!.Value)}, is from an earlier study."));
            yield break;
        }

        (double smallest, double largest) = (fit.Apertures[0].DiameterMillimetres, fit.Apertures[^1].DiameterMillimetres);
        yield return new Paragraph(test.ObscurationMillimetres is { } disc
            ? Marked($"The effect was measured at {Numbers.Celsius(fit.AtCelsius)} by the indirect method, with the spot open and then hidden by a black disc of {Numbers.Plain(disc)} mm. From these follows *σ*, the signal above that of the room at an aperture *d*, relative to the open source (equation 10). Least squares give equation 49, within {Numbers.Significant(fit.LargestResidual, 2)} of every point, as:")
            : Marked($"The effect was measured at {Numbers.Celsius(fit.AtCelsius)} by the direct method. *σ* is the signal above that of the room at an aperture *d*, relative to the open source (equation 10). Least squares give equation 49, within {Numbers.Significant(fit.LargestResidual, 2)} of every point, as:"));
        yield return new Equation(Marked($"*σ* = *a* ((*d* / mm)^n − {Numbers.Plain(largest)}^n) + 1,   *a* = {Numbers.Significant(fit.A, 5)},   *n* = {Numbers.Significant(fit.N, 5)}"));
        List<(TableColumn Column, Func<Aperture, string> Cell)> columns =
        [
            (TableColumn.Number(Say($"Aperture"), "mm"), one => Numbers.Plain(one.DiameterMillimetres)),
            (TableColumn.Number(Wording.Indication, "°C"), one => Numbers.Fixed(one.IndicationCelsius, 2)),
            (TableColumn.Number(Marked($"*σ*, measured")), one => Numbers.Fixed(one.Sigma, 4)),
            (TableColumn.Number(Marked($"*σ*, fitted")), one => Numbers.Fixed(fit.Sigma(one.DiameterMillimetres), 4)),
        ];
        if (test.ObscurationMillimetres is not null)
            columns.Insert(2, (TableColumn.Number(Say($"With the spot hidden"), "°C"), one => Numbers.Fixed(one.BlockedCelsius!.Value, 2)));
        yield return Table(columns, fit.Apertures);
        IEnumerable<double> grid =
            Enumerable.Range(0, CurveSteps + 1).Select(step => double.Lerp(smallest, largest, (double)step / CurveSteps));
        Series[] series =
        [
            new(Say($"Measured"), Stroke.Markers, [.. fit.Apertures.Select(one => new PlotPoint(one.DiameterMillimetres, one.Sigma))]),
            new(Wording.FittedCurve, Stroke.Line, [.. grid.Select(diameter => new PlotPoint(diameter, fit.Sigma(diameter)))]),
        ];
        yield return new Plot(Wording.Axis(Say($"Aperture"), "mm"), Marked($"*σ*"), series) { HeightMillimetres = 48 };
    }

    private static IEnumerable<Part> Ambient(AmbientEffect effect, AmbientTest test)
    {
        string percent = Numbers.Plain(100 * effect.PerKelvin, 2);
        yield return new Heading(Say($"Ambient temperature"), 2);
        yield return new Paragraph(effect.Basis switch
        {
            AmbientBasis.Measured => Say($"In a climatic chamber, with the source at {Numbers.Celsius(test.AtCelsius)}, the instrument's sensitivity changed by {percent} % for each kelvin. That figure includes what its display could not resolve."),
            AmbientBasis.Stated => Say($"The instrument's sensitivity is taken to change by {percent} % for each kelvin of the room, from an earlier study."),
            _ => Say($"The instrument's sensitivity is taken to change by {percent} % for each kelvin of the room, from table 3 of the INM guide."),
        });
        if (effect.Chamber is not [])
        {
            yield return new TablePart(
                [TableColumn.Number(Say($"Chamber"), "°C"), TableColumn.Number(Wording.Indication, "°C")],
                [.. effect.Chamber.Select(one =>
                    (RichText[])[Numbers.Plain(one.ChamberCelsius), Numbers.Fixed(one.IndicationCelsius, 2)])]);
        }
    }
}
