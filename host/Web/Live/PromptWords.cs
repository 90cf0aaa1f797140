using System.Text.RegularExpressions;
using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Web.Live;

/// <summary>A bench's prompt as a page shows it. The bench words it for its small display and its two buttons.</summary>
internal static partial class PromptWords
{
    public static string Of(string prompt) => Translation.Current != Language.En
        ? Translation.Known(prompt)
        : Request().Replace(prompt, InFull).Replace(", or - if it still", ", or confirm that it still");

    private static string InFull(Match request)
    {
        (string channel, string unit) = (request.Groups["channel"].Value, request.Groups["unit"].Value);
        string named = char.IsAsciiDigit(channel[^1]) ? channel : $"the {channel}";
        return $"the reading of {named}{request.Groups["again"]}, in {(unit == "ohm" ? "Ω" : unit)}";
    }

    [GeneratedRegex(@"(?<=\b[Tt]ype )in the (?<channel>[^.,]+?)(?<again> again)?, in (?<unit>[^ .,]+)")]
    private static partial Regex Request();
}
