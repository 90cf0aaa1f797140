using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Comparison;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>The calibration of a transmitter with its sensor against one reference, as ordered.</summary>
internal sealed record TransmitterJob
{
    public const string Procedure = "transmitter";
    public const string ReferenceChannel = "reference";

    public required Place Place { get; init; }

    public required CertificateDetails Details { get; init; }

    public required Transmitter Transmitter { get; init; }

    public required OutputReader Reader { get; init; }

    public required Chain Reference { get; init; }

    public required Medium Medium { get; init; }

    /// <summary>In rising order.</summary>
    public required IReadOnlyList<double> PointsCelsius { get; init; }

    /// <summary>The points that are read again after the highest, in falling order.</summary>
    public required IReadOnlyList<double> FallingCelsius { get; init; }

    /// <summary>What is done to it between the passes as found and as left; null if it is left alone.</summary>
    public string? Adjustment { get; init; }

    public double? ImmersionMillimetres { get; init; }

    public required BenchSettings Bench { get; init; }

    public required Pace Pace { get; init; }

    public required CoverageMethod Coverage { get; init; }

    public required IReadOnlyDictionary<string, string> Accepted { get; init; }

    /// <summary>In the order in which they are made.</summary>
    public IReadOnlyList<Pass> Passes => Adjustment is null ? [Pass.AsLeft] : [Pass.AsFound, Pass.AsLeft];

    /// <summary>The windows of one pass, in order.</summary>
    public IEnumerable<(string Test, double Celsius)> Windows(Pass pass) =>
        [.. PointsCelsius.Select(celsius => (pass.Rising, celsius)), .. FallingCelsius.Select(celsius => (pass.Falling, celsius))];
}

/// <summary>The names of the tests that go up through the points and down again.</summary>
internal sealed record Pass(string Rising, string Falling)
{
    public static readonly Pass AsLeft = new(CommonNames.Point, CommonNames.Repeat), AsFound = new(Tests.AsFound, "as-found-repeat");
}
