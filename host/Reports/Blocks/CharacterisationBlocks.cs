using ThermoBench.Metrology.Blocks;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;

namespace ThermoBench.Reports.Blocks;

/// <summary>The results of the investigations, which both guides ask the certificate to document.</summary>
internal static class CharacterisationBlocks
{
    public static IEnumerable<Block> Of(BlockResult result, BlockGuide guide)
    {
        yield return new Heading("Characterisation");
        RichText rule = guide.IsDkd
            ? Marked($"A spread, highest minus lowest, gives *u* = spread / √12 from three or more measurements and spread / √3 from two (DKD-R 5-4 §4.2).")
            : Marked($"A spread, highest minus lowest, gives *u* = spread / √3 (EURAMET cg-13 §4.2.2).");
        yield return new Paragraph(rule + " Between the temperatures measured it is interpolated linearly, and it is taken as constant from ambient to the nearest of them, on both sides of ambient.");
        foreach (Characteristic found in result.Characterisation)
        {
            Effect effect = Effect.All.First(effect => effect.Name == found.Effect);
            yield return new Heading($"{effect.Description} ({effect.Clause(guide)})", 2);
            yield return new Paragraph((found.Source is { } source ? $"Not measured in this calibration; taken from: {source}." : Method(effect, result.AxialMethod)) + (found.InBudget ? "" : " It is not part of the stated uncertainty."));
            yield return Table(found);
            if (effect != Effect.Axial)
                continue;
            foreach (InterpolationCheck check in result.InterpolationChecks)
                yield return new Note($"At {Numbers.Celsius(check.Celsius)}, interpolation from the ends gives {Numbers.Fixed(check.InterpolatedKelvin, 3)} K and {Numbers.Fixed(check.MeasuredKelvin, 3)} K was measured, so a straight line {(check.Holds ? "is adequate" : "would understate the spread")}.");
        }
    }

    private static string Method(Effect effect, AxialMethod? axial) =>
        effect == Effect.Borings ? "One thermometer was moved from boring to boring."
        : effect == Effect.Loading ? "The reference was read with the other borings empty and with all of them filled."
        : effect == Effect.Stability ? "The reference was read at a fixed setpoint. The spread includes the noise of its readout."
        : effect != Effect.Axial ? "The thermometer was read in its place and lifted. Positions are heights above the bottom of the boring."
        : axial switch
        {
            AxialMethod.ThreePoint => "A short sensor was read at the lower end, the middle and the upper end of the zone. Positions are heights above the bottom of the boring.",
            AxialMethod.TwoPoint => "A thermometer was read at two depths. Positions are heights above the bottom of the boring.",
            AxialMethod.Differential => "A differential thermocouple measured the differences directly. Positions are heights above the bottom of the boring.",
            _ => "Calibrated thermometers with sensors of different lengths were read in turn.",
        };

    private static TableBlock Table(Characteristic found)
    {
        bool profiled = found.Spreads.Any(spread => spread.Profile.Count > 0);
        static string Profile(Spread spread) => string.Join(";  ", spread.Profile.Select((offset, index) => $"{offset.Position}: {(index == 0 ? "0" : Numbers.Signed(offset.Kelvin, 3))}".Replace(' ', '\u00A0')));
        TableColumn[] columns =
        [
            TableColumn.Number(Wording.Temperature, "°C"), TableColumn.Number("Measurements"), TableColumn.Number("Spread", "K"), TableColumn.Number(Marked($"*u*"), "K"),
            new("Each position against the first", "K", IsNumber: false),
        ];
        int count = profiled ? columns.Length : columns.Length - 1;
        return new TableBlock(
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
