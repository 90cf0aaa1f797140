using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Certificates;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Access;

/// <summary>A host with no battery in its clock, on a site with no time server.</summary>
public sealed class WrongClockTests : LabSite
{
    private static readonly DateTimeOffset Today = DateTimeOffset.UtcNow, Year2000 = new(2000, 1, 1, 0, 5, 0, TimeSpan.Zero);

    public static TheoryData<DateTimeOffset, bool> Starts => new(
        from wrong in new[] { DateTimeOffset.UnixEpoch, Year2000, Today.AddDays(60), Today.AddYears(3), Today.AddYears(150) }
        from first in new[] { true, false }
        select (wrong, first));

    [Theory]
    [MemberData(nameof(Starts), DisableDiscoveryEnumeration = true)]
    public void The_authority_that_benches_were_given_holds_after_a_start_at_a_wrong_time(DateTimeOffset wrong, bool first)
    {
        using var scratch = new Scratch();
        X509Certificate2 given = HostCertificate.Own(scratch.Folder, ["127.0.0.2"], first ? wrong : Today).Authority;
        AssertTrusted(given, HostCertificate.Own(scratch.Folder, ["127.0.0.1"], wrong).BrokerOptions, Today);

        var recovered = HostCertificate.Own(scratch.Folder, ["127.0.0.1"], Today);
        AssertTrusted(given, recovered.PageOptions, Today);
        AssertTrusted(given, recovered.BrokerOptions, Today);
        AssertTrusted(given, recovered.BrokerOptions, DateTimeOffset.UnixEpoch.AddSeconds(5));
    }

    [Fact]
    public void The_page_recovers_without_a_restart_once_the_clock_is_set()
    {
        var clock = new SetClock { Now = Today.AddYears(3) };
        var lan = new Lan(new LanOptions(IPAddress.Loopback), Site.Database, clock);
        clock.Now = Today;
        AssertTrusted(lan.Certificate.Authority, lan.Certificate.PageOptions, Today);
    }

    [Fact]
    public void An_authority_that_an_earlier_release_made_in_2000_is_renewed_with_its_key()
    {
        using var scratch = new Scratch();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=ThermoBench authority abcdef", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, true, 0, true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, false));
        X509Certificate2 old = request.CreateSelfSigned(DateTimeOffset.UnixEpoch, Year2000.AddYears(20));
        scratch.Write("tls/authority.pem", $"{old.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");

        var renewed = HostCertificate.Own(scratch.Folder, ["127.0.0.1"], Today);
        AssertTrusted(renewed.Authority, renewed.PageOptions, Today);
        AssertTrusted(old, renewed.BrokerOptions, DateTimeOffset.UnixEpoch.AddSeconds(5));
    }

    [Fact]
    public void Nothing_is_drafted_approved_or_issued_in_the_year_2000()
    {
        Issuing wrong = At(Year2000).Issuing;
        long run = Small.Upload();
        Assert.Contains("2000-01-01", Assert.Throws<IOException>(() => wrong.Draft(run, null, "x")).Message);
        long id = Small.Issuing.Draft(run, null, "x").Single().Id;
        Assert.Throws<IOException>(() => wrong.Approve(id, "x"));
        Small.Issuing.Approve(id, "x");
        Assert.Throws<IOException>(() => wrong.Issue(id, "x"));
        Assert.Equal("C-0001", Small.Issuing.Issue(id, "x").Number);
    }

    [Fact]
    public async Task A_clock_behind_the_last_certificate_must_be_confirmed()
    {
        Issuing ahead = At(Today.AddDays(60)).Issuing;
        ahead.Issue(ahead.Approve(ahead.Draft(Small.Upload(), null, "x").Single().Id, "x").Id, "x");
        Assert.Contains("last certificate was issued", await Read("/jobs"));
        Assert.Throws<IOException>(() => Small.Issue(Small.Upload()));

        await Post("/clock", ("signer", "The approver"));
        Assert.DoesNotContain("last certificate was issued", await Read("/jobs"));
        Assert.Equal("C-0002", Small.Issue(Small.Upload()).Number);
    }

