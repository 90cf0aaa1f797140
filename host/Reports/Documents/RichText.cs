using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Reports.Documents;

[Flags]
internal enum Emphasis
{
    None = 0,
    Bold = 1,
    Italic = 2,
    Subscript = 4,
    Superscript = 8,
}

internal sealed record Run(string Text, Emphasis Emphasis = Emphasis.None);

/// <summary>Text with symbols in it. A plain string converts to it and stays literal, so users' text is never read as markup.</summary>
internal sealed partial record RichText(IReadOnlyList<Run> Runs)
{
    public bool IsEmpty => Runs.All(run => string.IsNullOrWhiteSpace(run.Text));

    public static implicit operator RichText(string literal) => new([new Run(literal)]);

    public static implicit operator RichText(Phrase phrase) => Translation.Local(phrase);

    public static RichText operator +(RichText left, RichText right) => new([.. left.Runs, .. right.Runs]);

    /// <summary>
    /// Our own wording, translated: <c>*t*</c> is italic, <c>_B</c> or <c>_{a b}</c> a subscript, <c>^2</c> or <c>^{−1}</c> a superscript.
    /// What is interpolated stays literal: <c>Marked($"δ*t*_B of {name}")</c>.
    /// </summary>
    public static RichText Marked(FormattableString text)
    {
        List<Run> runs = [];
        foreach (string part in Holes().Split(Translation.FormatOf(text)))
        {
            if (part is ['{', not '{', ..] && Holes().IsMatch(part))
            {
                object? value =
                    text.GetArgument(int.Parse(part.AsSpan(1, part.AsSpan().IndexOfAny(",:}") - 1), CultureInfo.InvariantCulture));
                runs.AddRange((value as RichText ?? string.Format(Translation.Holes, part, text.GetArguments())).Runs);
            }
            else
            {
                runs.AddRange(Parse(part.Replace("{{", "{").Replace("}}", "}")));
            }
        }
        return new RichText(runs);
    }

    /// <summary>One of our symbols, such as <c>δt_B</c>: its letters italic, δ and Δ and the subscript upright (ISO 80000-1).</summary>
    public static RichText Symbol(string symbol) =>
        new([.. Parse(symbol).SelectMany(run => run.Emphasis != Emphasis.None
            ? [run]
            : run.Text.Select(letter =>
                new Run(letter.ToString(), char.IsLetter(letter) && letter is not ('δ' or 'Δ') ? Emphasis.Italic : Emphasis.None)))]);

    public RichText Bold() => new([.. Runs.Select(run => run with { Emphasis = run.Emphasis | Emphasis.Bold })]);

    public override string ToString() => string.Concat(Runs.Select(run => run.Text));

    private static IEnumerable<Run> Parse(string marked) =>
        Markup().Split(marked).Select((part, index) => index % 2 == 0 ? new Run(part) : part[0] switch
        {
            '*' => new Run(part.Trim('*'), Emphasis.Italic),
            '_' => new Run(part[1..].Trim('{', '}'), Emphasis.Subscript),
            _ => new Run(part[1..].Trim('{', '}'), Emphasis.Superscript),
        });

    [GeneratedRegex(@"((?<!\{)\{\d+(?:[,:][^}]*)?\})")]
    private static partial Regex Holes();

    [GeneratedRegex(@"(\*[^*]+\*|[_^]\{[^}]+\}|[_^][\p{L}\d]+(?:,[\p{L}\d]+)*)")]
    private static partial Regex Markup();
}
