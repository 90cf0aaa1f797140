using ThermoBench.Files.Toml;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Files.Instruments;

/// <summary>The keys of a thermometer's [coefficients].</summary>
internal static class CoefficientKeys
{
    private const string ForCvd = "for CVD", BelowZero = "for CVD below 0 °C", ConstantFirst = "The constant term comes first.";

    private static readonly ValueKind<IReadOnlyList<double>> Polynomial =
        Number.List().Where(terms => terms.Count > 0, "give the coefficients, the constant term first.");

    public static readonly KeyTable Piece = new("Piece of a thermocouple's own function");
    public static readonly Key<(double Min, double Max)> PieceRange = Piece.Required("range", CelsiusRange, "Range");
    public static readonly Key<IReadOnlyList<double>> PiecePolynomial = Piece.Required("polynomial", Polynomial, "Coefficients", ConstantFirst);

    public static readonly KeyTable CallendarVanDusen = new("Callendar-Van Dusen coefficients");
    public static readonly Key<double> R0 = CallendarVanDusen.RequiredWhen(ForCvd, "r0", Ohms.Positive(), "R0");
    public static readonly Key<double> A = CallendarVanDusen.RequiredWhen(ForCvd, "a", Number, "A");
    public static readonly Key<double> B = CallendarVanDusen.RequiredWhen(ForCvd, "b", Number, "B");
    public static readonly Key<double> C = CallendarVanDusen.RequiredWhen(BelowZero, "c", Number, "C");
    public static readonly Key<double> Alpha = CallendarVanDusen.Optional("alpha", Number, "α", "With δ and β, it replaces A, B and C.", advanced: true);
    public static readonly Key<double> Delta = CallendarVanDusen.RequiredWhen("with alpha", "delta", Number, "δ", advanced: true);
    public static readonly Key<double> Beta = CallendarVanDusen.RequiredWhen("with alpha below 0 °C", "beta", Number, "β", advanced: true);

    public static readonly KeyTable Its90 = new("ITS-90 coefficients");
    public static readonly Key<double> Rtpw = Its90.RequiredWhen("for ITS-90", "rtpw", Ohms.Positive(), "Rtpw");

    /// <summary>The coefficients of the sub-ranges, by name.</summary>
    public static readonly IReadOnlyDictionary<string, Key<double>> OfSubRanges = Enumerable.Range(1, 11).SelectMany(NamesIn).Append("d6").Distinct()
        .ToDictionary(name => name, name => Its90.Optional(name, Number, name, advanced: name[1..] is not ("4" or "5" or "7" or "8" or "9" or "10")));

    public static readonly KeyTable Thermocouple = new("Thermocouple's coefficients");
    public static readonly Key<double> MillivoltsPerUnit = Thermocouple.RequiredWhen("for a thermocouple", "unit", VoltageUnit(), "Unit of the emf");
    public static readonly Key<IReadOnlyList<double>> Deviation = Thermocouple.RequiredWhen(
        "for a standard type", "deviation", Polynomial, "Coefficients of E − Eref", ConstantFirst);
    public static readonly Key<IReadOnlyList<TomlSection>> Pieces = Thermocouple.RequiredWhen(
        "for a function of its own", "pieces", Rows(Piece), "Pieces", advanced: true);

    public static readonly KeyTable All = new("Coefficients", CallendarVanDusen, Its90, Thermocouple);

    /// <summary>The names of one ITS-90 sub-range's coefficients, in their order.</summary>
    public static IEnumerable<string> NamesIn(int subRange)
    {
        string[] later = subRange <= 3 ? ["c1", "c2", "c3", "c4", "c5"] : [$"c{subRange}", "d"];
        return later.Prepend($"b{subRange}").Prepend($"a{subRange}").Take(Its90SubRange.CoefficientCount(subRange));
    }

    private static ValueKind<double> VoltageUnit() =>
        new(Shape.Choice, "a unit", value => value.Parsed((unit, place) => Quantity.Parse($"1 {unit}", Dimension.Millivolts, place)))
        {
            Words = [new("µV", "µV"), new("mV", "mV")],
        };
}
