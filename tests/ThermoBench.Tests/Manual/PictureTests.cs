using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Manual;

/// <summary>
/// The manual's pictures. With THERMOBENCH_UPDATE=1 this works through the guide's examples, with the values that the guide gives, and
/// writes them. That needs chromium and pdftoppm.
/// </summary>
public class PictureTests
{
    private const string Equipment = "name=Example Laboratory|sensor=indicating|resolution=0.01|certificate.number=EX-1"
        + "|certificate.laboratory=Example Metrology|certificate.due=2099-12-31|certificate.k=2|certificate.range=-30; 300"
        + "|certificate.uncertainty=0.05|certificate.drift=0.02|kind=block|range=-20; 350|stability=0.05|uniformity=0.1";

    private const string Common = "customer=Example Dairy|ambient.temperature=22";

    // In pixels. A phone's whole screen would make the pictures a quarter larger.
    private const int Height = 680;

    private static readonly string[] Pictures =
    [
        "bench-setup", "certificate", "checklist", "draft", "grid", "phone", "prompt", "radiation", "switch",
        "thermocouples", "transmitter", "upload",
    ];

    [Fact]
    public async Task The_manual_shows_the_pictures_that_are_made_here_and_no_others()
    {
        string folder = Repository.Path("docs/images");
        if (Environment.GetEnvironmentVariable("THERMOBENCH_UPDATE") == "1")
        {
            Array.ForEach(Directory.GetFiles(folder), File.Delete);
            await DrawTheCertificatesAsync();
            await DrawTheTypedJobsAsync();
            await DrawARadiationJobAsync();
            await DrawADayOnSiteAsync();
        }

        IEnumerable<string> shown = ManualPages.All
            .SelectMany(page => Regex.Matches(File.ReadAllText(page), @"images/([\w-]+)\.png")).Select(link => link.Groups[1].Value);
        Assert.Equal(Pictures, shown.Distinct().Order());
        Assert.Equal(Pictures, Directory.GetFiles(folder).Select(Path.GetFileNameWithoutExtension).Order());
    }

    private static async Task DrawTheCertificatesAsync()
    {
        await DrawAsync("certificate", ["demo", "block", "--exit", "--port", "0"]);
        await DrawAsync("thermocouples", ["evaluate", Repository.Path("examples/thermocouple-n-962C/job.toml")], "-H", "446");

        static async Task DrawAsync(string name, string[] command, params string[] crop)
        {
            using var scratch = new Scratch();
            Assert.Equal(0, (await Cli.Run([.. command, "--out", scratch.Folder])).ExitCode);
            string pdf = Path.Combine(scratch.Folder, "certificate.pdf"), picture = Repository.Path($"docs/images/{name}");
            string[] secondPage = ["-png", "-r", "75", "-f", "2", "-singlefile"];
            using var converter = new Outside(Needs.Program("pdftoppm"), [.. secondPage, .. crop, pdf, picture]);
            await converter.Process.WaitForExitAsync();
        }
    }

