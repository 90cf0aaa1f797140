using System.Globalization;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The readings of a radiation job, sorted by what they are for and checked against what the model predicts.</summary>
internal sealed class RadiationReadings
{
    /// <summary>The bench's check that the readings of one thermometer agree.</summary>
    public const string ScatterCheck = "scatter";

    // A detector further than this from the room is a wrong column or unit.
    private const double DetectorKelvin = 40;

    private readonly RadiationJob _job;
    private readonly ReadingSet _set;

    /// <summary>Refuses what the job has no use for, so that a misspelling cannot drop readings unnoticed.</summary>
    public RadiationReadings(RadiationJob job, ReadingSet set)
    {
        (_job, _set) = (job, set);
        foreach (Window window in set.Accepted)
        {
            string[] channels = window.Test switch
            {
                RadiationJob.Comparison => Channels(window.IsAt(0) ? job.At(0) : job),
                SizeOfSourceTest.Name or SizeOfSourceTest.Blocked or AmbientTest.Name => [job.Instrument.Pyrometer.Channel],
                _ =>
                    throw new BadInputException(window.Place,
                        $"'{window.Test}' is not a test of a radiation thermometer. The tests are {RadiationJob.Comparison}, {SizeOfSourceTest.Name}, {SizeOfSourceTest.Blocked}, {AmbientTest.Name}."),
            };
            if (window.Samples.Select(sample => sample.Channel).Except(channels).FirstOrDefault() is { } stray)
            {
                throw new BadInputException(window.Place,
                    $"'{stray}' is not a channel of the '{window.Test}' test in this job. The channels are {string.Join(", ", channels.Distinct())}.");
            }

            if (window.Test == RadiationJob.Comparison && !job.PointsCelsius.Any(window.IsAt))
                throw new BadInputException(window.Place, $"{window.SetpointCelsius:0.###} °C is not among the job's points.");
            if (window.Test == RadiationJob.Comparison && window.Position.Length > 0)
                throw new BadInputException(window.Place, $"a comparison has no positions, but this one has '{window.Position}'.");
        }
    }

    /// <summary>The step of the instrument's display: as stated, or coarser if no reading ever uses its last digit.</summary>
    public double ResolutionKelvin
    {
        get
        {
            // By chance, so many different values all end in zero once in ten thousand jobs.
            const int Convincing = 4;
            IReadOnlyList<double>[] series = [.. _job.PointsCelsius.Select(Indications)];
            double[] shown = [.. series.SelectMany(values => values).Distinct()];
            double step = _job.Instrument.ResolutionKelvin;
            bool convincing = shown.Length >= Convincing && series.Any(values => values.Span() > 0);
            while (convincing && step < 0.5 && shown.All(value => Scatter.IsMultiple(value, 10 * step)))
                step *= 10;
            return step;
        }
    }

    /// <summary>From a bench, which names each channel itself.</summary>
    public bool AreFromBench => _set.Bench is not null || _set.Simulated;

    /// <summary>The reference with the terms that the job leaves out, such as its resolution; null for the ice point alone.</summary>
    public Chain? CompletedReference()
    {
        if (_job.Reference.Chain is not { } chain)
            return null;

        // A spreadsheet drops trailing zeros. That is what has happened if every reading is just the setpoint in whole degrees,
        // and the certificate is better than a step of 1 K would allow. A calibrated source states the step of its display.
        bool zerosDropped = _set.LastDigit(chain.Channel) is (1, Signal.Celsius) && _job.SetpointsCelsius.All(celsius =>
            ReferenceAsShown(celsius).All(shown => shown == celsius)
                && chain.Thermometer.StandardUncertaintyKelvin(celsius) < 1 / Math.Sqrt(12));
        ReadingSet set = zerosDropped || _job.Reference.System == ReferenceSystem.CalibratedSource
            ? _set with { WrittenSteps = new Dictionary<string, double> { [chain.Channel] = double.Epsilon } }
            : _set;
        return chain.Completed(set, _job.SetpointsCelsius);
    }

