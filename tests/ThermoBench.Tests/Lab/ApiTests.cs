using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Metrology;
using ThermoBench.Tests.Rig;
using ThermoBench.Web;

namespace ThermoBench.Tests.Lab;

public sealed class ApiTests
{
    [Fact]
    public async Task The_description_the_manual_and_the_routes_agree()
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = site.Client();
        JsonNode description = await Send(client, "GET", "openapi.json");
        List<(string Method, string Path)> described = [.. description["paths"].AsObject().SelectMany(path => path.Value.AsObject().Select(operation => (operation.Key.ToUpperInvariant(), path.Key["/api/v1/".Length..])))];
        IEnumerable<(string, string)> routed = Routes(site).Where(route => route.Path.StartsWith("/api/v1/", StringComparison.Ordinal))
            .Select(route => (route.Method, Regex.Replace(route.Path["/api/v1/".Length..], @":\w+|/$", "")));
        IEnumerable<(string, string)> documented = Regex.Matches(File.ReadAllText(Repository.Path("docs/reference/api.md")), @"(?m)^\| ([A-Z, ]+) \| `/([^`?]+)")
            .SelectMany(row => row.Groups[1].Value.Split(", ").Select(method => (method, row.Groups[2].Value)));

        Assert.Equal(routed.Order(), described.Order());
        Assert.Equal(documented.Order(), described.Order());

