using ThermoBench.Files.Digital;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Imports;

/// <summary>What the user says of a file that does not say it itself.</summary>
/// <param name="Owner">The customer of the instruments that name none.</param>
/// <param name="Sensor">Of the thermometers that name none.</param>
internal sealed record ImportOptions(string Owner = "", SensorWords? Sensor = null, bool? DayFirst = null)
{
    /// <summary>For a digital certificate: the values of keys that it lacks, by their paths.</summary>
    public IReadOnlyDictionary<string, string> Supplied { get; init; } = new Dictionary<string, string>();
}

/// <summary>An instrument as a file gives it, before it is checked and held against the register.</summary>
/// <param name="Place">The file and, in a list, the row.</param>
internal sealed record Candidate(string Place, EntryKind Kind, TomlDocument Document)
{
    /// <summary>As a spreadsheet counts; 0 if the file is not a list.</summary>
    public int Row { get; init; }

    /// <summary>0 unless the workbook has several lists.</summary>
    public int Sheet { get; init; }

    /// <summary>A customer's name, or empty.</summary>
    public string Owner { get; init; } = "";

    /// <summary>The heading of the column that gave each key.</summary>
    public IReadOnlyDictionary<string, string> Headings { get; init; } = new Dictionary<string, string>();

    /// <summary>Null unless the file is a digital certificate.</summary>
    public DccThermometer? Certificate { get; init; }

    /// <summary>The paths of the keys that such a certificate leaves for the user to give.</summary>
    public IReadOnlyList<string> Asks { get; init; } = [];

    public bool LacksSensor { get; set; }

    public List<Problem> Problems { get; } = [];

    /// <summary>What the user should know, although it can be registered.</summary>
    public List<Phrase> Notes { get; } = [];

    public Place PlaceOf(string key) =>
        new(Headings.TryGetValue(key, out string? heading) ? $"{Place}, column {heading}" : Place, Key: key);

    public void Refuse(string key, Sentence cause) => Problems.Add(new Problem(PlaceOf(key), cause.ToPhrase()));
}

/// <summary>
/// The instruments in a file. The command and the page both read it here, so this is where a kind of file is told from another.
/// </summary>
internal sealed record ImportFile(IReadOnlyList<Candidate> Candidates)
{
    public IReadOnlyList<string> UnusedColumns { get; init; } = [];

    /// <summary>Some of its dates could have the day or the month first.</summary>
    public bool NeedsDateOrder { get; init; }

    /// <param name="content">Of a file that is not on the disk; <paramref name="path"/> is then only its name.</param>
    /// <exception cref="BadInputException">The file as a whole cannot be read.</exception>
    public static ImportFile Read(string path, byte[]? content, ImportOptions options) =>
        DccFile.IsNamed(path) ? CertificateImport.Read(path, content, options) : SheetRows.Read(path, content, options);
}
