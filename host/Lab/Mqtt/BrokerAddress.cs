using System.Security.Cryptography.X509Certificates;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Mqtt;

/// <summary>Where a broker is: <c>mqtt://host:port</c>, or <c>mqtts://</c> for TLS, with an optional <c>user:password@</c>.</summary>
internal sealed record BrokerAddress(string Host, int Port, bool Tls = false, string? User = null, string? Password = null)
{
    public const int UsualPort = 1883;
    public const int UsualTlsPort = 8883;

    /// <summary>The authorities to trust for TLS, in place of the system's.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    public static BrokerAddress Loopback(int port) => new("127.0.0.1", port);

    public static BrokerAddress Parse(string url)
    {
        // The message leaves the address out, since it may hold a password.
        if (!Uri.TryCreate(url.Contains("://") ? url : "mqtt://" + url, UriKind.Absolute, out Uri? uri)
            || uri.Scheme is not ("mqtt" or "mqtts" or "tcp") || uri.IdnHost.Length == 0 || uri.Port == 0)
        {
            throw new BadInputException("--broker", "this is not a broker's address. Write it as mqtt://127.0.0.1:1883 or mqtts://user:password@host.");
        }

        bool tls = uri.Scheme == "mqtts";
        string[] login = [.. uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        return new BrokerAddress(uri.IdnHost, uri.Port > 0 ? uri.Port : tls ? UsualTlsPort : UsualPort,
            tls, login[0].Length > 0 ? login[0] : null, login.ElementAtOrDefault(1));
    }

    public override string ToString() => $"{(Tls ? "mqtts" : "mqtt")}://{Host}:{Port}";
}
