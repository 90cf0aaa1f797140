using System.Text.Json;
using ThermoBench.Files.Text;

namespace ThermoBench.App.Commands;

/// <summary>The three standard streams, so that tests run a command as a user does.</summary>
internal sealed record Terminal(TextReader In, TextWriter Out, TextWriter Error)
{
    public void WriteJson(object document) => Out.WriteLine(JsonSerializer.Serialize(document, JsonFormat.Options));
}
