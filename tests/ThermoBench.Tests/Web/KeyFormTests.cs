using Microsoft.Playwright;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Web;

public class KeyFormTests
{
    [Fact]
    public async Task A_form_shows_all_its_problems_beside_their_fields_and_survives_a_reload()
    {
        await using TestSite site = await TestSite.StartAsync();
        await using Phone phone = await Phone.OpenAsync(site);
        IPage page = phone.Page;
        await page.GotoAsync("/register/new/reference");
        await page.GetByLabel("Sensor").SelectOptionAsync("CVD");
        await page.GetByLabel("R0").FillAsync("100,02");
        await page.GetByLabel("Coverage factor k").FillAsync("20");
        await page.GetByLabel("Drift allowed for").FillAsync("little");
        await page.ReloadAsync();
        await Expect(page.GetByLabel("R0")).ToHaveValueAsync("100,02");
        await phone.PressAsync("Save");

        await Expect(page.GetByLabel("Issued by")).ToHaveAccessibleDescriptionAsync("This is missing.");
        await Expect(page.Locator("[id='at.certificate.k']")).ToContainTextAsync("between 1 and 15");
        await Expect(page.Locator("[id='at.certificate.drift']")).ToContainTextAsync("Type a number here");
        await phone.PictureAsync("entry");
        await phone.CheckAsync();
        await phone.AuditAsync();
    }

    [Fact]
    public async Task A_jobs_probes_follow_the_first_and_its_draft_survives_a_removal_a_reload_and_the_Back_button()
    {
        await using TestSite site = await TestSite.StartAsync();
        await using Phone phone = await Phone.OpenAsync(site);
        var technician = new Technician(phone);
        await technician.OpenAsync("/jobs/new");
        await technician.FillMarkedAsync("sensor=Pt100|serial=P-1|name=Example Process Works");
        foreach (string serial in new[] { "P-2", "P-3" })
        {
            await technician.TapAsync("+ Probe");
            await technician.FillMarkedAsync($"serial={serial}");
        }

        await technician.AnswerAsync("probe.2.thermometer.sensor", "K");
        await technician.AnswerAsync("probe.0.thermometer.sensor", "Pt1000");
        await Expect(technician.Field("probe.1.thermometer.sensor")).ToHaveValueAsync("Pt1000");
        await technician.TapAsync(phone.Page.GetByLabel("Remove Probe 2"));
        await technician.GoOnAsync("Next");
        await phone.Page.ReloadAsync();
        await Expect(phone.Page.Locator("#step-2 legend")).ToContainTextAsync(["P-1", "P-3"]);
        await phone.Page.GoBackAsync();

        await Expect(technician.Field("probe.1.thermometer.serial")).ToHaveValueAsync("P-3");
        await Expect(technician.Field("probe.1.thermometer.sensor")).ToHaveValueAsync("K");
        await Expect(technician.Field("probe.2.thermometer.serial")).ToHaveCountAsync(0);
        await phone.CheckAsync();
    }
}
