using System.Text.Json;

namespace ThermoBench.Files.Toml;

/// <summary>The usual kinds of value. A quantity is named after the unit that it is returned in.</summary>
internal static class Values
{
    private const int SecondsInDay = 86_400;
    private const string AWord = "a word";

    public static readonly ValueKind<string> FreeText = new(Shape.Text, "text", value => value.Text());
    public static readonly ValueKind<string> FilledText = FreeText.Where(text => text.Length > 0, "this cannot be empty.");
    public static readonly ValueKind<IReadOnlyList<string>> Lines = FreeText.List() with { Shape = Shape.Lines, Description = "lines of text" };
    public static readonly ValueKind<DateOnly> Date = new(Shape.Date, "a date", value => value.Date());
    public static readonly ValueKind<double> Number = new(Shape.Text, "a number", value => value.Number());
    public static readonly ValueKind<bool> Flag = new(Shape.Choice, "yes or no", value => value.Bool()) { Words = [new("true", "Yes"), new("false", "No")] };

    public static readonly ValueKind<double> Celsius = In(Dimension.Celsius);
    public static readonly ValueKind<double> Kelvin = In(Dimension.Kelvin);
    public static readonly ValueKind<double> Seconds = In(Dimension.Seconds);
    public static readonly ValueKind<double> Millimetres = In(Dimension.Millimetres);
    public static readonly ValueKind<double> Micrometres = In(Dimension.Micrometres);
    public static readonly ValueKind<double> Ohms = In(Dimension.Ohms);
    public static readonly ValueKind<double> Millivolts = In(Dimension.Millivolts);
    public static readonly ValueKind<double> Microvolts = Millivolts.Then(millivolts => 1000 * millivolts) with { Unit = "µV" };
    public static readonly ValueKind<double> Milliamperes = In(Dimension.Milliamperes);
    public static readonly ValueKind<double> Percent = In(Dimension.Percent);

    public static readonly ValueKind<(double Min, double Max)> CelsiusRange =
        new(Shape.Range, "two temperatures, the lower first", value => value.CelsiusRange()) { Unit = Dimension.Celsius.Symbol };

    /// <summary>The name of one of a bench's inputs, in lower case.</summary>
    public static readonly ValueKind<string> InputName = FreeText.Then(name => name.ToLowerInvariant());

    /// <summary>For a value whose meaning depends on other keys. Its reader takes it as it is written.</summary>
    public static ValueKind<TomlValue> AsWritten(string description, Shape shape = Shape.Text) => new(shape, description, value => value);

    public static ValueKind<double> In(Dimension dimension) => new(Shape.Text, dimension.Name, value => value.In(dimension)) { Unit = dimension.Symbol };

    /// <summary>A form takes a number with no unit to be in the first.</summary>
    public static ValueKind<(double Value, Dimension Dimension)> InAny(params Dimension[] dimensions) =>
        new(Shape.Text, string.Join(" or ", dimensions.Select(dimension => dimension.Name)), value => value.InAny(dimensions)) { Unit = dimensions[0].Symbol };

    public static ValueKind<int> Integer(int lowest, int highest = int.MaxValue) =>
        new(Shape.Text, $"a whole number from {lowest}{(highest == int.MaxValue ? "" : $" to {highest}")}", value => value.Integer(lowest, highest));

    public static ValueKind<int> WholeSeconds(int least, int most = SecondsInDay, string unit = "s") => (Seconds with { Unit = unit })
        .Then(seconds => Math.Round(seconds))
        .Then((seconds, value) => seconds >= least && seconds <= most ? (int)seconds : throw value.Error($"this must be from {least} s to {most} s."));

    /// <param name="choices">A choice with an empty label is understood, and is not offered.</param>
    public static ValueKind<T> Choice<T>(params (string Word, string Label, T Meaning)[] choices)
    {
        // A query would be compiled anew for each T, whenever the program starts.
        var words = new Word[choices.Length];
        for (int i = 0; i < choices.Length; i++)
            words[i] = new Word(choices[i].Word, choices[i].Label);
        return new(Shape.Choice, AWord, value => choices[IndexIn(words, value)].Meaning) { Words = Offered(words) };
    }

    /// <summary>Words that are their own labels.</summary>
    public static ValueKind<string> OneOf(IEnumerable<string> words) => Choice([.. words.Select(word => (word, word, word))]);

    /// <summary>An enum's members, written in lower case with hyphens.</summary>
    /// <param name="labels">One for each member, in their order.</param>
    public static ValueKind<T> Members<T>(params string[] labels)
        where T : struct, Enum
    {
        Word[] words = WordsOf(typeof(T), labels);
        return new(Shape.Choice, AWord, value => Enum.GetValues<T>()[IndexIn(words, value)]) { Words = Offered(words) };
    }

    /// <summary>A table, given in place or as the name of another file.</summary>
    /// <param name="entries">The kind of register entry that can stand for it.</param>
    public static ValueKind<TomlSection> Table(KeyTable keys, string? entries = null) =>
        new(Shape.Table, "a table", value => value.Table()) { Table = keys, Entries = entries };

    public static ValueKind<IReadOnlyList<TomlSection>> Rows(KeyTable keys) => Table(keys).List();

    private static Word[] WordsOf(Type members, string[] labels) =>
        [.. Enum.GetNames(members).Select((name, index) => new Word(JsonNamingPolicy.KebabCaseLower.ConvertName(name), labels[index]))];

    private static Word[] Offered(Word[] words) => [.. words.Where(word => word.Label.Length > 0)];

    private static int IndexIn(Word[] words, TomlValue value)
    {
        string[] known = [.. words.Select(word => word.Value)];
        return Array.IndexOf(known, value.Choice(known));
    }
}
