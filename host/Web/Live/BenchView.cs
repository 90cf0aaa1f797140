using ThermoBench.Lab.Benches;

namespace ThermoBench.Web.Live;

/// <summary>A bench at one moment, and the words for it that its card and its page share.</summary>
/// <param name="Doubt">Why the status may no longer be true; null if it is fresh.</param>
internal sealed record BenchView(string Name, BenchReport Status, Trend Trend, bool Online, string? Doubt)
{
    /// <summary>A bench sends its status every 2 s.</summary>
    public static readonly TimeSpan FreshFor = TimeSpan.FromSeconds(10);

    public bool HasOpenRun => Status.State is "starting" or "running" or "waiting" or "paused" or "halted";

    /// <summary>The class that greys what cannot be trusted.</summary>
    public string Freshness => Doubt is null ? "fresh" : "stale";

    public Html Badge
    {
        get
        {
            (string tone, string text) = Doubt is not null ? ("warn", Online ? "No news" : "Offline") : Status.State switch
            {
                "waiting" => ("warn", "Needs you"),
                "halted" => ("bad", "Halted"),
                "paused" => ("warn", "Paused"),
                "starting" => ("busy", "Starting"),
                "running" => ("busy", "Running"),
                "cooling" when Status.Prompt is not null => ("warn", "Needs you"),
                "cooling" => ("busy", "Cooling"),
                _ when Status.Fault is not null => ("bad", "Fault"),
                _ => ("", "Idle"),
            };
            return $"""<span class="badge state {tone}">{text}</span>""";
        }
    }

    public Html Simulated => Html.If(Status.Simulated, $"<small>simulated</small>");

    public string Job => Status.Job is { Length: > 0 } job ? job : Status.Plan is null ? "" : "Untitled job";

    public Html Progress => HasOpenRun ? Html.Of($"""
        <p class="doing">{Status.Doing}</p>
        <progress value="{Status.Step}" max="{Status.Steps}" aria-label="Steps"></progress>
        <p class="spread muted"><span>Step {Status.Step} of {Status.Steps}</span><span class="number">{RunTime.Duration(Status.SecondsLeft)} left</span></p>
        """) : Html.Of($"""<p class="muted">{Rest}</p>""");

    private string Rest => (Status.State, Status.Outcome) switch
    {
        ("cooling", _) when Status.Prompt is not null => "The run is over. Turn the source down.",
        ("cooling", _) => "The run is over. The source is cooling.",
        _ when Status.Plan is null => "The bench holds no job.",
        (_, "finished") when Status.Step > 0 => "The last run finished.",
        (_, "stopped") when Status.Step > 0 => "The last run was stopped.",
        _ => $"Ready to start. It takes about {RunTime.Duration(Status.SecondsLeft)}.",
    };

    public static BenchView? Of(BenchClient? bench, BenchHost host)
    {
        if (bench?.Status is not { } status)
            return null;
        TimeSpan? age = host.Time.GetUtcNow() - bench.Heard;
        string since = age is not { } known ? "The values are of unknown age."
            : $"The values are {(known.TotalSeconds < 90 ? $"{known.TotalSeconds:0} s" : RunTime.Duration(known.TotalSeconds))} old.";
        string? doubt = host.Connection == 0 ? $"The host has lost its broker. {since}"
            : !bench.Online ? $"The bench is offline. {(status.State == "idle" ? "" : "It needs no host to go on. ")}{since}"
            : age <= FreshFor ? null
            : $"The bench has gone quiet. {since}";
        return new BenchView(bench.Name, status, bench.Trend, bench.Online && host.Connection != 0, doubt);
    }

    /// <summary>With a true minus sign, and none before zero.</summary>
    public static string Figure(double value, int decimals) => (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}").Replace('-', '−');
}
