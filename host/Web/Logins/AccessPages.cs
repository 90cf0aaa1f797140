using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;
using ThermoBench.Metrology;

namespace ThermoBench.Web.Logins;

/// <summary>Where an approver lets people and benches in, and takes that back.</summary>
internal sealed class AccessPages : IEndpoints
{
    private const string Home = "/access";

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        if (site.Lan is not { } lan)
            return;
        Accounts accounts = lan.Accounts;
        RouteGroupBuilder access = routes.Pages(Home).Needs(Role.Approver);
        access.MapGet("", () => new AccessPage(accounts.All));
        access.MapPost("/people", (User user, HttpRequest request, IFormCollection form) =>
            Invitation(accounts, request, Noted(user, "added", accounts.Add(form.Text("login"), form.Text("name"), RoleOf(form)))));
        access.MapPost("/people/{login}/invitation", (User user, HttpRequest request, string login) =>
            Invitation(accounts, request, Noted(user, "made a password link", accounts.Person(login))));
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
        access.MapPost("/benches", (User user, IFormCollection form) =>
            BenchKey(lan, port, Noted(user, "added", accounts.Add(form.Text("bench"), form.Text("bench"), null))));
        access.MapPost("/benches/{bench}/key", (User user, string bench) =>
            BenchKey(lan, port, Noted(user, "made a key", accounts.Bench(bench))));

        Account Noted(User user, string action, Account account) => accounts.Note(user.Name, action, account);
    }

    private static Role RoleOf(IFormCollection form) =>
        Enum.GetValues<Role>().Cast<Role?>().FirstOrDefault(role => Account.NameOf(role!.Value) == form.Text("role"))
        ?? throw new BadInputException("role", "choose viewer, operator or approver.");

    // So there is always an approver left.
    private static string Another(User user, string login) => login.Equals(user.Login, StringComparison.OrdinalIgnoreCase)
        ? throw new BadInputException(login, "only another approver can change your role or remove you.")
        : login;

    private static InvitationPage Invitation(Accounts accounts, HttpRequest request, Account person) =>
        new(person, $"https://{request.Host}{LoginPages.WelcomePath(accounts.Issue(person, Purpose.Invitation))}");

    private static BenchKeyPage BenchKey(Lan lan, int port, Account bench) => new(lan, port, bench, lan.Accounts.Issue(bench, Purpose.Key));
}
