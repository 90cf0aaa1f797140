using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Radiation;

/// <summary>S = 1/(exp(c₂/(AT + B)) − 1): INM guide, equation 5 with C′ = 1.</summary>
internal sealed class SakumaHattori : SignalCurve
{
    /// <summary>A and B from the mean and the variance of the response: INM guide, equations 6 and 7.</summary>
    public SakumaHattori(SpectralResponse response, Place place)
    {
        double relativeVariance = response.VarianceSquareMicrometres / Math.Pow(response.MeanMicrometres, 2);
        AMicrometres = response.MeanMicrometres * (1 - 6 * relativeVariance);
        BMicrometreKelvin = C2MicrometreKelvin / 2 * relativeVariance;
        if (!Suits(response))
            throw new BadInputException(place, "the band is too wide for the Sakuma-Hattori equation, whose A must be above zero.");
    }

    public double AMicrometres { get; }

    public double BMicrometreKelvin { get; }

    public static bool Suits(SpectralResponse response) => 6 * response.VarianceSquareMicrometres < Math.Pow(response.MeanMicrometres, 2);

    public override Quantity Signal(Quantity celsius) => 1 / (Quantity.Exp(C2MicrometreKelvin / Product(celsius)) - 1);

    public override Quantity Celsius(Quantity signal) =>
        (C2MicrometreKelvin / Quantity.Log(1 + 1 / Quantity.Positive(signal)) - BMicrometreKelvin) / AMicrometres - ZeroCelsiusInKelvin;

    public override double Slope(double celsius)
    {
        double signal = Signal(celsius), product = Product(celsius).Estimate;
        return signal * (1 + signal) * C2MicrometreKelvin * AMicrometres / (product * product);
    }

    private Quantity Product(Quantity celsius) => AMicrometres * (celsius + ZeroCelsiusInKelvin) + BMicrometreKelvin;
}
