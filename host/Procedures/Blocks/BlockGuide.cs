using ThermoBench.Metrology.Languages;

namespace ThermoBench.Procedures.Blocks;

/// <summary>Where the two block guides differ.</summary>
/// <param name="Name">As a job names it.</param>
/// <param name="Short">As a sentence cites it.</param>
internal sealed record BlockGuide(
    string Name, string Short, Phrase Title, double MinCelsius, string ReferenceSymbol, string IndicationSymbol)
{
    public const double MaxCelsius = 1300;

    /// <summary>DKD-R 5-4 §3 and §4.3: up to here a thermometer's heat conduction is ignored.</summary>
    public const double ThinMillimetres = 6;

    public static readonly BlockGuide Dkd = new(
        "dkd-r-5-4", "DKD-R 5-4",
        Phrase.Of($"DKD-R 5-4, Calibration of temperature block calibrators, edition 09/2018"),
        -80, "t_N", "t_iX");

    public static readonly BlockGuide Euramet = new(
        "euramet-cg-13", "EURAMET cg-13",
        Phrase.Of($"EURAMET cg-13, Calibration of temperature block calibrators, version 3.0 (02/2015)"),
        -100, "t_S", "t_R");

    public bool IsDkd => this == Dkd;

    /// <summary>
    /// The half-width of the rectangle that a spread stands for. DKD-R 5-4 §4.2: u² = spread²/12 from three or more
    /// measurements and spread²/3 from two. EURAMET cg-13 §4.2.2: spread²/3.
    /// </summary>
    public double HalfWidthKelvin(double spreadKelvin, int measurements) => IsDkd && measurements >= 3 ? spreadKelvin / 2 : spreadKelvin;

    public string Cite(string dkdClause, string eurametClause) => $"{Short} §{(IsDkd ? dkdClause : eurametClause)}";
}
