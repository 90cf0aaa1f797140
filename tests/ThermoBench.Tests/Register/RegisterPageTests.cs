using Microsoft.Playwright;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Tables;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Register;

/// <summary>The register, the runs and the certificates in Chromium, at a phone's size.</summary>
public sealed class RegisterPageTests
{
    [Fact]
    public async Task Two_hundred_instruments_are_imported_from_a_workbook_and_a_bad_row_is_named()
    {
        using var scratch = new Scratch();
        await using TestSite site = await TestSite.StartAsync();
        using var lab = new SmallLab(site.Database);
        await using Phone phone = await Phone.OpenAsync(site);
        IPage page = phone.Page;
        int Imported() => lab.Lab.Register.All(EntryKind.Thermometer).Count;

        await page.GotoAsync("/register");
        await page.GetByRole(AriaRole.Link, new() { Name = "Import" }).ClickAsync();
        await page.GetByLabel("Spreadsheet").SetInputFilesAsync(Workbook(scratch));
        await phone.PressAsync("Preview");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Row 120 TT-118 · S-0118Sensor type: 'Pt99' is not a known sensor.");
        await Expect(page.GetByRole(AriaRole.Alert).GetByRole(AriaRole.Listitem)).ToHaveCountAsync(1);
        Assert.Equal(0, Imported());
        await LookAsync(phone, "import-preview");

        await phone.PressAsync("Import instruments (200)");
        await page.GetByRole(AriaRole.Link, new() { Name = "Open the register" }).ClickAsync();
        Assert.Equal(200, Imported());
        await LookAsync(phone, "register");
        await page.GetByRole(AriaRole.Searchbox).FillAsync("MULLER lacteos tt-201");
        await phone.PressAsync("Search");
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(1);
        await page.GetByRole(AriaRole.Link, new() { Name = "TT-201" }).ClickAsync();
        await Expect(page.Locator("main")).ToContainTextAsync("6 months");
        await Expect(page.GetByRole(AriaRole.Link, new() { Name = "Calibrate" })).ToHaveAttributeAsync("href", $"/jobs/new?instrument={page.Url.Split('/')[^1]}");

        await page.SetViewportSizeAsync(1280, 800);
        await page.GotoAsync("/register?kind=thermometer");
        foreach (string first in new[] { "TT-001", "TT-201" })
        {
            await page.GetByRole(AriaRole.Link, new() { Name = "Serial number" }).ClickAsync();
            await Expect(page.Locator("tbody a").First).ToHaveTextAsync(first);
        }
    }

    [Fact]
    public async Task A_runs_three_certificates_are_issued_in_two_taps_and_every_page_is_in_Spanish()
    {
        await using TestSite site = await TestSite.StartAsync();
        using var lab = new SmallLab(site.Database);
        (Entry block, StoredCertificate issued) = TwoYearsOfABlock(lab.Lab);
        (string name, string[] records) = lab.Run(DemoJobs.Files("everyday"));
        new Ingest(lab.Database, TimeProvider.System).Take("banco-1", SmallLab.Batch(name, records));
        long run = lab.Lab.Runs.Stored.Find("banco-1", name).Id;
        await using Phone phone = await Phone.OpenAsync(site, locale: "es");
        IPage page = phone.Page;
        async Task Visit(string path, string picture)
        {
            await page.GotoAsync(path);
            await LookAsync(phone, picture);
            await phone.CheckSpanishAsync();
            Assert.DoesNotMatch(@"\.toml|\.csv|\.json", await page.InnerTextAsync("main"));
        }

        await Visit($"/runs/{run}", "run");
        await phone.PressAsync("Preparar los certificados");
        await page.GetByLabel("Su nombre").FillAsync("La jefa");
        await phone.PictureAsync("run-drafts");
        await phone.PressAsync("Aprobar y emitir");
        await Expect(page.GetByText("Certificados emitidos: 3.")).ToBeVisibleAsync();
        await LookAsync(phone, "signed");

        long draft = Drafted(lab.Lab, lab.Lab.Jobs.Get(2));
        await Visit($"/certificates/{draft}", "draft");
        await Expect(page.GetByLabel("Su nombre")).ToHaveValueAsync("La jefa");
        await Visit("/certificates?search=bk-7", "certificates");
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(3);
        await Visit($"/register/{block.Id}", "instrument");
        await Expect(page.GetByRole(AriaRole.Link, new() { Name = "Calibrar de nuevo" })).ToHaveAttributeAsync("href", $"/jobs/again?instrument={block.Id}");
        await Expect(page.Locator("figure svg").First).ToContainTextAsync("2026-07");
        Change(lab.Lab, 3, "name = 'Lácteos del Norte'");
        Change(lab.Lab, 2, SmallLab.Reference.Replace("0.03 K", "0.6 K"));
        await Visit($"/certificates/{issued.Id}/amend", "amend");
        foreach (string path in $"runs runs/{run}/windows/1 register/new register/labels register/import".Split(' '))
            await Visit($"/{path}", path.Replace('/', '-') + "-es");
    }

