namespace ThermoBench.Files.Toml;

/// <summary>The one declaration of a key. The file's reader, the form and the manual's reference tables all come from it.</summary>
/// <param name="Label">What a technician calls it, without a unit.</param>
internal abstract record Key(string Name, ValueKind Kind, string Label)
{
    /// <summary>Whole sentences that say what the label does not. Empty if the label says all.</summary>
    public string Help { get; init; } = "";

    public bool IsRequired { get; init; }

    /// <summary>For a key that only some files need, the case in which they do: "for a cavity". Its reader decides.</summary>
    public string? RequiredWhen { get; init; }

    /// <summary>The value that stands if the file has none, as a user would write it.</summary>
    public string? Default { get; init; }

    /// <summary>Seldom needed. The form has no field for it, and takes it among the further keys.</summary>
    public bool IsAdvanced { get; init; }
}

internal sealed record Key<T> : Key
{
    public Key(string name, ValueKind<T> kind, string label)
        : base(name, kind, label)
    {
    }

    public ValueKind<T> TypedKind => (ValueKind<T>)Kind;
}
