using System.Net;
using System.Text;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Store;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Access;

public class LoginTests
{
    [Fact]
    public async Task Only_an_operator_starts_a_run()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        LiveVirtualBench bench = await site.AddBenchAsync("left", answers: false);
        string token = (await site.LoadAsync("left", DemoJobs.Files("block"))).Status.Token;
        using HttpClient stranger = site.Client(), asBench = site.Client(), viewer = site.Client(Role.Viewer), @operator = site.Client(Role.Operator);
        asBench.DefaultRequestHeaders.Authorization = new("Bearer", site.Running.Lan.Accounts.KeyForBench("right"));

        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync(stranger, "/benches/left/start", ("token", token)));
        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync(asBench, "/benches/left/start", ("token", token)));
        Assert.Equal(HttpStatusCode.Forbidden, await PostAsync(viewer, "/benches/left/start", ("token", token)));
        Assert.Equal(HttpStatusCode.BadRequest, await PostAsync(@operator, "/benches/left/start", ("token", "")));
        Assert.DoesNotContain("left/start", await viewer.GetStringAsync("/benches/left"));
        Assert.Empty(bench.Bench.Status.Run);
        Assert.Equal(HttpStatusCode.NoContent, await PostAsync(@operator, "/benches/left/start", ("token", token)));
        Assert.Equal($"The operator ordered start runs/left/{bench.Bench.Status.Run}", site.Database.Single<string>("SELECT group_concat(concat_ws(' ', who, action, subject)) FROM audit"));
    }

    [Fact]
    public async Task An_operator_logs_in_on_a_full_disk_and_sees_the_warning_and_stops_the_run()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        await site.AddBenchAsync("left", answers: false);
        BenchClient bench = await site.LoadAsync("left", DemoJobs.Files("block"));
        await bench.OrderAsync("start", null, TestContext.Current.CancellationToken);
        await Eventually.TrueAsync(() => bench.Status.Run.Length > 0);
        Accounts accounts = site.Running.Lan.Accounts;
        Account night = accounts.Add("night", "Night shift", Role.Operator);
        accounts.SetPassword(night, TestSite.Password);
        using HttpClient browser = site.Client();
        site.Database.Execute("PRAGMA query_only = ON");

        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync(browser, "/login", ("login", "night"), ("password", "not the password")));
        Assert.Equal(HttpStatusCode.Redirect, await PostAsync(browser, "/login", ("login", "night"), ("password", TestSite.Password)));
        Assert.Contains("not being stored", await browser.GetStringAsync("/benches/left"));
        Assert.Equal(HttpStatusCode.NoContent, await PostAsync(browser, "/benches/left/stop", ("run", bench.Status.Run)));
        await Eventually.TrueAsync(() => bench.Status.Outcome == "stopped");

        string loggedOut = accounts.Issue(night, Purpose.Session), kept = accounts.Issue(night, Purpose.Session);
        accounts.Withdraw(loggedOut);
        Assert.Null(accounts.BySecret(loggedOut, Purpose.Session));
        Assert.Null(accounts.BySecret(kept, Purpose.Key));
        Assert.Throws<StoreException>(() => accounts.Issue(night, Purpose.Key));

        site.Database.Execute("PRAGMA query_only = OFF");
        Assert.NotNull(accounts.BySecret(kept, Purpose.Session));
        accounts.SetPassword(night, "another long password");
        Assert.Null(accounts.BySecret(kept, Purpose.Session));
    }

    [Fact]
    public async Task A_stranger_sees_nothing_and_an_operator_lets_nobody_in()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using HttpClient stranger = site.Client(), @operator = site.Client(Role.Operator);
        foreach (string path in new[] { "/", "/benches", "/live", "/live/left", "/account", "/access", "/runs", "/certificates", "/api/v1/runs" })
            Assert.Equal(HttpStatusCode.Unauthorized, (await stranger.GetAsync(path)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await @operator.GetAsync("/access")).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, await PostAsync(@operator, "/access/people/operator/role", ("role", "approver")));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await PostAsync(stranger, "/login", ("login", new string('x', 9000))));
    }

    [Fact]
    public async Task The_first_link_works_once_and_no_secret_is_stored()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using HttpClient browser = site.Client();
        string link = $"/welcome/{site.Running.Lan.FirstCode}";
        Assert.Equal(HttpStatusCode.NotFound, await PostAsync(browser, "/welcome/other", ("login", "head"), ("name", "Head of laboratory"), ("password", TestSite.Password)));
        Assert.Equal(HttpStatusCode.BadRequest, await PostAsync(browser, link, ("login", "head"), ("name", "Head of laboratory"), ("password", "short")));
        Assert.Equal(HttpStatusCode.Redirect, await PostAsync(browser, link, ("login", "head"), ("name", "Head of laboratory"), ("password", TestSite.Password)));
        Assert.Equal(HttpStatusCode.NotFound, await PostAsync(browser, link, ("login", "second"), ("name", "Second"), ("password", TestSite.Password)));
        Assert.Equal(HttpStatusCode.BadRequest, await PostAsync(browser, "/access/remove/HEAD"));

        string key = site.Running.Lan.Accounts.KeyForBench("left"), stored = "";
        foreach (string file in Directory.GetFiles(site.Database.Folder, "thermobench.db*"))
            stored += await new StreamReader(File.Open(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1).ReadToEndAsync();
        Assert.Contains("Head of laboratory", stored);
        Assert.DoesNotContain(TestSite.Password, stored);
        Assert.DoesNotContain(key, stored);
    }

    [Fact]
    public async Task The_first_link_stays_spent_when_its_approver_is_removed()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using HttpClient browser = site.Client();
        string link = $"/welcome/{site.Running.Lan.FirstCode}";
        Assert.Equal(HttpStatusCode.Redirect, await PostAsync(browser, link, ("login", "head"), ("name", "Head of laboratory"), ("password", TestSite.Password)));
        Assert.Equal(0, (await Cli.Run("access", "remove", "head", "--data", site.Database.Folder)).ExitCode);

        Assert.Equal(HttpStatusCode.NotFound, await PostAsync(browser, link, ("login", "head"), ("name", "Head of laboratory"), ("password", TestSite.Password)));
        Assert.Contains("Restart", await browser.GetStringAsync("/login"));
    }

    [Fact]
    public async Task A_key_that_a_person_makes_is_in_the_audit_trail()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using HttpClient viewer = site.Client(Role.Viewer);
        Assert.Equal(HttpStatusCode.OK, await PostAsync(viewer, "/account/key"));
        Assert.Equal("The viewer made a key", site.Database.Single<string>("SELECT who || ' ' || action FROM audit"));
    }

    [Fact]
    public async Task A_session_is_no_use_to_another_site_or_after_logging_out()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        site.Person(Role.Viewer, withPassword: true);
        using HttpClient browser = site.Client(), copy = site.Client();
        HttpResponseMessage login = await browser.PostAsync("/login?next=//other.example", Form(("login", "Viewer"), ("password", TestSite.Password)));
        Assert.Equal("/", login.Headers.Location.OriginalString);
        string cookie = login.Headers.GetValues("Set-Cookie").Single();
        Assert.EndsWith("secure; samesite=lax; httponly", cookie);

        copy.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
        copy.DefaultRequestHeaders.Add("Origin", "https://other.example");
        Assert.Equal(HttpStatusCode.Forbidden, await PostAsync(copy, "/account/key"));
        using var events = new StreamReader(await copy.GetStreamAsync("/live"));
        await PostAsync(browser, "/account/logout");
        Assert.Equal(HttpStatusCode.Unauthorized, (await copy.GetAsync("/benches")).StatusCode);
        await events.ReadToEndAsync().WaitAsync(TimeSpan.FromSeconds(60));
    }

    [Fact]
    public async Task The_sixth_attempt_is_refused_even_with_the_right_password()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        site.Person(Role.Viewer, withPassword: true);
        using HttpClient browser = site.Client();
        HttpStatusCode[] answers = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => PostAsync(browser, "/login", ("login", "viewer"), ("password", "not the password"))));
        Assert.Equal(5, answers.Count(answer => answer == HttpStatusCode.Unauthorized));
        Assert.Equal(HttpStatusCode.TooManyRequests, await PostAsync(browser, "/login", ("login", "VIEWER"), ("password", TestSite.Password)));
    }

    [Fact]
    public void Bars_and_links_and_sessions_end_with_time()
    {
        using var scratch = new Scratch();
        using var database = new Database(scratch.Folder);
        var clock = new HandClock();
        var accounts = new Accounts(database, clock);
        var logins = new Logins(accounts, clock);
        Account person = accounts.Add("head", "Head of laboratory", Role.Approver);
        accounts.SetPassword(person, TestSite.Password);
        (string link, string session) = (accounts.Issue(person, Purpose.Invitation), accounts.Issue(person, Purpose.Session));
        for (int attempt = 0; attempt < 30; attempt++)
            logins.Check($"person-{attempt}", new string('x', 201), IPAddress.Loopback, out _);
        Assert.Null(logins.Check("head", TestSite.Password, IPAddress.Loopback, out _));
        Assert.NotNull(logins.Check("head", TestSite.Password, IPAddress.IPv6Loopback, out _));
        clock.Now += TimeSpan.FromMinutes(15);
        Assert.NotNull(logins.Check("head", TestSite.Password, IPAddress.Loopback, out _));
        Assert.Null(accounts.BySecret(link, Purpose.Session));
        Assert.NotNull(accounts.BySecret(link, Purpose.Invitation));
        clock.Now += TimeSpan.FromDays(3);
        Assert.Null(accounts.BySecret(link, Purpose.Invitation));
        Assert.NotNull(accounts.BySecret(session, Purpose.Session));
        clock.Now += TimeSpan.FromDays(11);
        Assert.Null(accounts.BySecret(session, Purpose.Session));
    }

    private static FormUrlEncodedContent Form(params (string Name, string Value)[] fields) => new(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

    private static async Task<HttpStatusCode> PostAsync(HttpClient client, string path, params (string, string)[] fields) => (await client.PostAsync(path, Form(fields))).StatusCode;

    private sealed class HandClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UtcNow;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
