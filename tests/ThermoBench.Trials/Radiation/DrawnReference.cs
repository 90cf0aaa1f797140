using ThermoBench.Simulator.Heat;

namespace ThermoBench.Trials.Radiation;

/// <summary>A reference with a display, whose error bends with the temperature, and its certificate of corrections.</summary>
internal sealed class DrawnReference
{
    private readonly Func<double, double> _correctionKelvin;
    private readonly double _unknownKelvin;

    /// <param name="anyDegree">The job may ask for a polynomial that is too simple for the corrections.</param>
    public DrawnReference(Random random, double lowCelsius, double highCelsius, double expandedKelvin, bool anyDegree)
    {
        (double offset, double slope, double bow) = (random.Within(0.2), random.Within(0.2), random.Within(0.4));
        double drift = Math.Round(expandedKelvin * random.Between(0.3, 1.5), 3);
        _correctionKelvin = celsius => (celsius - lowCelsius) / (highCelsius - lowCelsius) is var x ? offset + x * slope + 4 * x * (1 - x) * bow : 0;

        // Most of a certificate's error is common to its points.
        _unknownKelvin = random.Gaussian(0.95 * expandedKelvin / 2) + random.Within(drift);
        int count = random.Next(5, 10);
        IEnumerable<string> rows = Enumerable.Range(0, count).Select(i => Math.Round(double.Lerp(lowCelsius, highCelsius, i / (count - 1.0))))
            .Select(at => $"{{ at = \"{at} °C\", correction = \"{_correctionKelvin(at) + random.Gaussian(0.3 * expandedKelvin / 2):F3} K\" }}");
        Interpolation = random.Next(3) == 0 ? "uncertainty = \"2 mK\"" : $"degree = {random.Next(anyDegree ? 0 : 2, 4)}";
        Keys = $$"""
            sensor = "indicating"
            corrections = [{{string.Join(", ", rows)}}]
            certificate = { number = "R", laboratory = "L", due = 2027-01-31, range = ["{{lowCelsius}} °C", "{{highCelsius}} °C"], uncertainty = "{{expandedKelvin}} K", k = 2, drift = "{{drift}} K" }
            """;
    }

    /// <summary>For the table of its thermometer.</summary>
    public string Keys { get; }

    public string Interpolation { get; }

    /// <summary>What it shows where a faultless one would show a temperature.</summary>
    public double Shows(double celsius) => celsius - _correctionKelvin(celsius - _correctionKelvin(celsius)) - _unknownKelvin;
}
