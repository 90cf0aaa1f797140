using System.Collections.ObjectModel;
using System.Text.Json;

namespace ThermoBench.Lab.Benches;

/// <summary>In K, over the last window.</summary>
internal sealed record StabilityReport(double Span, double Drift, double Band);

/// <summary>One of the jobs that a bench holds.</summary>
/// <param name="Plan">The name by which it is started or removed.</param>
/// <param name="Title">Cut to 60 characters; empty if the status had no room for it.</param>
/// <param name="Seconds">How long it is expected to take.</param>
/// <param name="Outcome">Of its last run: <c>finished</c> or <c>stopped</c>. Empty if it has had none.</param>
/// <param name="Verdict">Provisional, of all its probes together: <c>pass</c>, <c>fail</c> or empty.</param>
internal sealed record JobReport(string Plan, string Title = "", int Seconds = 0, string Outcome = "", string Verdict = "");

/// <summary>One of a bench's inputs.</summary>
/// <param name="Readout">Its kind, such as <c>max31865</c>.</param>
/// <param name="Unit">Its signal, as a plan names it.</param>
internal sealed record InputReport(string Name, string Readout, string Unit);

/// <summary>A bench's retained status.</summary>
internal sealed record BenchReport
{
    private const int MostBytes = 4096;

    public string State { get; init; } = "";

    public string Doing { get; init; } = "";

    /// <summary>It is checking and storing a plan, and is silent until it has done so.</summary>
    public bool Loading { get; init; }

    public string? Prompt { get; init; }

    public bool WantsNumber { get; init; }

    /// <summary>The prompt also takes the answer that the instrument gives no reading.</summary>
    public bool CanSkip { get; init; }

    public string? Fault { get; init; }

    public string? Message { get; init; }

    public int Step { get; init; }

    public int Steps { get; init; }

    public int SecondsLeft { get; init; }

    public double? Setpoint { get; init; }

    /// <summary>°C by channel.</summary>
    public IReadOnlyDictionary<string, double> Temperatures { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    public StabilityReport? Stability { get; init; }

    /// <summary>Provisional, by channel, once a run is over: <c>pass</c>, <c>fail</c> or <c>open</c>.</summary>
    public IReadOnlyDictionary<string, string> Verdicts { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public string? Job { get; init; }

    public string? Plan { get; init; }

    /// <summary>Null in a run, and from firmware 0.2.0. <see cref="BenchClient.Jobs"/> allows for both.</summary>
    public IReadOnlyList<JobReport>? Jobs { get; init; }

    public bool Simulated { get; init; }

    /// <summary>Unix milliseconds, if the bench knows the date.</summary>
    public long? Utc { get; init; }

    public string Run { get; init; } = "";

    public string Outcome { get; init; } = "";

    public bool Synced { get; init; }

    /// <summary>Null in a run, from a virtual bench and from firmware 0.2.0.</summary>
    public IReadOnlyList<InputReport>? Inputs { get; init; }

    public string Token { get; init; } = "";

    /// <summary>Null if it is not a status.</summary>
    public static BenchReport? Parse(byte[] payload)
    {
        try
        {
            return payload.Length <= MostBytes && JsonSerializer.Deserialize<BenchReport>(payload, Strict) is { IsPlausible: true } status
                ? status
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // Whatever a bench sends is kept for a while and plotted.
    private bool IsPlausible => Temperatures.Count <= Shared.Plans.Plan.MostChannels && Utc is null or (> 0 and < 1L << 48)
        && (Jobs ?? []).All(job => job is { Plan: not null }) && (Inputs ?? []).All(input => input is { Name: not null, Unit: not null })
        && Temperatures.Values.Append(Setpoint ?? 0).Append(Stability?.Band ?? 0).All(value => Math.Abs(value) < 1e9);

    private static JsonSerializerOptions Strict { get; } = new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true };
}
