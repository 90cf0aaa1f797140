using ThermoBench.Files.Instruments;
using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;

namespace ThermoBench.Lab.Register;

/// <summary>
/// What tells one instrument from another, without the case, accents, spaces and hyphens in which two people's typing differs.
/// </summary>
internal sealed record Marking(string Serial, string Tag, string Manufacturer, string Model, string Owner)
{
    public static Marking Of(ListedEntry entry) =>
        new(Bare(entry.Serial), Bare(entry.Tag), Bare(entry.Manufacturer), Bare(entry.Model), Bare(entry.OwnerName));

    public static Marking Of(TomlDocument entry, string owner)
    {
        string Text(Key key) => Bare(entry.Text(key.Name));
        return new(Text(InstrumentKeys.Serial), Text(InstrumentKeys.Tag), Text(InstrumentKeys.Manufacturer),
            Text(InstrumentKeys.Model), Bare(owner));
    }

    /// <summary>
    /// Makers count their serial numbers apart, and owners their tags. So a serial number alone is not enough where the owners differ,
    /// and a tag decides only where one of the two has no serial number.
    /// </summary>
    public bool IsSameAs(Marking other)
    {
        static bool Agree(string one, string another) => one.Length == 0 || another.Length == 0 || one == another;
        if (Serial.Length == 0 || other.Serial.Length == 0)
            return HasTagOf(other);
        bool isSameMaker = Manufacturer.StartsWith(other.Manufacturer, StringComparison.Ordinal)
            || other.Manufacturer.StartsWith(Manufacturer, StringComparison.Ordinal);
        return Serial == other.Serial && isSameMaker && Agree(Model, other.Model)
            && (Agree(Owner, other.Owner) || (Model.Length > 0 && Model == other.Model));
    }

    /// <summary>A quick test that every duplicate passes.</summary>
    public bool Resembles(string serial, string tag) =>
        (Serial.Length > 0 && Serial == Bare(serial)) || (Tag.Length > 0 && Tag == Bare(tag));

    public bool HasTagOf(Marking other) => Tag.Length > 0 && Tag == other.Tag && Owner == other.Owner;

    // Between two digits a sign counts: 1-12 and 11-2 are two instruments.
    private static string Bare(string text)
    {
        string plain = Search.Plain(text);
        bool IsDigit(int index) => char.IsAsciiDigit(plain.ElementAtOrDefault(index));
        return string.Concat(
            plain.Select((sign, index) => char.IsLetterOrDigit(sign) ? $"{sign}" : IsDigit(index - 1) && IsDigit(index + 1) ? "-" : ""));
    }
}

/// <summary>Finds the instruments that one repeats, without holding it against each of thousands.</summary>
internal sealed class Duplicates<T>
{
    private readonly Dictionary<string, List<(Marking Marking, T Item)>> _bySerialOrTag = [];

    public void Add(Marking marking, T item)
    {
        foreach (string key in Keys(marking))
        {
            _bySerialOrTag.TryAdd(key, []);
            _bySerialOrTag[key].Add((marking, item));
        }
    }

    public IEnumerable<T> Same(Marking marking) =>
        Near(marking).Where(known => known.Marking.IsSameAs(marking)).Select(known => known.Item);

    public IEnumerable<T> SameTag(Marking marking) =>
        Near(marking).Where(known => known.Marking.HasTagOf(marking)).Select(known => known.Item);

    private static IEnumerable<string> Keys(Marking marking) => new[] { marking.Serial, marking.Tag }.Where(key => key.Length > 0);

    private IEnumerable<(Marking Marking, T Item)> Near(Marking marking) =>
        Keys(marking).SelectMany(key => _bySerialOrTag.GetValueOrDefault(key, []));
}
