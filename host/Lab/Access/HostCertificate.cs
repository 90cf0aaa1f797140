using System.Formats.Asn1;
using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Access;

/// <summary>What the page and the broker show in TLS, and the authority that phones and benches must trust for it.</summary>
internal sealed class HostCertificate
{
    // Apple's systems refuse a server certificate that is valid for more than 825 days, unless it begins before July 2019.
    private const int ServerDays = 800;

    // The page's certificate begins this long before it is made, and is renewed this long before it ends. So the clock may be out by as much.
    private const int MarginDays = 200;

    private static readonly string[] PermittedDomains = ["local", "localhost"];

    // A board checks a certificate's dates by a clock that starts here, and stays here on a network with no time server.
    private static readonly DateTimeOffset BoardsFirstDay = DateTimeOffset.UnixEpoch;

    // Benches hold the authority, so neither it nor the broker's certificate may depend on what the host's clock once read.
    private static readonly DateTimeOffset LastDay = new(2099, 12, 31, 0, 0, 0, TimeSpan.Zero);

    private readonly SslStreamCertificateContext _page;
    private readonly SslStreamCertificateContext _broker;

    private HostCertificate(X509Certificate2 page, X509Certificate2 broker, X509Certificate2Collection chain)
    {
        // Windows cannot serve with a key that came straight from PEM.
        SslStreamCertificateContext Context(X509Certificate2 server) =>
            SslStreamCertificateContext.Create(
                X509CertificateLoader.LoadPkcs12(server.Export(X509ContentType.Pkcs12), null), chain, offline: true);
        (_page, _broker) = (Context(page), Context(broker));
        Authority = X509CertificateLoader.LoadCertificate(chain[^1].RawData);
    }

    public X509Certificate2 Authority { get; }

    public string Fingerprint =>
        string.Join(' ', Authority.GetCertHashString(HashAlgorithmName.SHA256).Chunk(2).Select(pair => new string(pair)));

    public SslServerAuthenticationOptions PageOptions => new() { ServerCertificateContext = _page };

    public SslServerAuthenticationOptions BrokerOptions => new() { ServerCertificateContext = _broker };

    /// <summary>From PEM files: the server's certificate first, and its authority last.</summary>
    public static HostCertificate Given(string path, string? keyPath, string host) => Reading(path, () =>
    {
        X509Certificate2Collection chain = [];
        chain.ImportFromPemFile(path);
        using var server = X509Certificate2.CreateFromPemFile(path, keyPath);
        if (server.NotAfter < DateTime.Now)
            throw new BadInputException(path, $"this certificate expired on {server.NotAfter:yyyy-MM-dd}, and the host's clock reads {DateTime.Now:yyyy-MM-dd}.");
        return server.MatchesHostname(host)
            ? new HostCertificate(server, server, chain)
            : throw new BadInputException(path, $"this certificate is not for {host}. Give the name that it is for with --name.");
    });

    /// <summary>From an authority that is made once and kept. The others are made anew when the names change, and the page's also when its dates no longer suit.</summary>
    public static HostCertificate Own(string store, IReadOnlyList<string> hosts, DateTimeOffset now)
    {
        if (hosts.FirstOrDefault(host =>
            !IPAddress.TryParse(host, out _) && !PermittedDomains.Contains(host.Split('.')[^1])) is { } foreign)
        {
            throw new BadInputException("--name", $"the host's own authority signs only addresses and names that end in .local. For {foreign}, give a --certificate.");
        }

        string folder = Directory.CreateDirectory(Path.Combine(store, "tls")).FullName;
        DateTimeOffset day = now < HostClock.Earliest ? HostClock.Earliest : now < LastDay ? now : LastDay.AddDays(-1);
        using X509Certificate2 authority = KeptAuthority(Path.Combine(folder, "authority.pem"), day);
        X509Certificate2 Server(string file, Func<X509Certificate2, bool> inDate, Func<AsymmetricAlgorithm> newKey,
            DateTimeOffset from, DateTimeOffset until) => Kept(
            Path.Combine(folder, file),
            kept => kept.Issuer == authority.Subject && inDate(kept) && hosts.All(host => kept.MatchesHostname(host)),
            newKey,
            key => MakeServer(key, authority, hosts, from, until));

        using X509Certificate2 page = Server(
            "server.pem", kept => Suits(kept, now), EllipticKey, day.AddDays(-MarginDays), day.AddDays(ServerDays - MarginDays));

        // In TLS 1.2, the STM32's runtime has no cipher suite for a server with an elliptic key.
        using X509Certificate2 broker =
            Server("broker.pem", kept => kept.NotAfter >= authority.NotAfter, () => RSA.Create(2048), BoardsFirstDay, LastDay);
        return new HostCertificate(page, broker, [authority]);
    }

