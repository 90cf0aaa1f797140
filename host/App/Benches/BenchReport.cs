using System.Text.Json;

namespace ThermoBench.App.Benches;

/// <summary>A bench's retained status, as far as the host acts on it.</summary>
internal sealed record BenchReport
{
    public string State { get; init; } = "";

    public string Doing { get; init; } = "";

    public string? Prompt { get; init; }

    public bool WantsNumber { get; init; }

    public string? Fault { get; init; }

    public string? Message { get; init; }

    public int Step { get; init; }

    public int Steps { get; init; }

    public int SecondsLeft { get; init; }

    public double? Setpoint { get; init; }

    public string Run { get; init; } = "";

    public string Outcome { get; init; } = "";

    public bool Synced { get; init; }

    public string Token { get; init; } = "";

    /// <summary>Null if it is not a status.</summary>
    public static BenchReport? Parse(byte[] payload)
    {
        try
        {
            return JsonSerializer.Deserialize<BenchReport>(payload, Strict);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static JsonSerializerOptions Strict { get; } = new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true };
}
