using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Instruments;

/// <summary>One line that an instrument adds to a budget. Its estimate is zero.</summary>
/// <param name="Distribution"><c>normal</c> or <c>rectangular</c>.</param>
internal sealed record Term(string Symbol, Phrase Description, string Distribution, double StandardUncertaintyKelvin)
{
    public static Term Normal(string symbol, Phrase description, double standardKelvin) =>
        new(symbol, description, "normal", standardKelvin);

    public static Term Rectangular(string symbol, Phrase description, double halfWidthKelvin) =>
        new(symbol, description, "rectangular", halfWidthKelvin / Math.Sqrt(3));
}
