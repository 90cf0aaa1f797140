using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>The kinds of readout, and the worst cases of the two converter chips when nobody has calibrated them.</summary>
internal static class FrontEnds
{
    public const string Max31865 = InstrumentTable.Max31865;
    public const string Ads1115 = InstrumentTable.Ads1115;
    public const string Ads1262 = InstrumentTable.Ads1262;
    public const string Other = "other";
    public const double UsualReferenceResistorOhms = 430;

    /// <summary>How far the room may be from that of an ADS1262's calibration, for the figures of <see cref="Ads1262For"/>.</summary>
    public const double Ads1262RoomKelvin = 5;

    private const int Codes = 32768;

    /// <summary>The limits of the chip's reference (0.2 %) and gain (0.03 %), and of a shunt (0.1 %).</summary>
    public static Amount UncorrectedAds1262Gain => Amount.OfReading(0.0025);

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

    /// <summary>
    /// It has no figures of its own: the data sheet's limits cover neither its resistors nor its wiring, so each channel is calibrated.
    /// </summary>
    public static Readout UncalibratedAds1262(Place place) =>
        new(Ads1262, new Identity("32-bit converter", Model: "ADS1262") { IsUndescribed = true }, place)
        {
            // The current flows for two conversions: under 0.3 s for a reading each second.
            ExcitationMilliamperes = 1,
            Duty = 0.3,
        };

    /// <summary>
    /// An ADS1262's channel as it reads this signal, with the offset and the gain that no calibration takes out.
    /// The limits are those of SBAS661B §7.5, and of the parts in hardware/ads1262.md.
    /// </summary>
    public static Readout Ads1262For(Readout readout, Signal signal)
    {
        const double GainPpmPerKelvin = 4, ReferencePpmPerKelvin = 6, ResistorPpmPerKelvin = 2;
        const double TerminalMillivolts = 0.0004, ShuntOhms = 10;

        // Rectangular terms that are independent have the variance of one whose half-width is their root sum of squares.
        double voltagePpm = double.Hypot(GainPpmPerKelvin, ReferencePpmPerKelvin);
        (double noise, double offset, double ppmPerKelvin) = signal switch
        {
            // The thermal emf is measured and taken off, and the chip's gain is not in the ratio.
            Signal.Ohms => (0.0003, 0.0002, ResistorPpmPerKelvin),
            Signal.Millivolts => (0.00005, TerminalMillivolts, voltagePpm),
            Signal.Milliamperes => (0.00001, TerminalMillivolts / ShuntOhms, double.Hypot(voltagePpm, ResistorPpmPerKelvin)),
            _ => throw SignalTable.Unknown(signal),
        };
        return readout with
        {
            // A record holds millionths, which is coarser than the chip's step.
            Resolution = new Amount(1e-6, signal),
            Noise = new Amount(noise, signal),
            Offset = new Amount(offset, signal),
            Gain = Amount.OfReading(Math.Ceiling(ppmPerKelvin * Ads1262RoomKelvin) * 1e-6),
            ExcitationMilliamperes = signal == Signal.Ohms ? readout.ExcitationMilliamperes : null,
        };
    }
}
