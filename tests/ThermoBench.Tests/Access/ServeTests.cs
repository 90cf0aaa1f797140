using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using System.Text.RegularExpressions;
using ThermoBench.App.Commands;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Metrology;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Access;

public class ServeTests
{
    [Fact]
    public async Task The_other_commands_work_beside_a_host_with_logins()
    {
        using var scratch = new Scratch();
        using var ending = new CancellationTokenSource();
        using var output = new StringWriter();
        var terminal = new Terminal(TextReader.Null, TextWriter.Synchronized(output), TextWriter.Null);
        string[] data = ["--data", scratch.Folder];
        Task<int> serving = CommandLine.RunAsync(["serve", "--lan", "--bind", "127.0.0.1", "--port", "0", "--web-port", "0", .. data], terminal, ending.Token);
        await Eventually.TrueAsync(() => Printed().Contains("Ctrl+C"));
        Assert.Matches(@"(?s)█▀.*https://127\.0\.0\.1:\d+/welcome/\w{32}", Printed());

        Task<int> simulating = CommandLine.RunAsync(["simulate", "--bench", "left", "--ask", .. data], terminal, ending.Token);
        Cli loaded = await Cli.Run(["run", Repository.Path("examples/demo/block.toml"), "--bench", "left", "--no-start", .. data]);
        Assert.True(loaded.ExitCode == 0, loaded.Error);
        Assert.Contains("accepted 'start'", (await Cli.Run(["order", "start", "--bench", "left", .. data])).Out);

        // As from another computer: over TLS, with an operator's key and a store of its own.
        await Cli.Run(["access", "invite", "remote", "--name", "Remote operator", "--role", "operator", .. data]);
        string key = (await Cli.Run(["access", "key", "remote", .. data])).Out.Trim(), authority = scratch.Path("tls/authority.pem");
        string broker = Regex.Match(Printed(), @"mqtts://([\d.:]+)").Groups[1].Value;
        string[] stop = ["order", "stop", "--bench", "left", "--data", scratch.Path("elsewhere"), "--broker", $"mqtts://remote:{key}@{broker}"];
        Assert.Contains("Cannot connect", (await Cli.Run(stop)).Error);
        Assert.Contains("accepted 'stop'", (await Cli.Run([.. stop, "--broker-ca", authority])).Out);

        using MqttApp home = await MqttApp.ConnectAsync(BrokerAddress.Parse($"mqtts://{broker}") with { Authorities = [X509Certificate2.CreateFromPem(File.ReadAllText(authority))] }, "remote", key);
        await home.SubscribeAsync("homeassistant/#");
        JsonElement device = JsonElement.Parse((await home.WhenHeardAsync("homeassistant/device/thermobench_left/config ")).Split(' ', 2)[1]);
        Assert.Equal("thermobench/v1/left/status", device.GetProperty("state_topic").GetString());
        Assert.Equal("temperature", device.GetProperty("components").GetProperty("setpoint").GetProperty("device_class").GetString());

        await ending.CancelAsync();
        await Task.WhenAll(serving, simulating);
        Assert.False(File.Exists(scratch.Path("broker.url")));

        string Printed()
        {
            lock (terminal.Out)
                return output.ToString();
        }
    }

    [Fact]
    public void A_note_that_no_host_holds_is_not_followed()
    {
        using var scratch = new Scratch();
        scratch.Write("broker.url", "mqtt://thermobench.host:old@127.0.0.1:1");
        Assert.Null(BrokerNote.Read(scratch.Folder));
    }

    [Fact]
    public async Task An_address_to_listen_on_needs_logins() => (await Cli.Run("serve", "--bind", "127.0.0.1")).Refused("--bind", "needs --lan");

    [Fact]
    public void The_authority_is_kept_while_the_servers_certificate_follows_its_address()
    {
        using var scratch = new Scratch();
        string server = scratch.Path("tls/server.pem");
        var first = HostCertificate.Own(scratch.Folder, ["127.0.0.1"], DateTimeOffset.UtcNow);
        string kept = File.ReadAllText(server);
        HostCertificate.Own(scratch.Folder, ["127.0.0.1"], DateTimeOffset.UtcNow);
        Assert.Equal(kept, File.ReadAllText(server));
        Assert.Equal(first.Fingerprint, HostCertificate.Own(scratch.Folder, ["127.0.0.2", "lab.local"], DateTimeOffset.UtcNow).Fingerprint);
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(scratch.Path("tls/authority.pem")));

        string chain = scratch.Write("chain.pem", $"{X509Certificate2.CreateFromPem(File.ReadAllText(server)).ExportCertificatePem()}\n{first.Authority.ExportCertificatePem()}");
        Assert.Equal(first.Fingerprint, HostCertificate.Given(chain, server, "lab.local").Fingerprint);
        Assert.Contains("not for 127.0.0.1", Assert.Throws<BadInputException>(() => HostCertificate.Given(chain, server, "127.0.0.1")).Message);
        Assert.Contains("PEM", Assert.Throws<BadInputException>(() => HostCertificate.Given(chain, null, "lab.local")).Message);
    }

    [Fact]
    public async Task The_broker_suits_a_board_that_knows_no_date_and_has_TLS_1_2_with_RSA_alone()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using var socket = new System.Net.Sockets.TcpClient(site.Broker.Host, site.Broker.Port);
        await using var tls = new System.Net.Security.SslStream(socket.GetStream());
        await tls.AuthenticateAsClientAsync(new System.Net.Security.SslClientAuthenticationOptions
        {
            TargetHost = site.Broker.Host,
            EnabledSslProtocols = System.Security.Authentication.SslProtocols.Tls12,
            CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                CustomTrustStore = { site.Running.Lan.Certificate.Authority },
                RevocationMode = X509RevocationMode.NoCheck,
                VerificationTime = DateTime.UnixEpoch.AddSeconds(5),
                VerificationTimeIgnored = false,
            },
        });

        Assert.StartsWith("TLS_ECDHE_RSA_WITH_", $"{tls.NegotiatedCipherSuite}");
        X509Certificate2 page = site.Running.Lan.Certificate.PageOptions.ServerCertificateContext.TargetCertificate;
        Assert.InRange((page.NotAfter - page.NotBefore).TotalDays, 1, 825);
    }

    [Theory]
    [InlineData("lab.local", true)]
    [InlineData("bank.example", false)]
    public void The_authority_cannot_vouch_for_a_name_on_the_internet(string name, bool trusted)
    {
        using var scratch = new Scratch();
        X509Certificate2 root = HostCertificate.Own(scratch.Folder, ["127.0.0.1"], DateTimeOffset.UtcNow).Authority;
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(name);
        var request = new CertificateRequest("CN=Test", ECDsa.Create(ECCurve.NamedCurves.nistP256), HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } };
        using X509Certificate2 signed = request.Create(X509Certificate2.CreateFromPemFile(scratch.Path("tls/authority.pem")), DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddHours(1), [1]);
        using var chain = new X509Chain { ChainPolicy = { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { root }, RevocationMode = X509RevocationMode.NoCheck } };
        Assert.Equal(trusted, chain.Build(signed));
    }
}
