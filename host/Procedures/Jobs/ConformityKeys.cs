using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Conformity;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys of a job's [conformity].</summary>
internal static class ConformityKeys
{
    private const double LargestGuardFactor = 10;

    /// <summary>Null for each probe's own class.</summary>
    private static readonly ValueKind<(double Value, Dimension Dimension)?> FigureOrClass = new(
        Shape.Text,
        "a temperature difference, a share of span, or class",
        value => value.IsText && value.Text().Equals("class", StringComparison.OrdinalIgnoreCase)
            ? null
            : value.Positive.InAny(Dimension.Kelvin, Dimension.Percent))
    {
        Unit = "K",
    };

    public static readonly KeyTable Conformity = new("Statement of conformity") { Reader = ConformitySection.Check };
    public static readonly Key<RuleKind> Rule = Conformity.Optional(
        "rule", Members<RuleKind>("Simple acceptance", "Guard band", "Four-way"), "Decision rule", usual: "simple");
    public static readonly Key<(double Value, Dimension Dimension)?> Tolerance = Conformity.RequiredWhen(
        "without other limits", "tolerance", FigureOrClass, "Tolerance, ±",
        "Leave it out to judge each probe by its own class. For an output it may be in % of span.");
    public static readonly Key<double> Lower = Conformity.Optional(
        "lower", Kelvin, "Lower limit", "Give it with its sign, in place of a tolerance.");
    public static readonly Key<double> Upper = Conformity.Optional(
        "upper", Kelvin, "Upper limit", "One limit alone makes a one-sided tolerance.");
    public static readonly Key<double> Growth = Conformity.Optional(
        "growth", Percent.NotNegative(), "Growth with temperature", "Each limit moves outwards by this share of the distance from 0 °C.");
    public static readonly Key<Combination> Combine = Conformity.Optional(
        "combine", Members<Combination>("Are added", "Whichever is greater"), "Limit and growth", usual: "sum");
    public static readonly Key<double> GuardFactor = Conformity.Optional(
        "guard_factor",
        Number.Positive().Where(r => r <= LargestGuardFactor, $"this is r in w = r·U, usually 1, and at most {LargestGuardFactor}."),
        "Guard band, in multiples of U",
        usual: "1");
    public static readonly Key<string> Specification = Conformity.Optional("specification", FreeText, "Where the limits come from");
}
