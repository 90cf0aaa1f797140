using System.Text;
using Microsoft.Playwright;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Digital;

public sealed class DccImportPageTests : LabSite
{
    [Fact]
    public async Task The_page_shows_what_is_taken_and_asks_for_the_rest()
    {
        await using Phone phone = await Phone.OpenAsync(Site, locale: "es-ES");
        IPage page = phone.Page;
        await page.GotoAsync("/register/import");
        byte[] file = Encoding.UTF8.GetBytes(Supplier.Prt.Replace("basic_recalibration", "other").Replace(">Probe<", ">Pt100<"));
        await page.SetInputFilesAsync("[name=file]", new FilePayload { Name = "ref.xml", MimeType = "text/xml", Buffer = file });
        await page.ClickAsync("form .primary");
        await Expect(page.Locator("main")).ToContainTextAsync("Example Supplier", new() { Timeout = 60_000 });
        await phone.CheckSpanishAsync();
        await phone.AuditAsync();
        await phone.PictureAsync("import-dcc");

        await page.FillAsync("[name$='certificate.due']", "2099-01-15");
        await page.FillAsync("[name$='certificate.drift']", "-1");
        await page.ClickAsync("form .primary");
        await Expect(page.Locator(".complaint")).ToBeVisibleAsync(new() { Timeout = 60_000 });
        await page.FillAsync("[name$='certificate.drift']", "0,007");
        await page.ClickAsync("form .primary");
        await phone.ArriveAsync("/register/4");
        await phone.CheckAsync();

        var entry = Small.Lab.Register.Get(4);
        Assert.Equal(new DateOnly(2099, 1, 15), entry.Due);
        Assert.Contains("drift = \"0,007 K\"", entry.Toml);
    }
}
