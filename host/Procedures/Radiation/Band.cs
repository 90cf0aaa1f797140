using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Procedures.Radiation;

/// <summary>How S(T) is found: INM guide, equation 5 or equation 4.</summary>
internal enum SignalMethod { SakumaHattori, Planck }

/// <summary>Whether a formula of the INM guide is mended where it understates the uncertainty.</summary>
internal enum Formulas { Corrected, AsPrinted }

/// <summary>The wavelengths that a radiation thermometer responds to, with its signal by either method.</summary>
internal sealed class Band(SpectralResponse response, bool isMeasured, Place place)
{
    // The guide asks for "similar" bands and gives no figure. By this one 7.5 µm to 13 µm is like 8 µm to 14 µm, and 8 µm to 12 µm is not.
    private const double LikeFraction = 0.1;

    // s²/λ². 8 µm to 14 µm has 0.025, and 6 µm to 14 µm has 0.053.
    private const double WidestRelativeVariance = 0.04;

    // Radiation thermometers end near 20 µm.
    private const double LongestLikelyMicrometres = 50;

    private readonly PlanckIntegral _planck = new(response);
    private readonly SakumaHattori? _sakumaHattori = SakumaHattori.Suits(response) ? new(response, place) : null;

    public bool IsMeasured => isMeasured;

    /// <summary>Too wide for the Sakuma-Hattori equation to be trusted.</summary>
    public bool IsWide => response.VarianceSquareMicrometres > WidestRelativeVariance * MeanMicrometres * MeanMicrometres;

    /// <summary>So far into the infrared that nanometres were probably meant.</summary>
    public bool IsUnlikely => ToMicrometres > LongestLikelyMicrometres;

    public double MeanMicrometres => response.MeanMicrometres;

    /// <summary>With <see cref="ToMicrometres"/>, the flat band that has the same mean and variance.</summary>
    public double FromMicrometres => Math.Max(SpectralResponse.ShortestMicrometres, Math.Round(MeanMicrometres - HalfWidthMicrometres, 6));

    public double ToMicrometres => Math.Round(MeanMicrometres + HalfWidthMicrometres, 6);

    private PointTable Response => response.Table;

    private double HalfWidthMicrometres => Math.Sqrt(3 * response.VarianceSquareMicrometres);

    public SignalCurve Curve(SignalMethod method) => method == SignalMethod.Planck ? _planck
        : _sakumaHattori ?? throw new BadInputException(place, "the band is too wide for the Sakuma-Hattori equation. Write signal = \"planck\" at the top of the job.");

    public bool IsLike(Band other) =>
        Math.Abs(other.FromMicrometres / FromMicrometres - 1) <= LikeFraction
            && Math.Abs(other.ToMicrometres / ToMicrometres - 1) <= LikeFraction;

    /// <summary>The share of its signal that it does not have in common with another band: from 0 to 1.</summary>
    public double Unshared(Band other, double celsius)
    {
        const int Steps = 2000;
        if (Response.Points.SequenceEqual(other.Response.Points))
            return 0;
        double from = Math.Min(Response.Min, other.Response.Min), ratio = Math.Max(Response.Max, other.Response.Max) / from;
        double[] wavelengths = [.. Enumerable.Range(0, Steps).Select(i => from * Math.Pow(ratio, (i + 0.5) / Steps))];
        double characteristic = SignalCurve.C2MicrometreKelvin / (celsius + SignalCurve.ZeroCelsiusInKelvin);

        // Planck's law for each step, whose width grows with the wavelength.
        double[] Signals(Band band) =>
            [.. wavelengths.Select(at => (band.Response.At(at) ?? 0) / Math.Pow(at, 4) / (Math.Exp(characteristic / at) - 1))];
        (double[] own, double[] others) = (Signals(this), Signals(other));
        (double ownSum, double otherSum) = (own.Sum(), others.Sum());
        return ownSum > 0 && otherSum > 0 ? own.Zip(others, (a, b) => Math.Abs(a / ownSum - b / otherSum)).Sum() / 2 : 1;
    }

    /// <summary>
    /// S/(dS/dT), the factor that equations 28, 52 and 54 share. They print it as λ_T·T²·(1 − exp(−c₂/λ_T·T))/c₂,
    /// with λ_T from equation 29, which diverges in a wide band.
    /// </summary>
    public double KelvinPerRelativeSignal(double celsius, Formulas formulas)
    {
        if (formulas == Formulas.Corrected || _sakumaHattori is not { AMicrometres: var a, BMicrometreKelvin: var b })
            return _planck.Signal(celsius) / _planck.Slope(celsius);
        double kelvin = celsius + SignalCurve.ZeroCelsiusInKelvin, effective = a * Math.Pow(1 + b / (a * kelvin), 2);
        double planckFactor = 1 - Math.Exp(-SignalCurve.C2MicrometreKelvin / (effective * kelvin));
        return effective * kelvin * kelvin * planckFactor / SignalCurve.C2MicrometreKelvin;
    }

    public Phrase InWords() => Phrase.Of($"{FromMicrometres:0.###} µm to {ToMicrometres:0.###} µm");

    public override string ToString() => InWords();
}
