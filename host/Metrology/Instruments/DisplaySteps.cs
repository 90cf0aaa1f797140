using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>A display shows whole steps only. A reading between two steps is another instrument's, or the step is wrong.</summary>
internal static class DisplaySteps
{
    // Files do not keep enough digits to test a finer step.
    private const double FinestKelvin = 0.001;

    /// <summary>The display may have been set to °C, to K or to °F.</summary>
    public static bool CanShow(double stepKelvin, double celsius) => new[] { celsius, celsius + 273.15, 1.8 * celsius }
        .Any(shown => Math.Abs(Math.IEEERemainder(shown, stepKelvin)) < 1e-3 * stepKelvin);

    /// <summary>For the display that is being calibrated.</summary>
    public static void NoteOffStep(this Chain chain, ReadingSet readings, Departures departures)
    {
        if (chain.Thermometer is not { Curve.Signal: Signal.Celsius, Resolution.Value: >= FinestKelvin and var stepKelvin })
            return;
        IEnumerable<double> read = readings.Accepted.SelectMany(window => window.Of(chain.Channel)).Select(sample => sample.Value);
        if (read.Where(celsius => !CanShow(stepKelvin, celsius)).ToList() is [double first, ..])
        {
            departures.Caution(Phrase.Of(
                $"A display with steps of {stepKelvin:0.####} K cannot show {first:0.####} °C. The reading may be that of another thermometer, or the stated resolution may be wrong."));
        }
    }
}
