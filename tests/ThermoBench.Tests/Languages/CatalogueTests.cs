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
        string[] translated = [.. Entries(code).Where(entry => entry.Area is not (Catalogue.Names or Catalogue.Records)).Select(entry => entry.English)];
        Assert.Equal("", string.Join('\n', keys.Except(translated).Select(key => $"missing: {key}").Concat(translated.Except(keys).Select(key => $"surplus: {key}"))));
        Assert.Equal(keys.Length, translated.Length);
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
        HashSet<string> written =
        [
            .. Source.OfType<InterpolatedStringExpressionSyntax>().Select(FormatOf),
            .. Source.OfType<LiteralExpressionSyntax>().Select(literal => literal.Token.ValueText),
            .. Source.OfType<EnumMemberDeclarationSyntax>().Select(member => member.Identifier.Text),
        ];
        string[] English(string code) => [.. Entries(code).Where(entry => entry.Area is Catalogue.Names or Catalogue.Records).Select(entry => entry.English)];
        Assert.Empty(English("es").Except(written));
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

    private static IReadOnlyList<Entry> Entries(string code) => Catalogue.Of(Enum.Parse<Language>(code, ignoreCase: true)).Entries;

    private static bool Translates(InvocationExpressionSyntax call) => call.Expression.ToString() is "Say" or "Marked" or "RichText.Marked" or "Phrase.Of";

    private static bool HasWords(string format) => Regex.Matches(Regex.Replace(format, Hole + @"|\*[^*]+\*|_[\w,]+", " "), "[A-Za-z]{2,}").Any(word => !SameEverywhere.Contains(word.Value));

    private static string FormatOf(InterpolatedStringExpressionSyntax text)
    {
        int holes = 0;
        return string.Concat(text.Contents.Select(part => part is InterpolationSyntax hole ? $"{{{holes++}{hole.AlignmentClause}{hole.FormatClause}}}" : ((InterpolatedStringTextSyntax)part).TextToken.ValueText));
    }
}
