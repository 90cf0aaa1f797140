using System.CommandLine;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Web.Logins;

namespace ThermoBench.App.Commands;

/// <summary>What the page "People and benches" does, for scripts and for an approver who is locked out. It works while the host serves.</summary>
internal sealed class AccessVerb : IVerb
{
    private const string Who = "the command line";

    public Command Create(Terminal terminal)
    {
        Option<string> data = new HostOptions().Data;
        var login = new Argument<string>("LOGIN") { Description = "A person's login, or a bench's name." };
        var name = new Option<string>("--name") { Description = "For a new person: the name that certificates print." };
        Option<string> role = new Option<string>("--role") { Description = "Needed for a new person." }
            .AcceptOnlyFromAmong("viewer", "operator", "approver");
        return new Command("access", "Manage the logins of people and benches for 'serve --lan'.")
        {
            Verb(new("list", "List the people and the benches."),
                (accounts, _) =>
                    string.Join('\n', accounts.All.Select(account => $"{account.Login,-20} {account.RoleName,-9} {account.Name}"))),
            Verb(new("invite", "Add a person, or let one choose a new password. Prints a one-time link.") { login, name, role }, (accounts, parsed) =>
            {
                Account person = Invited(accounts, parsed.GetRequiredValue(login), parsed.GetValue(name),
                    Enum.TryParse(parsed.GetValue(role), ignoreCase: true, out Role chosen) ? chosen : null);
                terminal.Error.WriteLine($"{person.Name} opens this on the host's web page, within {Accounts.InvitationDays} days:");
                return LoginPages.WelcomePath(accounts.Issue(accounts.Note(Who, "made a password link", person), Purpose.Invitation));
            }),
            Verb(new("bench", "Add a bench, or replace its password. Prints the password.") { login },
                (accounts, parsed) => NewKey(accounts, accounts.Bench(parsed.GetRequiredValue(login)))),
            Verb(new("key", "Replace a person's key for programs. Prints the key.") { login },
                (accounts, parsed) => NewKey(accounts, accounts.Person(parsed.GetRequiredValue(login)))),
            Verb(new("remove", "Remove a person or a bench, and end its connections.") { login }, (accounts, parsed) =>
                $"Removed {accounts.Note(Who, "removed", accounts.Remove(parsed.GetRequiredValue(login))).Login}."),
        };

        Command Verb(Command command, Func<Accounts, ParseResult, string> act)
        {
            command.Add(data);
            command.SetAction(parsed =>
            {
                using var database = new Database(parsed.GetRequiredValue(data));
                terminal.Out.WriteLine(act(new Accounts(database, TimeProvider.System), parsed));
            });
            return command;
        }
    }

    private static string NewKey(Accounts accounts, Account account) =>
        accounts.Issue(accounts.Note(Who, "made a key", account), Purpose.Key);

    private static Account Invited(Accounts accounts, string login, string? name, Role? role)
    {
        if (accounts.Find(login) is null)
        {
            return name is not null && role is not null
                ? accounts.Note(Who, "added", accounts.Add(login, name, role))
                : throw new BadInputException(login, "a new person needs --name and --role.");
        }

        Account person = accounts.Person(login);
        if (name is not null && name != person.Name)
            throw new BadInputException(login, $"this is the login of {person.Name}.");
        return role is { } changed ? accounts.SetRole(person, changed, Who) : person;
    }
}
