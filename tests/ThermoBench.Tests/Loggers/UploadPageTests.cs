using System.Globalization;
using System.Text;
using Microsoft.Playwright;
using ThermoBench.Lab.Jobs;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Loggers;

public sealed class UploadPageTests : LabSite
{
    private const string Job = """
        procedure = "comparison"
        points = ["50 °C"]
        customer = "register/3.toml"
        ambient.temperature = "23 °C"
        medium = { kind = "bath", serial = "B-1", range = ["-20 °C", "150 °C"], stability = "0.02 K", uniformity = "0.03 K" }
        reference = [{ thermometer = "register/2.toml" }]
        probe = [{ thermometer = { sensor = "indicating", serial = "H-7", resolution = "0.01 K" } }]
        """;

    // Half an hour at 50 °C, with a probe that shows 122.54 °F, which is 50.3 °C. Neither the units nor the order in the dates is given.
    private static byte[] Log => Encoding.UTF8.GetBytes("Clock,No.1,No.2\n" + string.Concat(Enumerable.Range(0, 180).Select(row =>
        $"{new DateTime(2026, 3, 2, 9, 0, 0).AddSeconds(10 * row).ToString("MM/dd/yy HH:mm:ss", CultureInfo.InvariantCulture)},122.54,50.00\n")));

    [Fact]
    public async Task On_a_phone_the_user_says_what_the_log_does_not_and_the_job_keeps_it()
    {
        Draft job = Small.Save(Job);
        await using Phone phone = await Phone.OpenAsync(Site, locale: "es-ES");
        IPage page = phone.Page;
        await page.GotoAsync($"/jobs/{job.Id}/upload");
        async Task Choose(string field, string value)
        {
            await page.RunAndWaitForResponseAsync(() => page.SelectOptionAsync($"[name='{field}']", value), "**/preview");
            await Expect(page.Locator("#preview[aria-busy]")).ToHaveCountAsync(0);
        }

        await page.SetInputFilesAsync("[name=readings]", new FilePayload { Name = "bath.csv", MimeType = "text/csv", Buffer = Log });
        await Expect(page.Locator("#preview")).ToContainTextAsync("les falta una unidad", new() { Timeout = 60_000 });
        await phone.CheckSpanishAsync();
        await phone.PictureAsync("upload-asking");
        await Choose("unit/No.1", "°F");
        await Choose("unit/No.2", "°C");
        await Expect(page.Locator("#preview")).ToContainTextAsync("2026-03-02 (mes primero)");
        await Choose("dates", "month-first");
        await Expect(page.Locator("#preview")).ToContainTextAsync("De 50,3 °C a 50,3 °C");

        await page.ClickAsync("#upload .primary");
        await Expect(page.Locator(".refusal")).ToContainTextAsync("Elija la columna");
        await Expect(page.Locator("#preview")).ToContainTextAsync("Sonda 1 · H-7");
        await Choose("channel/reference 1", "No.2");
        await Choose("channel/probe 1", "No.1");
        await phone.CheckSpanishAsync();
        await phone.CheckAsync("status of 400");
        await phone.AuditAsync();
        await phone.PictureAsync("upload-log");
        await page.ClickAsync("#upload .primary");
        await phone.ArriveAsync("/runs/1");

        var result = Small.Lab.Runs.Results(1).Single().Result;
        Assert.Equal(0.3, result.Points[0].Deviation, 1e-9);
        Assert.Equal(new DateOnly(2026, 3, 2), result.Started);

        // The next log of this job needs no answers.
        Assert.Equal(2, Small.Lab.Jobs.Upload(Small.Lab.Jobs.Get(job.Id), "again.csv", Log, SmallLab.Operator));
    }
}
