using System.Text.Json;
using ThermoBench.Firmware.Cable;
using ThermoBench.Lab.Store;

namespace ThermoBench.Lab.Boards;

/// <summary>The list by which nanoff copies a configuration to an ESP32's drive, through the board's own USB port.</summary>
internal static class UsbDeployment
{
    public const string ListName = "bench-deploy.json";

    /// <summary>Writes the list beside the configuration, and gives the command that uses it.</summary>
    public static string Prepare(string folder, string port)
    {
        // nanoff takes a relative path from wherever it is run.
        string source = Path.GetFullPath(Path.Combine(folder, ConfigurationFile.Name));
        string list = Path.GetFullPath(Path.Combine(folder, ListName));
        PrivateFile.Write(list, List(source));
        return Command(port, list);
    }

    /// <param name="source">The path of the configuration.</param>
    public static byte[] List(string source)
    {
        var file = new { DestinationFilePath = $@"I:\{ConfigurationFile.Name}", SourceFilePath = source };
        return JsonSerializer.SerializeToUtf8Bytes(new { Files = new[] { file } });
    }

    public static string Command(string port, string list) => $"nanoff --serialport {Quoted(port)} --filedeployment {Quoted(list)}";

    private static string Quoted(string word)
    {
        if (word.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-:".Contains(letter)))
            return word;
        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''")}'";
    }
}
