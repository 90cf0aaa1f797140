using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Jobs;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Web;

public class LivePageTests
{
    [Fact]
    public async Task The_example_laboratorys_day_shows_at_home_and_a_failed_probe_shows_live_in_Spanish()
    {
        await using TestSite site = await TestSite.StartAsync();
        var lab = new Laboratory(site.Database, TimeProvider.System);
        ExampleLaboratory.Fill(lab);
        Assert.All(lab.Jobs.List(1).Items, job => Assert.Null(lab.Jobs.Objection(job)));
        var rig = new RigOptions(1) { ProbeErrorsKelvin = new Dictionary<string, double> { ["probe 2"] = 0.8 } };
        await site.AddBenchAsync("izquierdo", rig: rig);
        foreach (Draft job in lab.Jobs.List(1).Items.Where(job => job.Procedure == "comparison").Reverse())
            await lab.Jobs.SendAsync(job, site.Running.Host, "izquierdo", start: false, User.Local, default);

        await using Phone phone = await Phone.OpenAsync(site, locale: "es-ES");
        IPage page = phone.Page;
        Assert.Matches(
            "(?s)Por aprobar o emitir.*P-7102.*No cumple.*Vence en 30 días.*TT-201.*vencido", await page.InnerTextAsync("main"));
        await page.GotoAsync("/benches/izquierdo");
        await page.GetByRole(AriaRole.Button, new() { NameRegex = new Regex("^Quitar: Pasteuriser probes") }).ClickAsync();
        await page.GetByText("P-7201").WaitForAsync(new() { State = WaitForSelectorState.Detached });
        await phone.PictureAsync("live-ready");
        await phone.PressAsync("Iniciar");

        // Class A allows 0.15 K + 0.002 t, which is 0.25 K at 50 °C.
        ILocator results = page.GetByRole(AriaRole.Link, new() { Name = "Ver los resultados" }), probes = page.Locator(".probe");
        await results.WaitForAsync();
        await page.GetByText("La última ejecución terminó.").First.WaitForAsync();
        Assert.Equal(["Cumple", "No cumple", "Cumple"], await probes.Locator(".verdict").AllInnerTextsAsync());
        Assert.Matches(@"(?s)TT-102 · P-7102.*50 °C\s+✕ \+0,[78]\d+ K\s+±0,2\d+ K", await probes.Nth(1).InnerTextAsync());
        Assert.Equal(["50 °C", "100 °C", "150 °C"], await page.Locator(".points b").AllInnerTextsAsync());
        Assert.Equal(0, await page.Locator("#orders button").CountAsync());
        await InspectAsync(phone, "live-finished");
        await results.ClickAsync();
        await page.WaitForURLAsync(new Regex(@"/runs/\d+$"));

        await page.GotoAsync("/");
        await page.GetByText("Falta el certificado").WaitForAsync();
        await InspectAsync(phone, "home");
    }

    [Fact]
    public async Task A_far_off_reading_is_asked_for_once_more_and_a_dead_probe_fails_alone()
    {
        await using TestSite site = await TestSite.StartAsync();
        await site.AddBenchAsync("izquierdo", answers: false);
        BenchClient client = await site.LoadAsync(
            "izquierdo", DemoJobs.Files("everyday", job => Regex.Replace(job, "\"prt[12]\"", "\"manual\"")));
        await client.OrderAsync("start", null, default);
        await using Phone phone = await Phone.OpenAsync(site, locale: "es-ES");
        IPage page = phone.Page;
        await page.GetByText("Le necesita").WaitForAsync();
        await InspectAsync(phone, "home-first");
        await page.Locator("#bench-izquierdo").ClickAsync();

        // A Pt100 has 119.40 Ω at 50 °C, and 142 Ω near 109 °C.
        foreach (string question in new[] { "Escriba la lectura de «sonda 1»", "142,00 está lejos de lo esperado" })
        {
            await page.GetByText(question).WaitForAsync();
            await page.GetByRole(AriaRole.Textbox).FillAsync("142");
            await phone.PressAsync("Confirmar");
        }

        foreach (string question in new[] { "Escriba la lectura de «sonda 2»", "sigue sin dar lectura" })
        {
            await page.GetByText(question).WaitForAsync();
            await phone.PressAsync("No da lectura");
        }

        await page.Locator("[aria-current=step]", new() { HasText = "100 °C" }).WaitForAsync();
        await page.GetByText("Escriba la lectura de «sonda 1»").WaitForAsync();
        Assert.Matches(@"(?s)P-201.*No cumple.*✕ \+5\d,\d+ K.*P-202.*No cumple.*sin lectura.*P-203", await page.InnerTextAsync("#probes"));
        Assert.Equal("P-201", await page.InnerTextAsync(".which"));
        await phone.CheckAsync(expected: "status of 400");
        await InspectAsync(phone, "live-prompt");
    }

    [Theory]
    [InlineData("transmitter", @"(?s)TT-102 · T-3302.*verdict.*last: .*75 °C.*±0\.75 K")]
    [InlineData("switch", "(?s)S-201.*verdict.*last: contact (open|closed).*90 °C.*trip, .* K.*86 °C.*reset, ")]
    public async Task Any_procedures_instrument_is_on_the_live_page(string demonstration, string expected)
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = site.Client();
        await site.AddBenchAsync("left", speed: 100_000);
        BenchClient bench = await site.LoadAsync("left", DemoJobs.Files(demonstration));
        await bench.OrderAsync("start", null, default);
        await Eventually.TrueAsync(() => bench.Status is { Outcome: "finished", Synced: true });
        Assert.Matches(expected, (await client.GetStringAsync("/benches/left")).Split("id=\"probes\"")[1]);
    }

    internal static async Task InspectAsync(Phone phone, string name)
    {
        await phone.PictureAsync(name);
        await phone.CheckAsync();
        await phone.CheckSpanishAsync();
        await phone.AuditAsync();
    }
}
