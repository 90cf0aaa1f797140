using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Languages;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Languages;

public class CatalogueTests
{
    private const string Hole = @"\{\d+(:[^}]*)?\}";

    private static readonly string[] SameEverywhere = ["mm", "mK", "mW", "mA", "min", "exp", "GUM", "JCGM"];

    private static readonly SyntaxNode[] Source =
    [
        .. Directory.GetFiles(Repository.Path("host"), "*.cs", SearchOption.AllDirectories).SelectMany(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path)).GetRoot().DescendantNodes()),
        .. Directory.GetFiles(Repository.Path("host"), "*.razor", SearchOption.AllDirectories).Select(File.ReadAllText).SelectMany(CallsIn),
    ];

    public static TheoryData<string> Codes => ["es", "pt", "de"];

    [Theory]
    [MemberData(nameof(Codes))]
    public void Every_sentence_in_the_source_has_one_translation_and_every_translation_a_sentence(string code)
    {
        string[] keys =
        [
            .. Source.OfType<InvocationExpressionSyntax>()
                .Where(Translates)
                .SelectMany(call => call.ArgumentList.DescendantNodes(node => node is not InterpolatedStringExpressionSyntax).OfType<InterpolatedStringExpressionSyntax>())
                .Select(FormatOf).Where(HasWords).Distinct(),
        ];
        Entry[] entries = [.. Entries(code).Where(entry => entry.RecognisedAs is null)];

        // A page may also translate a problem's cause or a key's label, which the source holds as a plain string.
        HashSet<string> written = Written();
        IEnumerable<string> faults =
        [
            .. keys.Except(entries.Select(entry => entry.English)).Select(key => $"missing: {key}"),
            .. entries.Where(entry => !(entry.IsForPages ? written.Contains(entry.English) : keys.Contains(entry.English)))
                .Select(entry => $"surplus in {entry.Area}: {entry.English}"),
            .. entries.GroupBy(entry => (entry.English, entry.IsForPages ? entry.Area : "")).Where(same => same.Count() > 1)
                .Select(same => $"twice: {same.Key.English}"),
        ];
        const string Advice = "Each sentence needs one entry, of the lines en:, es:, pt: and de:, in a catalogue such as switches.txt.";
        Assert.True(!faults.Any(), $"{Advice}\n{string.Join('\n', faults)}");
    }

    // A plain string compiles wherever a phrase or a text does, and would be printed in English.
    [Fact]
    public void No_sentence_of_a_certificate_or_a_departure_is_left_as_a_plain_string()
    {
        static bool IsPrinted(SyntaxNode node) =>
            node.Ancestors().OfType<FileScopedNamespaceDeclarationSyntax>().Any(space => space.Name.ToString().StartsWith("ThermoBench.Reports", StringComparison.Ordinal))
            || node.Ancestors().OfType<InvocationExpressionSyntax>().Any(call => Regex.IsMatch(call.Expression.ToString(), @"(epartures|common)\.(Add|Fail)$"));
        static bool IsExempt(SyntaxNode node) => node.Ancestors().Any(above => above is ThrowStatementSyntax or ThrowExpressionSyntax
            or MethodDeclarationSyntax { Identifier.Text: "MissingCharacter" or "Objection" } || (above is InvocationExpressionSyntax call && Translates(call)));
        Assert.Empty(Source.Where(node => node is LiteralExpressionSyntax or InterpolatedStringTextSyntax && Regex.IsMatch(node.ToString(), @"[A-Za-z]{2,} [a-z]{2,}\b(?!://)") && IsPrinted(node) && !IsExempt(node)).Select(node => node.ToString()));
    }

    [Fact]
    public void Every_name_and_record_that_is_recognised_is_one_that_the_source_writes()
    {
        string[] English(string code) => [.. Entries(code).Where(entry => entry.RecognisedAs is Catalogue.Names or Catalogue.Records).Select(entry => entry.English)];
        Assert.Empty(English("es").Except(Written()));
        Assert.Equal(English("es"), English("pt"));
        Assert.Equal(English("es"), English("de"));
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void A_translation_keeps_the_holes_the_symbols_and_the_figures(string code) => Assert.All(Entries(code), entry =>
    {
        static string[] Found(string text, string pattern) => [.. Regex.Matches(text, pattern).Select(match => match.Value.Replace(',', '.')).Order()];
        Assert.Equal(Found(entry.English, Hole), Found(entry.Translated, Hole));
        Assert.Equal(Found(entry.English, @"\*[^*]+\*"), Found(entry.Translated, @"\*[^*]+\*"));
        Assert.Equal(Found(entry.English, @"\d+([.,]\d+)*"), Found(entry.Translated, @"\d+([.,]\d+)*"));
        Assert.DoesNotMatch(@"\d\.\d+ ?(mm|°C|K)", Regex.Replace(entry.Translated, Hole, ""));
    });

    private static HashSet<string> Written() =>
    [
        .. Source.OfType<InterpolatedStringExpressionSyntax>().Select(FormatOf),
        .. Source.OfType<LiteralExpressionSyntax>().Select(literal => literal.Token.ValueText),
        .. Source.OfType<EnumMemberDeclarationSyntax>().Select(member => member.Identifier.Text),

        // A long sentence may be written as a sum of its lines.
        .. Source.OfType<BinaryExpressionSyntax>().Select(Sum),
    ];

    private static string Sum(ExpressionSyntax text) => text switch
    {
        BinaryExpressionSyntax sum => Sum(sum.Left) + Sum(sum.Right),
        LiteralExpressionSyntax literal => literal.Token.ValueText,
        _ => "",
    };

    // Markup is not C#, so each call that translates is parsed by itself, as far as its closing bracket.
    private static IEnumerable<SyntaxNode> CallsIn(string razor) => Regex.Matches(razor, @"\b(Say|Marked|Phrase\.Of)\(").SelectMany(call =>
        SyntaxFactory.InvocationExpression(
            SyntaxFactory.ParseExpression(call.Groups[1].Value),
            SyntaxFactory.ParseArgumentList(razor, call.Index + call.Length - 1, consumeFullText: false)).DescendantNodesAndSelf());

    private static IReadOnlyList<Entry> Entries(string code) => Catalogue.Of(Enum.Parse<Language>(code, ignoreCase: true)).Entries;

    private static bool Translates(InvocationExpressionSyntax call) => call.Expression.ToString() is "Say" or "Marked" or "RichText.Marked" or "Phrase.Of";

    private static bool HasWords(string format) => Regex.Matches(Regex.Replace(format, Hole + @"|\*[^*]+\*|_[\w,]+", " "), "[A-Za-z]{2,}").Any(word => !SameEverywhere.Contains(word.Value));

    private static string FormatOf(InterpolatedStringExpressionSyntax text)
    {
        int holes = 0;
        return string.Concat(text.Contents.Select(part => part is InterpolationSyntax hole ? $"{{{holes++}{hole.AlignmentClause}{hole.FormatClause}}}" : ((InterpolatedStringTextSyntax)part).TextToken.ValueText));
    }
}
