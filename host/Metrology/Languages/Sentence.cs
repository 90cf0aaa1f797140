using System.Runtime.CompilerServices;
using System.Text;

namespace ThermoBench.Metrology.Languages;

/// <summary>A parameter that takes a plain or an interpolated string and keeps its holes apart, so that it can be translated.</summary>
[InterpolatedStringHandler]
internal readonly struct Sentence(int literalLength, int formattedCount)
{
    private readonly StringBuilder _format = new(literalLength);
    private readonly List<object?> _arguments = new(formattedCount);

    public static implicit operator Sentence(string words)
    {
        var sentence = new Sentence(words.Length, 0);
        sentence.AppendLiteral(words);
        return sentence;
    }

    public static implicit operator Sentence(Phrase phrase) => $"{phrase}";

    public void AppendLiteral(string words) => _format.Append(words.Replace("{", "{{").Replace("}", "}}"));

    public void AppendFormatted(object? value, string? format = null)
    {
        _format.Append($"{{{_arguments.Count}{(format is null ? "" : ":")}{format}}}");
        _arguments.Add(value);
    }

    public void AppendFormatted(ReadOnlySpan<char> text) => AppendFormatted((object)text.ToString());

    public void AppendFormatted(string? text) => AppendFormatted((object?)text);

    // Without this, a phrase would turn into its English text.
    public void AppendFormatted(Phrase? phrase) => AppendFormatted((object?)phrase);

    public Phrase ToPhrase() => Phrase.Of(FormattableStringFactory.Create(_format.ToString(), [.. _arguments]));
}
