using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Tests.Toml;

/// <summary>Reads a text as the file job.toml.</summary>
internal static class Given
{
    public static T Read<T>(string text, Func<TomlSection, T> read) =>
        TomlSection.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = text }), read);

    public static void Refused<T>(string text, Func<TomlSection, T> read, params string[] parts)
    {
        string message = Assert.Throws<BadInputException>(() => Read(text, read)).Message;
        Assert.All(parts, part => Assert.True(message.Contains(part), $"'{part}' is not in: {message}"));
    }
}
