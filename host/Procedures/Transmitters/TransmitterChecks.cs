using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>What can be held against a transmitter's job before there is a reading.</summary>
internal static class TransmitterChecks
{
    // A fault signal must be read as one, so the meter needs room above 21 mA.
    private const double HighestShare = 1.125;

    // The full scales of the board's converters, as their drivers set them.
    private static readonly Dictionary<string, double> FullScaleMillivolts = new() { [FrontEnds.Ads1115] = 256, [FrontEnds.Ads1262] = 78 };

    public static void Check(TransmitterJob job, DateOnly day, Departures departures)
    {
        job.Medium.RequireServes(job.PointsCelsius);
        job.Reference.RequireCalibratedAt(job.PointsCelsius, departures);
        if (job.Transmitter.Probe.CheckLimits(job.PointsCelsius) is [Finding harm, ..])
            throw harm.Refusal();
        if (job.Transmitter.Sensor.Wire is { } wire && Inhomogeneity.UsualStandardKelvin(wire, 0) is null)
        {
            throw new BadInputException(
                job.Transmitter.Place.Within("sensor"), $"type {wire.Type} has no tolerance class to estimate its inhomogeneity from.");
        }

        CheckMeter(job.Reader);
        foreach (double celsius in job.PointsCelsius)
            _ = TransmitterModel.Foreseen(job, celsius);
        Finding[] dates =
            [.. job.Reference.CheckDates(day), .. job.Reader.Chain.CheckDates(day), .. job.Reader.Shunt?.Certificate.CheckDate(day) ?? []];
        foreach (Finding finding in dates)
            departures.Fail(ComparisonChecks.Due, finding.Place, finding.Cause);
    }

    private static void CheckMeter(OutputReader reader)
    {
        if (reader.Chain.Readout is not { } meter)
            return;
        Place place = reader.Chain.Place.Within("readout");
        if (InstrumentTable.Find(meter.FrontEnd) is { } known && !known.Measures(reader.Signal))
        {
            throw new BadInputException(place,
                $"a {meter.FrontEnd} does not measure {reader.Signal.Unit()}. Choose another meter, or read a current across a shunt.");
        }

        double highest = reader.ReadingAt(HighestShare);
        if (reader.Signal == Signal.Millivolts && FullScaleMillivolts.TryGetValue(meter.FrontEnd, out double fullScale)
            && highest > fullScale)
        {
            throw new BadInputException(place,
                $"the output reaches {highest:0} mV, and a {meter.FrontEnd} measures up to {fullScale:0} mV. Choose a smaller shunt or another meter.");
        }
    }
}
