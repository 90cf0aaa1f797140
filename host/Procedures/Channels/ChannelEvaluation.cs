using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Channels;

/// <summary>Each channel's deviation at each known value, by direct comparison.</summary>
internal static class ChannelEvaluation
{
    // Far beyond any data sheet, and beyond the leads of a two-wire connection: the wrong standard was connected.
    private const double PlausibleFraction = 0.02;
    private const int PlausibleSteps = 20;
    private const double PlausibleShareOfRange = 0.0005;

    public static IReadOnlyList<ChannelResult> Evaluate(ChannelJob job, ReadingSet readings, MonteCarloOptions? monteCarlo)
    {
        RefuseStrays(job, readings);
        (DateOnly first, DateOnly last) = readings.Days(job.Details.Date);
        job.Check(last);
        return [.. job.Channels.Select(channel =>
        {
            channel.Chain.RequireBench(readings.Bench);
            var doubts = new Departures(new Dictionary<string, string>());
            PointResult[] points = [.. channel.Values.Select(known => Point(job, channel, known, readings, doubts, monteCarlo))];
            double bow = LargestResidual(points);
            ChannelChecks.NoteBow(points, bow, Scale(channel.Signal) * channel.Step, doubts);
            ChannelChecks.NoteZeros(channel, doubts);
            return new ChannelResult
            {
                Procedure = ChannelJob.Name,
                Method = channel.Signal == Signal.Milliamperes
                    ? Phrase.Of($"Direct comparison of a measuring channel with known currents")
                    : Phrase.Of($"Direct comparison of a measuring channel with known resistances or voltages"),
                Details = job.Channels.Count == 1 ? job.Details : job.Details.OfUnit(channel.Chain.Input),
                Item = channel.Readout.Identity,
                Standards = [.. channel.Values.DistinctBy(known => known.Number)
                    .Select(known => InstrumentCertificate.AsStandard(Phrase.Of($"Known value"), known.Identity, known.Certificate))],
                Started = first,
                Finished = last,
                Readings = readings.Source,
                Simulated = readings.Simulated,
                Points = points,
                Departures = [.. readings.EventSentences],
                Cautions = doubts.Cautions,
                Input = channel.Chain.Input,
                Sensor = channel.Chain.Thermometer.Sensor,
                Due = job.Due,
                Interpolation = bow,
            };
        })];
    }

    private static PointResult Point(
        ChannelJob job, ChannelUnderTest channel, KnownValue known, ReadingSet readings, Departures doubts, MonteCarloOptions? monteCarlo)
    {
        string input = channel.Chain.Channel;
        Window[] windows = [.. readings.Accepted.Where(window => IsAt(window, known) && window.Of(input).Any())];
        Sample[] samples = [.. windows.SelectMany(window => window.Of(input))];
        string place = windows.FirstOrDefault()?.Place ?? readings.Source;
        if (samples.Length < ChannelJob.LeastCount)
            throw new BadInputException(place, $"{input} has {samples.Length} readings at the position '{known.Name}', and needs {ChannelJob.LeastCount} or more.");

        // At zero, a fine converter's offset is many of its steps.
        double nearZero =
            Math.Max(PlausibleSteps * channel.Step, PlausibleShareOfRange * channel.Values.Max(value => Math.Abs(value.Value)));
        foreach (Sample sample in samples)
        {
            if (sample.Signal != known.Signal
                || Math.Abs(sample.Value - known.Value) > (PlausibleFraction * Math.Abs(known.Value)) + nearZero)
            {
                throw new BadInputException(place, $"{input} read {sample.Value:0.####} {sample.Signal.Unit()} for {known.Name}. Check that this standard was connected, its polarity, and the input's reference resistor.");
            }
        }

        ChannelChecks.NoteStray(channel, known, [.. samples.Select(sample => sample.Value)], doubts);
        (double scale, string unit) = (Scale(known.Signal), SignalTable.Of(known.Signal).StatedUnit);
        var mean = Input.Mean("x_i", Phrase.Of($"Mean of the readings"), [.. samples.Select(sample => scale * sample.Value)], unit);

        // Noise may dither the converter or may not, so the step counts in full however many readings there are.
        Quantity indication = mean + Input.Rectangular("δx_q", Phrase.Of($"Quantisation"), 0, unit, scale * channel.Step / 2);
        Quantity standard =
            Input.Normal("x_S", Phrase.Of($"Value of the standard"), scale * known.Value, unit, scale * known.StandardUncertainty)
            + Input.Rectangular("δx_D", Phrase.Of($"Drift of the standard"), 0, unit, scale * known.DriftHalfWidth);
        double celsius = channel.Chain.Thermometer.Celsius(known.Value, known.Signal, place), nominal = Math.Round(celsius, 1) + 0;
        double slope = scale * channel.Chain.Thermometer.Curve.Slope(celsius);
        Evaluation evaluation =
            job.Details.Budget.Evaluate(indication - standard, place, nominal, CoverageMethod.Auto, monteCarlo, unit, slope);
        return new PointResult
        {
            NominalCelsius = nominal,
            ReferenceCelsius = celsius,
            Indication = mean.Estimate,
            IndicationUnit = unit,
            Deviation = evaluation.Estimate,
            Unit = unit,
            UnitPerKelvin = slope,
            Uncertainty = evaluation,
        };
    }

    // Voltages are read in mV and stated in µV.
    private static double Scale(Signal signal) => SignalTable.Of(signal).StatedPerUnit;

    // For a bow, and points that are spread as the job file demands, this exceeds the error of interpolating between them.
    private static double LargestResidual(PointResult[] points)
    {
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(
            [.. points.Select(point => point.Indication)], [.. points.Select(point => point.Deviation)]);
        return points.Max(point => Math.Abs(point.Deviation - intercept - (slope * point.Indication)));
    }

    private static bool IsAt(Window window, KnownValue known) =>
        window.Position.Split(' ') is [string number, string unit]
        && double.TryParse(number.Replace(',', '.').Replace('−', '-'), out double value)
        && Math.Abs(value - known.Value) < 1e-9
        && Column.FoldUnit(unit) == Column.FoldUnit(known.Signal.Unit());

    private static void RefuseStrays(ChannelJob job, ReadingSet readings)
    {
        foreach (Window window in readings.Accepted)
        {
            if (window.Test != ChannelJob.Test)
                throw new BadInputException(window.Place, $"'{window.Test}' is not a test of a channel. The only one is '{ChannelJob.Test}'.");
            foreach (string input in window.Samples.Select(sample => sample.Channel).Distinct())
            {
                ChannelUnderTest channel = job.Channels.FirstOrDefault(channel => channel.Chain.Channel == input)
                    ?? throw new BadInputException(window.Place, $"'{input}' is not the input of one of the job's channels.");
                if (!channel.Values.Any(known => IsAt(window, known)))
                {
                    string values = string.Join(", ", channel.Values.Select(known => known.Name));
                    throw new BadInputException(window.Place,
                        $"the position '{window.Position}' is not a value for {input}. They are {values}.");
                }
            }
        }
    }
}
