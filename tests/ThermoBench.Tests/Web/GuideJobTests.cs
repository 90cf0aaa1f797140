using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Web;

/// <summary>
/// From a store with nothing but the laboratory's name, so that each job registers the equipment that the earlier ones have not.
/// </summary>
public class GuideJobTests(ITestOutputHelper output)
{
    private const string Common = "customer.name=Example Process Works|customer=Example Process Works"
        + "|ambient.temperature=21|ambient.variation=1|ambient.acclimatisation=12"
        + "|certificate.number=EX-1|certificate.laboratory=Example Reference Laboratory|certificate.due=2099-01-31|certificate.k=2"
        + "|certificate.range=0; 1100|certificate.uncertainty=0,3|certificate.drift=0,1|serial=A-1";

    private const string Block =
        "block.range=35; 375|block.resolution=0,01|insert=A-1|borings=centre; A|boring_diameter=6,35|boring_depth=150|zone=40"
        + "|sensor=Pt100|certificate.range=0; 420|diameter=6|sensing_length=5";

    private const string Thermocouples = "probe.0.thermometer.sensor=K|sensor=S|medium.kind=furnace|medium.range=150; 1200"
        + "|stability=0,2|uniformity=1|junction.variation=0,05|residual_emf=0,5";

    private const string Radiation = "band=8; 14|emissivity=0,95|distance=300|distance_to_spot=50:1|resolution=0,1|apertures=15; 20; 30; 40"
        + "|source.kind=cavity|source.range=30; 400|diameter=50|length=200|uniformity=0,2|source.emissivity=0,995"
        + "|emissivity_uncertainty=0,002|non_isothermal_uncertainty=0,001|sensor=indicating";

    private const string Transmitter = "transmitter.range=200; 400|transmitter.sensor=PRT|reference.thermometer=Platinum resistance thermometer"
        + "|output.readout.resolution=1 uA";

    [Fact]
    public async Task A_job_of_each_guide_starts_from_its_template_with_no_rejected_save()
    {
        (string Template, string Facts)[] guides =
        [
            ("dkd-r-5-4", Block), ("euramet-cg-13", Block), ("cem-th-003", Thermocouples), ("inm-radiation", Radiation),
            ("transmitter", Transmitter),
        ];
        await using TestSite site = await TestSite.StartAsync();
        new Laboratory(site.Database, TimeProvider.System).Register
            .Save(EntryKind.Laboratory, TomlDocument.Parse("name = 'Example Laboratory'", "test"), null, null, User.Local);
        await using Phone phone = await Phone.OpenAsync(site);
        var technician = new Technician(phone);
        foreach ((string template, string facts) in guides)
        {
            await site.AddBenchAsync(template, speed: 1);
            await technician.OpenAsync("/jobs/new");
            await technician.TapAsync(phone.Page.GetByText("Another kind"));
            await technician.GoOnAsync(phone.Page.Locator($"a[href='/jobs/new/{template}']"));
            foreach (string button in new[] { "Next", "Next", $"Start on {template}" })
            {
                await technician.FillMarkedAsync($"{facts}|{Common}");
                await technician.GoOnAsync(button);
            }

            output.WriteLine($"{template}: {technician.TypedFields} typed fields, {technician.Taps} taps");
            await Expect(phone.Page).ToHaveURLAsync($"/benches/{template}");
            await Eventually.TrueAsync(() => site.Running.Host.Bench(template).Status.State != "idle");
        }

        Assert.Equal(0, technician.RejectedSaves);
    }
}
