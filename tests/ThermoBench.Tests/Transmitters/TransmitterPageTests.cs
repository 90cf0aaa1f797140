using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Transmitters;

public sealed class TransmitterPageTests : LabSite
{
    private const string Facts = "customer=Example Process Works|ambient.temperature=21|transmitter.serial=T-1|transmitter.range=0; 200|transmitter.sensor=PRT"
        + "|medium.kind=block|medium.range=-20; 250|stability=0,03|uniformity=0,06|resolution=0,01";

    [Fact]
    public async Task A_transmitter_s_job_is_built_and_its_readings_typed_on_a_phone()
    {
        await using Phone phone = await Phone.OpenAsync(Site);
        Technician technician = await BuildAsync(phone, "transmitter-typed");
        await technician.GoOnAsync("Save and type the readings");

        ILocator point = phone.Page.Locator("fieldset").First;
        await point.GetByLabel("R-2").First.FillAsync("100.12");
        await point.GetByLabel("T-1").First.FillAsync("12.034");
        await Expect(point).ToContainTextAsync("+0.3", new() { Timeout = 60_000 });
        await Expect(point.Locator(".verdict")).ToHaveTextAsync("Pass");
        await technician.LookAsync();
        await phone.PressAsync("Finish and see the results");
        await phone.ArriveAsync("/runs/1");
        await technician.LookAsync();
        Assert.Equal(0.1525, Small.Lab.Runs.Results(1).Single().Result.Points.Single().PercentOfSpan.Value, 1e-9);
    }

    [Fact]
    public async Task Its_provisional_error_shows_on_the_live_page()
    {
        await Site.AddBenchAsync("virtual", speed: 1000);
        await using Phone phone = await Phone.OpenAsync(Site);
        Technician technician = await BuildAsync(phone, "transmitter-live");
        await technician.AnswerAsync("reference.input", "ref1");
        await technician.GoOnAsync("Start on virtual");

        await Expect(phone.Page.Locator("main")).ToContainTextAsync(new Regex(@"[+−]\d\.\d+\sK"), new() { Timeout = 60_000 });
        await technician.LookAsync();
    }

    [Fact]
    public async Task One_that_only_signals_a_fault_has_its_pages_and_a_failed_certificate()
    {
        string job = File.ReadAllText(Repository.Path("examples/transmitter-200C/job.toml")).Replace("laboratory.name", "# ").Replace("number = \"EX-0200\"", "");
        string readings = Regex.Replace(File.ReadAllText(Repository.Path("examples/transmitter-200C/readings.csv")), @",[\d.]+\n", ",22\n");
        long run = Small.Lab.Jobs.Upload(Small.Save(job), "readings.csv", Encoding.UTF8.GetBytes(readings), SmallLab.Operator);

        Assert.Equal(Verdict.Fail, Small.Lab.Runs.Results(run).Single().Result.Conformity.Verdict);
        Assert.Contains("fault signal", await Read($"/runs/{run}"));
        Small.Issue(run);
        Assert.Contains("Fail", await Read("/certificates/1"));
        Assert.Contains("Fail", await Read("/certificates"));
    }

    private static async Task<Technician> BuildAsync(Phone phone, string album)
    {
        var technician = new Technician(phone) { Album = Environment.GetEnvironmentVariable("THERMOBENCH_PICTURES") is null ? null : album };
        await technician.OpenAsync("/jobs/new/transmitter");
        await technician.FillMarkedAsync(Facts);
        await technician.GoOnAsync("Next");
        await technician.AnswerAsync("points", "50");
        await technician.AnswerAsync("conformity.tolerance", "0,25 %");
        await technician.GoOnAsync("Next");
        await technician.FillMarkedAsync(Facts);
        await technician.AnswerAsync("output.readout.resolution", "1 µA");
        return technician;
    }
}
