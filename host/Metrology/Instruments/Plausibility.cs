using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>Catches coefficients that were typed wrongly: a lost exponent, a lost sign, µV for mV.</summary>
internal static class Plausibility
{
    private const int Steps = 400;

    // Wider than any tolerance class, and wide enough for an industrial Pt100, whose slope is 2 % below the ITS-90's.
    private const double AllowedKelvin = 5;
    private const double AllowedFraction = 0.04;

    /// <summary>What is absurd about the curve between these temperatures; null if nothing is.</summary>
    public static string? Objection(SensorCurve curve, double minCelsius, double maxCelsius)
    {
        if (curve is CallendarVanDusen && EquationObjection(curve.Parameters) is { } objection)
            return objection;

        SensorCurve? nominal = curve switch
        {
            Its90 its90 => Its90.Create(its90.RtpwOhms, [new(1, new double[7]), new(6, new double[4])]),
            CallendarVanDusen equation => CallendarVanDusen.Iec60751(equation.R0Ohms),
            Thermocouple thermocouple => Thermocouple.Standard(thermocouple.Type),
            _ => null,
        };
        double step = (maxCelsius - minCelsius) / Steps, last = 0;
        for (int i = 0; i <= Steps; i++)
        {
            double t = Math.Min(minCelsius + i * step, maxCelsius), slope = curve.Slope(t);
            if (!curve.TrySignal(t, out double signal) || !(slope > 0)
                || !curve.TryCelsius(signal, out double back) || Math.Abs(back - t) > 0.1)
            {
                return $"the signal does not rise steadily with temperature at {t:0.#} °C";
            }

            if (nominal is not null && nominal.TrySignal(t, out double usual)
                && Math.Abs(signal - usual) > nominal.Slope(t) * (AllowedKelvin + AllowedFraction * Math.Abs(t)))
            {
                return $"they give {signal:G5} {curve.Signal.Unit()} at {t:0.#} °C, where such a sensor has about {usual:G5} {curve.Signal.Unit()}";
            }

            // No thermocouple reaches 0.1 mV/K.
            if (curve is Thermocouple && slope > 0.2)
                return $"they give {slope:G3} mV/K at {t:0.#} °C, more than any thermocouple";
            if (i > 0 && Math.Abs((signal - last) / curve.Slope(t - step / 2) - step) > 0.5 + 0.2 * step)
                return $"the signal jumps near {t:0.#} °C";
            last = signal;
        }

        return null;
    }

    private static string? EquationObjection(double[] r0ABC) => r0ABC switch
    {
        [_, < 3.7e-3 or > 4.1e-3, _, _] => $"A is {r0ABC[1]:G6}, and platinum has about 3.9e-3",
        [_, _, < -2e-6 or > -1e-7, _] => $"B is {r0ABC[2]:G6}, and platinum has about -5.8e-7",
        [_, _, _, < -1e-9 or > 1e-9] => $"C is {r0ABC[3]:G6}, and platinum has about -4.2e-12",
        _ => null,
    };
}
