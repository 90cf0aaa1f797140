using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ThermoBench.Files.Toml;

namespace ThermoBench.Trials.Mistakes;

/// <summary>A job with one mistake in it.</summary>
/// <param name="What">The change, in words.</param>
internal sealed record Slip(SoundJob Job, string What);

/// <summary>A kind of human mistake.</summary>
/// <param name="Make">Gives null if this job has no place for it.</param>
internal sealed partial record Mistake(string Name, Func<SoundJob, Random, Slip?> Make)
{
    private static readonly Dictionary<string, string[]> UnitsMistakenFor = new()
    {
        ["°C"] = ["°F", "K"],
        ["K"] = ["mK"],
        ["mK"] = ["K"],
        ["ohm"] = ["mohm", "kohm"],
        ["mohm"] = ["ohm"],
        ["mV"] = ["µV", "V"],
        ["µV"] = ["mV"],
        ["uV"] = ["mV"],
        ["mA"] = ["µA", "A"],
        ["mm"] = ["cm", "in"],
        ["µm"] = ["nm"],
        ["min"] = ["s", "h"],
        ["s"] = ["min"],
        ["h"] = ["min"],
        ["ppm"] = ["%"],
        ["%"] = ["ppm"],
    };

    private static readonly string[] NoChannels = ["test", "setpoint", "position", "time", "window", "note"];

    public static IReadOnlyList<Mistake> All { get; } =
    [
        new("Digits transposed in a reading", InReadings(TransposeReading)),
        new("Digits transposed in the job", InJob((text, random) => Figure().IsMatch(text) ? Transposed(text, random) : null)),
        new("Wrong unit of a column", InReadings(MistakeHeading)),
        new("Wrong unit in the job", InJob((text, random) => Figure().IsMatch(text) ? WithWrongUnit(text, random) : null)),
        new("Columns swapped", InReadings((rows, random) => Swap(rows, rows[1..], random))),
        new("Probes swapped in one window", InReadings((rows, random) => Swap(rows, AnyWindow(rows, random), random))),
        new("Row dropped", InReadings((rows, random) => Drop(rows, [Any(rows[1..], random)]))),
        new("Window dropped", InReadings((rows, random) => Drop(rows, AnyWindow(rows, random)))),
        new("Row repeated", InReadings((rows, random) => Repeat(rows, [Any(rows[1..], random)]))),
        new("Window repeated", InReadings((rows, random) => Repeat(rows, AnyWindow(rows, random)))),
        new("Key left out", LeaveOutKey),
    ];

    private static T Any<T>(IReadOnlyList<T> items, Random random) => items[random.Next(items.Count)];

    private static T[] Shuffled<T>(IEnumerable<T> items, Random random)
    {
        T[] all = [.. items];
        random.Shuffle(all);
        return all;
    }

