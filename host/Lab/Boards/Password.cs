using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Boards;

/// <summary>Where a password comes from: an environment variable, or the user.</summary>
/// <param name="Variable">Null to ask.</param>
internal sealed record Password(string Purpose, string? Variable, string Place)
{
    /// <summary>Otherwise it is the broker's.</summary>
    public bool IsOfWifi { get; private init; }

    public static Password Of(TomlSection table, string purpose)
    {
        _ = table.Optional(BenchFileKeys.WrittenPassword)?.Value;
        Stated<string>? variable = table.Optional(BenchFileKeys.PasswordVariable);
        return new Password(purpose, variable?.Value, variable?.Place ?? table.Place)
        {
            IsOfWifi = table.Place.Key == BenchFileKeys.OnWifi.Name,
        };
    }
}
