using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;

namespace ThermoBench.Web.Logins;

/// <summary>The pages that need no login: logging in, choosing a password from a link, and trusting the host.</summary>
internal sealed class LoginPages : IEndpoints
{
    private static readonly Refusal Spent = new(StatusCodes.Status404NotFound, "This link no longer works", "It has been used, or it is too old. Log in, or ask an approver for a new one.");

    public static Html LoginField => Fields.Input("Login", "login", null, $"required autocomplete='username' autocapitalize='none' spellcheck='false'");

    public static Html NewPasswordField => Fields.Input(
        $"New password, {Accounts.ShortestPassword} characters or more", "password", null, $"type='password' required minlength='{Accounts.ShortestPassword}' autocomplete='new-password'");

    public static string WelcomePath(string code) => $"/welcome/{code}";

    /// <summary>Null if the password is right.</summary>
    public static Refusal? Check(Lan lan, HttpContext context, string login, string password) =>
        lan.Logins.Check(login, password, context.Connection.RemoteIpAddress, out bool barred) is not null ? null
        : barred ? new Refusal(StatusCodes.Status429TooManyRequests, "Too many attempts", $"There have been too many wrong passwords. Try again in {Lab.Access.Logins.WindowMinutes} minutes.")
        : new Refusal(StatusCodes.Status401Unauthorized, "Not logged in", "The login or the password is wrong.");

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        if (site.Lan is not { } lan)
            return;
        RouteGroupBuilder open = routes.MapGroup("").NeedsNoLogin().ExcludeFromDescription();
        open.MapGet("/login", () => new Page("Log in", $"""
            {Html.If(!lan.Accounts.HasApprover, $"""<p class="notice warn">This host has no approver. {(lan.FirstCode is null ? "Restart it, and open the link that it prints." : "Open the link that it printed when it started.")}</p>""")}
            <form class="card narrow" method="post" data-quiet>
            {LoginField}
            {Fields.Input("Password", "password", null, $"type='password' required autocomplete='current-password'")}
            <div class="actions"><button class="primary">Log in</button></div>
            </form>
            <p><a href="/trust">Does the browser warn about this site?</a></p>
            """));
        open.MapPost("/login", (HttpContext context, IFormCollection form, string? next) =>
            Check(lan, context, form.Text("login"), form["password"].ToString()) ?? Sessions.Begin(lan, context, lan.Accounts.Person(form.Text("login")), next));
        open.MapGet(WelcomePath("{code}"), IResult (string code) =>
            Secret.Same(code, lan.FirstCode) ? Welcome($"""<p>This is the first account. It can approve certificates, and add people and benches.</p>{Fields.Input("Your name, as certificates print it", "name", null, $"required autocomplete='name'")}{LoginField}""")
            : lan.Accounts.BySecret(code, Purpose.Invitation)?.Account is { } invited ? Welcome($"""<p>Choose a password for {invited.Name}.</p>{Fields.Input("Login", "login", invited.Login, $"readonly autocomplete='username'")}""")
            : Spent);
        open.MapPost(WelcomePath("{code}"), (HttpContext context, string code, IFormCollection form) => TakeUp(site, lan, code, form) is { } person ? Sessions.Begin(lan, context, person, "/") : Spent);
        open.MapGet("/authority.crt", () => Results.Text(lan.Certificate.Authority.ExportCertificatePem() + "\n", "application/x-x509-ca-cert"));
        open.MapGet("/trust", () => Trust(lan));
    }

    private static Page Welcome(Html fields) => new("Welcome", $"""
        <form class="card narrow" method="post" data-quiet>{fields}{NewPasswordField}<div class="actions"><button class="primary">Save and log in</button></div></form>
        """);

    // In one transaction, so that a link works once even for two who open it together.
    private static Account? TakeUp(Site site, Lan lan, string code, IFormCollection form) => site.Database.Transact(() =>
    {
        Account? person = Secret.Same(code, lan.FirstCode) ? lan.Accounts.Add(form.Text("login"), form.Text("name"), Role.Approver) : lan.Accounts.BySecret(code, Purpose.Invitation)?.Account;
        if (person is not null)
            lan.Accounts.SetPassword(person, form["password"].ToString());
        if (person?.Role == Role.Approver)
            lan.SpendFirstCode();
        return person;
    });

    private static Page Trust(Lan lan) => new("Trust this host", $"""
        <p>A browser warns until it knows the authority that signed this host's certificate. Install that authority once.</p>
        <div class="actions"><a class="button primary" href="/authority.crt">Download the authority</a></div>
        <dl class="card">
        <dt>Android</dt><dd>In Settings, search for “CA certificate”, and choose the file.</dd>
        <dt>iPhone</dt><dd>Download it in Safari and install the profile in Settings. Then switch it on under General, About, Certificate Trust Settings.</dd>
        <dt>Computer</dt><dd>Import it as a trusted root in the browser's or the system's certificate settings.</dd>
        </dl>
        <p>Compare the SHA-256 fingerprint that your device shows with the one that the host printed when it started.</p>
        <pre>{lan.Certificate.Fingerprint}</pre>
        """);
}
