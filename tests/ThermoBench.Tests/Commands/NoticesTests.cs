using System.Text.Json;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Commands;

public sealed class NoticesTests
{
    [Fact]
    public void Every_package_that_is_shipped_has_its_notice()
    {
        using var manifest = JsonDocument.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "thermobench.deps.json")));
        string[] named = File.ReadAllText(Repository.Path("THIRD-PARTY-NOTICES.md")).Split(' ', ',');
        string[] shipped =
        [
            .. from library in manifest.RootElement.GetProperty("targets").EnumerateObject().First().Value.EnumerateObject()
               where library.Value.TryGetProperty("runtime", out _) && manifest.RootElement.GetProperty("libraries").GetProperty(library.Name).GetProperty("type").GetString() == "package"
               select library.Name.Split('/')[0],
        ];
        Assert.Contains("PDFsharp", shipped);
        Assert.Empty(shipped.Except(named));
    }
}
