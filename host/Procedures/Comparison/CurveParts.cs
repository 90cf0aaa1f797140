using ThermoBench.Metrology.Fitting;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The fitted curve on a certificate: its coefficients, its residuals and its lookup table.</summary>
internal static class CurveParts
{
    public static IEnumerable<Part> Of(UnitUnderTest probe, Interpolation? fit) => fit is null ? [] :
    [
        new Heading(Say($"Between the points")),
        .. Equation(probe, fit),
        .. fit.Merged is { } merged ? Merged(merged, fit) : [],
        .. Residuals(probe, fit),
        new Heading(Say($"Lookup table"), 2),
        new TablePart(
            [TableColumn.Number(Wording.Temperature, "°C"),
                TableColumn.Number(ComparisonCertificate.Reading(probe), probe.ReadingUnit),
                .. ComparisonCertificate.DeviationColumns(probe)],
            [
                .. fit.Table.Select(row => (RichText[])
                [
                    Numbers.Plain(row.Celsius), Numbers.Fixed(row.Signal, Rounding.Uncertainty(row.ExpandedUncertainty).Decimals),
                    .. ComparisonCertificate.DeviationCells(probe, row.Deviation, row.ExpandedUncertainty, probe.Slope(row.Celsius)),
                ]),
            ]) { Compact = true },
        new Note(Marked($"*U* is for *k* = {Numbers.Plain(fit.CoverageFactor)}. It combines the uncertainty of the points, carried through the curve with all that they share taken as fully correlated, and a standard uncertainty of {Numbers.Significant(fit.LackOfFitKelvin, 2)} K for lack of fit. The curve does not hold outside the table.")),
    ];

    public static int Digits(Coefficient term) => term.Name[0] == 'R' ? 9 : 8;

    /// <summary>A reader takes the first coefficient for a resistance that an ice bath can check, and must be told if it is none.</summary>
    public static IEnumerable<RichText> Extrapolation(Interpolation fit)
    {
        const double NearKelvin = 1;
        if (fit.Kind is not (FitKind.Cvd or FitKind.Its90) || (fit.MinCelsius <= NearKelvin && fit.MaxCelsius >= -NearKelvin))
            return [];
        string nearest = Numbers.Celsius(fit.MinCelsius > 0 ? fit.MinCelsius : fit.MaxCelsius);
        return
        [
            fit.Kind == FitKind.Its90
                ? Marked($"*R*_tpw was not measured. It is extrapolated from the points, of which the nearest is at {nearest}, and serves only as a coefficient within the calibrated range.")
                : Marked($"*R*_0 was not measured. It is extrapolated from the points, of which the nearest is at {nearest}, and serves only as a coefficient within the calibrated range."),
        ];
    }

    public static RichText Method(FitKind kind) => kind switch
    {
        FitKind.Cvd => Marked($"The Callendar-Van Dusen equation is fitted to the points and their repeats by least squares, with *t* in °C. *C* applies below 0 °C only, and is that of IEC 60751 unless a point lies below −45 °C."),
        FitKind.Its90 => Marked($"The deviation function Δ*W* of the ITS-90 is fitted to the points and their repeats by least squares. The subscript of each coefficient is its sub-range."),
        _ => Marked($"The deviation function is fitted by least squares, with the temperature *t* in °C."),
    };

    private static IEnumerable<Part> Equation(UnitUnderTest probe, Interpolation fit)
    {
        if (fit.Kind == FitKind.Table)
            return [new Paragraph(Say($"Between two points the deviation is interpolated along a straight line. Lack of fit is estimated from the curvature that each three neighbouring points show."))];
        RichText equation = fit.Kind switch
        {
            FitKind.Cvd => Marked($"*R* = *R*_0 (1 + *A* *t* + *B* *t*^2 + *C* (*t* − 100) *t*^3)"),
            FitKind.Its90 => Marked($"*R* = *R*_tpw *W*,   *W* − *W*_r(*t*) = Δ*W*"),
            _ => probe.IsThermocouple ? Marked($"(*E* − *E*_ref) / µV = Σ *d*_i *t*^i") : Marked($"Δ*t* / K = Σ *d*_i *t*^i"),
        };
        IEnumerable<Fact> coefficients = fit.Coefficients.Select(term =>
            new Fact(Symbol(term.Name.Length > 1 ? term.Name.Insert(1, "_") : term.Name),
                term.Name[0] == 'R' ? $"{Numbers.Significant(term.Value, Digits(term))} Ω" : Numbers.Plain(term.Value, Digits(term))));
        return
        [
            new Paragraph(Method(fit.Kind)), new Equation(equation), .. DeviationFunctions(fit).Select(function => new Equation(function)),
            new Facts([.. coefficients]), .. Extrapolation(fit).Select(note => new Note(note)),
        ];
    }

