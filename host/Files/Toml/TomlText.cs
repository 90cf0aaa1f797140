namespace ThermoBench.Files.Toml;

internal static class TomlText
{
    /// <summary>Any text as a TOML string.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString()))}\"";
}
