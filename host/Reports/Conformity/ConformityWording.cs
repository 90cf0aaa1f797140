using ThermoBench.Metrology.Conformity;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Conformity;

/// <summary>The words of a statement of conformity, in PDF and XML alike.</summary>
internal static class ConformityWording
{
    public const string Guide = "ILAC G8:09/2019";

    public static string Title => Say($"Statement of conformity");

    public static string FalseAcceptRisk => Say($"Risk of false acceptance");

    public static string FalseRejectRisk => Say($"Risk of false rejection");

    public static string RiskBasis => Say($"A risk is the probability, for this item at this point, that the true deviation lies on the other side of a tolerance limit than the verdict says. It comes from the distribution of the sum of all contributions in the budget, each with its own shape, and from no prior knowledge of the item.");

    /// <summary>What ISO/IEC 17025:2017 §7.8.6.2 asks for, beside the verdict.</summary>
    public static Fact[] Basis(ConformityStatement statement) =>
    [
        new(Say($"Specification"), Required(statement)),
        new(Say($"Source of the limits"), statement.Specification.Source),
        new(Say($"Decision rule"), statement.Points is [] && statement.VerdictAtPoints is not null ? "" : Rule(statement.Rule)),
        new(Marked($"Ratio of tolerance to *U*"), statement.ToleranceRatio is { } ratio ? Say($"At least {Ratio(ratio)} to 1") : ""),
        new(Say($"Applies to"), statement.Points is [] ? "" : Say($"The deviations at {statement.At(statement.Points)}, as the item was left and with no correction applied. Nothing is stated for other temperatures.")),
        new(Say($"Not assessed"), NotAssessed(statement)),
    ];

    /// <summary>Rounded down, so that 3.96 never passes for the 4 that a customer asks for.</summary>
    public static string Ratio(double ratio)
    {
        int decimals = ratio < 1 ? 2 : ratio < 10 ? 1 : 0;
        return Numbers.Fixed(Math.Floor((ratio * Math.Pow(10, decimals)) + 1e-9) / Math.Pow(10, decimals), decimals);
    }

    public static string Word(Verdict verdict) => verdict switch
    {
        Verdict.Pass => Say($"Pass"),
        Verdict.ConditionalPass => Say($"Conditional pass"),
        Verdict.ConditionalFail => Say($"Conditional fail"),
        _ => Say($"Fail"),
    };

    /// <summary>For a table's column of verdicts. A point that lacks one of its readings has not passed.</summary>
    /// <param name="verdict">On the readings that it has; null if it has none.</param>
    public static string Word(ConformityStatement statement, double celsius, Verdict? verdict) =>
        verdict is { } found && (found == Verdict.Fail || !statement.NotReadCelsius.Contains(celsius))
            ? Word(found)
            : Say($"Reading missing");

    /// <summary>The worst verdict, with all that has it.</summary>
    public static string Overall(ConformityStatement statement)
    {
        if (statement.Further is not { } further || further.Verdict != statement.Verdict)
            return AtPoints(statement);
        string found = $"{Local(further.Finding)} {Local(further.Demand)}";
        return statement.VerdictAtPoints == further.Verdict ? $"{AtPoints(statement)} {found}" : $"{Word(further.Verdict)}. {found}";
    }

    private static string AtPoints(ConformityStatement statement)
    {
        IEnumerable<double> judged =
            statement.Points.Where(point => point.Verdict == statement.Verdict).Select(point => point.NominalCelsius);
        string worst = statement.At(judged.Order());
        return statement.Verdict switch
        {
            null => Say($"No statement is made: the class is not defined at any calibration point."),
            Verdict.Pass when statement.UndefinedCelsius is [_, ..] undefined =>
                Say($"Pass at every point assessed. The class is not defined at {statement.At(undefined)}."),
            Verdict.Pass => Say($"Pass at every point assessed."),
            Verdict.ConditionalPass => Say($"Conditional pass at {worst}. No point fails."),
            Verdict.ConditionalFail => Say($"Conditional fail at {worst}."),
            _ when !judged.Any() => Say($"Fail, because a valid reading is missing at {statement.At(statement.NotReadCelsius)}."),
            _ => Say($"Fail at {worst}."),
        };
    }

    public static string OnCover(ConformityStatement statement) =>
        string.Join(
            ' ', [Overall(statement), .. Cautions(statement), Say($"The limits, the decision rule and the risks follow the results.")]);

