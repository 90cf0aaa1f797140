using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Files.Toml;

/// <summary>A declared key's value in one file.</summary>
internal sealed record Stated<T>(ValueKind<T> Kind, TomlValue Written)
{
    public T Value => Kind.Read(Written);

    public Place Place => Written.Place;

    public BadInputException Error(Sentence cause) => Written.Error(cause);
}
