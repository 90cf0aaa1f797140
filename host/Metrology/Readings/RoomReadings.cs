using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Readings;

/// <param name="Key">Its field in a plan's header and in the records.</param>
/// <param name="Channel">Its name in a set of readings.</param>
internal sealed record RoomSensor(string Key, string Channel, Signal Signal);

/// <summary>What the ambient sensors read during a run: the windows of the test <c>room</c>, which no procedure sees.</summary>
internal sealed class RoomReadings(ReadingSet readings)
{
    public const string Test = "room";

    public static readonly RoomSensor Air = new("air", "room temperature", Signal.Celsius);
    public static readonly RoomSensor Humidity = new("humidity", "room humidity", Signal.Percent);
    public static readonly RoomSensor[] Sensors = [Air, Humidity];

    /// <summary>A bench reads every five minutes, so a glitch or two leave no gap.</summary>
    private const double ReachSeconds = 15 * 60;

    /// <summary>The readings that are the procedure's.</summary>
    public ReadingSet Rest { get; } = readings with { Windows = [.. readings.Windows.Where(window => window.Test != Test)] };

    /// <summary>The result, with the conditions that these sensors found in place of those that the job states.</summary>
    public CalibrationResult Into(CalibrationResult result, IEnumerable<RoomSensor> sensors)
    {
        foreach (RoomSensor sensor in sensors)
            result = sensor == Air ? WithTemperature(result, Of(sensor)) : WithHumidity(result, Of(sensor));
        return result;
    }

    private static CalibrationResult Remark(CalibrationResult result, Phrase sentence) =>
        result with { Details = result.Details with { Remarks = [.. result.Details.Remarks, sentence] } };

    private static CalibrationResult With(CalibrationResult result, Ambient ambient) =>
        result with { Details = result.Details with { Ambient = ambient } };

    private CalibrationResult WithTemperature(CalibrationResult result, Sample[] samples)
    {
        if (samples is [])
            return Remark(result, Phrase.Of($"The ambient sensor gave no temperature. The ambient temperature stated was not measured by the bench."));
        (double low, double high, Ambient stated) =
            (samples.Min(sample => sample.Value), samples.Max(sample => sample.Value), result.Details.Ambient);
        double middle = Math.Round((low + high) / 2, 1),
            halfWidth = Math.Max(0.1, Math.Ceiling(Math.Round(10 * Math.Max(high - middle, middle - low), 6)) / 10);
        result = Remark(With(result, stated with { Celsius = middle, HalfWidthKelvin = halfWidth }), Covers(samples)
            ? Phrase.Of($"The ambient temperature was measured throughout by an uncalibrated sensor, which read between {low:0.0} °C and {high:0.0} °C.")
            : Phrase.Of($"The ambient temperature was measured for only part of the time by an uncalibrated sensor, which read between {low:0.0} °C and {high:0.0} °C."));

        // A budget may rest on the stated range.
        return Math.Max(high - stated.Celsius, stated.Celsius - low) > stated.HalfWidthKelvin
            ? result with
            {
                Departures = [.. result.Departures,
                    Phrase.Of($"The ambient temperature left the range of {stated.Celsius:0.#} °C ± {stated.HalfWidthKelvin:0.#} K for which the calibration was planned and evaluated.")],
            }
            : result;
    }

    private CalibrationResult WithHumidity(CalibrationResult result, Sample[] samples)
    {
        if (samples is [])
            return Remark(result, Phrase.Of($"The ambient sensor gave no humidity. Any relative humidity stated was not measured by the bench."));
        (double low, double high) = (samples.Min(sample => sample.Value), samples.Max(sample => sample.Value));
        if (high >= result.DryBelowPercent)
        {
            var caution = Phrase.Of($"The relative humidity reached {high:0} %, so dew or frost may have formed on the source at the lowest point.");
            result = result with { Departures = [.. result.Departures, caution] };
        }

        return Remark(With(result, result.Details.Ambient with { HumidityPercent = Math.Round(samples.Average(sample => sample.Value)) }),
            Covers(samples)
            ? Phrase.Of($"The relative humidity was measured throughout by an uncalibrated sensor, which read between {low:0} % and {high:0} %.")
            : Phrase.Of($"The relative humidity was measured for only part of the time by an uncalibrated sensor, which read between {low:0} % and {high:0} %."));
    }

    private Sample[] Of(RoomSensor sensor)
    {
        Window[] windows = [.. readings.Accepted.Where(window => window.Test == Test)];
        foreach (Window window in windows)
        {
            if (window.Samples.Any(sample => !Sensors.Any(known => known.Channel == sample.Channel && known.Signal == sample.Signal)))
                throw new BadInputException(window.Place, $"the test '{Test}' has only the columns '{Air.Channel} (°C)' and '{Humidity.Channel} (%)'.");
        }

        return [.. windows.SelectMany(window => window.Of(sensor.Channel))];
    }

    private bool Covers(Sample[] room) =>
        Rest.Accepted.SelectMany(window => window.Samples)
            .All(taken => room.Any(sample => sample.Seconds - taken.Seconds is >= -ReachSeconds and <= ReachSeconds));
}