    private static Func<SoundJob, Random, Slip?> InReadings(Func<List<string[]>, Random, string?> change) => (job, random) =>
    {
        List<string[]> rows = [.. job.Csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return change(rows, random) is { } what
            ? new Slip(job with { Csv = string.Concat(rows.Select(row => string.Join(',', row) + "\n")) }, what)
            : null;
    };

    private static Func<SoundJob, Random, Slip?> InJob(Func<string, Random, string?> change) => (job, random) =>
    {
        var document = TomlDocument.Parse(job.Toml, "job.toml");
        foreach (JsonNode node in Shuffled(Below(document[""]!).OfType<JsonValue>(), random))
        {
            string text = TomlDocument.Scalar(node)!, path = node.GetPath();
            if (change(text, random) is not { } changed)
                continue;
            node.ReplaceWith(changed);
            return new Slip(job with { Toml = document.ToString() }, $"{path}: {text} became {changed}");
        }

        return null;
    };

    private static Slip LeaveOutKey(SoundJob job, Random random)
    {
        var document = TomlDocument.Parse(job.Toml, "job.toml");
        JsonNode node = Any([.. Below(document[""]!).Where(node => node.Parent is JsonObject)], random);
        string path = node.GetPath();
        node.Parent!.AsObject().Remove(node.GetPropertyName());
        return new Slip(job with { Toml = document.WithEmptyRows() }, $"{path} is left out");
    }

    private static IEnumerable<JsonNode> Below(JsonNode node)
    {
        IEnumerable<JsonNode?> children = node is JsonObject table ? table.Select(entry => entry.Value) : node as JsonArray ?? [];
        return children.OfType<JsonNode>().SelectMany(child => Below(child).Prepend(child));
    }

    // Two neighbouring digits that differ change places, across a decimal point too.
    private static string? Transposed(string text, Random random)
    {
        char[] signs = [.. text];
        int[] digits = [.. Enumerable.Range(0, signs.Length).Where(index => char.IsAsciiDigit(signs[index]))];
        (int, int)[] pairs = [.. digits.Zip(digits.Skip(1)).Where(pair => signs[pair.First] != signs[pair.Second])];
        if (pairs is [])
            return null;
        (int first, int second) = Any(pairs, random);
        (signs[first], signs[second]) = (signs[second], signs[first]);
        return new string(signs);
    }

    private static string? WithWrongUnit(string text, Random random) =>
        LastUnit().Match(text) is { Success: true } unit && UnitsMistakenFor.TryGetValue(unit.Value, out string[]? others)
            ? text[..unit.Index] + Any(others, random) + text[(unit.Index + unit.Length)..]
            : null;

    private static int[] Channels(string[] headings) =>
        [.. Enumerable.Range(0, headings.Length).Where(column => !NoChannels.Contains(headings[column].Split(' ')[0]))];

    private static string? TransposeReading(List<string[]> rows, Random random)
    {
        foreach ((string[] row, int column) in Shuffled(rows[1..].SelectMany(row => Channels(rows[0]).Select(column => (row, column))), random))
        {
            if (Transposed(row[column], random) is not { } changed)
                continue;
            string what = $"in '{string.Join(',', row)}', {row[column]} became {changed}";
            row[column] = changed;
            return what;
        }

        return null;
    }

    private static string? MistakeHeading(List<string[]> rows, Random random)
    {
        foreach ((int column, string heading) in Shuffled(rows[0].Index(), random))
        {
            if (WithWrongUnit(heading, random) is { } changed)
                return $"{heading} became {rows[0][column] = changed}";
        }

        return null;
    }

    // Nobody takes ohms for degrees, so two columns of one unit are chosen where there are any.
    private static string? Swap(List<string[]> rows, List<string[]> swapped, Random random)
    {
        int[] filled = [.. Channels(rows[0]).Where(column => swapped.Any(row => row[column].Length > 0))];
        (int First, int Second)[] pairs = Shuffled(filled.SelectMany(one => filled.Where(other => other > one).Select(other => (one, other))), random);
        if (pairs is [])
            return null;
        string UnitOf(int column) => LastUnit().Match(rows[0][column]).Value;
        (int first, int second) = pairs.FirstOrDefault(pair => UnitOf(pair.First) == UnitOf(pair.Second), pairs[0]);
        foreach (string[] row in swapped)
            (row[first], row[second]) = (row[second], row[first]);
        return $"{rows[0][first]} and {rows[0][second]} changed places in {Describe(swapped)}";
    }

    // The neighbouring rows that share a test, a setpoint and a position.
    private static List<string[]> AnyWindow(List<string[]> rows, Random random)
    {
        int[] keys = [.. rows[0].Index().Where(heading => heading.Item.Split(' ')[0] is "test" or "setpoint" or "position").Select(heading => heading.Index)];
        List<List<string[]>> windows = [];
        foreach (string[] row in rows[1..])
        {
            if (windows is [] || keys.Any(key => row[key] != windows[^1][0][key]))
                windows.Add([]);
            windows[^1].Add(row);
        }

        return Any(windows, random);
    }

    private static string Drop(List<string[]> rows, List<string[]> dropped)
    {
        rows.RemoveAll(dropped.Contains);
        return $"dropped {Describe(dropped)}";
    }

    private static string Repeat(List<string[]> rows, List<string[]> repeated)
    {
        rows.InsertRange(rows.IndexOf(repeated[^1]) + 1, repeated);
        return $"repeated {Describe(repeated)}";
    }

    private static string Describe(List<string[]> rows) => $"{rows.Count} rows from '{string.Join(',', rows[0])}'";

    [GeneratedRegex(@"^[-+]?[0-9.]+(e-?[0-9]+)?( \S+)?$")]
    private static partial Regex Figure();

    [GeneratedRegex(@"(?<=[ (])[^ ()]+(?=\)?$)")]
    private static partial Regex LastUnit();
}