    public void NoteRepeats(Departures departures)
    {
        foreach (Window window in _set.Windows.Where(window => window.Rejected?.StartsWith(ScatterCheck, StringComparison.Ordinal) == true))
            departures.Add(Phrase.Of($"At {window.SetpointCelsius:0.###} °C one set of readings disagreed by more than noise explains, and was taken again. The result uses the second set."));
    }

    public void NoteOrder(Departures departures)
    {
        // Times, where the readings have them, outrank the order of the rows.
        bool timed = Of(RadiationJob.Comparison).SelectMany(window => window.Samples).All(sample => sample.Seconds is not null);
        double[] setpoints = [.. Of(RadiationJob.Comparison).Where(window => _job.IcePoint is null || !window.IsAt(0))
            .OrderBy(window => timed ? window.Samples.Min(sample => sample.Seconds) : null).Select(window => window.SetpointCelsius)];
        if (!setpoints.SequenceEqual(setpoints.Order()))
            departures.Add(Phrase.Of($"The points were not measured from the lowest temperature to the highest, as INM guide §13 asks."));
    }

    /// <summary>The reference's temperatures at a point, with the corrections of its certificate.</summary>
    public IReadOnlyList<double> Reference(double setpointCelsius)
    {
        Chain chain = _job.Reference.Chain!;
        chain.RequireReadoutFor(At(setpointCelsius).SelectMany(window => window.Of(chain.Channel)).Select(sample => sample.Signal));
        return Series(setpointCelsius, chain.Channel, _job.PredictReference(setpointCelsius), least: 2, chain.Celsius);
    }

    /// <summary>The same as they were written down; empty unless they are temperatures.</summary>
    public IReadOnlyList<double> ReferenceAsShown(double setpointCelsius) =>
    [
        .. At(setpointCelsius).SelectMany(window => window.Of(_job.Reference.Chain!.Channel))
            .Where(sample => sample.Signal == Signal.Celsius).Select(sample => sample.Value),
    ];

    public IReadOnlyList<double> Indications(double setpointCelsius) =>
        Series(setpointCelsius, _job.Instrument.Pyrometer.Channel,
            _job.Predict(_job.Instrument.Pyrometer, setpointCelsius), least: 2, Temperature);

    /// <summary>For a point that was read more than once: how far the deviation of each visit lies from that of all together.</summary>
    public IEnumerable<double> VisitOffsetsKelvin(double setpointCelsius)
    {
        (string unit, Chain? chain) = (_job.Instrument.Pyrometer.Channel, _job.At(setpointCelsius).Reference.Chain);
        Window[] visits = [.. At(setpointCelsius).Where(window => window.Of(unit).Any())];
        double OfReference(Window visit) =>
            chain is not null && visit.Of(chain.Channel).Any()
                ? chain.Temperatures(visit).Average() - Reference(setpointCelsius).Average()
                : 0;
        double together = Indications(setpointCelsius).Average();
        return visits.Length < 2
            ? []
            : visits.Select(visit => visit.Of(unit).Average(sample => sample.Value) - together - OfReference(visit));
    }

    public double CheckCelsius(CheckStandard check, double setpointCelsius) =>
        Series(setpointCelsius, check.Chain.Channel, _job.Predict(check.Pyrometer, setpointCelsius), least: 1, check.Chain.Celsius)
            .Average();

    /// <summary>Null if it was not recorded.</summary>
    public double? DetectorCelsius(Pyrometer pyrometer, double setpointCelsius)
    {
        double[] values = [.. At(setpointCelsius)
            .SelectMany(window => window.Of(pyrometer.DetectorChannel).Select(sample => Detector(sample, window.Place)))];
        return values.Length > 0 ? values.Average()
            : pyrometer.ShowsDetector
                ? throw Lacking(setpointCelsius, $"no value for '{pyrometer.DetectorChannel}', which the job says that the {pyrometer.Name} shows")
            : null;
    }

