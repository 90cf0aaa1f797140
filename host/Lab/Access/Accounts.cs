using System.Collections.Concurrent;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Access;

/// <summary>Who may log in. The store holds only the hashes of passwords and secrets.</summary>
internal sealed class Accounts(Database database, TimeProvider time)
{
    public const int ShortestPassword = 12;
    public const int LongestPassword = 200;
    public const int SessionDays = 14;
    public const int InvitationDays = 3;

    // PBKDF2 with HMAC-SHA512 and a salt. Each hash names its own count, so this one can be raised.
    private static readonly PasswordHasher<string> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 220_000 }));

    // By the hash of their secret: the sessions that began while the store could not be written.
    private readonly ConcurrentDictionary<string, UnstoredSession> _unstored = new();

    public IReadOnlyList<Account> All => Where("1 ORDER BY login");

    /// <summary>Whether anyone can log in and let others in.</summary>
    public bool HasApprover => Where("role = 'approver' AND password IS NOT NULL").Count > 0;

    private long Now => time.GetUtcNow().ToUnixTimeSeconds();

    public Account? Find(string login) => Where("login = $1", login).SingleOrDefault();

    public Account Person(string login) =>
        Find(login) is { Role: not null } person ? person : throw new BadInputException(login, "no person has this login.");

    public Account Add(string login, string name, Role? role)
    {
        if (!Topics.IsName(login))
            throw new BadInputException(role is null ? "bench" : "login", $"this must have {Topics.NameRule}.");
        if (name.Trim().Length is 0 or > 80 || name.Any(char.IsControl))
            throw new BadInputException("name", "give the name as certificates should print it, in at most 80 characters.");
        return database.Execute("INSERT OR IGNORE INTO accounts VALUES ($1, $2, $3, NULL)", login, name.Trim(), Account.NameOf(role)) > 0
            ? Find(login)!
            : throw new BadInputException(login, "a person or a bench already has this login.");
    }

    /// <summary>Adds it if it is not known.</summary>
    public Account Bench(string name) => Find(name) is { Role: null } known && known.Login == name ? known : Add(name, name, null);

    /// <summary>Its old key stops working.</summary>
    public string KeyForBench(string name) => Issue(Bench(name), Purpose.Key);

    /// <summary>Enters what was done to an account in the audit trail.</summary>
    public Account Note(string who, string action, Account account)
    {
        new AuditTrail(database, time).Record(
            who, action, AuditTrail.AccessSubject, $"{account.Name} ({account.Login}), {account.RoleName}");
        return account;
    }

    /// <summary>The change and its entry in the audit trail stand or fall together.</summary>
    public Account SetRole(Account person, Role role, string who) => person.Role == role ? person : database.Transact(() =>
    {
        database.Execute("UPDATE accounts SET role = $2 WHERE login = $1", person.Login, Account.NameOf(role));
        return Note(who, "changed a role", Person(person.Login));
    });

    public Account Remove(string login)
    {
        Account account = Find(login) ?? throw new BadInputException(login, "no person or bench has this login.");
        database.Execute("DELETE FROM accounts WHERE login = $1", login);
        return account;
    }

    /// <summary>Also ends the person's sessions, key and invitation, since whoever knew the old password may have made them.</summary>
    public void SetPassword(Account person, string password)
    {
        if (password.Length is < ShortestPassword or > LongestPassword)
            throw new BadInputException("password", $"this must have {ShortestPassword} to {LongestPassword} characters. A few unrelated words make a good one.");
        string hash = Hasher.HashPassword(person.Login, password);
        database.Transact(() => database.Execute("UPDATE accounts SET password = $2 WHERE login = $1; DELETE FROM secrets WHERE login = $1", person.Login, hash));
        Note(person.Name, "chose a password", person);
    }

    /// <summary>Slow on purpose, and as slow for a login that does not exist.</summary>
    public Credential? ByPassword(string login, string password)
    {
        string? hash = PasswordHashOf(login);
        if (hash is null)
            Hasher.HashPassword(login, password);
        return hash is not null && Hasher.VerifyHashedPassword(login, hash, password) != PasswordVerificationResult.Failed
            && Find(login) is { } account
            ? new Credential(account, account.RoleName + hash)
            : null;
    }

    public Credential? BySecret(string secret, Purpose purpose)
    {
        const string Stored = "login = (SELECT login FROM secrets WHERE hash = $1 AND purpose = $2 AND (expires IS NULL OR expires > $3))";
        string hash = Secret.Hash(secret);
        List<Account> found = purpose == Purpose.Session && _unstored.TryGetValue(hash, out UnstoredSession? session)
            ? Where("login = $1 AND password = $2 AND $3 > $4", session.Login, session.PasswordHash, session.Expires, Now)
            : Where(Stored, hash, NameOf(purpose), Now);
        return found is [var account] ? new Credential(account, account.RoleName + hash) : null;
    }

    /// <summary>
    /// A new key or invitation takes the place of the account's last one. A session that cannot be stored is kept in memory,
    /// since a full disk must not keep anyone from the warning about it, or from Stop.
    /// </summary>
    public string Issue(Account account, Purpose purpose)
    {
        string secret = Secret.New(), hash = Secret.Hash(secret);
        long? expires = purpose == Purpose.Key ? null : Now + (86_400L * (purpose == Purpose.Session ? SessionDays : InvitationDays));
        try
        {
            database.Transact(() =>
            {
                database.Execute("DELETE FROM secrets WHERE expires <= $3 OR (login = $1 AND purpose = $2 AND purpose != 'session')", account.Login, NameOf(purpose), Now);
                return database.Execute("INSERT INTO secrets VALUES ($1, $2, $3, $4)", hash, account.Login, NameOf(purpose), expires);
            });
        }
        catch (StoreException) when (purpose == Purpose.Session)
        {
            _unstored[hash] = new UnstoredSession(account.Login, PasswordHashOf(account.Login), expires);
        }

        return secret;
    }

    public void Withdraw(string secret)
    {
        if (!_unstored.TryRemove(Secret.Hash(secret), out _))
            database.Execute("DELETE FROM secrets WHERE hash = $1", Secret.Hash(secret));
    }

    public HashSet<string> Stamps() =>
        [.. database.Query("SELECT role || password FROM accounts WHERE password IS NOT NULL UNION ALL SELECT role || hash FROM accounts JOIN secrets USING (login)", row => row.GetString(0))];

    private static string NameOf(Purpose purpose) => purpose.ToString().ToLowerInvariant();

    private string? PasswordHashOf(string login) => database.Single<string>("SELECT password FROM accounts WHERE login = $1", login);

    private List<Account> Where(string condition, params object?[] values) => database.Query(
        "SELECT login, name, role, password IS NOT NULL FROM accounts WHERE " + condition,
        row => new Account(row.GetString(0), row.GetString(1),
            Enum.TryParse(row.GetString(2), ignoreCase: true, out Role role) ? role : null, row.GetBoolean(3)),
        values);

    /// <summary>Like a stored session, it ends with its account or its password.</summary>
    private sealed record UnstoredSession(string Login, string? PasswordHash, long? Expires);
}
