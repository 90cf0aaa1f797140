namespace ThermoBench.Files.Toml;

/// <summary>How a value is laid out, which decides its field on a form.</summary>
internal enum Shape
{
    Text,
    Date,
    Choice,

    /// <summary>A list of texts, one to a line.</summary>
    Lines,
    List,

    /// <summary>A list of two: from and to.</summary>
    Range,
    Table,

    /// <summary>An array of tables.</summary>
    Rows,

    /// <summary>Tables under names of the user's choice.</summary>
    Named,
}

/// <summary>A word that a key accepts, and how a form shows it.</summary>
internal sealed record Word(string Value, string Label);

/// <summary>What a key's value is. <see cref="Values"/> has the usual kinds.</summary>
/// <param name="Description">For the manual: "a length".</param>
internal abstract record ValueKind(Shape Shape, string Description)
{
    /// <summary>The unit that a form shows, and puts after a number that is typed without one.</summary>
    public string Unit { get; init; } = "";

    public IReadOnlyList<Word> Words { get; init; } = [];

    /// <summary>The keys of the table, or of each row. A figure that may also be given as rows has them too.</summary>
    public KeyTable? Table { get; init; }

    /// <summary>The name of the kind of register entry that can stand for the table.</summary>
    public string? Entries { get; init; }

    /// <summary>Reads the value only to see whether it is sound.</summary>
    public abstract void Check(TomlValue value);
}

/// <param name="Read">Throws the value's own error if it is not of this kind.</param>
internal sealed record ValueKind<T>(Shape Shape, string Description, Func<TomlValue, T> Read) : ValueKind(Shape, Description)
{
    public ValueKind<T> Positive() => this with { Read = value => Read(value.Positive) };

    public ValueKind<T> NotNegative() => this with { Read = value => Read(value.NotNegative) };

    /// <summary>Refuses, with this cause, a value that fails the test.</summary>
    public ValueKind<T> Where(Func<T, bool> isSound, string cause) =>
        Then((read, value) => isSound(read) ? read : throw value.Error(cause));

    public ValueKind<TNew> Then<TNew>(Func<T, TNew> convert) => Then((read, _) => convert(read));

    /// <param name="convert">Gets the value as written too, for its errors.</param>
    public ValueKind<TNew> Then<TNew>(Func<T, TomlValue, TNew> convert) => As(Shape, Description, value => convert(Read(value), value));

    /// <summary>A single value counts as a list of one.</summary>
    public ValueKind<IReadOnlyList<T>> List() =>
        As(Shape == Shape.Table ? Shape.Rows : Shape.List, Shape == Shape.Table ? "tables" : $"a list, each {Description}", value => value.List(Read));

    public override void Check(TomlValue value) => Read(value);

    private ValueKind<TNew> As<TNew>(Shape shape, string description, Func<TomlValue, TNew> read) =>
        new(shape, description, read) { Unit = Unit, Words = Words, Table = Table, Entries = Entries };
}
