using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Web.Logins;

/// <summary>The pages that need no login: logging in, choosing a password from a link, and trusting the host.</summary>
internal sealed class LoginPages : IEndpoints
{
    private static readonly Refusal Spent = new(
        StatusCodes.Status404NotFound,
        Phrase.Of($"This link no longer works"),
        Phrase.Of($"It has been used, or it is too old. Log in, or ask an approver for a new one."));

    private static readonly Refusal Barred = new(
        StatusCodes.Status429TooManyRequests,
        Phrase.Of($"Too many attempts"),
        Phrase.Of($"There have been too many wrong passwords. Try again in {Lab.Access.Logins.WindowMinutes} minutes."));

    private static readonly Refusal Wrong =
        new(StatusCodes.Status401Unauthorized, Phrase.Of($"Not logged in"), Phrase.Of($"The login or the password is wrong."));

    public static string WelcomePath(string code) => $"/welcome/{code}";

    /// <summary>Null if the password is right.</summary>
    public static Refusal? Check(Lan lan, HttpContext context, string login, string password) =>
        lan.Logins.Check(login, password, context.Connection.RemoteIpAddress, out bool barred) is not null ? null : barred ? Barred : Wrong;

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        if (site.Lan is not { } lan)
            return;
        RouteGroupBuilder open = routes.Pages().NeedsNoLogin();
        open.MapGet("/login", () => new LoginPage(lan));
        open.MapPost("/login", (HttpContext context, IFormCollection form, string? next) =>
            Check(lan, context, form.Text("login"), form["password"].ToString())
            ?? Sessions.Begin(lan, context, lan.Accounts.Person(form.Text("login")), next));
        open.MapGet(WelcomePath("{code}"), IResult (string code) =>
            Secret.Same(code, lan.FirstCode) ? new WelcomePage(null)
            : lan.Accounts.BySecret(code, Purpose.Invitation)?.Account is { } invited ? new WelcomePage(invited)
            : Spent);
        open.MapPost(WelcomePath("{code}"), (HttpContext context, string code, IFormCollection form) =>
            TakeUp(site, lan, code, form) is { } person ? Sessions.Begin(lan, context, person, "/") : Spent);
        open.MapGet("/authority.crt", () =>
            Results.Text(lan.Certificate.Authority.ExportCertificatePem() + "\n", "application/x-x509-ca-cert"));
        open.MapGet("/trust", () => new TrustPage(lan));
    }

    // In one transaction, so that a link works once even for two who open it together.
    private static Account? TakeUp(Site site, Lan lan, string code, IFormCollection form) => site.Database.Transact(() =>
    {
        Account? person = Secret.Same(code, lan.FirstCode)
            ? lan.Accounts.Add(form.Text("login"), form.Text("name"), Role.Approver)
            : lan.Accounts.BySecret(code, Purpose.Invitation)?.Account;
        if (person is not null)
            lan.Accounts.SetPassword(person, form["password"].ToString());
        if (person?.Role == Role.Approver)
            lan.SpendFirstCode();
        return person;
    });
}
