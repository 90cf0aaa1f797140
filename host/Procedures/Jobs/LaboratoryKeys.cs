using ThermoBench.Files.Budgets;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys of [laboratory], and of a laboratory's own terms.</summary>
internal static class LaboratoryKeys
{
    private const string OneOrTwo = "Give one figure, or one for each end of the range.";

    private static readonly ValueKind<TomlValue> Figures = AsWritten("one figure or two", Shape.List) with { Unit = "K" };

    private static readonly ValueKind<Distribution> Distributions = Choice(
    [
        .. BudgetTable.DistributionWords.Where(word => word.Value != Distribution.Constant && !word.Key.Contains(' '))
            .Select(word => (word.Key, word.Key == word.Value.Word() ? word.Key : "", word.Value)),
    ]);

    public static readonly Key<IReadOnlyList<string>> ForProcedures =
        new("procedures", OneOf(Job.Names).List(), "Procedures") { Help = "Leave it out for all procedures." };

    public static readonly KeyTable Capability = new("Calibration and measurement capability");
    public static readonly Key<(double Min, double Max)> CapabilityRange = Capability.Required("range", CelsiusRange, "Range");
    public static readonly Key<TomlValue> CapabilityUncertainty =
        Capability.Required("uncertainty", Figures, "Expanded uncertainty", OneOrTwo);

    public static readonly KeyTable Term = new("Term of your own");
    public static readonly Key<string> TermName = Term.Required(
        "name", FreeText.Where(name => name.Length > 0, "give the term a name. The budget prints it."),
        "Name", "Tables with one name and different ranges are one term.");
    public static readonly Key<Distribution> TermDistribution = Term.Required("distribution", Distributions, "Distribution");
    public static readonly Key<TomlValue> HalfWidth = Term.RequiredWhen(
        "unless it is normal or t", "half_width", Figures, "Half-width", OneOrTwo);
    public static readonly Key<TomlValue> TermUncertainty =
        Term.RequiredWhen("for normal and t", "uncertainty", Figures, "Expanded uncertainty", OneOrTwo);
    public static readonly Key<double> CoverageFactor =
        Term.Add(InstrumentKeys.CoverageFactor with { IsRequired = false, RequiredWhen = "for normal and t" });
    public static readonly Key<double> Freedom = Term.RequiredWhen(
        "for t", "dof",
        Values.Number.Where(dof => dof >= 1, "the degrees of freedom must be 1 or more. Leave the key out if they are infinite."),
        "Degrees of freedom");
    public static readonly Key<(double Min, double Max)> TermRange =
        Term.Optional("range", CelsiusRange, "Range", "Leave it out for all temperatures.");

    public static readonly KeyTable Laboratory = new("Laboratory", DetailsKeys.Party);
    public static readonly Key<string> Accreditation = Laboratory.Optional(
        "accreditation", FreeText, "Accreditation", "It is printed on the first page.");
    public static readonly Key<IReadOnlyList<TomlSection>> Capabilities = Laboratory.Optional(
        "cmc", Rows(Capability), "Capability (CMC)", "No certificate states a smaller uncertainty.");
    public static readonly Key<IReadOnlyList<TomlSection>> Terms =
        Laboratory.Optional("term", Rows(Term), "Terms of your own", advanced: true);

    static LaboratoryKeys()
    {
        Capability.Add(ForProcedures);
        Term.Add(ForProcedures);
    }
}