    private static async Task LookAsync(Phone phone, string picture)
    {
        await phone.PictureAsync(picture);
        await phone.CheckAsync();
        await phone.AuditAsync();
    }

    /// <summary>It fails the first time, and passes the second. What users have typed is Spanish too.</summary>
    private static (Entry Block, StoredCertificate Latest) TwoYearsOfABlock(Laboratory lab)
    {
        StoredCertificate Calibrate(Entry block, string tolerance, string day)
        {
            string job = ListingTests.JobOf(block, tolerance).Replace("2026-03-02", day)
                .Replace("the guide's example has no such term", "no figura en el ejemplo").Replace("the example in ", "");
            Draft draft = lab.Jobs.Save($"Bloque {day[..4]}", TomlDocument.Parse(job, "job"), null, User.Local.Name);
            long id = Drafted(lab, draft);
            Assert.Empty(lab.Issuing.SignAll([id], issue: true, "La jefa"));
            return lab.Certificates.Get(id);
        }

        var keys = TomlDocument.Parse($"tag = 'BK-7'\nlocation = 'Taller'\n{ListingTests.BlockText}", "block");
        Entry block = lab.Register.Save(BlockProcedure.Block, keys, 3, null, User.Local);
        Calibrate(block, "0.45 K", "2025-12-02");
        Change(lab, 2, SmallLab.CorrectedReference);
        return (block, Calibrate(block, "2 K", "2026-12-14"));
    }

    private static long Drafted(Laboratory lab, Draft job) =>
        lab.Issuing.Draft(lab.Jobs.Upload(job, "readings.csv", SmallLab.Readings, User.Local), null, User.Local.Name).Single().Id;

    private static void Change(Laboratory lab, long id, string toml) =>
        lab.Register.Save(lab.Register.Get(id).EntryKind, TomlDocument.Parse(toml, "entry"), null, lab.Register.Get(id), User.Local);

    /// <summary>201 rows under a title and the headings. The sensor in row 120 is mistyped.</summary>
    private static string Workbook(Scratch scratch)
    {
        IEnumerable<string[]> instruments = Enumerable.Range(1, 201).Select(n => new[]
        {
            $"TT-{n:000}", "Process probe", "Müller", $"P{n % 7}", $"S-{n:0000}", n == 118 ? "Pt99" : n % 2 == 0 ? "Pt100" : "Type K",
            "Lácteos del Sur", $"Line {n % 5}", "6", $"{new DateOnly(2026, 12, 20).AddDays(9 * n):O}",
        });
        string[][] rows =
        [
            ["Instrument list"],
            ["Tag", "Description", "Make", "Model", "Serial no.", "Sensor type", "Customer", "Location", "Interval (months)", "Due date"],
            .. instruments,
        ];
        IEnumerable<string> markup = rows.Select((cells, index) =>
            $"<row r='{index + 1}'>{string.Concat(cells.Select((text, column) => Workbooks.Word($"{(char)('A' + column)}{index + 1}", text)))}</row>");
        return Workbooks.Save(scratch.Path("instruments.xlsx"), [string.Concat(markup)]);
    }
}