    private static async Task DrawTheTypedJobsAsync()
    {
        await using TestSite site = await TestSite.StartAsync();
        await using Phone phone = await Phone.OpenAsync(site, height: Height);
        IPage page = phone.Page;
        Technician technician = await EquipAsync(phone);
        await ShootAsync(page, "checklist");

        const string Handheld = "sensor=indicating|serial=H-17|resolution=0.1|name=Example Dairy";
        await FillAsync(technician, "Go on without a bench", Handheld, ("probe.0.thermometer.sensor_type", "PRT"));
        await FillAsync(technician, "Next", Common, ("points", "40; 80; 120"), ("probe.0.tolerance", "0.5"));
        await FillAsync(technician, "Next", Common);
        await TypeAsync(technician, "40.02 40.2 80.05 80.3 120.04 120.7");
        await ShootAsync(page, "grid", page.Locator("fieldset").Nth(1));
        await technician.GoOnAsync("Finish and see the results");
        await technician.GoOnAsync("Draft the certificate");
        await ShootAsync(page, "draft");

        await page.GotoAsync("/jobs/1/upload");
        await page.SetInputFilesAsync("[name=readings]", Repository.Path("examples/everyday-log/log.csv"));
        await page.SelectOptionAsync("[name='channel/reference 1']", "Ch 101");
        await page.Locator("#preview[aria-busy]").WaitForAsync(new() { State = WaitForSelectorState.Detached });
        await page.SelectOptionAsync("[name='channel/probe 1']", "Ch 102");
        await page.Locator("#preview[aria-busy]").WaitForAsync(new() { State = WaitForSelectorState.Detached });
        await ShootAsync(page, "upload", page.Locator("#preview fieldset").Nth(1));

        await page.GotoAsync("/jobs/new/transmitter");
        await FillAsync(technician, null, $"transmitter.serial=T-1|transmitter.range=0; 200|transmitter.sensor=PRT|{Common}");
        await FillAsync(technician, "Next", Common, ("points", "0; 50; 100"), ("conformity.tolerance", "0.25 %"));
        await FillAsync(technician, "Next", Common, ("output.readout.resolution", "1 µA"));
        await TypeAsync(technician, "0.05 4.012 100.12 12.034 200.17 20.047 100.16 12.040 0.03 4.011");
        await technician.GoOnAsync("Finish and see the results");
        await ShootAsync(page, "transmitter");

        await page.GotoAsync("/jobs/new/switch");
        const string Switch = $"switch.serial=T-17|direction=rising|contact=normally-closed|diameter=6.5|immersion=120|{Common}";
        await FillAsync(technician, null, Switch, ("switch.trip", "60"), ("switch.max_dead_band", "5"));
        await FillAsync(technician, "Next", Switch, ("conformity.tolerance", "1"));
        await FillAsync(technician, "Next", Switch);
        await TypeAsync(technician, "61.30 0 56.21 1 60.70 56.83 61.36 56.17 60.76 56.78 61.33 56.22 60.73 56.79");

        // The host refuses to estimate this job, and the form does without.
        await phone.CheckAsync(expected: "/jobs/estimate");
        await technician.GoOnAsync("Finish and see the results");
        await ShootAsync(page, "switch");
    }

    private static async Task DrawARadiationJobAsync()
    {
        const string Facts = "band=8; 14|emissivity=0.95|distance=300|distance_to_spot=50:1|resolution=0.1|apertures=15; 20; 30; 40"
            + "|source.kind=cavity|source.range=30; 400|diameter=50|length=200|uniformity=0.2|source.emissivity=0.995"
            + "|emissivity_uncertainty=0.002|non_isothermal_uncertainty=0.001|sensor=indicating|reference.emissivity=0.995"
            + "|certificate.number=EX-3|certificate.laboratory=Example Metrology|certificate.due=2099-12-31|certificate.k=2"
            + "|certificate.range=0; 400|certificate.uncertainty=0.3|certificate.drift=0.1|customer.name=Example Dairy"
            + "|ambient.temperature=21|ambient.variation=1|ambient.acclimatisation=12";
        await using TestSite site = await TestSite.StartAsync();
        await using Phone phone = await Phone.OpenAsync(site, height: Height);
        Technician technician = await EquipAsync(phone);
        await site.AddBenchAsync("virtual-1", speed: 100_000);
        await phone.Page.GotoAsync("/jobs/new/inm-radiation");
        await FillAsync(technician, null, Facts);
        await FillAsync(technician, "Next", Facts);
        await technician.GoOnAsync("Next");
        await technician.AnswerAsync("reference.thermometer", "A new one…");
        await FillAsync(technician, null, Facts);
        await technician.GoOnAsync("Start on virtual-1");
        await technician.GoOnAsync("See the results");
        await ShootAsync(phone.Page, "radiation");
    }

