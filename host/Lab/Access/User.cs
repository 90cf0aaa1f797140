using Microsoft.AspNetCore.Http;

namespace ThermoBench.Lab.Access;

/// <summary>Each role may do all that those before it may.</summary>
internal enum Role
{
    /// <summary>Looks, and changes nothing.</summary>
    Viewer,

    /// <summary>Runs benches, and edits jobs and the register.</summary>
    Operator,

    /// <summary>Approves and issues certificates, and manages users and benches.</summary>
    Approver,
}

/// <summary>Whoever makes a request. An endpoint gets it by taking a parameter of this type.</summary>
/// <param name="Name">For the audit trail and for certificates.</param>
/// <param name="Login">Null on a host that has no logins.</param>
internal sealed record User(string Name, Role Role, string? Login = null)
{
    /// <summary>Whoever sits at a host that listens on loopback alone.</summary>
    public static User Local { get; } = new("this computer", Role.Approver);

    public static ValueTask<User?> BindAsync(HttpContext context) => ValueTask.FromResult(context.Features.Get<User>());

    public bool Is(Role role) => Role >= role;
}
