using Microsoft.Playwright;
using ThermoBench.Lab.Access;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Lab;

/// <summary>From an empty store to an issued certificate, on a phone, by what the pages say. THERMOBENCH_SCREENSHOTS names a folder for a picture of each page.</summary>
public sealed class NewUserTests
{
    private Phone _phone;
    private int _pages;

    private IPage Page => _phone.Page;

    [Fact]
    public async Task A_new_user_calibrates_a_thermocouple_and_downloads_its_certificate()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        await site.AddBenchAsync("virtual", answers: false);
        await using Phone phone = _phone = await Phone.OpenAsync(site);
        await phone.LogInAsync(site, Role.Approver);

        await NameTheLaboratory();
        await RegisterTheInstruments();
        await BuildTheJob();
        await RunIt();

        await Press("Draft the certificate", "Draft 1");
        await Press("Approve", "Draft 1");
        await Press("Issue", "SIM-0001");
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Link("Download the PDF").ClickAsync());
        byte[] pdf = await File.ReadAllBytesAsync(await download.PathAsync());
        Assert.Equal("SIM-0001-certificate.pdf", download.SuggestedFilename);
        SmallLab.Holds(pdf, "No. SIM-0001", "Example Calibration Laboratory", "N-101", "EX-S-1", "Authorised by The approver", "SIMULATED", "Accepted: Checked against the other reference.");
        Assert.DoesNotContain("DRAFT", SmallLab.TextOf(pdf));
        if (Screenshots is { } folder)
            await download.SaveAsAsync(Path.Combine(folder, "certificate.pdf"));

        await Follow("Certificates", "Certificates");
        await Follow("Runs", "Runs");
        await Follow("Jobs", "Jobs");
        await Follow("Register", "Register");
        await Follow("Audit trail", "Audit trail");
        await Press("Verify the store", "Verification");
        await Expect(Page.GetByText("Nothing was found.")).ToBeVisibleAsync();
    }

    private static string Screenshots => Environment.GetEnvironmentVariable("THERMOBENCH_SCREENSHOTS");

    private async Task NameTheLaboratory()
    {
        await Follow("Jobs", "Jobs");
        await Follow("New job", "New job");
        await Follow("settings", "Settings");
        await Follow("Give its name", "Laboratory");
        await Fill("Name and address", ("Name", "Example Calibration Laboratory"), ("Address", "1 Example Road\nExampletown"));
        await Press("Save", "Settings");
        await Page.GetByLabel("PNG or JPEG").SetInputFilesAsync(new FilePayload { Name = "logo.png", MimeType = "image/png", Buffer = SmallLab.Png(240, 80) });
        await Press("Save the logo", "Settings");
    }

    private async Task RegisterTheInstruments()
    {
        foreach ((string serial, string due) in new[] { ("S-1", "2099-12-31"), ("S-2", "2026-01-31") })
        {
            await Add("Reference");
            await Fill("Thermometer", ("Sensor", "S"), ("Serial number", serial));
            await Fill("Certificate", ("Certificate number", $"EX-{serial}"), ("Issued by", "Example Reference Laboratory"), ("Calibrated on", "2025-01-31"), ("Due on", due), ("Calibrated range", "0 to 1100"), ("Expanded uncertainty", "0,3"), ("Drift", "0,1"));
            if (serial == "S-1")
            {
                await Press("Save", "Reference");
                await Expect(Page.GetByLabel("Coverage factor")).ToHaveAccessibleDescriptionAsync(new System.Text.RegularExpressions.Regex("missing"));
                await Expect(Page.GetByLabel("Expanded uncertainty")).ToHaveValueAsync("0,3");
            }

            await Fill("Certificate", ("Coverage factor", "2"));
            await Press("Save", serial);
        }

        await Page.GotoAsync("/register/2/edit");
        await Fill("Certificate", ("Certificate number", "EX-S-1b"), ("Calibrated on", "2026-01-31"));
        await Page.GetByText("Thermocouple's deviation function").ClickAsync();
        await Page.GetByLabel("Unit").SelectOptionAsync("µV");
        await Page.GetByLabel("Coefficients of E").FillAsync("0; -1,2e-3");
        await Press("Save", "S-1");
        await Expect(Page.Locator("figure.chart")).ToBeVisibleAsync();

        await Add("Front end");
        await Fill("Front end", ("Type", "millik"), ("Serial number", "V-7"));
        await Fill("Limits", ("Resolution", "0,01 uV"));
        await Press("Save", "V-7");
        await Add("Bath, furnace or block");
        await Fill("Source", ("Kind", "furnace"), ("Serial number", "F-1"), ("Range", "150 to 1200"), ("Stability", "0,2"), ("Uniformity", "1"));
        await Press("Save", "F-1");
    }

    private async Task BuildTheJob()
    {
        await Follow("Jobs", "Jobs");
        await Follow("New job", "New job");
        await Follow("Thermocouples", "New job");
        await Fill("Calibration", ("Points", "200; 300,5; 400"), ("Bath, furnace or block", "F-1 Furnace"));
        await Fill("Probe 1", ("Or its sensor", "N"), ("And its serial number", "N-101"), ("Front end", "V-7 Readout"), ("Immersion", "300"));
        await Fill("Reference 1", ("Thermometer", "S-1 Thermocouple"), ("Front end", "V-7 Readout"));
        await Fill("Reference 2", ("Thermometer", "S-2 Thermocouple"), ("Front end", "V-7 Readout"));
        await Fill("Reference junction and circuit", ("Its variation", "0,05"), ("Residual emf", "0,5"));
        await Fill("Customer", ("Or a name", "Example Process Works"));
        await Fill("Room", ("Temperature", "22,5"));
        await Press("Save and check", "Thermocouples");

        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("was due on 2026-01-31");
        await Fill("Overrides", ("Reason to use an expired standard", "Checked against the other reference"));
        await Press("Save and check", "Thermocouples");
        await Expect(Page.GetByText("300.5 °C: U ≈")).ToBeVisibleAsync();
    }

    private async Task RunIt()
    {
        await Press("Send and start", "virtual");
        ILocator confirm = Page.GetByRole(AriaRole.Button, new() { Name = "Confirm" }), over = Page.GetByText("The run is over.").Or(Page.GetByText("The last run finished."));
        int answered = 0;
        await confirm.WaitForAsync();
        for (; await confirm.IsVisibleAsync(); await confirm.Or(over).First.WaitForAsync())
        {
            await Look();
            IElementHandle button = await confirm.ElementHandleAsync();
            await button.ClickAsync();
            await button.WaitForElementStateAsync(ElementState.Hidden);
            answered++;
        }

        Assert.InRange(answered, 1, 10);
        await Page.GetByRole(AriaRole.Link, new() { Name = "Records of run" }).ClickAsync();
        await Page.GetByText("Readings", new() { Exact = true }).WaitForAsync();
        for (int tries = 0; tries < 100 && !await Page.GetByText("Budget at 200 °C").IsVisibleAsync(); tries++)
            await Page.ReloadAsync();
        await Page.GetByText("Budget at 200 °C").ClickAsync();
        await Page.GetByText("Windows:").ClickAsync();
        await Expect(Page.GetByText("Monte Carlo (JCGM 101)").First).ToBeVisibleAsync();
        await Look();
        await Page.Locator("td a").Last.ClickAsync();
        await Arrive("Window");
        await Follow("Back to the run", "Thermocouples");
    }

    private async Task Add(string kind)
    {
        await Follow("Register", "Register");
        await Follow("Add", "Add to the register");
        await Follow(kind, kind);
    }

    private ILocator Link(string text) => Page.GetByRole(AriaRole.Link).Filter(new() { HasTextRegex = new($"^{text}") }).First;

    private async Task Follow(string link, string heading)
    {
        await Leave(() => Link(link).ClickAsync());
        await Arrive(heading);
    }

    private async Task Press(string button, string heading)
    {
        await Leave(() => _phone.PressAsync(button));
        await Arrive(heading);
    }

    // The next page may have the same heading as this one.
    private async Task Leave(Func<Task> act)
    {
        await Page.EvaluateAsync("document.querySelector('main').dataset.old = ''");
        await act();
        await Page.Locator("main:not([data-old]), .refusal").First.WaitForAsync();
        await Page.WaitForLoadStateAsync();
    }

    private async Task Arrive(string heading)
    {
        await Look();
        await Expect(Page.Locator("h1")).ToContainTextAsync(heading);
    }

    private async Task Look()
    {
        if (Screenshots is { } folder)
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{++_pages:00}{new Uri(Page.Url).AbsolutePath.Replace('/', '-')}.png"), FullPage = true });
        await _phone.CheckAsync();
    }

    private async Task Fill(string section, params (string Label, string Text)[] fields)
    {
        foreach ((string label, string text) in fields)
        {
            ILocator field = Page.GetByRole(AriaRole.Group, new() { Name = section, Exact = true }).GetByLabel(new System.Text.RegularExpressions.Regex($"^{label}"));
            await (await field.EvaluateAsync<bool>("field => field.tagName == 'SELECT'") ? field.SelectOptionAsync(new SelectOptionValue { Label = text }) : field.FillAsync(text));
        }
    }
}
