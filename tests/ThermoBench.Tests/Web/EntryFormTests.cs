using Microsoft.Playwright;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Web;

public class EntryFormTests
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
        await Expect(page.Locator("[id='at.certificate.drift']")).ToContainTextAsync("'little' is not");
        await phone.PictureAsync("entry");
        await phone.CheckAsync();
        await phone.AuditAsync();
    }
}