    /// <summary>What a bare verdict would hide.</summary>
    public static IEnumerable<string> Cautions(ConformityStatement statement)
    {
        // The record cannot tell a dead item from a reading that was forgotten, so no sentence blames either.
        if (statement.NotReadCelsius is [_, ..] unread)
            yield return Say($"Conformity is not shown at {statement.At(unread)}. An item passes only if every point has its readings.");
        if (statement.Points.Where(point => point.OnOtherReading).ToList() is [_, ..] other)
            yield return Say($"At {statement.At(other)} another reading of the same point is worse than the stated result. The verdict is on that reading.");
        if (statement.Points.Where(point => point.Acceptance is null).ToList() is [_, ..] closed)
            yield return Say($"At {statement.At(closed)} the guard bands leave no acceptance interval: the uncertainty is too large for this tolerance, and no item could pass.");
        if (statement.Points.Where(point => point.Verdict == Verdict.Fail && point.Tolerance.Contains(point.DeviationKelvin))
            .ToList() is [_, ..] guarded)
        {
            yield return Say($"At {statement.At(guarded)} the measured deviation is within the tolerance. It fails by the guard band alone: conformity is not shown, and neither is non-conformity.");
        }

        if (statement.Points.Where(point => point.Verdict == Verdict.Pass
            && point.Tolerance.Narrowed(point.ExpandedUncertaintyKelvin) is null).ToList() is [_, ..] coarse)
        {
            yield return Say($"At {statement.At(coarse)} the expanded uncertainty is more than half the width of the tolerance interval, so a pass says little. See the risk of false acceptance.");
        }
    }

    private static string NotAssessed(ConformityStatement statement)
    {
        IReadOnlyList<double> undefined = statement.UndefinedCelsius, unread = [.. statement.NotAssessedCelsius.Except(undefined)];
        return Certificates.Wording.Lines(
            undefined is [] ? "" : Say($"{statement.At(undefined)}, where the class is not defined"),
            unread is [] ? "" : Say($"{statement.At(unread)}, where a valid reading is missing"));
    }

    private static string At(this ConformityStatement statement, IEnumerable<PointConformity> points) =>
        statement.At(points.Select(point => point.NominalCelsius));

    private static string At(this ConformityStatement statement, IEnumerable<double> celsius)
    {
        var unit = TemperatureUnit.Of(statement.InFahrenheit);
        return Numbers.List(celsius.Distinct().Select(point => $"{unit.Setpoint(point)} {unit.Symbol}"));
    }

    private static RichText Rule(DecisionRule rule) => rule.Kind switch
    {
        RuleKind.Simple => Marked($"Simple acceptance ({Guide}), with no guard band. A deviation within the tolerance passes, and any other fails."),
        RuleKind.GuardBand => Marked($"Binary statement with a guard band *w* = {rule.GuardFactor} · *U* ({Guide}). A deviation that is at least *w* inside the tolerance passes, and any other fails."),
        _ => Marked($"Non-binary statement with a guard band *w* = {rule.GuardFactor} · *U* ({Guide}). A deviation that is at least *w* inside the tolerance passes, and one more than *w* outside it fails. In between, it is a conditional pass inside the tolerance and a conditional fail outside."),
    };

    private static RichText Required(ConformityStatement statement)
    {
        RichText ofPoints = Required(statement.Specification, TemperatureUnit.Of(statement.InFahrenheit));
        return statement.Further is not { } further ? ofPoints
            : statement.Specification.Fixed is null ? Local(further.Demand)
            : ofPoints + " " + Local(further.Demand);
    }

    private static RichText Required(Specification specification, TemperatureUnit unit)
    {
        if (specification.Fixed is not { } limits)
        {
            return specification.Class is null
                ? Say($"The item must give a reading.")
                : Say($"Class {specification.Class} of {specification.Standard}");
        }

        string Kelvin(double? limit) => $"{Numbers.Signed(Rounding.Shortest(unit.PerKelvin * limit!.Value))} {unit.DifferenceSymbol}";
        RichText words = limits.Lower is null ? Say($"The deviation must be at most {Kelvin(limits.Upper)}.")
            : limits.Upper is null ? Say($"The deviation must be at least {Kelvin(limits.Lower)}.")
            : Say($"The deviation must lie between {Kelvin(limits.Lower)} and {Kelvin(limits.Upper)}.");
        if (specification.PercentOfSpan is { } percent)
            words += " " + Say($"That is ±{percent} % of span.");
        string growth = Numbers.Plain(specification.Growth);
        return specification.Growth == 0 ? words : words + " " + (specification.Combine == Combination.Sum
            ? Marked($"Each limit is widened by {growth} · |*t* / °C| K.")
            : Marked($"Each limit is widened to {growth} · |*t* / °C| K where that is greater."));
    }
}
