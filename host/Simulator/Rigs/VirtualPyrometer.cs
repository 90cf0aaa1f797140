namespace ThermoBench.Simulator.Rigs;

/// <summary>A radiation thermometer with a flat band, by Planck's law in SI units. It shares no code with the evaluation.</summary>
/// <param name="Setting">Its emissivity setting.</param>
/// <param name="ReflectedCelsius">Its setting for the surroundings; null if it assumes them as warm as its detector.</param>
internal sealed record VirtualPyrometer(double FromMicrometres, double ToMicrometres, double Setting, double? ReflectedCelsius)
{
    private const double Planck = 6.62607015e-34, Light = 299_792_458, Boltzmann = 1.380649e-23;
    private const int Panels = 40;

    public double OffsetKelvin { get; init; }

    public double GainError { get; init; }

    /// <summary>The change of its gain as its detector leaves <see cref="AdjustedAtCelsius"/>.</summary>
    public double GainPerKelvin { get; init; }

    public double AdjustedAtCelsius { get; init; }

    /// <summary>The share of its signal that is scattered in from a halo, and the diameter that holds half of that.</summary>
    public (double Share, double Millimetres) Halo { get; init; } = (0, 1);

    /// <summary>The same thermometer with no error.</summary>
    public VirtualPyrometer Ideal => new(FromMicrometres, ToMicrometres, Setting, ReflectedCelsius);

    public double Blackbody(double celsius) => Radiance(celsius, _ => 1);

    /// <summary>The radiance within the band in W/(m² sr), by Simpson's rule.</summary>
    /// <param name="emissivity">Against the wavelength in µm.</param>
    public double Radiance(double celsius, Func<double, double> emissivity)
    {
        double step = (ToMicrometres - FromMicrometres) * 1e-6 / Panels, sum = 0;
        for (int i = 0; i <= Panels; i++)
        {
            double metres = FromMicrometres * 1e-6 + i * step;
            double spectral = 2 * Planck * Light * Light / Math.Pow(
                metres, 5) / (Math.Exp(Planck * Light / (metres * Boltzmann * (celsius + 273.15))) - 1);
            sum += emissivity(metres * 1e6) * spectral * (i is 0 or Panels ? 1 : i % 2 == 1 ? 4 : 2);
        }

        return sum * step / 3;
    }

    /// <summary>By bisection. With no signal it shows the bottom of its scale, −200 °C.</summary>
    public double CelsiusOf(double radiance)
    {
        (double low, double high) = (-200, 4000);
        while (high - low > 1e-5)
        {
            double middle = (low + high) / 2;
            (low, high) = Blackbody(middle) < radiance ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <param name="radiance">Of a source that is so many millimetres across, with the room all around it.</param>
    /// <param name="discMillimetres">Of a black disc at the room's temperature that hides the centre of the source.</param>
    public double Indicate(
        double radiance, double detectorCelsius, double roomCelsius, double sourceMillimetres, double? discMillimetres = null)
    {
        double Beyond(double millimetres) => Halo.Share / (1 + Math.Pow(millimetres / Halo.Millimetres, 2));
        double missed = Beyond(sourceMillimetres) + (discMillimetres is { } disc ? 1 - Beyond(disc) : 0), own = Blackbody(detectorCelsius);
        double gain = 1 + GainError + GainPerKelvin * (detectorCelsius - AdjustedAtCelsius);

        // The detector measures its exchange with the scene. The electronics add its own radiation back and take off the reflection.
        double exchange = gain * ((1 - missed) * radiance + missed * Blackbody(roomCelsius) - own);
        return CelsiusOf((exchange + own - (1 - Setting) * Blackbody(ReflectedCelsius ?? detectorCelsius)) / Setting) + OffsetKelvin;
    }
}
