using System.Globalization;
using System.Runtime.CompilerServices;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Files.Toml;

/// <summary>One value of a file. Each getter gives it in the type or unit that it names, or says what is wrong and where.</summary>
/// <param name="Content">A string, a <see cref="BareNumber"/>, a bool, a list of values or a section.</param>
internal sealed record TomlValue(Origin Origin, string Key, object Content)
{
    // Shared with the copies that carry a bound, so that a named file is parsed once and its keys are checked.
    private readonly StrongBox<TomlSection?> _namedFile = new();

    private enum Bound
    {
        None,
        NotNegative,
        Positive,
    }

    public Place Place => Origin.Place;

    public bool IsText => Content is string;

    public bool IsList => Content is List<TomlValue>;

    /// <summary>This value, refused unless it is above zero: <c>job["diameter"].Positive.Millimetres()</c>.</summary>
    public TomlValue Positive => this with { Limit = Bound.Positive };

    public TomlValue NotNegative => Limit == Bound.Positive ? this : this with { Limit = Bound.NotNegative };

    private Bound Limit { get; init; }

    public BadInputException Error(Sentence cause) => new(new Problem(Place, cause.ToPhrase()) { CauseInFile = $"{Key}: {cause.ToPhrase()}" });

    /// <summary>Runs a parser of this value's text, and gives its complaint as this value's own.</summary>
    public T Parsed<T>(Func<string, Place, T> parse)
    {
        string text = Text();
        try
        {
            return parse(text, Place);
        }
        catch (BadInputException refusal)
        {
            throw Error(refusal.Problems[0].Cause);
        }
    }

    /// <summary>A serial number or the like may be written without quotes.</summary>
    public string Text() => Content switch
    {
        string text => Accents.Joined(text.Trim()),
        BareNumber number => number.Text,
        _ => throw Error("this must be text in quotes."),
    };

    public bool Bool() =>
        Content as bool? ?? (IsText ? Choice("true", "false", "yes", "no") is "true" or "yes" : throw Error("this must be true or false."));

    /// <summary>In quotes it may have a decimal comma or a Unicode minus, as when it is pasted from a certificate.</summary>
    public double Number() => (IsText ? Parsed(Quantity.Plain) : (Content as BareNumber)?.Value) is >= -1e15 and <= 1e15 and var number
        ? Bounded(number)
        : throw Error("this must be a plain number with no unit, such as 2 or 3.9083e-3.");

    public int Integer(int lowest = int.MinValue, int highest = int.MaxValue)
    {
        double number = double.IsInteger(Number()) ? Number() : throw Error("this must be a whole number.");
        return number < lowest ? throw Error($"this must be at least {lowest}.") : number > highest ? throw Error($"this must be at most {highest}.") : (int)number;
    }

    public DateOnly Date() => DateOnly.TryParseExact((Content as string)?.Trim(), ["yyyy-M-d", "yyyy/M/d"], CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
        ? date
        : throw Error("write a date as year-month-day, such as 2026-03-31.");

    /// <summary>The word as the caller spells it, whatever its letter case, hyphens and spaces in the file.</summary>
    public string Choice(params string[] words)
    {
        string word = Text();
        return words.FirstOrDefault(known => TomlSection.Fold(known) == TomlSection.Fold(word))
            ?? throw Error($"'{word}' is not one of {string.Join(", ", words)}.{Spelling.Suggestion(word, words)}");
    }

    public T Choice<T>(params (string Word, T Meaning)[] choices)
    {
        string word = Choice([.. choices.Select(choice => choice.Word)]);
        return choices.First(choice => choice.Word == word).Meaning;
    }

    /// <summary>A list or an array of tables. A single value counts as a list of one.</summary>
    public IReadOnlyList<T> List<T>(Func<TomlValue, T> read) =>
        Content is List<TomlValue> items ? [.. items.Select(item => read(item with { Limit = Limit }))] : [read(this)];

    /// <summary>A table, given in place or as the name of another file, relative to this one.</summary>
    public TomlSection Table()
    {
        if (Content is TomlSection section)
            return section;
        if (Content is not string name || !name.TrimEnd().EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
            throw Error($"this must be a table, [{Key}], or the name of a .toml file.");

        FileText();
        return _namedFile.Value ??= new TomlTree(Origin.Files, FileName(), Place.Key).Parse();
    }

    /// <summary>For a value that is short for a table with this one key.</summary>
    public TomlSection AsTableWith(Key key)
    {
        if (_namedFile.Value is null)
            (_namedFile.Value = new TomlSection(Origin, Key)).Add(new TomlValue(Origin, key.Name, Content));
        return _namedFile.Value;
    }

    /// <summary>The text of the file that this value names.</summary>
    public string FileText()
    {
        try
        {
            return Origin.Files.Read(FileName());
        }
        catch (BadInputException problem)
        {
            throw Error(problem.Message);
        }
    }

    /// <summary>The named file's name relative to the job, for <see cref="JobFiles.Read"/>.</summary>
    public string FileName() => JobFiles.Resolve(Place.Source, Content as string ?? Text());

    public double Celsius() => In(Dimension.Celsius);

    /// <summary>A temperature difference.</summary>
    public double Kelvin() => In(Dimension.Kelvin);

    public double Seconds() => In(Dimension.Seconds);

    public double Millimetres() => In(Dimension.Millimetres);

    public double Micrometres() => In(Dimension.Micrometres);

    public double Ohms() => In(Dimension.Ohms);

    public double Millivolts() => In(Dimension.Millivolts);

    public double Percent() => In(Dimension.Percent);

    public double KelvinPerMinute() => In(Dimension.KelvinPerMinute);

    /// <summary>Two temperatures, the lower first.</summary>
    public (double Min, double Max) CelsiusRange() => List(end => end.Celsius()) is [double min, double max] && min < max
        ? (min, max)
        : throw Error("write the lowest and the highest temperature, such as [\"0 °C\", \"420 °C\"].");

    public double In(Dimension dimension) => InAny(dimension).Value;

    /// <summary>For a value that may be of several kinds, such as a drift in µV or in K.</summary>
    public (double Value, Dimension Dimension) InAny(params Dimension[] dimensions)
    {
        if (Content is not (string or BareNumber))
            throw Error($"this must be {dimensions[0].Name}, such as \"1.5 {dimensions[0].Symbol}\".");
        (double value, Dimension dimension) = Parsed((text, place) => Quantity.Parse(text, dimensions, place));
        return (Bounded(value), dimension);
    }

    /// <summary>The tables directly within this value, and the file that it names if that was opened.</summary>
    internal IEnumerable<TomlSection> Sections() =>
        Content is List<TomlValue> items ? items.SelectMany(item => item.Sections()) : (Content as TomlSection ?? _namedFile.Value) is { } section ? [section] : [];

    // The generated one would follow Positive for ever.
    public override string ToString() => $"{Key} at {Place}";

    private double Bounded(double value) => Limit switch
    {
        Bound.Positive when value <= 0 => throw Error("this must be above zero."),
        Bound.NotNegative when value < 0 => throw Error("this cannot be negative."),
        _ => value,
    };
}
