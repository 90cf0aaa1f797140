using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Register;

/// <param name="Kind">The name of its kind.</param>
/// <param name="Owner">The customer whose instrument it is.</param>
/// <param name="Toml">The same text as an instrument file.</param>
internal partial record Entry(long Id, string Kind, string Name, long? Owner, DateOnly? Due, long Version, bool Retired, string Toml)
{
    /// <summary>What a job calls it.</summary>
    public string File => $"register/{Id}.toml";

    [JsonIgnore]
    public EntryKind EntryKind => EntryKind.Named(Kind);

    /// <summary>It is neither a customer nor the laboratory.</summary>
    [JsonIgnore]
    public bool IsInstrument => Kind != EntryKind.Customer.Name && Kind != EntryKind.Laboratory.Name;

    /// <summary>Of the entries that a text names as files.</summary>
    public static IEnumerable<long> NumbersIn(string text) =>
        FileName().Matches(text).Select(name => long.Parse(name.Groups[1].Value)).Distinct();

    /// <summary>From the first columns, in the order of the parameters.</summary>
    public static Entry Read(SqliteDataReader row) => new(
        row.GetInt64(0), row.GetString(1), row.GetString(2), row[3] as long?, row[4] is string due ? DateOnly.Parse(due) : null,
        row.GetInt64(5), row.GetBoolean(6), row.GetString(7));

    [GeneratedRegex(@"register/([0-9]{1,15})\.toml")]
    private static partial Regex FileName();
}

internal sealed record EntryVersion(long Version, DateTimeOffset At, string Who, string Toml);
