using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Tests.Rig;

/// <summary>
/// A person at a phone, who counts what the pages make them do. Typing in a field takes a tap unless it has the focus, a list takes two,
/// and so does a button that asks first. Every screen is checked on arrival: its width, the console, and in Spanish its words.
/// </summary>
internal sealed class Technician
{
    private readonly Phone _phone;
    private readonly Language _language;
    private readonly List<string> _screens = [];

    public Technician(Phone phone, Language language = Language.En)
    {
        (_phone, _language) = (phone, language);
        Page.Dialog += (_, _) => Taps++;
    }

    public IPage Page => _phone.Page;

    public int Taps { get; private set; }

    public int TypedFields { get; private set; }

    public int RejectedSaves { get; private set; }

    /// <summary>Those on which something was done. Each step of a job is one.</summary>
    public IReadOnlyList<string> Screens => _screens;

    /// <summary>Begins the names of the screens' pictures. If it is set, every screen is also audited by axe-core.</summary>
    public string Album { get; init; }

    /// <summary>One of our texts, in this person's language.</summary>
    public string Words(string english) => Translation.In(_language, () => Translation.Known(english));

    public ILocator Field(string path) => Page.Locator($"[name='.{path}']:visible");

    /// <summary>A link or a button, by the start of its text.</summary>
    public ILocator Control(string english) =>
        Page.Locator("a:visible, button:visible").Filter(new() { HasTextRegex = new Regex($@"^\s*{Regex.Escape(Words(english))}") }).First;

    public async Task OpenAsync(string path)
    {
        await Page.GotoAsync(path);
        (Taps, TypedFields) = (0, 0);
        _screens.Clear();
    }

    public Task TapAsync(string english) => TapAsync(Control(english));

    public async Task TapAsync(ILocator control)
    {
        await ArriveAsync();
        Taps++;
        await control.ClickAsync();
        await SettleAsync();
    }

    /// <summary>Presses a button that should lead on, and counts a rejection if the page complains instead.</summary>
    public async Task GoOnAsync(ILocator button)
    {
        await ArriveAsync();
        await LookAsync();
        await Page.EvaluateAsync("document.querySelector('main').dataset.left = ''");
        string step = await Page.EvaluateAsync<string>("document.querySelector('form[data-step]')?.dataset.step ?? ''");
        Taps++;
        await button.ClickAsync();
        ILocator complaints = Page.Locator("main[data-left] :is(#problems, .refusal, .complaint):visible");
        await Page.Locator($"main:not([data-left]), form[data-step]:not([data-step='{step}'])").Or(complaints).First.WaitForAsync();
        await SettleAsync();
        RejectedSaves += await complaints.CountAsync() > 0 ? 1 : 0;
        Assert.True(RejectedSaves == 0, $"{Page.Url} refused: {string.Join(" | ", await complaints.AllInnerTextsAsync())}");
    }

    public Task GoOnAsync(string english) => GoOnAsync(Control(english));

    public async Task TypeAsync(ILocator field, string text)
    {
        await ArriveAsync();
        TypedFields++;
        Taps += await field.EvaluateAsync<bool>("field => field === document.activeElement") ? 0 : 1;
        await field.FillAsync(text);
        await field.BlurAsync();
        await SettleAsync();
    }

    /// <summary>Answers a field of a form by its key's path: types a text, or picks the choice with this value or label.</summary>
    /// <param name="answer">A range has a semicolon.</param>
    public async Task AnswerAsync(string path, string answer)
    {
        ILocator field = Field(path);
        switch (await field.First.EvaluateAsync<string>("field => field.type"))
        {
            case "radio":
                await TapAsync(field.And(Page.Locator($"[value='{answer}']")));
                break;
            case "select-one":
                await ArriveAsync();
                Taps += 2;
                await field.SelectOptionAsync(await field.EvaluateAsync<string>(
                    "(list, answer) => [...list.options].find(option => option.value === answer || option.text === answer).value", answer));
                await SettleAsync();
                break;
            default:
                string[] parts = await field.CountAsync() == 2 ? answer.Split("; ") : [answer];
                foreach ((int index, string part) in parts.Index())
                    await TypeAsync(field.Nth(index), part);
                break;
        }
    }

    /// <summary>Fills in the marked fields that are empty, and no other, until none is left in view.</summary>
    /// <param name="facts">What this person knows, as "path=answer|…". The longest path that ends a field's own counts.</param>
    public async Task FillMarkedAsync(string facts)
    {
        const string FirstEmpty = """
            () => [...document.querySelectorAll(".field:has(> .required)")].filter(field => field.checkVisibility())
                .map(field => field.querySelector("[name]")).find(control => !new FormData(control.form).get(control.name))?.name
            """;
        string[][] known = [.. facts.Split('|').Select(fact => fact.Split('=')).OrderByDescending(fact => fact[0].Length)];
        while (await Page.EvaluateAsync<string>(FirstEmpty) is { } name)
        {
            string[] fact = Array.Find(known, fact => name.EndsWith($".{fact[0]}", StringComparison.Ordinal));
            Assert.True(fact is not null && TypedFields < 200, $"{Page.Url} asks for {name}.");
            await AnswerAsync(name[1..], fact[1]);
        }
    }

    /// <summary>Checks the screen as it now stands.</summary>
    public async Task LookAsync()
    {
        await _phone.CheckAsync();
        if (_language == Language.Es)
            await _phone.CheckSpanishAsync();
        if (Album is null)
            return;
        await _phone.AuditAsync();
        await _phone.PictureAsync($"{Album}-{_screens.Count:00}{Regex.Replace(await ScreenAsync(), "[^a-z0-9]+", "-")}");
    }

    private Task<string> ScreenAsync() =>
        Page.EvaluateAsync<string>("location.pathname + ' ' + (document.querySelector('form[data-step]')?.dataset.step ?? '')");

    private async Task ArriveAsync()
    {
        string screen = await ScreenAsync();
        if (_screens.LastOrDefault() == screen)
            return;
        _screens.Add(screen);
        if (_language == Language.Es)
            await _phone.CheckSpanishAsync();
    }

    private async Task SettleAsync()
    {
        await Page.Locator("form[data-waiting]").WaitForAsync(new() { State = WaitForSelectorState.Detached });

        // WaitForLoadStateAsync can miss the event of a page that loads just as it is called.
        await Page.EvaluateAsync("new Promise(done => document.readyState === 'complete' ? done() : addEventListener('load', () => done()))");
    }
}
