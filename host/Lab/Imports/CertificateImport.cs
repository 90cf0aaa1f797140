using ThermoBench.Files.Digital;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Imports;

/// <summary>A supplier's Digital Calibration Certificate as a reference for the register.</summary>
internal static class CertificateImport
{
    /// <summary>What a new certificate replaces in an entry. The rest describes the thermometer, and stays.</summary>
    private static readonly Key[] Calibration = [ThermometerKeys.Sensor, ThermometerKeys.Coefficients, ThermometerKeys.Corrections,
        ThermometerKeys.Calibration];

    /// <summary>Keys of a certificate's table that the laboratory gives, and no supplier.</summary>
    private static readonly string[] Kept = [DccThermometer.DriftPath, DccThermometer.PathOf(ThermometerKeys.SelfHeating)];

    /// <summary>The keys that the user can give where a certificate lacks them.</summary>
    public static IReadOnlyList<(string Path, Key Key)> Askable { get; } =
    [
        (ThermometerKeys.Sensor.Name, ThermometerKeys.Sensor),
        .. new Key[] { InstrumentKeys.Due, ThermometerKeys.Uncertainty, InstrumentKeys.CoverageFactor,
            ThermometerKeys.Drift }.Select(key => (DccThermometer.PathOf(key), key)),
    ];

    public static ImportFile Read(string path, byte[]? content, ImportOptions options)
    {
        string? sensor = options.Supplied.GetValueOrDefault(ThermometerKeys.Sensor.Name);
        var read = DccThermometer.Read(DccFile.Text(path, content), path, sensor);
        foreach ((string keyPath, Key key) in Askable.Where(one => one.Key != ThermometerKeys.Sensor))
        {
            // A figure with no unit is in that of its field.
            if (options.Supplied.GetValueOrDefault(keyPath) is { } value)
                read.Keys.Set(keyPath, value is [.., >= '0' and <= '9'] ? $"{value} {key.Kind.Unit}".TrimEnd() : value);
        }

        var candidate = new Candidate(path, EntryKind.Reference, read.Keys) { Certificate = read };
        candidate.Notes.AddRange(read.Notes);
        return new ImportFile([candidate]);
    }

    /// <summary>
    /// The candidate as it would be stored: joined with the entry that it renews, and with what it still lacks as
    /// problems.
    /// </summary>
    /// <param name="renewed">Null for a reference that is not in the register.</param>
    public static Candidate Completed(Candidate candidate, Entry? renewed)
    {
        TomlDocument keys = candidate.Document.Copy();
        if (renewed is not null)
        {
            var before = TomlDocument.Parse(renewed.Toml, renewed.File);
            foreach (string path in Kept.Where(path => keys[path] is null && before[path] is not null))
                keys.Set(path, before[path]!.DeepClone());
            foreach (Key key in ThermometerKeys.Thermometer.Keys.Except(Calibration).Where(key => before[key.Name] is not null))
                keys.Set(key.Name, before[key.Name]!.DeepClone());
        }

        DccThermometer certificate = candidate.Certificate! with { Keys = keys };
        var whole = new Candidate(candidate.Place, candidate.Kind, keys) { Certificate = certificate, Asks = certificate.Lacking };
        whole.Notes.AddRange(candidate.Notes);
        if (keys[DccThermometer.DriftPath] is null && certificate.LargestUncertainty is { } largest)
        {
            keys.Set(DccThermometer.DriftPath, largest);
            whole.Notes.Add(Phrase.Of(
                $"A certificate gives no drift. Its largest uncertainty, {largest}, is allowed for until you give a figure."));
        }

        foreach (string path in certificate.Lacking)
            whole.Refuse(path, $"the certificate does not give '{path}'.");
        return whole;
    }

    /// <summary>Whether the certificate is another, and no older, than the one that a reference in the register has.</summary>
    public static bool Renews(Candidate candidate, Entry entry)
    {
        (string number, string date) = (DccThermometer.PathOf(InstrumentKeys.CertificateNumber),
            DccThermometer.PathOf(InstrumentKeys.Calibrated));
        var before = TomlDocument.Parse(entry.Toml, entry.File);
        bool isOlder = DateOnly.TryParse(candidate.Document.Text(date), out DateOnly day)
            && DateOnly.TryParse(before.Text(date), out DateOnly last) && day < last;
        return !entry.Retired && entry.Kind == EntryKind.Reference.Name
            && candidate.Document.Text(number) != before.Text(number) && !isOlder;
    }
}
