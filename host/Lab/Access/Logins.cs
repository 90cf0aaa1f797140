using System.Net;

namespace ThermoBench.Lab.Access;

/// <summary>Checks passwords for the page and the broker alike, and limits how many wrong ones are tried.</summary>
internal sealed class Logins(Accounts accounts, TimeProvider time)
{
    public const int WindowMinutes = 15;

    // The lowest limit is for one login from one address, so that a stranger cannot easily lock its owner out.
    public const int MostForBoth = 5;
    public const int MostForAddress = 30;
    public const int MostForLogin = 50;

    private readonly List<Attempt> _failed = [];

    /// <param name="barred">There have been too many attempts, and the password was not looked at.</param>
    public Credential? Check(string login, string password, IPAddress? address, out bool barred)
    {
        var attempt = new Attempt(Secret.Hash(login.ToLowerInvariant()), address, time.GetUtcNow());
        lock (_failed)
        {
            _failed.RemoveAll(old => (attempt.At - old.At).Duration() >= TimeSpan.FromMinutes(WindowMinutes));
            barred = _failed.Count(attempt.IsLike) >= MostForBoth
                || _failed.Count(old => Equals(old.Address, address)) >= MostForAddress
                || _failed.Count(old => old.Login == attempt.Login) >= MostForLogin;
            if (barred)
                return null;

            // It counts as failed until it has succeeded, or many at once would all be let through.
            _failed.Add(attempt);
        }

        if (password.Length > Accounts.LongestPassword || accounts.ByPassword(login, password) is not { } credential)
            return null;
        lock (_failed)
            _failed.RemoveAll(attempt.IsLike);
        return credential;
    }

    private sealed record Attempt(string Login, IPAddress? Address, DateTimeOffset At)
    {
        public bool IsLike(Attempt other) => Login == other.Login && Equals(Address, other.Address);
    }
}