    /// <summary>Turns a file that is missing or is no certificate into a message.</summary>
    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem)
            when (problem is CryptographicException or ArgumentException or FileNotFoundException or DirectoryNotFoundException)
        {
            throw new BadInputException(path, $"this cannot be used as a PEM certificate. {problem.Message}");
        }
    }

    /// <summary>Whether the page's certificate needs no renewal.</summary>
    public bool Suits(DateTimeOffset now) => Suits(_page.TargetCertificate, now);

    /// <summary>A clock that cannot be right is no reason to give up a certificate that may be good.</summary>
    private static bool Suits(X509Certificate2 page, DateTimeOffset now) => now < HostClock.Earliest || now >= LastDay
        ? page.NotAfter > HostClock.Earliest
        : page.NotBefore <= now && page.NotAfter > now.AddDays(MarginDays);

    /// <summary>Earlier releases counted its life from the host's clock. One that has expired keeps its name and its key, by which benches know it.</summary>
    private static X509Certificate2 KeptAuthority(string path, DateTimeOffset day)
    {
        X509Certificate2 kept = Kept(path, _ => true, EllipticKey,
            key => MakeAuthority(key, new X500DistinguishedName($"CN=ThermoBench authority {Secret.New()[..6]}")));
        if (kept.NotAfter > day)
            return kept;
        using (kept)
            return Kept(path, _ => false, () => SignerOf(kept), key => MakeAuthority(key, kept.SubjectName));
    }

    private static ECDsa SignerOf(X509Certificate2 authority) =>
        authority.GetECDsaPrivateKey()
            ?? throw new BadInputException("tls/authority.pem", "this is not an authority that the host made. Give your own with --certificate.");

    private static ECDsa EllipticKey() => ECDsa.Create(ECCurve.NamedCurves.nistP256);

    private static X509Certificate2 Kept<TKey>(
        string path, Func<X509Certificate2, bool> fits, Func<TKey> newKey, Func<TKey, X509Certificate2> make)
        where TKey : AsymmetricAlgorithm
    {
        if (File.Exists(path) && Reading(path, () => X509Certificate2.CreateFromPemFile(path)) is var kept && fits(kept))
            return kept;
        using TKey key = newKey();
        using X509Certificate2 made = make(key);
        PrivateFile.Write(path, Encoding.ASCII.GetBytes($"{made.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n"));
        return X509Certificate2.CreateFromPemFile(path);
    }

    private static X509Certificate2 MakeAuthority(ECDsa key, X500DistinguishedName name)
    {
        var request = new CertificateRequest(name, key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, true, 0, true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, false));

        // RFC 5280 §4.2.1.10: a phone that trusts this authority does not thereby trust it for names on the internet.
        // The extension is not marked critical, since a board's TLS refuses a critical one that it does not know.
        var constraints = new AsnWriter(AsnEncodingRules.DER);
        using (constraints.PushSequence())
        using (constraints.PushSequence(new Asn1Tag(TagClass.ContextSpecific, 0)))
        {
            foreach (string domain in PermittedDomains)
            {
                using (constraints.PushSequence())
                    constraints.WriteCharacterString(UniversalTagNumber.IA5String, domain, new Asn1Tag(TagClass.ContextSpecific, 2));
            }
        }

        request.CertificateExtensions.Add(new X509Extension("2.5.29.30", constraints.Encode(), false));
        return request.CreateSelfSigned(BoardsFirstDay, LastDay);
    }

    private static X509Certificate2 MakeServer(
        AsymmetricAlgorithm key, X509Certificate2 authority, IReadOnlyList<string> hosts, DateTimeOffset from, DateTimeOffset until)
    {
        var names = new SubjectAlternativeNameBuilder();
        foreach (string host in hosts)
        {
            if (IPAddress.TryParse(host, out IPAddress? address))
                names.AddIpAddress(address);
            else
                names.AddDnsName(host);
        }

        var request =
            new CertificateRequest(new X500DistinguishedName("CN=ThermoBench host"), new PublicKey(key), HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, true));
        var serverAuthentication = new Oid("1.3.6.1.5.5.7.3.1", "Server Authentication");
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([serverAuthentication], false));
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, true, false));
        using ECDsa signer = SignerOf(authority);
        (from, until) = (from > authority.NotBefore ? from : authority.NotBefore, until < authority.NotAfter ? until : authority.NotAfter);
        return request.Create(
            authority.SubjectName, X509SignatureGenerator.CreateForECDsa(signer), from, until, RandomNumberGenerator.GetBytes(16));
    }
}
