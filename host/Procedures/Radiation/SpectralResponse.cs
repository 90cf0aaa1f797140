using MathNet.Numerics.Integration;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;

namespace ThermoBench.Procedures.Radiation;

/// <summary>A radiation thermometer's relative spectral response R(λ): straight lines between points, and zero outside them.</summary>
internal sealed class SpectralResponse
{
    public const double ShortestMicrometres = 0.1, LongestMicrometres = 1000;

    // Over a panel this narrow Planck's law is smooth enough for eight points, even at 0.65 µm and room temperature.
    private const double WidestPanelRatio = 1.1;

    private static readonly GaussLegendreRule Rule = new(0, 1, 8);

    private SpectralResponse(PointTable table, (double Micrometres, double Weight)[] nodes)
    {
        Table = table;
        double area = nodes.Sum(node => node.Weight);
        Nodes = [.. nodes.Select(node => (node.Micrometres, node.Weight / area))];
        MeanMicrometres = Nodes.Sum(node => node.Weight * node.Micrometres);
        VarianceSquareMicrometres = Nodes.Sum(node => node.Weight * Math.Pow(node.Micrometres - MeanMicrometres, 2));
    }

    /// <summary>R against λ in µm, on any scale.</summary>
    public PointTable Table { get; }

    /// <summary>A quadrature rule for ∫ R(λ) f(λ) dλ / ∫ R(λ) dλ.</summary>
    public IReadOnlyList<(double Micrometres, double Weight)> Nodes { get; }

    public double MeanMicrometres { get; }

    public double VarianceSquareMicrometres { get; }

    public static SpectralResponse Flat(double fromMicrometres, double toMicrometres, Place place) =>
        Measured([(fromMicrometres, 1), (toMicrometres, 1)], place);

    /// <param name="points">In order of rising wavelength. The response may have any scale.</param>
    public static SpectralResponse Measured(IReadOnlyList<(double Micrometres, double Response)> points, Place place)
    {
        foreach ((double micrometres, double response) in points)
        {
            if (micrometres is not (>= ShortestMicrometres and <= LongestMicrometres))
            {
                throw new BadInputException(
                    place, $"the wavelength {micrometres} µm is outside {ShortestMicrometres} to {LongestMicrometres} µm.");
            }

            if (!double.IsFinite(response) || response < 0)
                throw new BadInputException(place, $"the response at {micrometres} µm must be zero or more, not {response}.");
        }

        List<(double, double Weight)> nodes = [];
        foreach (((double from, double first), (double to, double second)) in points.Zip(points.Skip(1)))
        {
            if (to <= from)
                throw new BadInputException(place, $"the wavelengths must rise, but {to} µm follows {from} µm.");
            for (double start = from, end; start < to; start = end)
            {
                end = Math.Min(to, start * WidestPanelRatio);
                for (int i = 0; i < Rule.Order; i++)
                {
                    double micrometres = double.Lerp(start, end, Rule.GetAbscissa(i));
                    nodes.Add((micrometres,
                        (end - start) * Rule.GetWeight(i) * double.Lerp(first, second, (micrometres - from) / (to - from))));
                }
            }
        }

        nodes.RemoveAll(node => node.Weight == 0);
        return nodes.Count > 0
            ? new(new(points), [.. nodes])
            : throw new BadInputException(place, "a spectral response needs two wavelengths or more, and a response above zero.");
    }
}
