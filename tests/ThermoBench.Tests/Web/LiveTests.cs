using System.Text;
using System.Text.Json;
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
    public async Task Whatever_a_bench_says_stays_text()
    {
        const string Typed = "\"'><i>";
        var status = new BenchReport { State = "waiting", Doing = Typed, Prompt = Typed, Message = Typed, Job = Typed, Run = Typed, Token = Typed, Temperatures = new Dictionary<string, double> { [Typed] = 20 } };
        string markup = await PagesAsync((status, Morning), (status with { Jobs = [new(Typed, Typed), new("2", Typed)] }, Morning.AddSeconds(2)));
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
        Assert.Equal(2, TrendChart.Course(trend).Lines.Single(line => line.Class == "line0").Points.Count(point => !point.Joined));
        Assert.Single(trend.With(At(20) with { Run = "next" }, Morning.AddDays(1)).Points);
    }

    [Fact]
    public async Task The_band_lies_about_the_reading_and_not_about_the_setpoint()
    {
        // 0.3 K off the setpoint, and 0.02 K lower ten minutes ago: that is the band's lower edge, a quarter of a ±0.04 K axis from its foot.
        string plot = (await PagesAsync((At(100.28), Morning), (At(100.3), Morning.AddMinutes(10)))).Split("id=\"stability\"")[1];
        Assert.Contains("y=\"25%\" height=\"50%\"", plot);
        Assert.Contains("class=\"line0\" d=\"M0 75h0L1000 50\"", plot);
        Assert.DoesNotContain("line1", plot);
    }

    [Fact]
    public async Task A_channel_that_is_no_longer_read_keeps_its_key_and_shows_no_value()
    {
        BenchReport before = At(100) with { Temperatures = new Dictionary<string, double> { ["reference"] = 100, ["axial"] = 99.75 } }, now = At(100);
        string markup = await PagesAsync((before, Morning), (now, Morning.AddSeconds(2)));
        Assert.Matches("(?s)key line1\">axial</small>\\s*not read now.*<path class=\"line1\"", markup);
        Assert.DoesNotContain("99.75", markup);
    }

    [Fact]
    public void A_plot_is_marked_at_round_times_of_the_hosts_day()
    {
        // 17:10 to 20:00 UTC is 22:40 to 01:30 in India.
        Trend trend = Trend.Empty.With(At(100), Morning.AddMinutes(610)).With(At(100), Morning.AddMinutes(780));
        var india = TimeZoneInfo.CreateCustomTimeZone("India", TimeSpan.FromMinutes(330), "", "");
        Assert.Equal(
            ["11.8 % 03-02 23:00", "47.1 % 03-03 00:00", "82.4 % 03-03 01:00"],
            TrendChart.Course(trend).Times(india).Select(mark => $"{mark.Across:0.0} % {mark.Time:MM-dd HH:mm}"));
    }

    /// <summary>The list of benches and the bench's own page, after these statuses.</summary>
    private static async Task<string> PagesAsync(params (BenchReport Status, DateTimeOffset Heard)[] statuses)
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = site.Client();
        foreach ((BenchReport status, DateTimeOffset heard) in statuses)
            site.Running.Host.Bench("left").HearStatus(status, heard);
        return await client.GetStringAsync("/benches") + await client.GetStringAsync("/benches/left");
    }

    private static BenchReport At(double celsius) =>
        new() { State = "running", Setpoint = 100, Stability = new(0, 0, 0.02), Temperatures = new Dictionary<string, double> { ["reference"] = celsius, ["air"] = 23 } };
}
