using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Blocks;

/// <summary>The block under calibration, as the certificate describes it.</summary>
internal sealed record DryBlock
{
    public const string InternalSensor = "internal";

    public required Identity Identity { get; init; }

    /// <summary>The manufacturer's range.</summary>
    public required double MinCelsius { get; init; }

    public required double MaxCelsius { get; init; }

    public required double ResolutionKelvin { get; init; }

    /// <summary>The sensor that controls it and gives the indication: "internal", or an external one's identity.</summary>
    public required string ControlSensor { get; init; }

    public required string Insert { get; init; }

    /// <summary>The first is the one calibrated.</summary>
    public required IReadOnlyList<string> Borings { get; init; }

    /// <summary>How many borings the insert has; null if the job does not say.</summary>
    public int? BoringsInInsert { get; init; }

    public required double BoringDiameterMillimetres { get; init; }

    public required double BoringDepthMillimetres { get; init; }

    /// <summary>The length of the measurement zone.</summary>
    public required double ZoneMillimetres { get; init; }

    /// <summary>Of the zone's lower end above the bottom of the boring.</summary>
    public double ZoneStartMillimetres { get; init; }

    /// <summary>Empty if there was none, or if the job does not say.</summary>
    public string TransferMedium { get; init; } = "";

    public bool TransferMediumIsStated { get; init; }

    /// <summary>What was adjusted before the calibration; empty if nothing was, or if the job does not say.</summary>
    public string Adjustment { get; init; } = "";

    public bool AdjustmentIsStated { get; init; }

    /// <summary>False if the operator sets it and types in its indication.</summary>
    public bool HasPort { get; init; } = true;
}
