using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Access;

/// <param name="Bind">The address to listen on.</param>
/// <param name="Name">By which phones and benches reach the host, if not by that address.</param>
/// <param name="Certificate">A PEM file; null for a certificate of the host's own.</param>
/// <param name="Key">A PEM file, if the key is not in the certificate's.</param>
internal sealed record LanOptions(IPAddress Bind, string? Name = null, string? Certificate = null, string? Key = null);

/// <summary>What a host has when it listens on a network: a name, a certificate and logins.</summary>
internal sealed class Lan
{
    private const int RenewalMilliseconds = 60_000;

    private readonly Lock _renewing = new();
    private readonly TimeProvider _time;
    private readonly Func<HostCertificate>? _own;
    private HostCertificate _certificate;
    private long _renewableAt;
    private string? _firstCode;

    public Lan(LanOptions options, Database database, TimeProvider time)
    {
        if (options.Name is not null && Uri.CheckHostName(options.Name) == UriHostNameType.Unknown)
            throw new BadInputException("--name", "this is neither a host name nor an address.");
        Bind = options.Bind;
        string[] addresses = Bind.Equals(IPAddress.Any) || Bind.Equals(IPAddress.IPv6Any)
            ? [.. OwnAddresses(), "127.0.0.1"]
            : [Bind.ToString()];
        Host = options.Name?.ToLowerInvariant() ?? addresses[0];
        string[] names = [.. addresses.Append(Host).Append("localhost").Distinct()];
        _time = time;
        _own = options.Certificate is null ? () => HostCertificate.Own(database.Folder, names, time.GetUtcNow()) : null;
        _certificate = _own?.Invoke() ?? HostCertificate.Given(options.Certificate!, options.Key, Host);
        Accounts = new Accounts(database, time);
        Logins = new Logins(Accounts, time);
        _firstCode = Accounts.HasApprover ? null : Secret.New();
    }

    public IPAddress Bind { get; }

    public string Host { get; }

    /// <summary>The host's own is renewed while it serves, since the clock may be set long after the start.</summary>
    public HostCertificate Certificate
    {
        get
        {
            lock (_renewing)
            {
                if (_own is null || Environment.TickCount64 < _renewableAt || _certificate.Suits(_time.GetUtcNow()))
                    return _certificate;
                try
                {
                    _renewableAt = Environment.TickCount64 + RenewalMilliseconds;
                    return _certificate = _own();
                }
                catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or BadInputException)
                {
                    // The disk may be full. Benches still accept the present one.
                    return _certificate;
                }
            }
        }
    }

    public Accounts Accounts { get; }

    public Logins Logins { get; }

    /// <summary>Opens the form for the first account. It is new at every start, and null once there is an approver.</summary>
    public string? FirstCode => Accounts.HasApprover ? null : _firstCode;

    /// <summary>So that it does not come back if the last approver is removed, or a backup from before is restored.</summary>
    public void SpendFirstCode() => _firstCode = null;

    /// <summary>The <c>broker</c> line of a bench's configuration.</summary>
    public string BrokerLine(int port, string bench, string key) => Encoding.UTF8.GetString(new LineWriter("broker")
        .Add("host", Host).Add("port", port).Add("user", bench).Add("password", key).Add("tls", 1)
            .Add("ca", Certificate.Authority.ExportCertificatePem()).End()).TrimEnd();

    // An interface with a gateway comes first: the others are mostly bridges of virtual machines.
    private static IEnumerable<string> OwnAddresses() => NetworkInterface.GetAllNetworkInterfaces()
        .Where(card => card.OperationalStatus != OperationalStatus.Down).Select(card => card.GetIPProperties())
        .OrderBy(properties => properties.GatewayAddresses.Count == 0)
        .SelectMany(properties => properties.UnicastAddresses, (_, unicast) => unicast.Address)
        .Where(address => address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address))
        .Select(address => address.ToString());
}
