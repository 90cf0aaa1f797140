using System.Security.Cryptography;
using System.Text;

namespace ThermoBench.Lab.Access;

/// <summary>160 random bits. Nobody can guess them, so a fast hash is enough and attempts need no limit.</summary>
internal static class Secret
{
    public static string New() => RandomNumberGenerator.GetString("abcdefghijklmnopqrstuvwxyz234567", 32);

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public static bool Same(string given, string? secret) => secret is not null && Hash(given) == Hash(secret);
}
