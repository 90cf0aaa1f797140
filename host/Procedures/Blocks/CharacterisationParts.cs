using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Blocks;

/// <summary>The results of the investigations, which both guides ask the certificate to document.</summary>
internal static class CharacterisationParts
{
    public static IEnumerable<Part> Of(BlockResult result, BlockGuide guide)
    {
        yield return new Heading(Say($"Characterisation"));
        RichText rule = guide.IsDkd
            ? Marked($"A spread, highest minus lowest, gives *u* = spread / √12 from three or more measurements and spread / √3 from two (DKD-R 5-4 §4.2).")
            : Marked($"A spread, highest minus lowest, gives *u* = spread / √3 (EURAMET cg-13 §4.2.2).");
        yield return new Paragraph(rule + " " + Say($"Between the temperatures measured it is interpolated linearly, and it is taken as constant from ambient to the nearest of them, on both sides of ambient."));
        foreach (Characteristic found in result.Characterisation)
        {
            Effect effect = Effect.All.First(effect => effect.Name == found.Effect);
            yield return new Heading($"{Local(effect.Description)} ({effect.Clause(guide)})", 2);
            yield return new Paragraph((found.Source is { } source
                ? Say($"Not measured in this calibration; taken from: {source}.")
                : Method(effect, result.AxialMethod)) + (found.InBudget ? "" : " " + Say($"It is not part of the stated uncertainty.")));
            yield return Table(found);
            foreach (Spread swing in effect == Effect.Stability
                ? result.Series.Select(point => point.StabilityInSeries).OfType<Spread>()
                : [])
            {
                yield return new Note(Say($"At {Numbers.Celsius(swing.Celsius)} a series showed the larger spread of {Numbers.Fixed(swing.SpreadKelvin!.Value, 3)} K, which the budget takes."));
            }

            if (effect != Effect.Axial)
                continue;
            foreach (InterpolationCheck check in result.InterpolationChecks)
                yield return new Note(Checked(check));
        }
    }

    private static string Checked(InterpolationCheck check)
    {
        (string at, string interpolated, string measured) =
            (Numbers.Celsius(check.Celsius), Numbers.Fixed(check.InterpolatedKelvin, 3), Numbers.Fixed(check.MeasuredKelvin, 3));
        return check.Holds
            ? Say($"At {at}, interpolation from the ends gives {interpolated} K and {measured} K was measured, so a straight line is adequate.")
            : Say($"At {at}, interpolation from the ends gives {interpolated} K and {measured} K was measured, so a straight line would understate the spread.");
    }

    private static string Method(Effect effect, AxialMethod? axial) =>
        effect == Effect.Borings ? Say($"One thermometer was moved from boring to boring.")
        : effect == Effect.Loading ? Say($"The reference was read with the other borings empty and with all of them filled.")
        : effect == Effect.Stability ? Say($"The reference was read at a fixed setpoint. The spread includes the noise of its readout.")
        : effect != Effect.Axial ? Say($"The thermometer was read in its place and lifted. Positions are heights above the bottom of the boring.")
        : axial switch
        {
            AxialMethod.ThreePoint => Say($"A short sensor was read at the lower end, the middle and the upper end of the zone. Positions are heights above the bottom of the boring."),
            AxialMethod.TwoPoint => Say($"A thermometer was read at two depths. Positions are heights above the bottom of the boring."),
            AxialMethod.Differential => Say($"A differential thermocouple measured the differences directly. Positions are heights above the bottom of the boring."),
            _ => Say($"Calibrated thermometers with sensors of different lengths were read in turn."),
        };

    private static TablePart Table(Characteristic found)
    {
        bool profiled = found.Spreads.Any(spread => spread.Profile.Count > 0);

        // The user names the borings.
        string Position(Offset offset) => found.Effect == Effect.Borings.Name ? offset.Position : Local(Phrase.Name(offset.Position));
        string Profile(Spread spread) =>
            string.Join(";  ",
                spread.Profile.Select((offset, index) =>
                    $"{Position(offset)}: {(index == 0 ? "0" : Numbers.Signed(offset.Kelvin, 3))}".Replace(' ', '\u00A0')));
        TableColumn[] columns =
        [
            TableColumn.Number(Wording.Temperature, "°C"), TableColumn.Number(Say($"Measurements")),
            TableColumn.Number(Say($"Spread"), "K"), TableColumn.Number(Marked($"*u*"), "K"),
            new(Say($"Each position against the first"), "K", IsNumber: false),
        ];
        int count = profiled ? columns.Length : columns.Length - 1;
        return new TablePart(
            columns[..count],
            [
                .. found.Spreads.Select(spread => ((RichText[])
                [
                    Numbers.Plain(spread.Celsius), spread.Measurements?.ToString() ?? "–",
                    spread.SpreadKelvin is { } kelvin ? Numbers.Fixed(kelvin, 3) : "±" + Numbers.Fixed(spread.HalfWidthKelvin, 3),
                    Numbers.Fixed(spread.HalfWidthKelvin / Math.Sqrt(3), 3), Profile(spread),
                ])[..count]),
            ]);
    }
}
