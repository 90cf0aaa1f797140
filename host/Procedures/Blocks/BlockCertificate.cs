using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Blocks;

/// <summary>What a block's certificate says beyond the cover: DKD-R 5-4 §5, EURAMET cg-13 §5.</summary>
internal static class BlockCertificate
{
    public const int CoefficientDigits = 5;

    public static IReadOnlyList<Part> Body(BlockResult result, BlockGuide guide) =>
    [
        new Heading(Say($"Conditions of measurement")),
        Conditions(result),
        new Heading(Wording.Results),
        new Paragraph(Meaning(result)),
        .. ResultParts.Table(result.Points),
        ResultParts.CoverageStatement(result.Points),
        .. FarEndNote(result),
        ResultParts.DeviationPlot(result.Points, result.Equation is { } fitted ? fitted.At : null),
        .. Equation(result),
        .. Series(result),
        .. CharacterisationParts.Of(result, guide),
        new Heading(Say($"Uncertainty budgets")),
        new Paragraph(Say($"The deviation is the indication minus the temperature of the measurement zone. That temperature is the reference's, with a term for each effect in the tables below.")),
        .. result.Points.SelectMany(BudgetParts.Budget),
        new Heading(Say($"Using the block")),
        new Bullets([.. Advice(result, guide).Select(sentence => (RichText)sentence)]),
    ];

    public static string Meaning(BlockResult result) => result.ResultAt == "reference"
        ? Say($"The indication was compared with the reference thermometer in the calibrated boring, at the lower end of the measurement zone. Each result is the mean of a rising and a falling series.")
        : Say($"The indication was compared with the reference thermometer in the calibrated boring. Each result is the mean of a rising and a falling series, referred to the middle of the temperatures found along the zone and among the borings.");

    public static string Zone(DryBlock block) => block.ZoneStartMillimetres == 0
        ? Say($"The lowest {Millimetres(block.ZoneMillimetres)} of the boring")
        : Say($"From {Millimetres(block.ZoneStartMillimetres)} to {Millimetres(block.ZoneStartMillimetres + block.ZoneMillimetres)} above the bottom of the boring");

    public static RichText EquationLead(BlockResult result) =>
        Marked($"Between {Numbers.Celsius(result.Points[0].NominalCelsius)} and {Numbers.Celsius(result.Points[^1].NominalCelsius)}, the deviation Δ*t* at the indication *t* follows, by least squares:");

    public static RichText EquationNote(BlockResult result) => result.Points.Count == 2
        ? Say($"Two points cannot show curvature, so nothing is known of the error of this line between them.")
        : Marked($"It departs from the measured points by at most {Numbers.Fixed(result.Equation!.LargestResidualKelvin, 3)} K. Between two points, allow for that and for the larger of their two values of *U*.");

    private static string Millimetres(double length) => $"{Numbers.Plain(length, 4)} mm";

    private static Facts Conditions(BlockResult result)
    {
        DryBlock block = result.Block;
        return new Facts(
        [
            new(Say($"Range of the block"),
                Say($"{Numbers.Celsius(block.MinCelsius)} to {Numbers.Celsius(block.MaxCelsius)}, indicated in steps of {Numbers.Plain(block.ResolutionKelvin, 3)} K")),
            new(Say($"Control sensor"), block.ControlSensor == DryBlock.InternalSensor ? Say($"internal") : block.ControlSensor),
            new(Say($"Insert"), block.Insert),
            new(Say($"Calibrated boring"),
                Say($"{block.Borings[0]}: {Millimetres(block.BoringDiameterMillimetres)} across, {Millimetres(block.BoringDepthMillimetres)} deep")),
            new(Say($"Measurement zone"), Zone(block)),
            new(Say($"Reference thermometer"),
                Say($"{Millimetres(result.ReferenceDiameterMillimetres)} across, immersed {Millimetres(block.BoringDepthMillimetres - block.ZoneStartMillimetres)}")),
            new(Say($"Transfer medium"),
                block.TransferMedium.Length > 0 ? block.TransferMedium
                    : block.TransferMediumIsStated ? Say($"Not used")
                    : Wording.NotStated),
            new(Say($"Adjustment beforehand"),
                block.Adjustment.Length > 0 ? block.Adjustment : block.AdjustmentIsStated ? Say($"Not done") : Wording.NotStated),
        ]);
    }

