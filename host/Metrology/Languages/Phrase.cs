using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ThermoBench.Metrology.Languages;

/// <summary>Whose words a phrase holds, which decides whether a certificate translates it.</summary>
internal enum Authorship
{
    User,
    Ours,

    /// <summary>One of our names that is held as a string: a channel, a test, a kind of sensor.</summary>
    Name,

    /// <summary>Text from a record of readings. It is ours only if it is, word for word, something that a bench records.</summary>
    Record,
}

/// <summary>
/// Words on their way to a certificate. Ours keep their format and arguments, and are translated when they are printed.
/// A plain string converts to a phrase that is never translated. As a string and in JSON, a phrase is English.
/// </summary>
[JsonConverter(typeof(AsEnglish))]
internal sealed class Phrase : IEquatable<Phrase>
{
    private readonly string? _text;

    private Phrase(Authorship author, string? text, FormattableString? wording = null) =>
        (Author, _text, Wording) = (author, text, wording);

    public Authorship Author { get; }

    /// <summary>Null unless the phrase is <see cref="Authorship.Ours"/>.</summary>
    public FormattableString? Wording { get; }

    /// <summary>In English, without the capital of <see cref="AsSentence"/>, as a catalogue has it.</summary>
    public string Uncased => _text ?? FormattableString.Invariant(Wording!);

    private bool OpensSentence { get; init; }

    [return: NotNullIfNotNull(nameof(usersText))]
    public static implicit operator Phrase?(string? usersText) => usersText is null ? null : new(Authorship.User, usersText);

    [return: NotNullIfNotNull(nameof(phrase))]
    public static implicit operator string?(Phrase? phrase) => phrase?.ToString();

    /// <summary>The format is the key in the catalogues. A hole takes a number, a date, a user's string or another phrase.</summary>
    public static Phrase Of(FormattableString wording) => new(Authorship.Ours, null, wording);

    public static Phrase Name(string name) => new(Authorship.Name, name);

    public static Phrase Recorded(string text) => new(Authorship.Record, text);

    /// <summary>With a capital letter, in whatever language.</summary>
    public Phrase AsSentence() => new(Author, _text, Wording) { OpensSentence = true };

    /// <summary>Gives the phrase's words, in any language, the capital that <see cref="AsSentence"/> asked for.</summary>
    public string Cased(string words) => OpensSentence && words.Length > 0 ? char.ToUpperInvariant(words[0]) + words[1..] : words;

    public override string ToString() => Cased(Uncased);

    public bool Equals(Phrase? other) => ToString() == other?.ToString();

    public override bool Equals(object? obj) => Equals(obj as Phrase);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    internal sealed class AsEnglish : JsonConverter<Phrase>
    {
        public override Phrase Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString()!;

        public override void Write(Utf8JsonWriter writer, Phrase value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
