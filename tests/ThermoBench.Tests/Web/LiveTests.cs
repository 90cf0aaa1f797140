using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Tests.Rig;
using ThermoBench.Web.Live;

namespace ThermoBench.Tests.Web;

public class LiveTests
{
    private static readonly DateTimeOffset Morning = new(2026, 3, 2, 7, 0, 0, TimeSpan.Zero);

    [Fact]
    public async Task A_status_is_stale_if_it_is_old_or_retained_or_its_bench_is_offline()
    {
        await using TestSite site = await TestSite.StartAsync();
        var bench = new BenchClient("left", _ => { }) { Online = true };
        Assert.Null(Doubt(DateTimeOffset.UtcNow.AddMinutes(1)));
        Assert.Equal("The bench has gone quiet. The values are 20 min old.", Doubt(DateTimeOffset.UtcNow.AddMinutes(-20)));
        Assert.Equal("The bench has gone quiet. The values are of unknown age.", Doubt(null));
        bench.Online = false;
        Assert.StartsWith("The bench is offline.", Doubt(DateTimeOffset.UtcNow));

        string Doubt(DateTimeOffset? heard)
        {
            bench.HearStatus(new BenchReport { State = "running" }, heard);
            return BenchView.Of(bench, site.Running.Host).Doubt;
        }
    }

    [Fact]
    public async Task A_halted_bench_says_what_to_check_and_a_late_stop_does_not_cut_its_cooling_short()
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = site.Client();
        using MqttApp bench = await MqttApp.ConnectAsync(site.Running.Address, null, null);
        await bench.SendAsync("thermobench/v1/left/online", "online");
        await bench.SendAsync("thermobench/v1/left/status", """{"state":"halted","fault":"unstable","message":"Check for draughts.","run":"1"}""");
        await Eventually.TrueAsync(() => site.Running.Host.Find("left") is not null);
        Assert.Contains("Check for draughts.", await client.GetStringAsync("/benches"));
        Assert.Matches("(?s)Check for draughts.*>Resume<.*>Stop<", await client.GetStringAsync("/benches/left"));

        await bench.SendAsync("thermobench/v1/left/status", """{"state":"cooling","run":"1"}""");
        await Eventually.TrueAsync(() => site.Running.Host.Find("left").Status.State == "cooling");
        Assert.Contains("it has moved on", await (await client.PostAsync("/benches/left/stop", null)).Content.ReadAsStringAsync());
    }

    [Fact]
    public void Whatever_a_bench_says_stays_text()
    {
        const string Typed = "\"'><i>";
        var status = new BenchReport { State = "waiting", Doing = Typed, Prompt = Typed, Message = Typed, Job = Typed, Run = Typed, Token = Typed, Temperatures = new Dictionary<string, double> { [Typed] = 20 } };
        var view = new BenchView("left", status, Trend.Empty.With(status, Morning).With(status, Morning.AddSeconds(2)), true, null);
        string markup = string.Concat(BenchParts.Page(view, User.Local).Append(BenchParts.Card(view)).Select(part => part.Markup));
        Assert.Contains("&quot;&#x27;&gt;&lt;i&gt;", markup);
        Assert.DoesNotContain("<i>", markup);

        JsonElement sensor = JsonElement.Parse(HomeAssistant.Discovery("left", [Typed]).Payload).GetProperty("components").GetProperty("t_22273e3c693e");
        Assert.Equal(@"{{ value_json.get('temperatures', {}).get(""\u0022\u0027\u003E\u003Ci\u003E"") }}", sensor.GetProperty("value_template").GetString());
    }

    [Theory]
    [InlineData("""{"temperatures":{"a":1e999}}""")]
    [InlineData("""{"temperatures":null}""")]
    [InlineData("""{"utc":-1}""")]
    [InlineData("[]")]
    public void What_is_no_status_is_not_plotted(string payload) => Assert.Null(BenchReport.Parse(Encoding.UTF8.GetBytes(payload)));

    [Fact]
    public void A_days_trend_stays_small_and_keeps_both_ends_and_an_outage()
    {
        Trend trend = Trend.Empty;
        foreach (int second in Enumerable.Range(0, 43_201).Select(index => 2 * index).Where(second => second is < 40_000 or > 50_000))
            trend = trend.With(At(100.3), Morning.AddSeconds(second));
        Assert.InRange(trend.Points.Length, 200, 375);
        Assert.Equal(86_400_000, trend.Points[^1].UnixMilliseconds - trend.Points[0].UnixMilliseconds);
        Assert.Equal(2, Regex.Match(TrendPlots.Course(trend).ToString(), "class=\"line0\" d=\"([^\"]*)").Groups[1].Value.Count('M'));
        Assert.Single(trend.With(At(20) with { Run = "next" }, Morning.AddDays(1)).Points);
    }

    [Fact]
    public void The_band_lies_about_the_reading_and_not_about_the_setpoint()
    {
        // 0.3 K off the setpoint, and 0.02 K lower ten minutes ago: that is the band's lower edge, a quarter of a ±0.04 K axis from its foot.
        string plot = TrendPlots.Stability(Trend.Empty.With(At(100.28), Morning).With(At(100.3), Morning.AddMinutes(10))).ToString();
        Assert.Contains("y=\"25%\" height=\"50%\"", plot);
        Assert.Contains("class=\"line0\" d=\"M0 75h0L1000 50\"", plot);
        Assert.DoesNotContain("line1", plot);
    }

    [Fact]
    public void A_channel_that_is_no_longer_read_keeps_its_key_and_shows_no_value()
    {
        BenchReport before = At(100) with { Temperatures = new Dictionary<string, double> { ["reference"] = 100, ["axial"] = 99.75 } }, now = At(100);
        var view = new BenchView("left", now, Trend.Empty.With(before, Morning).With(now, Morning.AddSeconds(2)), true, null);
        string markup = string.Concat(BenchParts.Page(view, User.Local).Select(part => part.Markup));
        Assert.Matches("(?s)key line1\">axial</small>not read now.*<path class=\"line1\"", markup);
        Assert.DoesNotContain("99.75", markup);
    }

    private static BenchReport At(double celsius) =>
        new() { Setpoint = 100, Stability = new(0, 0, 0.02), Temperatures = new Dictionary<string, double> { ["reference"] = celsius, ["air"] = 23 } };
}
