using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using QRCoder;
using ThermoBench.Lab.Access;
using ThermoBench.Metrology;

namespace ThermoBench.Web.Logins;

/// <summary>Where an approver lets people and benches in, and takes that back.</summary>
internal sealed class AccessPages : IEndpoints
{
    private const string Home = "/access";

    private static readonly (string Value, string Text)[] Roles =
        [("viewer", "Viewer: looks only"), ("operator", "Operator: runs benches"), ("approver", "Approver: also signs, and lets others in")];

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        if (site.Lan is not { } lan)
            return;
        Accounts accounts = lan.Accounts;
        RouteGroupBuilder access = routes.MapGroup(Home).Needs(Role.Approver).ExcludeFromDescription();
        access.MapGet("", (User user) => Overview(site, accounts.All, user));
        access.MapPost("/people", (User user, HttpRequest request, IFormCollection form) =>
            Invitation(accounts, request, Noted(user, "added", accounts.Add(form.Text("login"), form.Text("name"), RoleOf(form)))));
        access.MapPost("/people/{login}/invitation", (User user, HttpRequest request, string login) => Invitation(accounts, request, Noted(user, "made a password link", accounts.Person(login))));
        access.MapPost("/people/{login}/role", (User user, string login, IFormCollection form) =>
        {
            accounts.SetRole(accounts.Person(Another(user, login)), RoleOf(form), user.Name);
            return Results.Redirect(Home);
        });
        access.MapPost("/remove/{login}", (User user, string login) =>
        {
            Noted(user, "removed", accounts.Remove(Another(user, login)));
            return Results.Redirect(Home);
        });
        if (site.BrokerPort is not { } port)
            return;
        access.MapPost("/benches", (User user, IFormCollection form) => BenchKey(lan, port, Noted(user, "added", accounts.Add(form.Text("bench"), form.Text("bench"), null))));
        access.MapPost("/benches/{bench}/key", (User user, string bench) => BenchKey(lan, port, Noted(user, "made a key", accounts.Bench(bench))));

        Account Noted(User user, string action, Account account) => accounts.Note(user.Name, action, account);
    }

    private static Role RoleOf(IFormCollection form) =>
        Roles.Any(role => role.Value == form.Text("role")) ? Enum.Parse<Role>(form.Text("role"), ignoreCase: true) : throw new BadInputException("role", "choose viewer, operator or approver.");

    // So there is always an approver left.
    private static string Another(User user, string login) =>
        login.Equals(user.Login, StringComparison.OrdinalIgnoreCase) ? throw new BadInputException(login, "only another approver can change your role or remove you.") : login;

    private static Page Overview(Site site, IReadOnlyList<Account> all, User user) => new("People and benches", $"""
        <h2>People</h2>
        <div class="list">{all.Where(account => account.Role is not null).Select(person => Person(person, person.Login == user.Login))}</div>
        <form class="card" method="post" action="{Home}/people" data-quiet>
        <div class="fields">
        {Fields.Input("Name, as certificates print it", "name", null, $"required autocomplete='off'")}
        {Fields.Input("Login", "login", null, $"required autocomplete='off' autocapitalize='none'")}
        {Fields.Select("Role", "role", Roles, "operator")}
        </div>
        <div class="actions"><button class="primary">Invite</button></div>
        </form>
        <h2>Benches</h2>
        {(site.BrokerPort is null ? Html.Of($"<p>This host uses an outside broker, which keeps the logins of benches itself.</p>") : Benches(site, all))}
        """);

    private static Html Person(Account person, bool self) => $"""
        <details>
        <summary>{person.Name} <small>{person.Login}</small> <span class="badge">{person.RoleName}</span> {Html.If(!person.HasPassword, $"""<span class="badge warn">invited</span>""")}</summary>
        {(self ? Html.Of($"""<p><a href="/account">This is your own account.</a></p>""") : Html.Of($"""
            <form method="post" action="{Home}/people/{person.Login}/role" data-quiet>
            {Fields.Select("Role", "role", Roles, person.RoleName)}
            <div class="actions">
            <button>Save the role</button>
            <button formaction="{Home}/people/{person.Login}/invitation">New password link</button>
            <button class="danger" formaction="{Home}/remove/{person.Login}" data-ask="Remove {person.Name}?">Remove</button>
            </div>
            </form>
            """))}
        </details>
        """;

    private static Html Benches(Site site, IReadOnlyList<Account> all) => $"""
        <div class="list">{Html.Each(all.Where(account => account.Role is null), bench => $"""
            <details>
            <summary>{bench.Login} {Html.If(site.Benches.Find(bench.Login) is { Online: true }, $"""<span class="badge good">online</span>""")}</summary>
            <form class="actions" method="post" action="{Home}/benches/{bench.Login}/key" data-quiet>
            <button data-ask="{bench.Login} is cut off until it has the new password. Go on?">New password</button>
            <button class="danger" formaction="{Home}/remove/{bench.Login}" data-ask="Cut {bench.Login} off? A run goes on, and can then be stopped only at the bench.">Revoke</button>
            </form>
            </details>
            """)}</div>
        <form class="card" method="post" action="{Home}/benches" data-quiet>
        {Fields.Input("The bench's name, as in its configuration", "bench", null, $"required autocomplete='off' autocapitalize='none'")}
        <div class="actions"><button class="primary">Add the bench</button></div>
        </form>
        """;

    private static Page Invitation(Accounts accounts, HttpRequest request, Account person)
    {
        string link = $"https://{request.Host}{LoginPages.WelcomePath(accounts.Issue(person, Purpose.Invitation))}";
        string image = Convert.ToBase64String(PngByteQRCodeHelper.GetQRCode(link, QRCodeGenerator.ECCLevel.M, 6));
        return new Page($"Link for {person.Name}", $"""
            <p>Whoever opens this link chooses the password of <b>{person.Login}</b>. It works once, within {Accounts.InvitationDays} days.</p>
            <img src="data:image/png;base64,{image}" alt="The link as a QR code">
            {Fields.Copyable(link, Home)}
            """);
    }

    private static Page BenchKey(Lan lan, int port, Account bench)
    {
        string key = lan.Accounts.Issue(bench, Purpose.Key);
        return new Page($"Login of {bench.Login}", $"""
            <p>The password is shown only now. Put this line in the board's <code>bench.cfg</code>, in place of its <code>broker</code> line.</p>
            {Fields.Copyable(lan.BrokerLine(port, bench.Login, key), Home)}
            <h2>With <code>thermobench configure</code></h2>
            <p>Save <a href="/authority.crt" download>authority.crt</a> beside the bench's file, and give the password <code>{key}</code> when asked.</p>
            <pre>[broker]
            host = "{lan.Host}"
            port = {port}
            user = "{bench.Login}"
            ca = "authority.crt"</pre>
            """);
    }
}
