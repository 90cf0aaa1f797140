using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Forms;

/// <summary>What a form has for one key.</summary>
/// <param name="Path">On the form, where rows are numbered: <c>inputs.0.type</c>.</param>
/// <param name="FilePath">In the file, where a row may have a name: <c>inputs.prt1.type</c>.</param>
internal abstract record FormPart(string Path, string FilePath, Key Key, Need Need)
{
    /// <summary>As its rule says, if it does.</summary>
    public JobStep? Step { get; init; }

    public IReadOnlyList<FormPart> Parts { get; init; } = [];

    /// <summary>Itself, and all that lies within it.</summary>
    public IEnumerable<FormPart> Tree => Parts.SelectMany(part => part.Tree).Prepend(this);

    /// <summary>Its control's name in the page. The mark keeps it apart from the page's own fields.</summary>
    public string Name => "." + Path;
}

/// <summary>One value. For a table that an entry of the register can stand for, it is the choice of that entry.</summary>
internal sealed record KeyField(string Path, string FilePath, Key Key, Need Need, string Value) : FormPart(Path, FilePath, Key, Need)
{
    public IReadOnlyList<Word> Words { get; init; } = [];

    /// <summary>The table that it stands in.</summary>
    public required Filling Table { get; init; }

    public EntryKind? Entries { get; init; }

    public Entry? Chosen { get; init; }

    /// <summary>The form filled it in, and does so again when what it depends on changes.</summary>
    public bool IsSuggested { get; init; }

    /// <summary>A new row does not inherit it.</summary>
    public bool IsOwn { get; init; }

    /// <summary>For a later one of a batch of instruments: the name of the first one's field, which keyform.js keeps it equal to.</summary>
    public string? Leader { get; init; }

    public string Help { get; init; } = Key.Help;

    /// <summary>It names one of a bench's inputs for a job.</summary>
    public bool IsInput => ReferenceEquals(Key.Kind, Values.InputName) && !Key.IsAdvanced && Table.Entries is null;
}

/// <summary>A table, or one row of an array of tables.</summary>
internal sealed record KeyGroup(string Path, string FilePath, Key Key, Need Need) : FormPart(Path, FilePath, Key, Need)
{
    /// <summary>Null unless a tick box decides whether the file has the table.</summary>
    public bool? IsTicked { get; init; }

    /// <summary>From 0; null unless it is a row.</summary>
    public int? Row { get; init; }

    public bool CanBeRemoved { get; init; }

    /// <summary>For a row: what one is called.</summary>
    public string Label { get; init; } = Key.Label;
}

/// <summary>An array of tables. Its parts are its rows.</summary>
internal sealed record KeyRows(string Path, string FilePath, Key Key, Need Need, string RowName) : FormPart(Path, FilePath, Key, Need)
{
    public bool CanGrow { get; init; } = true;
}
