using System.Net;
using ThermoBench.Tests.Rig;
using ThermoBench.Web;

namespace ThermoBench.Tests.Web;

public class GateTests
{
    [Fact]
    public void Text_in_a_hole_is_escaped_and_markup_is_not()
    {
        string[] typed = ["<b>&", "\"' °C"];
        Html list = $"<ul title='{typed[1]}'>{Html.Each(typed, text => $"<li>{text}</li>")}{1.5:0.00}</ul>";
        Assert.Equal("<ul title='&quot;&#x27; °C'><li>&lt;b&gt;&amp;</li><li>&quot;&#x27; °C</li>1.50</ul>", list.ToString());
    }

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
