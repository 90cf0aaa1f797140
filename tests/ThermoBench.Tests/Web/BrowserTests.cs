using System.Text;
using Microsoft.Playwright;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Web;

public class BrowserTests
{
    [Fact]
    public async Task A_technician_starts_answers_pauses_and_stops_a_run_from_a_phone()
    {
        await using TestSite site = await TestSite.StartAsync();
        await using Phone phone = await Phone.OpenAsync(site);
        IPage page = phone.Page;
        LiveVirtualBench bench = await site.AddBenchAsync("left", answers: false);
        BenchClient client = await site.LoadAsync("left", DemoJobs.Files("block", job => job.Replace("[block]", "[block]\ncontrol = \"manual\"")));
        await page.GotoAsync("/benches");
        await page.GetByText("Ready to start").WaitForAsync();
        await phone.CheckAsync();
        await page.Locator("#bench-left").ClickAsync();
        await phone.PressAsync("Start");

        string token = null;
        for (; ; await phone.PressAsync("Confirm"))
        {
            await Eventually.TrueAsync(() => client.Status is { Prompt: not null } asked && asked.Token != token);
            await page.Locator($".prompt [value='{token = client.Status.Token}']").WaitForAsync(new() { State = WaitForSelectorState.Attached });
            if (client.Status.WantsNumber)
                break;
        }

        ILocator field = page.GetByRole(AriaRole.Textbox);
        await field.FillAsync("5002");
        await phone.PressAsync("Confirm");
        await page.GetByText("5002.00 is far from what was expected").WaitForAsync();
        await phone.CheckAsync(expected: "status of 400");

        // What is typed outlasts the statuses that arrive meanwhile.
        await field.FillAsync("50,02");
        DateTimeOffset? heard = client.Heard;
        await Eventually.TrueAsync(() => client.Heard != heard);
        await phone.PressAsync("Confirm");
        await Eventually.TrueAsync(() => site.Database.Single<long>("SELECT count(*) FROM records WHERE line LIKE '%50020000%'") > 0);

        await page.Locator(".plot path.line0").First.WaitForAsync(new() { State = WaitForSelectorState.Attached });
        foreach ((string state, string button) in new[] { ("waiting", "Pause"), ("paused", "Resume"), ("waiting", "Stop") })
        {
            // A press is lost if the buttons are replaced between its two halves, so the page must first have come to rest.
            await Eventually.TrueAsync(() => client.Status.State == state && client.Status.Token != token);
            await page.Locator($"#orders [value='{token = client.Status.Token}']").WaitForAsync(new() { State = WaitForSelectorState.Attached });
            await phone.PressAsync(button);
        }

        await Eventually.TrueAsync(() => client.Status.Outcome == "stopped");
        await phone.CheckAsync();

        await site.RemoveBenchAsync(bench);
        await page.GetByText("The bench is offline").WaitForAsync();
        Assert.Equal(0, await page.Locator(".fresh, #orders button:enabled").CountAsync());
        await site.Running.CloseWebAsync();
        await page.GetByText("This page has lost the host").WaitForAsync();
    }

    [Fact]
    public async Task The_first_approver_lets_a_bench_and_a_person_in_with_no_terminal()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        await using Phone phone = await Phone.OpenAsync(site);
        IPage page = phone.Page;
        await page.GotoAsync($"/welcome/{site.Running.Lan.FirstCode}");
        await page.GetByLabel("Your name").FillAsync("<b>Head</b> of laboratory");
        await page.GetByLabel("Login").FillAsync("head");
        await page.GetByLabel("New password").FillAsync(TestSite.Password);
        await phone.PressAsync("Save and log in");
        await phone.PressAsync("Add a virtual bench");
        await page.Locator(".checklist .done", new() { HasText = "virtual-1" }).WaitForAsync();
        await page.GotoAsync("/benches/virtual-1");
        await page.GetByText("The bench holds no job").WaitForAsync();
        await page.GetByText("<b>Head</b> of laboratory").ClickAsync();
        await page.GetByText("People and benches").ClickAsync();
        await phone.CheckAsync();

        await page.GetByLabel("The bench's name").FillAsync("left");
        await phone.PressAsync("Add the bench");
        var settings = new BrokerSettings(new Line(Encoding.UTF8.GetBytes(await page.Locator("#copied").InnerTextAsync() + "\n"), 0));
        await phone.CheckAsync();
        Assert.Equal(site.Running.Lan.Certificate.Authority.ExportCertificatePem(), settings.Authority);
        using MqttApp bench = await MqttApp.ConnectAsync(site.Broker with { Host = settings.Host, Port = settings.Port }, settings.User, settings.Password);
        await page.GetByText("Done").ClickAsync();
        await page.Locator("summary", new() { HasText = "left" }).ClickAsync();
        await phone.PressAsync("Revoke");
        await Eventually.TrueAsync(() => !bench.Client.IsConnected);

        await page.GetByLabel("as certificates print it").FillAsync("Technician");
        await page.GetByLabel("Login").FillAsync("technician");
        await phone.PressAsync("Invite");
        await page.GotoAsync(await page.Locator("pre").InnerTextAsync());
        await page.GetByLabel("New password").FillAsync(TestSite.Password);
        await phone.PressAsync("Save and log in");
        await page.GetByRole(AriaRole.Link, new() { Name = "Technician" }).ClickAsync();
        await phone.PressAsync("Log out");
        await phone.LogInAsync(site, Role.Viewer);
        await page.GotoAsync("/benches");
        await page.Locator("#bench-virtual-1").WaitForAsync();
        await phone.CheckAsync();
    }
}
