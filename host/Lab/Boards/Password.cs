using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Boards;

/// <summary>Where a password comes from: an environment variable, or the user.</summary>
/// <param name="Variable">Null to ask.</param>
internal sealed record Password(string Purpose, string? Variable, string Place)
{
    public static Password Of(TomlSection table, string purpose) => table.Optional("password") is { } written
        ? throw written.Error("a password does not belong in this file. Leave it out to be asked for it, or name an environment variable as password_variable.")
        : new Password(purpose, table.Optional("password_variable")?.Text(), table.Optional("password_variable")?.Place ?? table.Place);
}
