using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology;

/// <summary>One mistake in what the user gave.</summary>
/// <param name="Cause">What is wrong and, where it helps, how to put it right. It can stand beside a form's field.</param>
internal sealed record Problem(Place Place, Phrase Cause)
{
    /// <summary>The same for the reader of a file, who needs the key's name too. Null if the cause serves there as it is.</summary>
    public Phrase? CauseInFile { get; init; }

    /// <summary>The check that failed, if a reason under [accept] overrides it.</summary>
    public string? Check { get; init; }

    /// <summary>No reader asked for this key: it is misspelt, or does not apply to the rest of the file.</summary>
    public bool IsUnusedKey { get; init; }

    public override string ToString() => $"{Place}: {CauseInFile ?? Cause}";
}
