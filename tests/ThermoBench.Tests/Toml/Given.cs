using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Tests.Toml;

/// <summary>Reads a text as the file job.toml.</summary>
internal static class Given
{
    public static T Read<T>(string text, KeyTable keys, Func<TomlSection, T> read) =>
        TomlSection.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = text }), keys, read);

    /// <summary>With no declared keys, so that only the reader's own problem and any unread keys are found.</summary>
    public static T Read<T>(string text, Func<TomlSection, T> read) => Read(text, new KeyTable("None"), read);

    public static void Refused<T>(string text, Func<TomlSection, T> read, params string[] parts) => Refused(text, new KeyTable("None"), read, parts);

    public static void Refused<T>(string text, KeyTable keys, Func<TomlSection, T> read, params string[] parts)
    {
        string message = Assert.Throws<BadInputException>(() => Read(text, keys, read)).Message;
        Assert.All(parts, part => Assert.True(message.Contains(part), $"'{part}' is not in: {message}"));
    }

    /// <summary>A key's value as it is written.</summary>
    public static TomlValue Value(this TomlSection table, string key) => table.Get(new Key<TomlValue>(key, Values.AsWritten("anything"), key));
}
