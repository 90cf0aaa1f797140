using System.IO.Compression;
using System.Text.Json;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Boards;

/// <summary>The release's script, on made-up images and a catalogue of local files.</summary>
public sealed class RuntimeChoiceTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("NET2", 0, "nanoff --target ESP32_S3_OCTAL --serialport PORT --update --fwversion 1.17.0.100")]
    [InlineData("NET9", 1, "None of the newest 100 ESP32_PSRAM_REV3 runtimes suits ThermoBench.Esp32.bin.")]
    public async Task A_release_names_the_newest_runtime_that_has_every_native_call_of_the_image(string checksum, int exitCode, string said)
    {
        foreach (string board in new[] { "Esp32", "Esp32S3", "Stm32" })
            _scratch.Write($"ThermoBench.{board}.bin", string.Concat(new[] { "CORE", "\0\0\0\0", checksum }.Select(native => $"NFMRK1\0\0crc.crc.flag{native} tables")));
        string catalogue = JsonSerializer.Serialize(new[] { Runtime("1.17.0.99", "CORE NET2"), Runtime("1.17.0.101", "CORE NET3"), Runtime("1.17.0.100", "CORE NET2") });
        const string Script = "import json, runpy, sys; runpy.run_path(sys.argv[1])['main'](sys.argv[2], lambda target: json.loads(sys.argv[3]))";

        using var python = new Outside(Needs.Program("python3"), "-c", Script, Repository.Path(".github/choose-runtimes.py"), _scratch.Folder, catalogue);
        await python.Says(said);
        await python.Process.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.Equal(exitCode, python.Process.ExitCode);
    }

    private Dictionary<string, string> Runtime(string version, string checksums)
    {
        using ZipArchive zip = ZipFile.Open(_scratch.Path(version), ZipArchiveMode.Create);
        using var runtime = new StreamWriter(zip.CreateEntry("nanoCLR.bin").Open());
        runtime.Write(checksums);
        return new() { ["version"] = version, ["cdn_url"] = new Uri(_scratch.Path(version)).AbsoluteUri };
    }
}
