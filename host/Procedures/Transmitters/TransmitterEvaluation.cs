using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>The result of a transmitter's calibration.</summary>
internal sealed class TransmitterEvaluation
{
    // What people also call the two directions.
    private static readonly Dictionary<string, string> TestNames = new()
    {
        ["up"] = Pass.AsLeft.Rising,
        [CommonNames.Rising] = Pass.AsLeft.Rising,
        ["down"] = Pass.AsLeft.Falling,
        [CommonNames.Falling] = Pass.AsLeft.Falling,
    };

    private readonly TransmitterJob _job;
    private readonly OutputReadings _readings;
    private readonly Departures _departures;

    private TransmitterEvaluation(TransmitterJob job, ReadingSet readings, Departures departures) =>
        (_job, _readings, _departures) = (job, new OutputReadings(job, readings, departures), departures);

    public static TransmitterResult Evaluate(TransmitterJob job, ReadingSet readings, MonteCarloOptions? monteCarlo)
    {
        var departures = new Departures(job.Accepted);
        (DateOnly first, DateOnly last) = readings.Days(job.Details.Date);
        TransmitterChecks.Check(job, last, departures);
        Window Named(Window window) => window with { Test = TestNames.GetValueOrDefault(window.Test, window.Test) };
        readings = readings with { Windows = [.. readings.Windows.Select(Named)] };
        job = Completed(job, readings);
        foreach (Chain chain in new[] { job.Reference, job.Reader.Chain })
        {
            chain.RequireBench(readings.Bench);
            chain.NoteUncalibratedReadout(departures);
        }

        job.Reader.Chain.NoteOffStep(readings, departures);
        var evaluation = new TransmitterEvaluation(job, readings, departures);
        PassResult? asFound = job.Adjustment is null ? null : evaluation.Of(Pass.AsFound, null);
        PassResult asLeft = evaluation.Of(Pass.AsLeft, monteCarlo);
        evaluation.NoteMissingTerms(asLeft.Rising);
        return new TransmitterResult(job.Transmitter, asLeft, asFound)
        {
            Procedure = TransmitterJob.Procedure,
            Method = job.Reader.IsIndication
                ? Phrase.Of($"The whole loop, by comparison of its indication with one reference thermometer")
                : Phrase.Of($"Sensor and transmitter together, by comparison with one reference thermometer"),
            Details = job.Details,
            Item = job.Transmitter.Identity,
            ItemSensor = job.Transmitter.Sensor.Name.AsSentence(),
            Standards = [.. Standards(job)],
            Started = first,
            Finished = last,
            Readings = readings.Source,
            Simulated = readings.Simulated || job.Medium.Characterisation is { Simulated: true },
            Points = asLeft.Rising,
            Departures = [.. departures.Sentences, .. readings.EventSentences],
            Cautions = departures.Cautions,
        };
    }

    private static TransmitterJob Completed(TransmitterJob job, ReadingSet readings)
    {
        IEnumerable<double> onCurve = job.PointsCelsius.Select(celsius => job.Reader.OnCurve(job.Transmitter, celsius));
        return job with
        {
            Reference = job.Reference.Completed(readings, job.PointsCelsius),
            Reader = job.Reader with { Chain = job.Reader.Chain.Completed(readings, onCurve) },
        };
    }

    private static IEnumerable<Standard> Standards(TransmitterJob job)
    {
        foreach (Standard standard in job.Reference.Standards(Phrase.Of($"Reference thermometer")))
            yield return standard;
        if (job.Reader.Chain.Readout is { } meter)
            yield return meter.AsStandard(Phrase.Of($"Meter of the output"));
        if (job.Reader.Shunt is { } shunt)
            yield return InstrumentCertificate.AsStandard(Phrase.Of($"Shunt in the loop"), shunt.Identity, shunt.Certificate);
    }

    private PassResult Of(Pass pass, MonteCarloOptions? monteCarlo)
    {
        List<PointResult> rising = [], falling = [];
        List<double> faulty = [];
        List<OutputReading> readings = [];
        bool readOnce = false;
        foreach (double celsius in _job.PointsCelsius)
        {
            bool returns = _job.FallingCelsius.Contains(celsius);
            (OutputReading? up, OutputReading? down) = (Read(pass.Rising, celsius), returns ? Read(pass.Falling, celsius) : null);
            readings.AddRange(new[] { up, down }.OfType<OutputReading>());
            if (up is null || (returns && down is null))
                faulty.Add(celsius);
            double hysteresis = up is null || down is null
                ? 0
                : TransmitterModel.DeviationKelvin(_job, down) - TransmitterModel.DeviationKelvin(_job, up);
            if (down is not null)
                falling.Insert(0, TransmitterModel.Evaluate(_job, down, hysteresis, null));
            if (up is not null)
                rising.Add(TransmitterModel.Evaluate(_job, up, hysteresis, monteCarlo));
            readOnce |= up?.Values.Count == 1;
        }

        _readings.NoteLimits(readings);
        _readings.NoteOrder(pass);
        if (readOnce)
            LoneReadings.Note(rising, _departures);
        return new PassResult(rising, falling, faulty);
    }

    private OutputReading? Read(string test, double celsius)
    {
        if (_readings.At(test, celsius) is not { } reading)
            return null;
        (double spread, double off) =
            (TransmitterModel.SpreadKelvin(_job, reading), Math.Abs(TransmitterModel.DeviationKelvin(_job, reading)));
        Phrase where = Cycles.Describe(test, celsius, "");
        if (spread > TransmitterModel.PairLimitKelvin(_job, celsius)
            && spread > TransmitterModel.Foreseen(_job, celsius).StandardUncertainty)
        {
            _departures.Caution(
                Phrase.Of($"The readings of the output for {where} differ by {spread:0.###} K, which the source does not explain."));
        }

        if (off > UnitUnderTest.FarOffKelvin(celsius))
        {
            _departures.Caution(Phrase.Of(
                $"For {where} the transmitter is about {off:0} K off, and is recorded as found. It is faulty, or its range is not that of the job."));
        }

        return reading;
    }

    private void NoteMissingTerms(IReadOnlyList<PointResult> points)
    {
        _job.Reference.NoteMissingTerms(points, _departures);
        PointResult OnCurve(PointResult point) =>
            point with { NominalCelsius = _job.Reader.OnCurve(_job.Transmitter, point.NominalCelsius) };
        _job.Reader.Chain.NoteMissingTerms(points.Select(OnCurve), _departures);
        if (_job.ImmersionMillimetres is { } depth)
            ProbeCautions.NoteShallow(_job.Transmitter.Probe, depth, points, _job.Details.Ambient, _departures);
    }
}
