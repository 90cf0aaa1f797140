using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Languages;
using Keys = ThermoBench.Procedures.Blocks.CharacterisationKeys;

namespace ThermoBench.Procedures.Blocks;

/// <summary>A block's characterisation on file: written beside each certificate, and named by a later job that reuses it.</summary>
internal static class CharacterisationFile
{
    /// <summary>Spreads become half-widths by the rule of the guide that the reading job follows.</summary>
    public static EarlierCharacterisation Read(TomlSection file, BlockGuide guide, double ambientCelsius)
    {
        string Stated(Key<string> key) => file.Optional(key)?.Value ?? "";
        double start = file.Get(Keys.ZoneStart);
        return new EarlierCharacterisation(
            file.Get(Keys.Source),
            file.Optional(Keys.Day)?.Value,
            file.Optional(Keys.Ambient)?.Value ?? ambientCelsius,
            Stated(Keys.Model),
            Stated(Keys.Serial),
            Stated(Keys.Insert),
            Effect.All.Where(effect => file.Has(Keys.SpreadsOf[effect]))
                .ToDictionary(effect => effect, effect => (IReadOnlyList<Spread>)Spreads(file.At(Keys.SpreadsOf[effect]), guide)),
            file.Place)
        {
            Simulated = file.Get(Keys.Simulated),
            ZoneMillimetres = file.Optional(Keys.Zone) is { } zone ? (start, start + zone.Value) : null,
            Borings = file.Optional(Keys.Compared)?.Value is [_, ..] names ? names : null,
            ReferenceSerial = file.Optional(Keys.Reference)?.Value,
            Departures = Sentences(file.TableOrEmpty(Keys.Departures)),
            Cautions = Sentences(file.TableOrEmpty(Keys.Cautions)),
        };
    }

    /// <summary>What was measured in this calibration; null if nothing was.</summary>
    public static string? Write(BlockResult result)
    {
        List<Characteristic> measured = [.. result.Characterisation.Where(found => found.Source is null)];
        if (measured.Count == 0)
            return null;
        string source = $"certificate {result.Details.Number} of {result.Details.Laboratory.Name}";
        var text = new StringBuilder("format = 1\n")
            .Append($"source = {TomlText.Quote(source)}\ndate = {result.Finished:yyyy-MM-dd}\nambient = \"{result.Details.Ambient.Celsius:0.###} °C\"\n")
            .Append($"model = {TomlText.Quote(result.Item.Model)}\nserial = {TomlText.Quote(result.Item.Serial)}\ninsert = {TomlText.Quote(result.Block.Insert)}\n")
            .Append($"zone = \"{result.Block.ZoneMillimetres:R} mm\"\nzone_start = \"{result.Block.ZoneStartMillimetres:R} mm\"\n")
            .Append($"compared = {ListOf(result.Block.Borings)}\nreference = {TomlText.Quote(result.ReferenceSerial)}\n")
            .Append(result.Simulated ? "simulated = true\n" : "");
        foreach (Characteristic found in measured)
        {
            string key = found.Effect.Replace('-', '_');
            foreach ((string table,
                IReadOnlyList<Phrase> sentences) in new[] { ("departures", found.Departures), ("cautions", found.Cautions) })
            {
                text.Append(sentences is [] ? "" : $"\n{table}.{key} = {ListOf(sentences.Select(sentence => sentence.ToString()))}");
            }

            text.Append($"\n{key} = [\n");

            // A later job must not be given a better stability than this one's series showed.
            IEnumerable<Spread> inSeries = found.Effect == Effect.Stability.Name
                ? result.Series.Select(point => point.StabilityInSeries).OfType<Spread>()
                : [];
            foreach (Spread spread in inSeries.Concat(found.Spreads).DistinctBy(spread => Math.Round(spread.Celsius, 2))
                .OrderBy(spread => spread.Celsius))
            {
                text.Append($"  {{ at = \"{spread.Celsius:0.###} °C\", spread = \"{spread.SpreadKelvin:0.######} K\", measurements = {spread.Measurements}{(spread.MiddleKelvin is { } middle ? $", middle = \"{middle:0.######} K\"" : "")} }},\n");
            }

            text.Append("]\n");
        }

        return text.ToString();
    }

    private static Dictionary<Effect, IReadOnlyList<string>> Sentences(TomlSection table) =>
        Effect.All.Where(effect => table.Has(Keys.NotesOn[effect]))
            .ToDictionary(effect => effect, effect => table.Get(Keys.NotesOn[effect]));

    private static string ListOf(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(TomlText.Quote))}]";

    private static List<Spread> Spreads(Stated<IReadOnlyList<TomlSection>> rows, BlockGuide guide)
    {
        List<Spread> spreads = [.. rows.Value.Select(row => SpreadOf(row, guide)).OrderBy(spread => spread.Celsius)];
        return spreads.Count > 0 && spreads.DistinctBy(spread => spread.Celsius).Count() == spreads.Count
            ? spreads
            : throw rows.Error("give one row for each temperature.");
    }

    private static Spread SpreadOf(TomlSection row, BlockGuide guide)
    {
        double celsius = row.Get(Keys.At);
        if (row.Optional(Keys.HalfWidth) is { } halfWidth)
        {
            return row.Has(Keys.Spread)
                ? throw row.Error("give either spread or half_width, not both.")
                : new Spread(celsius, halfWidth.Value);
        }

        // Only the rule of DKD-R 5-4 depends on the number of measurements.
        int? measurements = guide.IsDkd ? row.Get(Keys.Measurements) : row.Optional(Keys.Measurements)?.Value;
        var spread = Spread.Of(guide, celsius, row.Get(Keys.Spread), measurements ?? 2);
        return spread with { Measurements = measurements, MiddleKelvin = row.Optional(Keys.Middle)?.Value };
    }
}
