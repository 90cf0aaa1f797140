using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>The kinds of readout, and the worst cases of the two converter chips when nobody has calibrated them.</summary>
internal static class FrontEnds
{
    public const string Max31865 = InstrumentTable.Max31865;
    public const string Ads1115 = InstrumentTable.Ads1115;
    public const string Other = "other";
    public const double UsualReferenceResistorOhms = 430;

    private const int Codes = 32768;

    public static string[] Names =>
    [
        .. from row in InstrumentTable.Rows()
           where row.Role is InstrumentRole.Converter or InstrumentRole.Readout or InstrumentRole.Pyrometer
           select row.Name,
        Other,
    ];

    public static Readout UncalibratedMax31865(Place place, double referenceResistorOhms = UsualReferenceResistorOhms)
    {
        const double BiasMillivolts = 2000;
        double code = referenceResistorOhms / Codes;
        return new Readout(Max31865, new Identity("Resistance converter", Model: "MAX31865") { IsUndescribed = true }, place)
        {
            ReferenceResistorOhms = referenceResistorOhms,
            Resolution = new Amount(code, Signal.Ohms),
            Offset = new Amount(3 * code, Signal.Ohms),
            NonLinearity = new Amount(code, Signal.Ohms),

            // The data sheet's total accuracy of 0.05 %, and a reference resistor of 0.1 %.
            Gain = Amount.OfReading(0.0015),

            // Through the resistor and the probe that suits it, at 0 °C: 3.8 mA for 430 Ω and a Pt100.
            ExcitationMilliamperes = BiasMillivolts / (referenceResistorOhms * (1 + 100 / UsualReferenceResistorOhms)),

            // The bias is on for settling and one conversion: under 0.1 s for a reading each second.
            Duty = 0.1,
        };
    }

    /// <summary>At ±0.256 V. The data sheet gives offset and non-linearity only at ±2.048 V; its figures in codes are carried over.</summary>
    public static Readout UncalibratedAds1115(Place place)
    {
        const double Code = 256.0 / Codes;
        return new Readout(Ads1115, new Identity("Voltage converter", Model: "ADS1115") { IsUndescribed = true }, place)
        {
            Resolution = new Amount(Code, Signal.Millivolts),
            Offset = new Amount(3 * Code, Signal.Millivolts),
            NonLinearity = new Amount(Code, Signal.Millivolts),

            // Gain error of 0.15 %, and 0.1 % between any two ranges.
            Gain = Amount.OfReading(0.0025),
        };
    }
}
