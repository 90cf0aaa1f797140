using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using ThermoBench.Lab.Access;
using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Tests.Rig;

/// <summary>The system's Chromium, by default at a phone's size, on a test's site. It accepts every question that a page asks.</summary>
internal sealed class Phone(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _errors = new();

    public IPage Page => page;

    public static async Task<Phone> OpenAsync(TestSite site, int width = 390, int height = 844, string locale = "en-GB")
    {
        string chromium = Needs.Program("chromium");
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
        IPage page = await browser.NewPageAsync(new() { BaseURL = site.Url.ToString(), ViewportSize = new() { Width = width, Height = height }, HasTouch = true, Locale = locale, IgnoreHTTPSErrors = true });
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

    /// <summary>Waits for the page at this path. It polls, since Playwright's own wait can miss a navigation that has just begun.</summary>
    public async Task ArriveAsync(string path)
    {
        await Assertions.Expect(page).ToHaveURLAsync(new Regex($"{Regex.Escape(path)}$"), new() { Timeout = 60_000 });
        await page.WaitForLoadStateAsync();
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

    /// <summary>Checks that axe-core finds nothing on the page, light or dark.</summary>
    public async Task AuditAsync()
    {
        foreach (ColorScheme scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            string[] findings = [.. (await page.RunAxe()).Violations.SelectMany(rule => rule.Nodes, (rule, node) => $"{rule.Id}: {node.Html}")];
            Assert.True(findings is [], $"{page.Url}, {scheme}:\n{string.Join('\n', findings)}");
        }
    }

    /// <summary>Checks that a Spanish page has no common English word, and no English text that the catalogue would translate.</summary>
    public async Task CheckSpanishAsync()
    {
        Assert.Equal("es", await page.GetAttributeAsync("html", "lang"));
        string[] texts = await page.EvaluateAsync<string[]>("""
            () => [...document.querySelectorAll("title, body *:not(pre, code, textarea)")].flatMap(element => [
                ...[...element.childNodes].filter(node => node.nodeType === Node.TEXT_NODE).map(node => node.data.trim()),
                ...["aria-label", "placeholder", "title", "alt", "data-ask", "data-label"].map(name => element.getAttribute(name) ?? "")])
            """);
        HashSet<string> translated = [.. Catalogue.Of(Language.Es).Entries.Where(entry => entry.English != entry.Translated).Select(entry => entry.English)];
        const string Common = @"(?i)\b(the|and|of|with|is|are|to|for|from|this|that|not|it|at|by|was|on|or|your?|left|run|job|bench)\b";
        string[] english = [.. texts.Where(text => translated.Contains(text) || Regex.IsMatch(text, Common)).Distinct()];
        Assert.True(english is [], $"{page.Url} has English:\n{string.Join('\n', english)}");
    }

    /// <summary>If THERMOBENCH_PICTURES names a folder, saves the page there at this size and a desktop's, light and dark.</summary>
    public async Task PictureAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("THERMOBENCH_PICTURES") is not { Length: > 0 } folder)
            return;
        (int Width, int Height) own = (page.ViewportSize.Width, page.ViewportSize.Height);
        foreach ((int width, int height) in new[] { (1280, 800), own })
        {
            await page.SetViewportSizeAsync(width, height);
            foreach (ColorScheme scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
            {
                await page.EmulateMediaAsync(new() { ColorScheme = scheme });
                await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{width}-{scheme}.png"), FullPage = true });
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
