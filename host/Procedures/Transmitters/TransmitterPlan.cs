using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>Compiles a transmitter's job into the cycles of a comparison with one reference. The board only records the output.</summary>
internal sealed class TransmitterPlan
{
    private readonly TransmitterJob _job;
    private readonly ConformitySection? _agreed;
    private readonly PlanWriter _plan;
    private readonly SourceWatch _watch;

    private TransmitterPlan(TransmitterJob job, ConformitySection? agreed)
    {
        (_job, _agreed) = (job, agreed);
        string title = $"{job.Details.Number}: {job.Transmitter.Identity.Serial}";
        _plan = new PlanWriter(title, TransmitterJob.Procedure, job.Medium.InPlan, job.Bench, job.Details.Ambient.Celsius);
        _watch = new SourceWatch(_plan, job.Medium, [job.Reference]);
    }

    /// <summary>Of the reading, for each kelvin. It is negative for a reversed range.</summary>
    private double Slope => (_job.Reader.Full - _job.Reader.Zero) / _job.Transmitter.SpanKelvin;

    public static PlanWriter Compile(TransmitterJob job, ConformitySection? agreed)
    {
        var compiler = new TransmitterPlan(job, agreed);
        compiler.AddChannels();
        foreach (Pass pass in job.Passes)
            compiler.Add(pass);
        return compiler._plan;
    }

    private void AddChannels()
    {
        (Transmitter transmitter, OutputReader reader) = (_job.Transmitter, _job.Reader);
        _watch.AddChannels();

        // The further fields are for a virtual bench.
        LineWriter line = _plan.Recorded(reader.Chain, reader.Signal).Add("nominal", IdentityCurve.KindName).Add("parameters", "")
            .Add("range", $"{PlanWriter.Number(transmitter.ZeroCelsius)},{PlanWriter.Number(transmitter.FullCelsius)}")
            .Add("ends", $"{PlanWriter.Number(reader.Zero)},{PlanWriter.Number(reader.Full)}")
            .Add("loop", transmitter.Output == OutputRange.Current ? 1 : 0);
        if (reader.IsIndication)
            line.Add("resolution", PlanWriter.Number(reader.Chain.Thermometer.Resolution!.Value.Value));
        _plan.Limit("transmitter", transmitter.Probe);
    }

    private void Add(Pass pass)
    {
        foreach ((string test, double celsius) in _job.Windows(pass))
        {
            _plan.Set(celsius);
            _watch.Settle();
            Compare(test, celsius, judged: pass == Pass.AsLeft);
        }

        if (pass == Pass.AsFound)
        {
            _plan.Ask($"The readings as found are taken. Now adjust {_job.Transmitter.Identity.Serial}.")
                .Add("adjust", _plan.Indices([OutputReader.Channel]));
        }
    }

    private void Compare(string test, double celsius, bool judged)
    {
        (Chain reference, Chain output) = (_job.Reference, _job.Reader.Chain);
        IEnumerable<Chain> back = new[] { output, reference }.Where(chain => chain.Input != PlanChannel.ManualInput);
        string[] pattern = [reference.Channel, output.Channel, .. back.Select(chain => chain.Channel)];
        LineWriter line = _watch.Cycle(test, pattern, celsius, _job.Pace)
            .Add("slopes", ExpectedProbe.Millionths([Slope]))
            .Add("pairs", ExpectedProbe.Millionths([TransmitterModel.PairLimitKelvin(_job, celsius)]))
            .Add("spare", _plan.Indices([output.Channel]));

        double ideal = _job.Reader.ReadingAt(_job.Transmitter.ShareAt(celsius));
        double correction = output.Corrected(new Sample(output.Channel, ideal, _job.Reader.Signal), output.Place) - ideal;
        var expected = new ExpectedProbe(output.Channel, ideal - correction)
        {
            Acceptance = judged
                ? _agreed?.Acceptance(0, celsius, () => TransmitterModel.Foreseen(_job, celsius).ExpandedUncertaintyKelvin)
                : null,
        };
        ExpectedProbe.Write(_plan, line, [expected], _watch.CorrectionKelvin(celsius));
    }
}
