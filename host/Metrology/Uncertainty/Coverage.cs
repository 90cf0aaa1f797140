using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Uncertainty;

/// <summary>How the coverage factor is found. A job names it by <see cref="Coverage.Word"/>.</summary>
internal enum CoverageMethod
{
    K2,
    Student,
    Rectangle,
    Trapezoid,
    Exact,

    /// <summary>k = 2, unless that covers less than 93 %; then the exact factor.</summary>
    Auto,
}

/// <summary>The one or two rectangular terms that a coverage factor rests on: EA-4/02 S9 and S10.</summary>
/// <param name="Beta">The trapezoid's top over its base. It is 1 for a single rectangle.</param>
/// <param name="RestRatio">The other terms over the dominant ones, each combined in quadrature.</param>
internal sealed record DominantTerms(IReadOnlyList<string> Symbols, double Beta, double RestRatio);

/// <summary>A coverage factor and how it came about.</summary>
/// <param name="Method">The method used. It is <see cref="CoverageMethod.Exact"/> where the one asked for does not apply.</param>
/// <param name="Note">What the reader of the budget should know about this factor.</param>
internal sealed record Coverage(
    CoverageMethod Method, double Factor, double ExactFactor, DominantTerms? Dominant = null, Phrase? Note = null)
{
    public const double Probability = 0.95;

    /// <summary>EA-4/02 calls terms dominant if the rest is no more than this fraction of them.</summary>
    public const double LargestRestRatio = 0.3;

    // A shortfall that would be allowed in rounding U goes unremarked.
    private const double NotableShortfall = 0.05;

    // About what k = 2 covers for the mean of eleven readings.
    private const double LeastProbability = 0.93;

    public bool NoteGivesExactFactor { get; init; }

    public static IReadOnlyList<string> Words { get; } = [.. Enum.GetValues<CoverageMethod>().Select(Word)];

    public static string Word(CoverageMethod method) => method.ToString().ToLowerInvariant();

    public static CoverageMethod Parse(string word, Place place) => Words.Contains(word)
        ? Enum.Parse<CoverageMethod>(word, ignoreCase: true)
        : throw new BadInputException(place, $"'{word}' is not a coverage method. Use one of {string.Join(", ", Words)}.");

    /// <summary>0.95, or what a factor really covers if that is too little to be called about 95 %.</summary>
    public static double ProbabilityOf(IReadOnlyList<Term> terms, double factor, double exact) =>
        FallsShort(factor, exact) && Math.Round(1 - (2 * LinearSum.Tail(terms, factor)), 2) is < LeastProbability and var covered
            ? covered
            : Probability;

    public static Coverage Of(IReadOnlyList<Term> terms, CoverageMethod method)
    {
        double exact = LinearSum.CoverageFactor(terms);
        Coverage coverage = method switch
        {
            CoverageMethod.Auto when ProbabilityOf(terms, 2, exact) < Probability => new(
                CoverageMethod.Exact, exact, exact, Note: Phrase.Of($"The budget has too few degrees of freedom for k = 2 to cover 95 %.")),
            CoverageMethod.K2 or CoverageMethod.Auto => new(CoverageMethod.K2, 2, exact),
            CoverageMethod.Student => new(method, Student.Factor(Term.EffectiveDegreesOfFreedom(terms)), exact),
            CoverageMethod.Rectangle => OfRectangles(terms, method, 1, exact),
            CoverageMethod.Trapezoid => OfRectangles(terms, method, 2, exact),
            _ => new(method, exact, exact),
        };

        Phrase comparison = Phrase.Of($"For 95 % the exact distribution gives k = {exact:F2}, which is more than the {coverage.Factor:F2} used.");
        if (coverage.Dominant is { RestRatio: > LargestRestRatio } dominant)
        {
            Phrase symbols = dominant.Symbols is [string first, string second]
                ? Phrase.Of($"{first} and {second}")
                : (Phrase)dominant.Symbols[0];
            Phrase rest = Phrase.Of($"The other terms come to {dominant.RestRatio:F2} of {symbols}, above the limit of {LargestRestRatio} for the {RuleName(method)}.");
            return coverage.Factor < exact - 0.005
                ? coverage with { Note = Phrase.Of($"{rest} {comparison}"), NoteGivesExactFactor = true }
                : coverage with { Note = rest };
        }

        return FallsShort(coverage.Factor, exact) ? coverage with { Note = comparison, NoteGivesExactFactor = true } : coverage;
    }

    private static bool FallsShort(double factor, double exact) => factor < exact * (1 - NotableShortfall);

    private static Phrase RuleName(CoverageMethod method) =>
        method == CoverageMethod.Rectangle ? Phrase.Of($"rectangle rule") : Phrase.Of($"trapezoid rule");

    private static Coverage OfRectangles(IReadOnlyList<Term> terms, CoverageMethod method, int count, double exact)
    {
        Term[] ranked = [.. terms.OrderByDescending(term => term.Contribution)];
        Term[] dominant = [.. ranked.Take(count)];
        Term? other = dominant.FirstOrDefault(term => term.Distribution != Distribution.Rectangular);
        if (other is not null || dominant is [])
        {
            Phrase cause = other is null
                ? Phrase.Of($"no term has an uncertainty")
                : Phrase.Of($"the dominant term {other.Symbols} is not rectangular");
            return new(CoverageMethod.Exact, exact, exact,
                Note: Phrase.Of($"The {RuleName(method)} does not apply: {cause}. k comes from the exact distribution."));
        }

        double first = dominant[0].Contribution, second = dominant is [_, Term next] ? next.Contribution : 0;
        double beta = (first - second) / (first + second);
        const double p = Probability;
        double overBase = beta > p / (2 - p) ? p * (1 + beta) / 2 : 1 - Math.Sqrt((1 - p) * (1 - beta * beta));
        double rest = Term.Combined(ranked.Skip(count)) / Term.Combined(dominant);
        return new(method, overBase / Math.Sqrt((1 + beta * beta) / 6), exact, new([.. dominant.Select(term => term.Symbols)], beta, rest));
    }
}
