using System.Net;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Web;

public class GateTests
{
    [Theory]
    [InlineData("Origin", "http://other.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [InlineData("Host", "other.example", HttpStatusCode.MisdirectedRequest)]
    [InlineData("Sec-Fetch-Site", "same-origin", HttpStatusCode.NotFound)]
    public async Task Another_site_in_the_users_browser_cannot_use_the_loopback_page(string header, string value, HttpStatusCode expected)
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = site.Client();
        client.DefaultRequestHeaders.Add(header, value);
        Assert.Equal(expected, (await client.PostAsync("/benches/nobody/start", new FormUrlEncodedContent([]))).StatusCode);
    }

    [Fact]
    public async Task A_page_may_load_nothing_from_elsewhere()
    {
        await using TestSite site = await TestSite.StartAsync();
        await site.AddBenchAsync("left");
        using HttpClient client = site.Client();
        HttpResponseMessage page = await client.GetAsync("/benches");
        Assert.Contains("left", await page.Content.ReadAsStringAsync());
        Assert.StartsWith("default-src 'none'; script-src 'self'; style-src 'self';", page.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Contains("--accent", await client.GetStringAsync("/assets/site.css"));
    }
}
