using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Radiation;

/// <summary>How S(T) is found: INM guide, equation 5 or equation 4.</summary>
internal enum SignalMethod { SakumaHattori, Planck }

/// <summary>The wavelengths that a radiation thermometer responds to, with its signal by either method.</summary>
internal sealed class Band(SpectralResponse response, bool isMeasured, string place)
{
    // The guide asks for "similar" bands and gives no figure. By this one 7.5 µm to 13 µm is like 8 µm to 14 µm, and 8 µm to 12 µm is not.
    private const double LikeFraction = 0.1;

    private readonly PlanckIntegral _planck = new(response);
    private readonly SakumaHattori? _sakumaHattori = SakumaHattori.Suits(response) ? new(response, place) : null;

    public bool IsMeasured => isMeasured;

    public double MeanMicrometres => response.MeanMicrometres;

    /// <summary>With <see cref="ToMicrometres"/>, the flat band that has the same mean and variance.</summary>
    public double FromMicrometres => Math.Max(SpectralResponse.ShortestMicrometres, Math.Round(MeanMicrometres - HalfWidthMicrometres, 6));

    public double ToMicrometres => Math.Round(MeanMicrometres + HalfWidthMicrometres, 6);

    private double HalfWidthMicrometres => Math.Sqrt(3 * response.VarianceSquareMicrometres);

    public SignalCurve Curve(SignalMethod method) => method == SignalMethod.Planck ? _planck
        : _sakumaHattori ?? throw new BadInputException(place, "the band is too wide for the Sakuma-Hattori equation. Write signal = \"planck\" at the top of the job.");

    public bool IsLike(Band other) => Math.Abs(other.FromMicrometres / FromMicrometres - 1) <= LikeFraction && Math.Abs(other.ToMicrometres / ToMicrometres - 1) <= LikeFraction;

    /// <summary>
    /// λ_T·T²·(1 − exp(−c₂/λ_T·T))/c₂, the factor that equations 28, 52 and 54 share, with λ_T from equation 29.
    /// It approximates S/(dS/dT), which stands in for it where a band has no A and B.
    /// </summary>
    public double KelvinPerRelativeSignal(double celsius)
    {
        if (_sakumaHattori is not { AMicrometres: var a, BMicrometreKelvin: var b })
            return _planck.Signal(celsius) / _planck.Slope(celsius);
        double kelvin = celsius + SignalCurve.ZeroCelsiusInKelvin, effective = a * Math.Pow(1 + b / (a * kelvin), 2);
        return effective * kelvin * kelvin * (1 - Math.Exp(-SignalCurve.C2MicrometreKelvin / (effective * kelvin))) / SignalCurve.C2MicrometreKelvin;
    }

    public Phrase InWords() => Phrase.Of($"{FromMicrometres:0.###} µm to {ToMicrometres:0.###} µm");

    public override string ToString() => InWords();
}
