using System.Text.RegularExpressions;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Text;

namespace ThermoBench.Lab.Imports;

/// <summary>The sensor that a cell of a list names, as in "Pt100, 4-wire", "Termopar tipo K" or "digital thermometer".</summary>
/// <param name="Sensor">The value of the key <c>sensor</c>.</param>
/// <param name="OfDisplay">What a display senses with, if the cell says.</param>
internal sealed partial record SensorWords(string Sensor, string? OfDisplay = null, string? Wires = null)
{
    public const string Indicating = "indicating";

    /// <summary>Null if the text names no sensor or several, or one that may follow another curve.</summary>
    public static SensorWords? In(string cell)
    {
        string text = Search.Plain(cell);
        if (SensorSection.Standard(text) is not null)
            return new(Spelt(text));
        string[] named = [.. Named().Matches(text).Select(match => Spelt(match.Groups["name"].Value)).Distinct()];
        if (named.Length > 1 || Other().IsMatch(text))
            return null;
        if (Display().IsMatch(text))
            return new(Indicating, named.FirstOrDefault());
        return named is [var sensor]
            ? new(sensor, Wires: WireCount().Match(text) is { Success: true } wires ? wires.Groups[1].Value : null)
            : null;
    }

    private static string Spelt(string name) =>
        Array.Find(SensorSection.StandardNames, known =>
            SensorSection.Standard(known)!.Value.Sensor == SensorSection.Standard(name)!.Value.Sensor)!;

    [GeneratedRegex("""
        \b(?<name>pt[ -]?(1000|100|200|500))\b
        |\b(type|tipo|typ|tc|t/c|thermocouple|termopar|thermoelement)[ ,:(-]+(?<name>[bejknrst])\b
        |\b(?<name>[bejknrst])[ -](type|thermocouple)\b
        |(?<=\b(type|tipo|typ|tc|thermocouple|termopar|thermoelement)[ ,:(-]+[bejknrst][ ]?(/|,|or|o|ou|oder)[ ]?)(?<name>[bejknrst])\b
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Named();

    [GeneratedRegex(@"indica(t|d)|display|digital|hand-?held|\bdial\b|glass|bimetal|logger|anzeige|vidrio|vidro|portatil|handthermometer")]
    private static partial Regex Display();

    // These are not read as a bare sensor or as a contact display, or have a curve other than that of IEC 60751.
    [GeneratedRegex(@"transmi|umformer|switch|schalter|t(h)?ermostat|infrar|pyrometer|pirometro|\bir\b|\b0?[.,]?0*39[12]|\bjis\b")]
    private static partial Regex Other();

    [GeneratedRegex(@"\b([234])[ -]?(wire|w\b|hilos|fios|leiter)")]
    private static partial Regex WireCount();
}
