using Microsoft.Playwright;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;
using UglyToad.PdfPig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Web;

/// <summary>The technician's commonest jobs, on a phone of 390 × 844, with what they cost counted.</summary>
public class EverydayPathTests(ITestOutputHelper output)
{
    private const string Equipment =
        "name=Ejemplo Lab|sensor=indicating|resolution=0,01|certificate.number=EX-1|certificate.laboratory=Ejemplo Metrología"
        + "|certificate.due=2099-01-31|certificate.k=2|certificate.range=-30; 300|certificate.uncertainty=0,05|certificate.drift=0,02"
        + "|kind=block|range=30; 350|stability=0,05|uniformity=0,1";

    [Theory]
    [InlineData("en-GB")]
    [InlineData("es-ES")]
    public async Task From_an_empty_store_a_handheld_thermometer_gets_its_certificate_with_no_bench(string locale)
    {
        await using TestSite site = await TestSite.StartAsync();
        await using Phone phone = await Phone.OpenAsync(site, locale: locale);
        var technician =
            new Technician(phone, locale == "es-ES" ? Language.Es : Language.En) { Album = locale == "es-ES" ? "handheld" : null };
        IPage page = phone.Page;
        foreach (string step in new[] { "Give its name", "Add a reference", "Add a source" })
        {
            await technician.GoOnAsync(step);
            await technician.FillMarkedAsync(Equipment);
            await technician.GoOnAsync("Save");
        }

        await technician.GoOnAsync("Go on without a bench");
        await technician.FillMarkedAsync("sensor=indicating|serial=H-17|resolution=0,1|name=Lácteos Ejemplo");
        await technician.GoOnAsync(page.Locator("#next"));
        await technician.AnswerAsync("points", "40; 80; 120");
        await technician.AnswerAsync("probe.0.tolerance", "0,5");
        await technician.GoOnAsync(page.Locator("#next"));
        await technician.FillMarkedAsync("temperature=22");
        await technician.AnswerAsync("certificate.site", "customer");
        await Expect(page.Locator(".estimate td .badge")).ToHaveCountAsync(3, new() { Timeout = 60_000 });
        await technician.GoOnAsync("Save and type the readings");

        // The thermometer reads 0.2, 0.3 and 0.1 K high.
        foreach ((int index, string reading) in new[] { "40,00", "40,2", "80,00", "80,3", "120,00", "120,1" }.Index())
            await technician.TypeAsync(page.Locator(".cells input:visible").Nth(index), reading);
        await Expect(page.Locator(".found .verdict.good")).ToHaveCountAsync(3, new() { Timeout = 60_000 });
        await technician.GoOnAsync("Finish and see the results");
        await technician.GoOnAsync("Draft the certificate");
        await technician.TypeAsync(page.Locator("[name=signer]:visible"), "La responsable");
        await technician.GoOnAsync("Approve and issue");
        await technician.LookAsync();

        output.WriteLine($"{technician.TypedFields} typed fields, {technician.Taps} taps, {technician.Screens.Count} screens");
        Assert.InRange(technician.TypedFields, 20, 30);
        Assert.Equal(0, technician.RejectedSaves);
        var lab = new Laboratory(site.Database, TimeProvider.System);
        Assert.Equal(CertificateState.Issued, lab.Certificates.Get(1).State);
        string[] errors = locale == "es-ES" ? ["+0,20", "+0,30", "+0,10"] : ["+0.20", "+0.30", "+0.10"];
        string place = locale == "es-ES" ? "En las instalaciones del cliente" : "At the customer's site";
        SmallLab.Holds(lab.Certificates.File(1, ReportFolder.Pdf), ["C-0001", "H-17", "Lácteos Ejemplo", place, .. errors]);
        string digital = System.Text.Encoding.UTF8.GetString(lab.Certificates.File(1, ReportFolder.Xml));
        Assert.Contains("performanceLocation>customer<", digital);
        Assert.Contains($"countryCodeISO3166_1>{locale[^2..]}<", digital);

        // The job's own pages are not on the path, and must be as sound.
        foreach (string path in new[] { "/jobs", "/jobs/1", "/jobs/1/edit" })
        {
            await page.GotoAsync(path);
            await technician.LookAsync();
        }
    }

