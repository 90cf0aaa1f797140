using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;

namespace ThermoBench.Web.Live;

/// <summary>A piece of a page that live.js replaces when it changes, and only then, so that what is being typed elsewhere stays.</summary>
internal sealed record Part(string Id, Html Markup);

/// <summary>The markup of a bench's card and of its page.</summary>
internal static class BenchParts
{
    public static Part Card(BenchView bench)
    {
        BenchReport status = bench.Status;
        Html reading = Html.Each(status.Temperatures.Take(1), first => $"""<span><b class="large">{BenchView.Figure(first.Value, 2)}</b> °C <small>{first.Key}</small></span>""");
        return new Part($"bench-{bench.Name}", $"""
            <div class="spread"><h2>{bench.Name} {bench.Simulated}</h2>{bench.Badge}</div>
            <div class="{bench.Freshness}">
            <p class="muted">{bench.Job}</p>
            <p class="spread">{reading}{Html.If(status.Setpoint is not null, $"""<span class="muted number">set {BenchView.Figure(status.Setpoint ?? 0, 1)} °C</span>""")}</p>
            {bench.Progress}
            </div>
            {Notice(bench.Doubt ?? status.Prompt, "warn")}{Notice(status.Message, "bad")}
            """);
    }

    public static IEnumerable<Part> Page(BenchView bench, User user) =>
    [
        new("badge", $"{bench.Simulated} {bench.Badge}"),
        new("alerts", $"{Notice(bench.Doubt, "warn")}{Notice(bench.Status.Message, "bad")}"),
        new("prompt", Prompt(bench, user)),
        new("progress", $"""<div class="{bench.Freshness}"><h2>{bench.Job}</h2>{bench.Progress}</div>"""),
        new("orders", Html.If(user.Is(Role.Operator), Orders(bench))),
        new("readings", $"""<div class="{bench.Freshness}">{Readings(bench)}{TrendPlots.Course(bench.Trend)}</div>"""),
        new("stability", $"""<div class="{bench.Freshness}">{TrendPlots.Stability(bench.Trend)}{Judgement(bench.Status.Stability)}</div>"""),
        new("run", Html.If(bench.Status.Run.Length > 0, $"""<a href="/runs/{bench.Name}/{Uri.EscapeDataString(bench.Status.Run)}">Records of run {bench.Status.Run}</a>""")),
    ];

    private static Html Notice(string? text, string tone) => Html.If(!string.IsNullOrEmpty(text), $"""<p class="notice {tone}">{text}</p>""");

    private static Html Prompt(BenchView bench, User user)
    {
        BenchReport status = bench.Status;

        // A phone's decimal keypad may have no minus key, hence the button. It is a text field, since a number field refuses the other separator.
        Html number = $"""
            <div class="entry"><button type="button" data-sign aria-label="Change the sign">±</button><input name="value" aria-labelledby="question" inputmode="decimal" autocomplete="off" required></div>
            """;
        Html answer = user.Is(Role.Operator)
            ? Html.Of($"""{Html.If(status.WantsNumber, number)}<button class="primary confirm" {Html.If(!bench.Online, $"disabled")}>Confirm</button>""")
            : Html.Of($"""<p class="muted">An operator can answer this.</p>""");
        return Html.If(status.Prompt is not null, $"""
            <form class="card prompt" method="post" action="/benches/{bench.Name}/confirm" data-quiet>
            <input type="hidden" name="token" value="{status.Token}">
            <p id="question">{status.Prompt}</p>
            {answer}
            </form>
            """);
    }

    private static Html Orders(BenchView bench)
    {
        BenchReport status = bench.Status;
        Html stop = Button("stop", "Stop", "danger", "Stop the run? It cannot be continued, and it gets no certificate.");
        Html buttons = status.State switch
        {
            "running" or "waiting" => $"{Button("pause", "Pause")}{stop}",
            "paused" or "halted" => $"{Button("resume", "Resume", "primary")}{stop}",
            "starting" => stop,
            "cooling" => Button("switch-off", "Switch off now", "danger", "Switch the source off while it is still hot?"),
            _ => Html.Of($"""{Html.If(status.Plan is not null, Button("start", "Start", "primary", $"Start “{bench.Job}”? The source will heat."))}<a class="button" href="/jobs">Choose a job</a>"""),
        };
        return $"""
            <form method="post" data-quiet>
            <input type="hidden" name="token" value="{status.Token}"><input type="hidden" name="run" value="{status.Run}">
            <div class="actions">{buttons}</div>
            </form>
            """;

        Html Button(string order, string label, string look = "", string question = "") =>
            $"""<button class="{look}" formaction="/benches/{bench.Name}/{order}" data-ask="{question}" {Html.If(order == "stop", $"data-urgent")} {Html.If(!bench.Online, $"disabled")}>{label}</button>""";
    }

    private static Html Readings(BenchView bench)
    {
        List<string> channels = TrendPlots.Channels(bench.Trend);
        return $"""
            <div class="spread"><h2>Temperature</h2>{Html.If(bench.Status.Setpoint is not null, $"""<small class="key setpoint">setpoint {BenchView.Figure(bench.Status.Setpoint ?? 0, 1)} °C</small>""")}</div>
            <div class="readings">
            {Html.Each(bench.Status.Temperatures, reading => $"""<p><small class="key line{TrendPlots.Colour(channels, reading.Key)}">{reading.Key}</small><b class="large">{BenchView.Figure(reading.Value, 2)}</b> °C</p>""")}
            {Html.Each(channels.Except(bench.Status.Temperatures.Keys), channel => $"""<p><small class="key line{TrendPlots.Colour(channels, channel)}">{channel}</small>not read now</p>""")}
            </div>
            """;
    }

    private static Html Judgement(StabilityReport? stability) => stability is null
        ? Html.Empty
        : $"""<p class="muted">In the last window: span {BenchView.Figure(stability.Span, 3)} K, drift {BenchView.Figure(stability.Drift, 3)} K</p>""";
}
