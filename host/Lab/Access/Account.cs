namespace ThermoBench.Lab.Access;

/// <summary>A person or a bench that may log in.</summary>
/// <param name="Role">Null for a bench, whose login is its name in topics.</param>
/// <param name="HasPassword">False for a bench, and for a person who has not yet taken up the invitation.</param>
internal sealed record Account(string Login, string Name, Role? Role, bool HasPassword)
{
    public string RoleName => NameOf(Role);

    public static string NameOf(Role? role) => role?.ToString().ToLowerInvariant() ?? "bench";
}

/// <summary>A login that has succeeded.</summary>
/// <param name="Stamp">Is among <see cref="Accounts.Stamps"/> as long as the password or key and the role stay the same.</param>
internal sealed record Credential(Account Account, string Stamp);

internal enum Purpose
{
    /// <summary>A browser's cookie.</summary>
    Session,

    /// <summary>A bench's password, or what a person's programs use in place of one. An account has at most one.</summary>
    Key,

    /// <summary>Lets a person choose a password, once.</summary>
    Invitation,
}
