using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Jobs;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Languages;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;
using ThermoBench.Web.Live;

namespace ThermoBench.Tests.Web;

public sealed class PageWordsTests : LabSite
{
    [Theory]
    [InlineData("Type in the probe 1, in ohm.", "Type the reading of probe 1, in Ω.")]
    [InlineData("Type in the output, in mA.", "Type the reading of the output, in mA.")]
    [InlineData("Check it, and type in the reference again, in °C.", "Check it, and type the reading of the reference again, in °C.")]
    [InlineData(
        "Type in the probe 2 again, in ohm, or - if it still gives no reading.",
        "Type the reading of probe 2 again, in Ω, or confirm that it still gives no reading.")]
    [InlineData("Put the reference in the boring 'A', at the bottom.", "Put the reference in the boring 'A', at the bottom.")]
    public void A_prompt_asks_for_a_reading(string ofBench, string onPage) => Assert.Equal(onPage, PromptWords.Of(ofBench));

    [Theory]
    [InlineData("comparison", "by its own class")]
    [InlineData("transmitter", "with the per cent sign")]
    [InlineData("switch", "each time that the switch acts")]
    [InlineData("dkd-r-5-4", "largest deviation that is allowed")]
    [InlineData("inm-radiation", "largest deviation that is allowed")]
    public async Task The_hint_of_the_tolerance_fits_the_procedure(string procedure, string hint)
    {
        string page = await Read($"/jobs/new/{procedure}");
        Assert.Contains(hint, page);
        Assert.DoesNotContain("it may be in % of span", page);
    }

    [Theory]
    [InlineData("en", "Choose the column of each thermometer.", "r.csv, row 2, column reference: 'hot' is not a number.")]
    [InlineData("de", "Wählen Sie", "r.csv, Zeile 2, Spalte reference: „hot“ ist keine Zahl.")]
    public async Task A_refusal_names_the_place_in_a_file_and_never_a_key(string language, string ofField, string ofFile)
    {
        Client.DefaultRequestHeaders.Add("Accept-Language", language);
        static async Task<string> Detail(HttpResponseMessage answer) => (string)(await answer.Content.ReadFromJsonAsync<JsonNode>())["detail"];
        Assert.StartsWith(ofField, await Detail(await Post($"/jobs/{Small.Job.Id}/upload/answers", ("version", "1"), ("log", "yes"))));

        using var upload = new MultipartFormDataContent
        {
            { new StringContent("1"), "version" },
            { new StringContent("test,setpoint (°C),reference (°C)\npoint,400,hot\n"), "readings", "r.csv" },
        };
        Assert.Equal(ofFile, await Detail(await Client.PostAsync($"/jobs/{Small.Job.Id}/readings", upload)));
    }

    [Fact]
    public void A_full_disk_is_explained_in_the_readers_language() => Assert.Equal(
        "Der Datenbestand in /srv/lab lässt sich nicht schreiben. Sein Datenträger ist voll. Schaffen Sie dort Platz.",
        Translation.In(
            Language.De, () => Translation.Known("The store in /srv/lab cannot be written. Its disk is full. Free some room there.")));

    [Fact]
    public async Task After_a_stop_on_a_silent_line_the_page_says_that_the_source_may_be_on()
    {
        LiveVirtualBench bench = await Site.AddBenchAsync("left", speed: 500, rig: new RigOptions(1) { HasInterlock = false });
        BenchClient client = await Site.LoadAsync("left", DemoJobs.Files("block"));
        await client.OrderAsync("start", null, TestContext.Current.CancellationToken);
        await Eventually.TrueAsync(() => client.Status.Setpoint is not null);
        bench.Bench.Operator.Answers = false;
        bench.Bench.Rig.Source.Instrument.Silent = true;
        await Eventually.TrueAsync(() => client.Status.State == "halted");

        await Post("/benches/left/stop");
        await Eventually.TrueAsync(() => client.Status.Outcome == "stopped");
        string page = await Read("/benches/left");
        Assert.Contains("switch it off by hand", page);
        Assert.DoesNotMatch("[Cc]ooling", page);
        Client.DefaultRequestHeaders.Add("Accept-Language", "de");
        Assert.DoesNotMatch(@"\b(the|source)\b", await Read("/benches/left"));
    }

    [Fact]
    public async Task A_benchs_pages_name_the_job_by_its_title()
    {
        await Site.AddBenchAsync("left");
        Draft job = Small.Save(SmallLab.JobText, "The dairy's block");
        await Small.Lab.Jobs.SendAsync(job, Site.Running.Host, "left", start: false, SmallLab.Operator, default);
        await Eventually.TrueAsync(() => Site.Running.Host.Find("left").Jobs.Count == 1);

        Assert.Contains("The dairy's block", await Read("/benches"));
        Assert.Matches("(?s)The dairy's block.*Jobs on this bench.*The dairy's block", await Read("/benches/left"));
    }
}
