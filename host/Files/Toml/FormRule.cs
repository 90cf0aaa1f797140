using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Toml;

/// <summary>How much a form makes of a key.</summary>
internal enum Need
{
    /// <summary>It does not apply, and has no field.</summary>
    None,
    Advanced,

    /// <summary>Folded away under "More".</summary>
    Further,
    Usual,
    Required,
}

/// <summary>The steps in which a job is built.</summary>
internal enum JobStep { Instruments = 1, Points, Equipment }

/// <summary>
/// What a form should know of a key beyond its declaration, such as the case in which it is required. A key needs no rule: it is then
/// in view if any file requires it, and folded away otherwise. The file's reader alone decides what is sound.
/// </summary>
/// <param name="NeedIn">Null, or a null result, leaves it to the next rule and then to the declaration.</param>
internal sealed record FormRule(Key Key, Func<Filling, Need?>? NeedIn = null)
{
    /// <summary>What a form holds, in place of an entry of the register, for one that is being typed in.</summary>
    public const string NewEntry = "+";

    public FormRule(Key key, Need need)
        : this(key, _ => need)
    {
    }

    /// <summary>Whether one of a choice's words suits what has been filled in.</summary>
    public Func<Filling, string, bool>? Offers { get; init; }

    /// <summary>Fills a required field until the user changes it.</summary>
    public Func<Filling, string?>? Suggestion { get; init; }

    /// <summary>Whether the entry of the register that the table now names is worth suggesting there.</summary>
    public Func<Filling, bool>? Suits { get; init; }

    /// <summary>For a value whose unit depends on the table that it is in.</summary>
    public Func<Filling, string?>? Unit { get; init; }

    /// <summary>For a bench's input with no thermometer beside it: what that input must read.</summary>
    public Signal? Signal { get; init; }

    /// <summary>Takes the place of the key's own help, which must serve every procedure.</summary>
    public string? Help { get; init; }

    /// <summary>Its help is for the writer of a file, and would only lengthen a form.</summary>
    public bool HidesHelp { get; init; }

    /// <summary>Where it is asked for, if not with the rest of its table.</summary>
    public JobStep? Step { get; init; }

    /// <summary>Each row has its own value, so a new row does not inherit it.</summary>
    public bool IsOwn { get; init; }

    /// <summary>It is a fact of one calibration, so the job for the next one leaves it out.</summary>
    public bool IsOfOneCalibration { get; init; }

    /// <summary>What one of its rows is called, if not by the title of its table.</summary>
    public string? RowName { get; init; }

    public static Need RequiredIf(bool condition, Need otherwise = Need.None) => condition ? Need.Required : otherwise;

    public static Need UsualIf(bool condition, Need otherwise = Need.None) => condition ? Need.Usual : otherwise;

    /// <summary>Also for a copy of its key that another table describes a little differently.</summary>
    public bool IsFor(Key key) => key.Name == Key.Name && key.Label == Key.Label && ReferenceEquals(key.Kind, Key.Kind);
}

/// <summary>What has been filled in on a form. A path may lead into an entry of the register that the form names.</summary>
internal interface IFilledValues
{
    /// <summary>A bench takes the readings, and not a person.</summary>
    bool OnBench { get; }

    /// <summary>Empty if nothing is filled in. A list has semicolons.</summary>
    string TextAt(string path);

    int RowsAt(string path);
}

/// <summary>One table of a form, as far as it has been filled in.</summary>
internal sealed record Filling(IFilledValues Values, string Path = "")
{
    /// <summary>The kind of register entry that this table is, or is part of.</summary>
    public string? Entries { get; init; }

    public Filling? Parent { get; init; }

    public Filling Top => Parent?.Top ?? this;

    public string this[Key key] => Values.TextAt(PathOf(key.Name));

    public string PathOf(string name) => Path.Length == 0 ? name : $"{Path}.{name}";

    public bool Has(Key key) => this[key].Length > 0;

    public Filling Within(Key key) => new(Values, PathOf(key.Name)) { Entries = key.Kind.Entries ?? Entries, Parent = this };

    public Filling Row(Key key, int index) => Within(key) with { Path = PathOf($"{key.Name}.{index}") };

    public IEnumerable<Filling> Rows(Key key) => Enumerable.Range(0, Values.RowsAt(PathOf(key.Name))).Select(index => Row(key, index));
}
