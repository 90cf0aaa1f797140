using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ThermoBench.Files.Text;

internal static class JsonFormat
{
    public static JsonNamingPolicy EnumNaming => JsonNamingPolicy.KebabCaseLower;

    /// <summary>For <c>--json</c> and <c>result.json</c>. A NaN or an infinity throws and is never written.</summary>
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
        Converters = { new JsonStringEnumConverter(EnumNaming) },
    };
}