        using var lab = new SmallLab(site.Database);
        lab.Issue(lab.Upload());
        foreach ((string path, string schema) in new[] { ("register/2", "ListedEntry"), ("runs/1", "RunSummary"), ("certificates/1", "StoredCertificate"), ("jobs/1/estimate", "Estimate") })
            Assert.Equal(description["components"]["schemas"][schema]["properties"].AsObject().Select(entry => entry.Key).Order(), (await Send(client, "GET", path)).AsObject().Select(entry => entry.Key).Order());
    }

    [Fact]
    public async Task A_program_runs_a_job_and_issues_its_certificate_within_its_role()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using var lab = new SmallLab(site.Database);
        using HttpClient viewer = site.Client(Role.Viewer), worker = site.Client(Role.Operator), approver = site.Client(Role.Approver);
        await site.AddBenchAsync("b1");

        await Send(viewer, "POST", "jobs/1/send", new { bench = "b1", start = true }, HttpStatusCode.Forbidden);
        Assert.Contains("'strat'", (string)(await Send(worker, "POST", "jobs/1/send", new { bench = "b1", strat = true }, HttpStatusCode.BadRequest))["detail"]);
        Assert.Contains("'toml'", (string)(await Send(worker, "POST", "register", new { kind = "customer" }, HttpStatusCode.BadRequest))["detail"]);
        await Send(worker, "PUT", "register/1", new { version = 1, toml = "name = 'Mine'" }, HttpStatusCode.BadRequest);
        await Send(worker, "POST", "jobs/1/send", new { bench = "b1" });
        await Eventually.TrueAsync(() => site.Running.Host.Bench("b1").Status.Plan is not null);
        string token = (string)(await Send(viewer, "GET", "benches/b1"))["status"]["token"];
        string run = (string)(await Send(worker, "POST", "benches/b1/orders", new { order = "start", token }))["run"];
        await Eventually.TrueAsync(() => lab.Lab.Runs.Stored.Find("b1", run) is { IsWhole: true });

        Assert.Equal("A block", (string)(await Send(viewer, "GET", $"runs?search={run}"))["items"][0]["title"]);
        Assert.Equal(400, (double)(await Send(viewer, "GET", "runs/1/results"))[0]["points"][0]["nominalCelsius"]);
        await Send(worker, "POST", "runs/1/certificates");
        await Send(worker, "POST", "certificates/1/approve", null, HttpStatusCode.Forbidden);
        await Send(approver, "POST", "certificates/1/approve");
        Assert.Equal("SIM-0001", (string)(await Send(approver, "POST", "certificates/1/issue"))["number"]);
        Assert.Contains("cannot be changed", (string)(await Send(approver, "POST", "certificates/1/discard", null, HttpStatusCode.BadRequest))["detail"]);
        await Send(viewer, "GET", "certificates/2", null, HttpStatusCode.NotFound);
        Assert.True((bool)(await Send(approver, "POST", "audit/verify"))["sound"]);
    }

    [Fact]
    public async Task A_viewer_changes_nothing_and_an_operator_neither_signs_nor_sets()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using HttpClient viewer = site.Client(Role.Viewer), worker = site.Client(Role.Operator);

        // A language is kept by the browser, so a viewer may choose one.
        List<(string Method, string Path)> changing = Routes(site).FindAll(route => route.Method != "GET" && route.Path != "/settings/language");
        Assert.Contains(("POST", "/certificates/{id:long}/issue"), changing);
        foreach ((string method, string pattern) in changing)
        {
            async Task<bool> Forbidden(HttpClient client) =>
                (await client.SendAsync(new HttpRequestMessage(new HttpMethod(method), Regex.Replace(pattern, "{[^}]*}", "9")))).StatusCode == HttpStatusCode.Forbidden;
            Assert.Equal((pattern, true, Regex.IsMatch(pattern, "/(approve|issue|sign|settings|audit|clock)")), (pattern, await Forbidden(viewer), await Forbidden(worker)));
        }
    }

    [Fact]
    public async Task What_users_type_stays_text()
    {
        const string Typed = "=1+1<b id=x>'); DROP TABLE runs;--\"&amp;]]>../*t*{0}";
        await using TestSite site = await TestSite.StartAsync();
        using var lab = new SmallLab(site.Database);
        using HttpClient client = site.Client();
        string quoted = TomlText.Quote(Typed), query = Uri.EscapeDataString(Typed);
        await Send(client, "PUT", "register/3", new { version = 1, toml = $"name = {quoted}" });
        await Send(client, "PUT", "settings/numbering", new { prefix = "../", first = 1 });
        await Send(client, "POST", "jobs", new { title = Typed, toml = SmallLab.JobText.Replace("\"B-400\"", quoted) + $"[accept]\ndue = {quoted}" });
        using var file = new ByteArrayContent(SmallLab.Readings) { Headers = { ContentType = new("text/csv") } };
        (await client.PostAsync($"/api/v1/jobs/2/readings?name={query}", file)).EnsureSuccessStatusCode();
        await Send(client, "POST", "runs/1/certificates");
        await Send(client, "POST", $"certificates/1/approve?signer={query}");
        await Send(client, "POST", $"certificates/1/issue?signer={query}");
        await Send(client, "POST", "certificates/1/amend", new { reason = Typed });

        foreach (string page in $"register?search={query} register/3 register/3/edit jobs?search={query} jobs/2 jobs/2/edit runs?search={query} runs/1 certificates?search={query} certificates/1 certificates/2 audit".Split(' '))
        {
            string markup = await client.GetStringAsync(page);
            Assert.DoesNotContain("<b id=x>", markup);
            Assert.DoesNotContain("Nothing matches", markup);
            Assert.Contains(Typed, WebUtility.HtmlDecode(markup));
        }

        using HttpResponseMessage pdf = await client.GetAsync("/api/v1/certificates/1/files/certificate.pdf");
        Assert.Equal("---0001-certificate.pdf", pdf.Content.Headers.ContentDisposition.FileNameStar);
        SmallLab.Holds(await pdf.Content.ReadAsByteArrayAsync(), $"Customer{Typed}", $"Authorised by{Typed}");
        Assert.Contains(XDocument.Parse(await client.GetStringAsync("/api/v1/certificates/1/files/certificate.xml")).Descendants(), element => !element.HasElements && element.Value == Typed);
        string row = Encoding.UTF8.GetString(await client.GetByteArrayAsync("/api/v1/runs/1/results.csv")).Split('\n')[1];
        Assert.StartsWith("DRAFT,Temperature block calibrator,\"'=1+1<b id=x>'), DROP TABLE runs,--\"\"&amp,]]>", row);
    }

    [Fact]
    public async Task Pages_of_a_list_hold_every_row_once()
    {
        await using TestSite site = await TestSite.StartAsync();
        using var lab = new SmallLab(site.Database);
        using HttpClient client = site.Client();
        site.Database.Transact(() => Enumerable.Range(2, 49).Select(_ => lab.Save("")).Count());
        JsonNode first = await Send(client, "GET", "jobs"), second = await Send(client, "GET", "jobs?page=2");

        Assert.Equal((true, false), ((bool)first["more"], (bool)second["more"]));
        Assert.Equal(Enumerable.Range(1, 50).Reverse(), first["items"].AsArray().Concat(second["items"].AsArray()).Select(job => (int)job["id"]));
        Assert.Contains("/jobs?search=block&amp;page=2", await client.GetStringAsync("/jobs?search=block"));
    }

    [Fact]
    public async Task A_file_uploaded_on_the_page_gives_a_run_whose_rejected_window_is_marked()
    {
        const string File = "test;setpoint (°C);reference (°C);indication (°C);rejected\nrising;400;390;400;door open\nfalling;400;399,545;400\nrising;400;399,495;400\n";
        await using TestSite site = await TestSite.StartAsync();
        using var lab = new SmallLab(site.Database);
        using HttpClient client = site.Client();
        using var form = new MultipartFormDataContent { { new StringContent("1"), "version" }, { new StringContent(File), "readings", "typed.csv" } };
        string page = WebUtility.HtmlDecode(await client.GetStringAsync((await client.PostAsync("/jobs/1/readings", form)).Headers.Location));

        Assert.All(["Windows: 3, of which 1 rejected", "door open", "+0.48 K"], part => Assert.Contains(part, page));
        Assert.Contains("door open", await client.GetStringAsync("/api/v1/runs/1/readings.csv"));
    }

    private static List<(string Method, string Path)> Routes(TestSite site)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore();
        builder.Services.AddRoutingCore();
        using WebApplication application = builder.Build();
        foreach (IEndpoints endpoints in Implementations.Of<IEndpoints>())
            endpoints.Map(application, new Site(site.Running.Host, site.Log));
        return
        [
            .. from endpoint in ((IEndpointRouteBuilder)application).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>()
               from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>().HttpMethods
               select (method, endpoint.RoutePattern.RawText),
        ];
    }

    private static async Task<JsonNode> Send(HttpClient client, string method, string path, object body = null, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), "/api/v1/" + path) { Content = body is null ? null : JsonContent.Create(body) };
        using HttpResponseMessage response = await client.SendAsync(request);
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{method} {path}: {response.StatusCode} {text}");
        return text.Length == 0 ? null : JsonNode.Parse(text);
    }
}
