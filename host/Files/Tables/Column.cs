using System.Text.RegularExpressions;
using ThermoBench.Files.Text;

namespace ThermoBench.Files.Tables;

/// <summary>A column of a table. The heading <c>Probe 1 (mV)</c> has the name <c>probe 1</c> and the unit <c>mV</c>.</summary>
/// <param name="Unit">As typed in round or square brackets or after a slash; empty if there is none.</param>
internal sealed partial record Column(int Index, string Heading, string Name, string Unit)
{
    public static Column Parse(int index, string heading)
    {
        heading = Spelling.Narrow(heading.Trim());

        // No heading is so long, and the pattern is slow on a long text.
        Match parts = heading.Length > 300 ? Match.Empty : NameAndUnit().Match(heading);
        string name = parts.Success ? parts.Groups["name"].Value : heading;
        return new Column(index, heading, Fold(index == 0 ? name.TrimStart('#') : name), parts.Groups["unit"].Value.Trim());
    }

    /// <summary>Lower case, with one plain space between words.</summary>
    public static string Fold(string name) =>
        string.Join(' ', Spelling.Narrow(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();

    /// <summary>One spelling of a unit in a heading, where spaces and letter case do not count.</summary>
    public static string FoldUnit(string unit) =>
        Fold(UnitSpelling.Fold(unit)).Replace(" ", "").Replace("deg", "°").Replace("°k", "k").Replace("ohms", "ohm");

    [GeneratedRegex(@"^(?<name>.+)(\((?<unit>[^()]*)\)|\[(?<unit>[^\[\]]*)\]|/(?<unit>[^/()\[\]]+))$", RegexOptions.Singleline | RegexOptions.ExplicitCapture)]
    private static partial Regex NameAndUnit();
}