    private static async Task DrawADayOnSiteAsync()
    {
        await using TestSite site = await TestSite.StartAsync();
        var lab = new Laboratory(site.Database, TimeProvider.System);
        ExampleLaboratory.Fill(lab);
        var rig = new RigOptions(1) { ProbeErrorsKelvin = new Dictionary<string, double> { ["probe 2"] = 0.8 } };
        LiveVirtualBench bench = await site.AddBenchAsync("van", speed: 300, rig: rig);
        foreach (Draft job in lab.Jobs.List(1).Items.Where(job => job.Procedure == "comparison").Reverse())
            await lab.Jobs.SendAsync(job, site.Running.Host, "van", start: false, User.Local, default);

        await using Phone phone = await Phone.OpenAsync(site);
        IPage page = phone.Page;
        await page.SetViewportSizeAsync(390, Height);
        await page.GotoAsync("/settings/bench");
        await page.FillAsync("[name='.name']", "bench-1");
        await page.FillAsync("[name='.inputs.0.#']", "prt1");
        await page.SelectOptionAsync("[name='.inputs.0.type']", "max31865");
        await page.FillAsync("[name='.inputs.0.slot']", "1");
        await page.FillAsync("[name='.inputs.0.reference_resistor']", "430");
        await page.GetByLabel("50 Hz").CheckAsync();
        await ShootAsync(page, "bench-setup", page.Locator("fieldset:has([name='.inputs.0.type'])"));

        await page.SetViewportSizeAsync(390, 844);
        await page.GotoAsync("/benches/van");
        await site.Running.Host.Bench("van").OrderAsync("start", null, default);
        await page.Locator(".probe .verdict", new() { HasText = "Fail" }).WaitForAsync();
        await ShootAsync(page, "phone");

        await site.AddBenchAsync("left", answers: false);
        BenchClient asking = await site.LoadAsync(
            "left", Procedures.Jobs.DemoJobs.Files("everyday", job => job.Replace("\"prt1\"", "\"manual\"")));
        await asking.OrderAsync("start", null, default);
        await page.SetViewportSizeAsync(390, Height);
        await page.GotoAsync("/benches/left");
        await Expect(page.GetByText("It gives no reading")).ToBeEnabledAsync(new() { Timeout = 60_000 });
        await ShootAsync(page, "prompt");
    }

    private static async Task<Technician> EquipAsync(Phone phone)
    {
        var technician = new Technician(phone);
        await FillAsync(technician, "Give its name", Equipment);
        await technician.GoOnAsync("Save");
        await FillAsync(technician, "Add a reference", Equipment, ("serial", "R-1"));
        await technician.GoOnAsync("Save");
        await FillAsync(technician, "Add a source", Equipment, ("serial", "B-1"));
        await technician.GoOnAsync("Save");
        return technician;
    }

    /// <summary>Presses a button, if one is named, and fills in the next screen: its marked fields, and then the others given.</summary>
    private static async Task FillAsync(Technician technician, string button, string marked, params (string Path, string Answer)[] others)
    {
        if (button is not null)
            await technician.GoOnAsync(button);
        await technician.FillMarkedAsync(marked);
        foreach ((string path, string answer) in others)
            await technician.AnswerAsync(path, answer);
    }

    private static async Task TypeAsync(Technician technician, string readings)
    {
        await technician.GoOnAsync("Save and type the readings");
        foreach ((int index, string reading) in readings.Split(' ').Index())
            await technician.TypeAsync(technician.Page.Locator(".cells input:visible").Nth(index), reading);
        await Expect(technician.Page.Locator("#grid .verdict").First).ToBeVisibleAsync(new() { Timeout = 60_000 });

        // The results of the last readings follow the first verdict.
        await Task.Delay(TimeSpan.FromSeconds(3));
    }

    /// <param name="top">What the picture begins with, if not the top of the page.</param>
    private static async Task ShootAsync(IPage page, string name, ILocator top = null)
    {
        await page.EvaluateAsync("document.activeElement.blur(); scrollTo(0, 0)");
        if (top is not null)
            await top.First.EvaluateAsync("part => scrollBy(0, part.getBoundingClientRect().top - 12)");
        await page.ScreenshotAsync(new() { Path = Repository.Path($"docs/images/{name}.png") });
    }
}
