using Microsoft.AspNetCore.Http;
using ThermoBench.Lab.Access;

namespace ThermoBench.Web.Logins;

/// <summary>How a request says who sent it: a browser by a cookie, a program by <c>Authorization: Bearer KEY</c>.</summary>
internal static class Sessions
{
    private const string Cookie = "__Host-thermobench";
    private const string Bearer = "Bearer ";

    private static CookieOptions Options =>
        new() { Secure = true, HttpOnly = true, SameSite = SameSiteMode.Lax, MaxAge = TimeSpan.FromDays(Accounts.SessionDays) };

    /// <summary>Null for a stranger, and for a bench: its key opens only its topics.</summary>
    public static User? UserOf(Lan? lan, HttpRequest request)
    {
        if (lan is null)
            return User.Local;
        string header = request.Headers.Authorization.ToString();
        Credential? credential = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? lan.Accounts.BySecret(header[Bearer.Length..].Trim(), Purpose.Key)
            : request.Cookies[Cookie] is { } session ? lan.Accounts.BySecret(session, Purpose.Session)
            : null;
        return credential?.Account is { Role: { } role } person ? new User(person.Name, role, person.Login) : null;
    }

    /// <param name="next">Where the person was going. Anything but a path on this host is ignored.</param>
    public static IResult Begin(Lan lan, HttpContext context, Account person, string? next)
    {
        context.Response.Cookies.Append(Cookie, lan.Accounts.Issue(person, Purpose.Session), Options);
        return Results.Redirect(next is ['/', not ('/' or '\\'), ..] && next.All(letter => letter is > ' ' and <= '~') ? next : "/");
    }

    public static IResult End(Lan lan, HttpContext context)
    {
        lan.Accounts.Withdraw(context.Request.Cookies[Cookie] ?? "");
        context.Response.Cookies.Delete(Cookie, new CookieOptions { Secure = true });
        return Results.Redirect("/login");
    }
}
