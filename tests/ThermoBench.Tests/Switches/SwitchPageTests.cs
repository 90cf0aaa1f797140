using Microsoft.Playwright;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Switches;

public class SwitchPageTests
{
    private const string Facts = "customer.name=Lácteos Ejemplo|ambient.temperature=21|ambient.variation=1|serial=R-1"
        + "|direction=rising|contact=normally-closed|diameter=6,5|immersion=120|sensor=Pt100"
        + "|medium.kind=block|medium.range=35; 375|stability=0,03|uniformity=0,1"
        + "|certificate.number=EX-1|certificate.laboratory=Laboratorio Ejemplo|certificate.due=2099-01-31|certificate.k=2"
        + "|certificate.range=0; 200|certificate.uncertainty=0,04|certificate.drift=0,02";

    [Fact]
    public async Task A_switch_is_built_watched_and_typed_in_on_a_phone_in_Spanish()
    {
        await using TestSite site = await TestSite.StartAsync();
        new Laboratory(site.Database, TimeProvider.System).Register
            .Save(EntryKind.Laboratory, TomlDocument.Parse("name = 'Laboratorio Ejemplo'", "test"), null, null, User.Local);
        await site.AddBenchAsync("uno");
        await using Phone phone = await Phone.OpenAsync(site, locale: "es-ES");
        IPage page = phone.Page;
        var technician = new Technician(phone, Language.Es);
        await technician.OpenAsync("/jobs/new/switch");
        await technician.FillMarkedAsync(Facts);
        await technician.AnswerAsync("switch.serial", "T-17");
        await technician.AnswerAsync("switch.trip", "60");
        await technician.AnswerAsync("switch.max_dead_band", "8");
        await phone.PictureAsync("switch-1");
        await technician.GoOnAsync(page.Locator("#next"));
        await technician.AnswerAsync("conformity.tolerance", "2");
        await phone.PictureAsync("switch-2");
        await technician.GoOnAsync(page.Locator("#next"));
        await technician.FillMarkedAsync(Facts);
        await Expect(technician.Field("input")).ToHaveValueAsync("switch1");
        await technician.GoOnAsync(page.GetByRole(AriaRole.Button, new() { Name = "en uno" }));

        ILocator results = technician.Control("See the results");
        await results.WaitForAsync();
        await Expect(page.Locator(".probe")).ToContainTextAsync("T-17");
        await Expect(page.Locator(".probe .verdict")).ToHaveTextAsync("Cumple");
        await phone.PictureAsync("switch-live");
        await technician.GoOnAsync(results);
        await Expect(page.Locator("main")).ToContainTextAsync("Banda muerta: ");

        await technician.OpenAsync("/jobs/1/copy");
        await technician.GoOnAsync(page.Locator("#next"));
        await technician.GoOnAsync(page.Locator("#next"));
        await technician.TapAsync(page.Locator("[name=bench][value='-']"));
        await Expect(technician.Field("input")).ToHaveCountAsync(0);
        await Expect(page.Locator(".estimate")).ToContainTextAsync("60 °C", new() { Timeout = 60_000 });

        await technician.OpenAsync("/jobs/1/grid");
        await Expect(page.Locator("legend").Nth(4)).ToContainTextAsync("2/3");
        string[] typed = [.. File.ReadLines(Repository.Path("examples/switch-60C/readings.csv")).Skip(1).SelectMany(row => row.Split(',')[3..]).Where(cell => cell.Length > 0)];
        await page.Locator(".settings summary").ClickAsync();
        await page.Locator(".settings select").SelectOptionAsync("°C");
        foreach ((int index, string reading) in typed.Index())
            await page.Locator(".cells input:visible").Nth(index).FillAsync(reading);
        await Expect(page.Locator("#grid")).ToContainTextAsync("Punto de disparo: 60,53 °C", new() { Timeout = 60_000 });
        await phone.PictureAsync("switch-grid");
        await technician.GoOnAsync("Finish and see the results");
        await phone.PictureAsync("switch-run");
        await technician.GoOnAsync("Draft the certificate");
        await Expect(page.Locator("main")).ToContainTextAsync("La banda muerta es de 3,53 K");
        await Expect(page.Locator("main")).ToContainTextAsync("Punto de disparo: 60,53 °C");
        await Expect(page.Locator("main")).ToContainTextAsync("Falta el país del laboratorio");
        await technician.LookAsync();
    }
}