    [Fact]
    public void An_approval_from_the_future_is_not_printed()
    {
        long id = At(Today.AddDays(60)).Issuing.Approve(Small.Issuing.Draft(Small.Upload(), null, "x").Single().Id, "x").Id;
        Assert.Contains("later than today", Assert.Throws<Metrology.BadInputException>(() => Small.Issuing.Issue(id, "x")).Cause);
    }

    [Fact]
    public async Task A_bench_that_knows_the_date_shows_that_the_host_does_not()
    {
        long run = Small.Upload();
        using MqttApp bench = await MqttApp.ConnectAsync(Site.Running.Address, null, null);
        await bench.SendAsync("thermobench/v1/b1/status", $$"""{"state":"idle","utc":{{Today.AddDays(-60).ToUnixTimeMilliseconds()}}}""");
        await Eventually.TrueAsync(() => Site.Running.Host.Find("b1") is not null);

        Assert.Contains("bench b1 has", await Read("/runs"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await Post($"/runs/{run}/certificates", ("draft", ""))).StatusCode);
    }

    [Fact]
    public void A_wrong_clock_does_not_date_the_run_of_a_bench_that_has_none()
    {
        (string run, string[] records) = WithNoClock();
        new Ingest(Site.Database, new SetClock { Now = Year2000 }).Take("bench", SmallLab.Batch(run, records[..20]));
        long id = Small.Take(run, records[20..]);

        Assert.InRange(Small.Lab.Runs.Results(id)[0].Result.Started.Year, Today.Year - 1, Today.Year + 1);
    }

    [Fact]
    public void A_run_that_was_dated_ahead_is_certified_with_the_day_that_its_corrected_job_gives()
    {
        (string run, string[] records) = WithNoClock();
        new Ingest(Site.Database, new SetClock { Now = Today.AddDays(60) }).Take("bench", SmallLab.Batch(run, records));
        Assert.Contains("later than today", Assert.Throws<Metrology.BadInputException>(() => Small.Issuing.Draft(1, null, "x")).Cause);

        JobFiles job = Small.Lab.Runs.Job(1);
        job = job.With(new Dictionary<string, string> { [job.JobName] = job.Read(job.JobName).Replace("2026-03-02", "2026-03-05") });
        Assert.Equal(new DateOnly(2026, 3, 5), Small.Lab.Certificates.Stated(Small.Issuing.Draft(1, job, "x").Single().Id).Finished);
    }

    private static void AssertTrusted(X509Certificate2 authority, System.Net.Security.SslServerAuthenticationOptions server, DateTimeOffset when)
    {
        using var chain = new X509Chain
        {
            ChainPolicy = { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { authority }, RevocationMode = X509RevocationMode.NoCheck, VerificationTime = when.UtcDateTime },
        };
        Assert.True(chain.Build(server.ServerCertificateContext.TargetCertificate), string.Join(", ", chain.ChainStatus.Select(status => status.Status)));
    }

    private Laboratory At(DateTimeOffset now) => new(Site.Database, new SetClock { Now = now });

    /// <summary>The records of a real bench that has reached no time server.</summary>
    private (string Run, string[] Records) WithNoClock()
    {
        (string run, string[] records) = Small.Run();
        string Resealed(string record)
        {
            string text = record[..record.LastIndexOf(" *", StringComparison.Ordinal)].Replace("simulated=1", "simulated=0").Replace("clock ", "ambient ");
            byte[] bytes = System.Text.Encoding.UTF8.GetBytes(text);
            return $"{text} *{Shared.Wire.Checksum.Crc32(Shared.Wire.Checksum.SeedOf(run), bytes, 0, bytes.Length):x8}";
        }

        return (run, [.. records.Select(Resealed)]);
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