    [Fact]
    public async Task Three_new_Pt100s_start_against_class_A_and_the_one_that_fails_is_calibrated_again_a_year_later()
    {
        var clock = new ShiftedClock();
        await using TestSite site = await TestSite.StartAsync(time: clock);
        Laboratory lab = RegisterTheEquipment(site, clock);

        // Class A allows 0.25 K at 50 °C and 0.45 K at 150 °C.
        var rig = new RigOptions(1) { ProbeErrorsKelvin = new Dictionary<string, double> { ["probe 2"] = 0.8 } };
        var bench = await site.AddBenchAsync("virtual", rig: rig);
        await using Phone phone = await Phone.OpenAsync(site);
        var technician = new Technician(phone) { Album = "pt100" };
        IPage page = phone.Page;
        await technician.GoOnAsync("New job");
        await technician.FillMarkedAsync("sensor=Pt100|serial=P-1|customer=Example Process Works");
        foreach (int row in new[] { 1, 2 })
        {
            await technician.TapAsync("+ Probe");
            await technician.FillMarkedAsync($"serial=P-{row + 1}");
        }

        await technician.GoOnAsync("Next");
        await technician.AnswerAsync("probe.0.class", "A");
        await technician.GoOnAsync("Next");
        await technician.FillMarkedAsync("temperature=22");
        await Expect(page.Locator(".estimate")).ToContainTextAsync("Tolerance / U", new() { Timeout = 60_000 });
        await technician.GoOnAsync("Start on virtual");

        output.WriteLine($"{technician.Taps} taps on {string.Join(", ", technician.Screens)}");
        Assert.InRange(technician.Screens.Count, 3, 4);
        Assert.InRange(technician.Taps, 10, 20);
        await Expect(page.Locator(".probe .verdict")).ToHaveTextAsync(["Pass", "Fail", "Pass"], new() { Timeout = 120_000 });
        await technician.GoOnAsync("See the results");
        await technician.GoOnAsync("Draft the certificates");
        await page.GotoAsync("/jobs");
        await Expect(page.Locator("tr", new() { HasText = "P-1, P-2, P-3" }).Locator(".verdict")).ToHaveTextAsync("Fail");

        StoredCertificate failed = lab.Certificates.OfRun(1).Single(certificate => certificate.Serial == "P-2");
        byte[] pdf = lab.Certificates.File(lab.Issuing.Issue(lab.Issuing.Approve(failed.Id, "The approver").Id, "The approver").Id,
            ReportFolder.Pdf);
        using (var document = PdfDocument.Open(pdf))
            Assert.InRange(document.NumberOfPages, 1, 2);
        SmallLab.Holds(pdf, "P-2", "Fail");

        await site.RemoveBenchAsync(bench);
        clock.Shift = TimeSpan.FromDays(365);
        await site.AddBenchAsync("next-year", speed: 1);
        await technician.OpenAsync($"/register/{lab.Register.All(EntryKind.Thermometer).Single(entry => entry.Name.StartsWith("P-2")).Id}");
        await technician.GoOnAsync("Calibrate again");
        await technician.GoOnAsync("Start on next-year");

        Assert.Equal(3, technician.Taps);
        await Eventually.TrueAsync(() => site.Running.Host.Bench("next-year").Status.State != "idle");
        Assert.Equal("P-2 · Example Process Works", lab.Jobs.Get(2).Title);
        Assert.Equal("A", TomlDocument.Parse(lab.Jobs.Get(2).Toml, "job").Text("probe.0.class"));
    }

    private static Laboratory RegisterTheEquipment(TestSite site, TimeProvider clock)
    {
        var lab = new Laboratory(site.Database, clock);
        (EntryKind, string)[] entries =
        [
            (EntryKind.Laboratory, "name = 'Example Calibration Laboratory'"),
            (EntryKind.Customer, "name = 'Example Process Works'"),
            (EntryKind.Reference, File.ReadAllText(Repository.Path("examples/demo/lab/reference-prt.toml"))),
            (EntryKind.FrontEnd, File.ReadAllText(Repository.Path("examples/demo/lab/max31865.toml"))),
            (ComparisonProcedure.Medium,
                "kind = 'block'\nserial = 'B-1'\nrange = ['35 °C', '375 °C']\nstability = '0.04 K'\nuniformity = '0.08 K'"),
        ];
        foreach ((EntryKind kind, string toml) in entries)
            lab.Register.Save(kind, TomlDocument.Parse(toml, "test"), null, null, User.Local);
        return lab;
    }

    private sealed class ShiftedClock : TimeProvider
    {
        public TimeSpan Shift { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Shift;
    }
}
