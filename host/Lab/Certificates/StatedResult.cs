using System.Text.Json;
using System.Text.Json.Nodes;
using ThermoBench.Files.Text;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Lab.Certificates;

/// <summary>The part of a stored result.json that the pages show.</summary>
internal sealed record StatedResult(
    StatedDetails Details, DateOnly Finished, IReadOnlyList<StatedPoint> Points, IReadOnlyList<string> Departures,
        ConformityStatement? Conformity)
{
    /// <summary>Empty in a result of 0.2.0 or earlier.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    public static StatedResult Read(byte[] json)
    {
        JsonNode file = JsonNode.Parse(json)!;
        StatedResult result = file.Deserialize<StatedResult>(JsonFormat.Options)!;
        result = result with { Points = [.. result.Points.Select((point, index) => InKelvin(point, file["comparisons"]?[index]))] };
        if (result.Conformity is not { Specification.Fixed: null } statement)
            return result;

        // Of a class, the file has the name, and the limits at the points alone.
        JsonNode named = file["conformity"]!["specification"]!;
        var tolerance = new Tolerance(
            (string)named["standard"]!, (string)named["class"]!, 0, 0, _ =>
                throw new NotSupportedException("A stored class has only its name."));
        return result with { Conformity = statement with { Specification = statement.Specification with { Tolerance = tolerance } } };
    }

    // A result of 0.2.0 or earlier has the kelvins of a PRT or a thermocouple only in its list of comparisons.
    private static StatedPoint InKelvin(StatedPoint point, JsonNode? comparison) => point switch
    {
        { DeviationKelvin: not null } => point,
        { Unit: "K" } => point with { DeviationKelvin = point.Deviation, ExpandedUncertaintyKelvin = point.ExpandedUncertainty },
        _ => point with
        {
            DeviationKelvin = (double?)comparison?["deviationKelvin"],
            ExpandedUncertaintyKelvin =
            (double?)comparison?["expandedUncertaintyKelvin"]
        },
    };
}

internal sealed record StatedDetails(string PerformedBy);

internal sealed record StatedPoint(double NominalCelsius, double Deviation, double ExpandedUncertainty, double CoverageFactor, string Unit)
{
    /// <summary>Null, as is <see cref="ExpandedUncertaintyKelvin"/>, if the stored result does not give it.</summary>
    public double? DeviationKelvin { get; init; }

    public double? ExpandedUncertaintyKelvin { get; init; }

    public static StatedPoint Of(PointResult point) =>
        new(point.NominalCelsius, point.Deviation, point.ExpandedUncertainty, point.CoverageFactor, point.Unit)
        {
            DeviationKelvin = point.DeviationKelvin,
            ExpandedUncertaintyKelvin = point.ExpandedUncertaintyKelvin,
        };
}
