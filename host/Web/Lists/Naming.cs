using ThermoBench.Files.Toml;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology.Languages;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Web.Lists;

/// <summary>
/// What the pages call a stored thing, in the reader's language. The store has our own name for an undescribed instrument in
/// English.
/// </summary>
internal static class Naming
{
    /// <summary>What its owner calls it: its tag, or else its serial number.</summary>
    public static string Short(ListedEntry entry) => entry.Tag.Length > 0 ? entry.Tag : entry.Serial.Length > 0 ? entry.Serial : Of(entry);

    public static string Of(ListedEntry entry) => entry.IsInstrument ? Joined(entry.Serial, Description(entry), entry.Model) : entry.Name;

    public static string Description(ListedEntry entry) => Ours(entry.Name, entry.Serial, entry.Model);

    public static string Of(StoredCertificate certificate) => certificate.Number ?? Say($"Draft {certificate.Id}");

    public static string Item(StoredCertificate certificate) => Joined(certificate.Serial, Ours(certificate.Item, "", certificate.Serial));

    /// <summary>A job of the command line has only its file's name.</summary>
    public static string Of(RunSummary run) => run.Job is not null ? run.Title
        : run.Title == RunSummary.UnknownJob ? Say($"Unknown job")
        : Path.GetFileNameWithoutExtension(run.Title);

    /// <summary>A test's name in the readings has hyphens for its spaces.</summary>
    public static string Test(string name) => Known(name) is var words && words != name ? words : name.Replace('-', ' ');

    /// <summary>Such as "Probe 2 › Immersion".</summary>
    public static string Of(IEnumerable<KeyLabel> labels) =>
        string.Join(" › ", labels.Select(part => part.Row == 0 ? Known(part.Label) : $"{Known(part.Label)} {part.Row}"));

    /// <summary>A choice by its label, and anything else as it was typed.</summary>
    public static string Value(Key? key, string value) =>
        key?.Kind.Words.FirstOrDefault(word => TomlSection.Fold(word.Value) == TomlSection.Fold(value)) is { } chosen ? Known(chosen.Label)
        : key?.Kind.Shape == Shape.Range ? value.Replace("; ", " … ")
        : value;

    public static string Joined(params string[] parts) => string.Join(' ', parts.Where(part => part.Length > 0));

    private static string Ours(string name, string before, string after) =>
        name.Length >= before.Length + after.Length && name.StartsWith(before, StringComparison.Ordinal)
            && name.EndsWith(after, StringComparison.Ordinal)
            ? Local(Phrase.Name(name[before.Length..^after.Length].Trim()))
            : name;
}