    /// <summary>The ITS-90's own forms, §3.3.1.3 and §3.3.2, for the sub-ranges that were fitted.</summary>
    private static IEnumerable<RichText> DeviationFunctions(Interpolation fit)
    {
        bool Has(string name) => fit.Coefficients.Any(term => term.Name == name);
        if (Has("a4"))
            yield return Marked($"Δ*W* = *a*_4 (*W* − 1) + *b*_4 (*W* − 1) ln *W*,   *W* < 1");
        if (Has("a7"))
            yield return Marked($"Δ*W* = *a*_7 (*W* − 1) + *b*_7 (*W* − 1)^2 + *c*_7 (*W* − 1)^3,   *W* ≥ 1");
        if (Has("a8"))
            yield return Marked($"Δ*W* = *a*_8 (*W* − 1) + *b*_8 (*W* − 1)^2,   *W* ≥ 1");
        if (Has("a9"))
            yield return Marked($"Δ*W* = *a*_9 (*W* − 1) + *b*_9 (*W* − 1)^2,   *W* ≥ 1");
    }

    private static IEnumerable<Part> Merged(MergedFunction merged, Interpolation fit)
    {
        yield return new Heading(Say($"Merged coefficients"), 2);
        yield return new Paragraph(Marked($"The reference function and the deviation function together give *E* / µV = Σ *c*_i *t*^i, with *t* in °C."));
        yield return new TablePart(
            [TableColumn.Number(Marked($"*i*")),
                .. merged.Pieces.Select(piece => TableColumn.Number(Marked($"*c*_i from {Numbers.Celsius(Math.Max(piece.MinCelsius, fit.MinCelsius))} to {Numbers.Celsius(Math.Min(piece.MaxCelsius, fit.MaxCelsius))}")))],
            [
                .. Enumerable.Range(0, merged.Pieces.Max(piece => piece.Coefficients.Count)).Select(power => (RichText[])
                    [$"{power}",
                        .. merged.Pieces.Select(piece =>
                            (RichText)(power < piece.Coefficients.Count ? Numbers.Plain(piece.Coefficients[power], 12) : ""))]),
            ])
        { Compact = true };
        if (merged.Exponential is [double a0, double a1, double a2])
            yield return new Note(Marked($"Above 0 °C add *a*_0 exp(*a*_1 (*t* − *a*_2)^2), with *a*_0 = {Numbers.Plain(a0)}, *a*_1 = {Numbers.Plain(a1)} and *a*_2 = {Numbers.Plain(a2)}."));
    }

    private static IEnumerable<Part> Residuals(UnitUnderTest probe, Interpolation fit)
    {
        if (fit.Kind == FitKind.Table)
            yield break;
        int unit = fit.Table.Max(row => Rounding.Uncertainty(row.ExpandedUncertainty).Decimals) + 1,
            kelvin = fit.Table.Max(row => Rounding.Uncertainty(row.ExpandedUncertaintyKelvin).Decimals) + 1;
        int columns = probe.Unit == "K" ? 2 : 3;
        yield return new Heading(Say($"Residuals"), 2);
        yield return new TablePart(
            [.. new[]
            {
                TableColumn.Number(Wording.Reference, "°C"),
                TableColumn.Number(Say($"Measured − fitted"), probe.Unit),
                TableColumn.Number(Say($"Measured − fitted"), "K"),
            }.Take(columns)],
            [.. fit.Residuals.Select(residual => new RichText[]
            {
                Numbers.Fixed(residual.Celsius, 2),
                Numbers.Signed(residual.Value, unit),
                Numbers.Signed(residual.Kelvin, kelvin),
            }[..columns])])
        { Compact = true };
    }
}