    // The guides put the reference at one end of the zone, so a rule that halves the spread need not reach the other end.
    public static IEnumerable<Paragraph> FarEndNote(BlockResult result)
    {
        BlockPoint[] beyond = [.. result.Series.Where(point => point.ZoneExpandedUncertaintyKelvin is not null)];
        if (beyond is [])
            yield break;
        string AtEach(Func<BlockPoint, string> kelvin) =>
            Numbers.List(beyond.Select(point => Say($"{kelvin(point)} K at {Numbers.Celsius(point.NominalCelsius)}")));
        string furthest = AtEach(point => Numbers.Signed(point.FurthestInZoneKelvin!.Value, 2));
        string wider = AtEach(point => Numbers.Fixed(Rounding.Uncertainty(point.ZoneExpandedUncertaintyKelvin!.Value)));
        yield return new Paragraph(((RichText)Say($"Note.")).Bold() + " " + Marked($"The reference sat near one end of the temperatures found in the measurement zone. Elsewhere in the zone the temperature can differ from the reference's by more than *U*: by up to {furthest}. For a short sensor away from the reference's place, apply the differences given under Characterisation."));
        yield return new Paragraph(Marked($"If you do not apply them, use this larger expanded uncertainty for such a sensor in place of *U*: {wider}."));
    }

    private static IEnumerable<Part> Equation(BlockResult result)
    {
        if (result.Equation is not { } equation)
            yield break;
        RichText right = Numbers.Significant(equation.Coefficients[0], CoefficientDigits);
        foreach ((int power, double coefficient) in equation.Coefficients.Index().Skip(1))
        {
            right += $" {(coefficient < 0 ? '−' : '+')} {Numbers.Significant(Math.Abs(coefficient), CoefficientDigits)} "
                + (power == 1 ? Marked($"(*t* / °C)") : Marked($"(*t* / °C)^2"));
        }

        yield return new Paragraph(EquationLead(result));
        yield return new Equation(Marked($"Δ*t* / K = {right}"));
        yield return new Note(EquationNote(result));
    }

    private static IEnumerable<Part> Series(BlockResult result)
    {
        static string Minutes(BlockSeries series) => series.Seconds is { } seconds ? Numbers.Fixed(seconds / 60, 1) : "–";
        yield return new Heading(Say($"Rising and falling series"), 2);
        yield return new TablePart(
            [
                TableColumn.Number(Wording.Point, "°C"), TableColumn.Number(Say($"Deviation, rising"), "K"),
                TableColumn.Number(Say($"Duration"), "min"),
                TableColumn.Number(Say($"Deviation, falling"), "K"), TableColumn.Number(Say($"Duration"), "min"),
                TableColumn.Number(Say($"Hysteresis"), "K"),
            ],
            [
                .. result.Series.Select(point => (RichText[])
                [
                    Numbers.Plain(point.NominalCelsius), Numbers.Signed(point.Rising.DeviationKelvin, 3), Minutes(point.Rising),
                    Numbers.Signed(point.Falling.DeviationKelvin, 3), Minutes(point.Falling), Numbers.Signed(point.HysteresisKelvin, 3),
                ]),
            ]);
        yield return new Note(Say($"The hysteresis is falling minus rising; half of it is the half-width in the budget. At an end of the range that the block and the thermometers allow, both series may reach the point from the same side, with a change of temperature between them."));
    }

    private static IEnumerable<string> Advice(BlockResult result, BlockGuide guide)
    {
        DryBlock block = result.Block;
        yield return Say($"This certificate is about the metal of the block. A thermometer in it can be at another temperature, and its own errors, such as a thermocouple's inhomogeneity, are not in the uncertainty stated here.");
        yield return Say($"Use the insert and the control sensor named above, and keep all of the sensing element inside the measurement zone. With another insert, show for yourself that the results still hold.");
        yield return block.TransferMedium.Length > 0
            ? Say($"A transfer medium was used. The results hold only with a medium that makes as good a contact.")
            : Say($"The boring must be no more than 0.5 mm wider than the thermometer, or 1.0 mm above 660 °C.");
        if (result.Characterisation.All(found => found.Effect != Effect.Borings.Name) && block.BoringsInInsert != 1)
        {
            yield return Say($"Use only the boring '{block.Borings[0]}'. No other was compared with it.");
        }
        else if (block.Borings.Count > 1 && block.BoringsInInsert != block.Borings.Count)
        {
            string borings = string.Join("; ", block.Borings);
            yield return Say($"The results cover these borings: {borings}. Any others of the insert were not compared.");
        }

        yield return guide.IsDkd
            ? Say($"Immerse a thermometer by 15 diameters or more. One thicker than 6 mm draws off heat, which adds an error that is not covered here.")
            : Say($"Every thermometer draws off heat along its stem, which adds an error that is not covered here and is often the largest.");
        yield return Say($"To see whether heat conduction matters, lift the thermometer by 20 mm and watch its reading.");
        yield return result.Characterisation.Any(found => found.Effect == Effect.Loading.Name)
            ? Say($"The uncertainty covers loads from one thermometer to a full insert. For a heavier one, add and remove thermometers and note the change.")
            : Say($"The effect of loading was not determined. Before using more borings at once than the calibration did, add and remove thermometers and note the change.");
        yield return Say($"Stand the block upright, add no insulation, and keep the room at 18 °C to 28 °C.");
        yield return Say($"Where this certificate and the manufacturer's data differ, go by the certificate. Check the block regularly against a calibrated thermometer.");
    }
}
