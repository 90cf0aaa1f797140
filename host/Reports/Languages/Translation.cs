using System.Globalization;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Reports.Languages;

/// <summary>The language in which this thread is writing a certificate or a page: English, except within <see cref="In"/>.</summary>
internal static class Translation
{
    [ThreadStatic]
    private static Language _current;

    public static Language Current => _current;

    /// <summary>ISO 639-1.</summary>
    public static string Code => Catalogue.CodeOf(Current);

    public static bool HasDecimalComma => Current != Language.En;

    /// <summary>A number that was written with a point and a hyphen.</summary>
    public static string ForReaders(string number) => number.Replace('-', '−').Replace('.', HasDecimalComma ? ',' : '.');

    /// <summary>Fills holes: numbers in the language's format, phrases translated, and strings as they are.</summary>
    public static IFormatProvider Holes { get; } = new HoleWriter();

    /// <param name="write">Must finish its text before it returns: no lazy sequences.</param>
    public static T In<T>(Language language, Func<T> write)
    {
        (Language before, _current) = (_current, language);
        try
        {
            return write();
        }
        finally
        {
            _current = before;
        }
    }

    /// <summary>One of our sentences or labels. Its English format is its key in the catalogues.</summary>
    public static string Say(FormattableString wording) => string.Format(Holes, FormatOf(wording), wording.GetArguments());

    public static string FormatOf(FormattableString wording) =>
        Current == Language.En ? wording.Format : Catalogue.Of(Current).Translate(wording.Format);

    public static string Local(Phrase phrase) => phrase switch
    {
        { Wording: { } wording } => phrase.Cased(Say(wording)),
        _ when Current == Language.En || phrase.Author == Authorship.User => phrase.ToString(),
        _ =>
            phrase.Cased(Catalogue.Of(Current)
                .Recognise(phrase.Uncased, phrase.Author == Authorship.Name ? Catalogue.Names : Catalogue.Records)),
    };

    /// <summary>As a sentence that can stand beside a form's field.</summary>
    public static string Local(Problem problem) => Local(problem.Cause.AsSentence());

    /// <summary>
    /// For a page: English of ours that is held as a string, such as a key's label or a bench's prompt. Text without an entry stays as it is.
    /// </summary>
    public static string Known(string english) => Current == Language.En ? english : Catalogue.Of(Current).Recognise(english);

    private sealed class HoleWriter : IFormatProvider, ICustomFormatter
    {
        public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) => arg switch
        {
            Phrase phrase => Local(phrase),
            double number => ForReaders(number.ToString(format, CultureInfo.InvariantCulture)),
            IFormattable other => other.ToString(format, CultureInfo.InvariantCulture),
            _ => arg?.ToString() ?? "",
        };
    }
}
