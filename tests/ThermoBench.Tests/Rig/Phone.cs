using System.Collections.Concurrent;
using Microsoft.Playwright;
using ThermoBench.Lab.Access;

namespace ThermoBench.Tests.Rig;

/// <summary>The system's Chromium, by default at a phone's size, on a test's site. It accepts every question that a page asks.</summary>
internal sealed class Phone(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _errors = new();

    public IPage Page => page;

    public static async Task<Phone> OpenAsync(TestSite site, int width = 390, int height = 844)
    {
        string chromium = Needs.Program("chromium");
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
        IPage page = await browser.NewPageAsync(new() { BaseURL = site.Url.ToString(), ViewportSize = new() { Width = width, Height = height }, HasTouch = true, IgnoreHTTPSErrors = true });
        page.SetDefaultTimeout(60_000);
        var phone = new Phone(playwright, browser, page);
        page.PageError += (_, error) => phone._errors.Enqueue(error);
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                phone._errors.Enqueue($"{message.Text} ({message.Location})");
        };
        await page.GotoAsync("/");
        return phone;
    }

    /// <summary>From the login page, where a site with logins opens.</summary>
    public async Task LogInAsync(TestSite site, Role role)
    {
        await page.GetByLabel("Login").FillAsync(site.Person(role, withPassword: true).Login);
        await page.GetByLabel("Password").FillAsync(TestSite.Password);
        await PressAsync("Log in");
        await page.WaitForURLAsync(url => !url.Contains("/login"));
    }

    public Task PressAsync(string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    /// <summary>Checks that the page does not scroll sideways, and that the console has had no error so far.</summary>
    /// <param name="expected">Part of the errors that the test has provoked, such as "status of 400".</param>
    public async Task CheckAsync(string expected = null)
    {
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= document.documentElement.clientWidth"), $"{page.Url} scrolls sideways.");
        while (_errors.TryDequeue(out string error))
            Assert.True(expected is not null && error.Contains(expected), error);
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