    /// <summary>The instrument's mean indication at each position of a test: an aperture in mm, or a chamber's temperature in °C.</summary>
    /// <param name="believable">The indications that the test can give.</param>
    public IReadOnlyList<double> ByPosition(
        string test, double setpointCelsius, IReadOnlyList<double> positions, string unit, (double Low, double High) believable)
    {
        List<double>[] found = [.. positions.Select(_ => new List<double>())];
        string known = string.Join(", ", positions.Select(position => Position(position, unit)));
        foreach (Window window in Of(test))
        {
            string number = window.Position.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? window.Position[..^unit.Length] : "";
            bool parsed = double.TryParse(number.Replace(',', '.'), CultureInfo.InvariantCulture, out double value);
            int index = parsed ? positions.ToList().FindIndex(position => Math.Abs(position - value) < 0.006) : -1;
            if (index < 0 || !window.IsAt(setpointCelsius))
            {
                throw new BadInputException(window.Place,
                    $"the job has the '{test}' test at {setpointCelsius:0.###} °C, at the positions {known}. These readings are at {window.SetpointCelsius:0.###} °C and '{window.Position}'.");
            }

            found[index].AddRange(window.Required(_job.Instrument.Pyrometer.Channel)
                .Select(sample => Believed(Temperature(sample, window.Place), sample.Channel, believable, window)));
        }

        return [.. found.Select((values, index) => values.Count > 0
            ? values.Average()
            : throw new BadInputException(
                _set.Source, $"there are no '{test}' readings at the position {Position(positions[index], unit)}."))];
    }

    /// <summary>For a test that the job does not measure.</summary>
    public void RequireNone(string test, string remedy)
    {
        if (Of(test).FirstOrDefault() is { } window)
            throw new BadInputException(window.Place, $"the job does not use '{test}' readings. {remedy}");
    }

    public static string Position(double value, string unit) => $"{value:0.##} {unit}";

    private static string[] Channels(RadiationJob job) =>
    [
        .. job.Reference.Chain is { } chain ? [chain.Channel] : Array.Empty<string>(),
        .. job.Sighted.SelectMany(one => new[] { one.Channel, one.DetectorChannel }),
    ];

    private static double Temperature(Sample sample, Place place) =>
        sample.Signal == Signal.Celsius
            ? sample.Value
            : throw new BadInputException(place, $"the '{sample.Channel}' must be a temperature.");

    private double Detector(
        Sample sample, Place place) => Math.Abs(Temperature(sample, place) - _job.RoomCelsius) <= DetectorKelvin ? sample.Value
        : throw new BadInputException(place, $"the '{sample.Channel}' is {sample.Value:0.###} °C in a room at {_job.RoomCelsius:0.###} °C. Check the unit and the column.");

    private IEnumerable<Window> Of(string test) => _set.Accepted.Where(window => window.Test == test);

    private IEnumerable<Window> At(double setpointCelsius) => Of(RadiationJob.Comparison).Where(window => window.IsAt(setpointCelsius));

    private double[] Series(double setpointCelsius, string channel, double predictedCelsius, int least, Func<Sample, Place, double> celsius)
    {
        IEnumerable<double> ValuesIn(Window window) => window.Of(channel)
            .Select(sample => Believed(celsius(sample, window.Place), channel, (predictedCelsius, predictedCelsius), window));
        double[] values = [.. At(setpointCelsius).SelectMany(ValuesIn)];
        return values.Length >= least ? values
            : throw Lacking(
                setpointCelsius,
                values.Length == 0 ? $"no value for '{channel}'" : $"one value for '{channel}', and its repeatability needs two or more");
    }

    private double Believed(double celsius, string channel, (double Low, double High) predicted, Window window)
    {
        double nearest = Math.Clamp(celsius, predicted.Low, predicted.High);
        return Math.Abs(celsius - nearest) <= _job.Bench.AgreementKelvin(window.SetpointCelsius) ? celsius : throw new BadInputException(
            window.Place,
            $"the '{channel}' is {celsius:0.###} °C where about {nearest:0.#} °C is expected, with the setpoint at {window.SetpointCelsius:0.###} °C. Check the unit, the column, the aim and the emissivity setting, or raise max_deviation in the job's [bench].");
    }

    private BadInputException Lacking(double setpointCelsius, string what) =>
        new(_set.Source, $"the '{RadiationJob.Comparison}' readings at {setpointCelsius:0.###} °C have {what}.");
}
