using System.Net;
using System.Text.RegularExpressions;
using ThermoBench.App.Commands;
using ThermoBench.Lab.Benches;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Web;

public class ExampleTests
{
    [Fact]
    public async Task The_demonstration_opens_on_an_example_laboratory_that_says_what_it_is()
    {
        using var scratch = new Scratch();
        using var ending = new CancellationTokenSource();
        using var output = new StringWriter();
        TextWriter shared = TextWriter.Synchronized(output);
        Task<int> serving = CommandLine.RunAsync(
            ["demo", "everyday", "--out", scratch.Folder, "--port", "0", "--web-port", "0"],
            new Terminal(TextReader.Null, shared, TextWriter.Null), ending.Token);
        await Eventually.TrueAsync(() => Printed().Contains("Ctrl+C"));

        var page = new Uri(Regex.Match(Printed(), @"The web page is at (\S+)").Groups[1].Value);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.NotEqual(8080, page.Port);
        Assert.Matches("(?s)readings are simulated.*Awaits approval.*TT-201.*overdue", await client.GetStringAsync(page));
        await ending.CancelAsync();
        await serving;

        (await Cli.Run("demo", "--web-port", "70000", "--out", scratch.Folder)).Refused("--web-port", "up to 65535");

        string Printed()
        {
            lock (shared)
                return output.ToString();
        }
    }

    [Fact]
    public async Task A_virtual_bench_answers_its_own_prompts_until_a_person_takes_over()
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = site.Client();
        Task<HttpResponseMessage> Post(string path, string by = "") => client.PostAsync(path, new FormUrlEncodedContent([new("by", by)]));
        Assert.Equal("/benches/virtual-1", (await Post("/benches")).Headers.Location.OriginalString);

        // The first prompt is to set the source by hand. The second is for a reading.
        string Changed(string job) =>
            job.Replace("[medium]", "[medium]\ncontrol = \"manual\"").Replace("\"prt1\"", "\"manual\"");
        BenchClient bench = await site.LoadAsync("virtual-1", DemoJobs.Files("everyday", Changed));
        await bench.OrderAsync("start", null, default);
        await Eventually.TrueAsync(() => bench.Status.Doing == "Settling");
        Assert.Equal(HttpStatusCode.Redirect, (await Post("/benches/virtual-1/answers", "person")).StatusCode);
        await Eventually.TrueAsync(() => bench.Status.WantsNumber);

        // A Pt100 has 119.40 Ω at 50 °C.
        string page = await client.GetStringAsync("/benches/virtual-1");
        string shown = Regex.Match(page, @"simulated instrument shows ([\d.]*\d)").Groups[1].Value;
        Assert.Equal(119.4, double.Parse(shown), 1.0);
    }
}
