using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Procedures.Comparison;

/// <summary>Compiles a comparison: the short circuit, annealing, the points with their tests on the way, then the repeats.</summary>
internal sealed class ComparisonPlan
{
    private const int ShortReadings = 5;
    private const int AnnealingReadings = 12;

    // Long enough for a probe that is still cooling to show it.
    private const int IceSeconds = 60;

    // A display's reading that is further off than this is taken for a slip of the finger.
    private const double IceKelvin = 25;

    // For the fields that are added to the header afterwards.
    private const int HeaderBytes = 100;

    private readonly ComparisonJob _job;
    private readonly ConformitySection? _agreed;
    private readonly bool _expects;
    private readonly PlanWriter _plan;
    private readonly SourceWatch _watch;
    private readonly HashSet<string> _read = [];

    private ComparisonPlan(ComparisonJob job, ConformitySection? agreed, bool expects)
    {
        (_job, _agreed, _expects) = (job, agreed, expects);
        string title = $"{job.Details.Number}: {string.Join(", ", job.Probes.Select(probe => probe.Chain.Thermometer.Identity.Serial))}";
        _plan = new PlanWriter(title, "comparison", job.Medium.InPlan, job.Bench, job.Details.Ambient.Celsius);
        _watch = new SourceWatch(_plan, job.Medium, [.. job.References.Select(reference => reference.Chain)]);
    }

    private string[] References => [.. _job.References.Select(reference => reference.Chain.Channel)];

    private string[] Junction => _job.Junction?.Thermometer is { } junction ? [junction.Channel] : [];

    /// <summary>A job so large that a bench could not hold it with the provisional verdicts is run without them.</summary>
    public static PlanWriter Compile(ComparisonJob job, ConformitySection? agreed)
    {
        PlanWriter Written(bool expects)
        {
            var compiler = new ComparisonPlan(job, agreed, expects);
            compiler.AddChannels();
            compiler.AddSteps();
            return compiler._plan;
        }

        try
        {
            Plan whole = Written(expects: true).Finish(_ => "0123456789abcdef", job.Place);
            return Written(expects: whole.Bytes.Length + HeaderBytes <= Plan.MostBytes);
        }
        catch (BadInputException)
        {
            return Written(expects: false);
        }
    }

    private static bool IsTyped(Chain chain) => chain.Input == PlanChannel.ManualInput;

    private static string Kelvin(double kelvin) => PlanWriter.Number(Math.Round(kelvin, 6));

    private static long[] Millionths(IEnumerable<double> values) => [.. values.Select(value => (long)Math.Ceiling(1e6 * value))];

    private static long[] Slopes(IEnumerable<UnitUnderTest> probes, double celsius) =>
        Millionths(probes.Select(probe => Math.Abs(probe.Slope(celsius)) / probe.Scale));

    private void AddChannels()
    {
        if (_job.References is [])
            _plan.Header.Add(("source", "none"));
        Chain? junction = _job.Junction?.Thermometer;
        IEnumerable<Chain> checkers = _job.References.Select(reference => reference.Chain).Where(_ => _job.IsForThermocouples)
            .Concat(junction is null ? [] : [junction]);
        if (checkers.FirstOrDefault(chain => chain.Input is PlanChannel.ManualInput or PlanChannel.SourceInput) is { } unread)
        {
            throw new BadInputException(
                unread.Place, $"the bench must read the {unread.Channel} itself, on an input of its own, to check each point.");
        }

        junction?.RequireReadoutFor([junction.Thermometer.Curve.Signal]);
        if (_job.Circuit?.SwitchMicrovolts is not null
            && _job.Couples.FirstOrDefault(chain => chain.Input == PlanChannel.ManualInput) is { } typed)
        {
            throw new BadInputException(typed.Place, $"the bench cannot reverse the polarity of the {typed.Channel}, which is typed in. Give it an input with a relay, or leave 'reversal' out of [circuit].");
        }

        if (junction is not null)
            _plan.Channel(junction, Watch.Never);
        _watch.AddChannels(junction?.Channel);
        foreach (UnitUnderTest probe in _job.Probes)
        {
            // The board only records a probe, so one that is far off cannot trip a check. Its curve is named for a virtual bench.
            Chain chain = probe.Chain;
            LineWriter line = _plan.Recorded(chain, probe.Curve.Signal)
                .Add("nominal", probe.Curve.Kind).Add("parameters", string.Join(',', probe.Curve.Parameters.Select(PlanWriter.Number)));
            if (probe.IsThermocouple)
                line.Add("junction-at", PlanWriter.Number(_job.Junction!.Celsius));
            if (probe.ResolutionKelvin is { } step)
                line.Add("resolution", PlanWriter.Number(step));
            if (probe.ImmersionMillimetres is { } depth)
                line.Add("depth", PlanWriter.Number(depth));
            _plan.Limit(chain.Channel, chain.Thermometer);
        }
    }

    private void AddSteps()
    {
        if (_job.Circuit is { MeasuresShort: true })
        {
            string inputs = string.Join(", ", _job.Couples.Select(chain => chain.Input));
            _plan.Ask($"Short-circuit these inputs with copper wire, in place of their thermocouples: {inputs}.").Add("short", 1);
            int count = _job.Couples.Any(chain => chain.Input == PlanChannel.ManualInput) ? 1 : ShortReadings;
            _plan.Read(Tests.ShortCircuit, "", _job.Couples.Select(chain => chain.Channel), count, _job.Bench.PeriodSeconds);
            _plan.Ask("Take the short circuits off and connect the thermocouples again.");
        }

        if (_job.Annealing is { } annealing)
            Anneal(annealing);
        UnitUnderTest[] adjusted = [.. _job.Probes.Where(probe => probe.Adjustment is not null)];
        if (adjusted.Length > 0)
        {
            ReadInIce(Tests.AsFound, adjusted);
            foreach (double point in InOrder(_job.MediumPointsCelsius))
            {
                Go(point);
                Compare(Tests.AsFound, "", point, adjusted);
            }

            string probes = string.Join(", ", adjusted.Select(probe => $"{probe.Channel} ({probe.Chain.Thermometer.Identity.Serial})"));
            _plan.Ask($"The readings as found are taken. Now adjust {probes}.")
                .Add("adjust", _plan.Indices(adjusted.Select(probe => probe.Channel)));
        }

        ReadInIce(Tests.Point, _job.Probes);
        foreach (double stop in InOrder(_job.StopsCelsius))
        {
            Go(stop);
            if (_job.PointsCelsius.Contains(stop))
                Compare(Tests.Point, "", stop, _job.Probes);
            foreach ((string test, Scan scan) in _job.Scans.Where(entry => entry.Scan.Celsius == stop))
                Move(test, scan);
            if (_job.SelfHeating is { } heating && heating.Celsius == stop)
                RaiseCurrent(heating);
        }

        foreach (double point in _job.RepeatsCelsius)
        {
            Go(point);
            Compare(Tests.Repeat, "", point, _job.Probes);
        }
    }

    private IEnumerable<double> InOrder(IEnumerable<double> rising) => _job.Rises ? rising : rising.Reverse();

    private void Go(double celsius)
    {
        _plan.Set(celsius);
        _watch.Settle();
    }

    // It comes before the medium's points, so that the operator need not come back for it.
    private void ReadInIce(string test, IReadOnlyList<UnitUnderTest> probes)
    {
        if (_job.IcePoint is null)
            return;
        int ask = _plan.NextStep;
        _plan.Ask("Put the probes in the ice bath, once they are cool enough, and wait until their readings are steady.").Add("ice", 1);
        bool typed = probes.All(probe => probe.Chain.Input == PlanChannel.ManualInput);
        string[] pattern = [.. probes.Select(probe => probe.Channel), .. Junction];
        LineWriter line = _plan.Read(test, IcePoint.Position, pattern, 2, typed ? 1 : IceSeconds)
            .Add("low", PlanWriter.Number(-IceKelvin)).Add("high", PlanWriter.Number(IceKelvin))
            .Add("spare", _plan.Indices(probes.Select(probe => probe.Channel))).Add("restart", ask);
        if (_expects)
            Expect(line.Add("slopes", Slopes(probes, 0)), 0, probes, judged: test != Tests.AsFound);
        if (_job.References is [])
            return;
        _plan.Ask(_plan.MustStartEmpty
            ? "Dry the probes."
            : $"Dry the probes and put them in {_job.Medium.Name}, at the depth at which each is calibrated.");
    }

    // The wait is a window of readings, so the record shows that it was kept, and an interruption starts it again.
    private void Anneal(Annealing annealing)
    {
        if (annealing.ImmersionMillimetres is { } depth)
            _plan.Ask($"Immerse each probe to {Scan.Position(depth)} for annealing.").Add("depth", PlanWriter.Number(depth));
        _plan.Set(annealing.Celsius);
        if (_watch.Wired is [])
            throw new BadInputException(_job.Place.Within("annealing"), "the bench must read a reference itself to record the annealing.");
        _plan.Reach(_watch.Wired);
        int intervals = Math.Max(AnnealingReadings, (int)Math.Ceiling(annealing.Seconds / 3600.0));
        _plan.Read(Tests.Annealing, "", _watch.Wired.Take(1), intervals + 1, (int)Math.Ceiling((double)annealing.Seconds / intervals));
        if (annealing.ImmersionMillimetres is not null)
            _plan.Ask("Put each probe back to the depth at which it is calibrated.");
    }

    private void Move(string test, Scan scan)
    {
        bool cold = test == Tests.JunctionImmersion;
        foreach (double depth in scan.DepthsMillimetres)
        {
            _plan.Ask(cold
                    ? $"Immerse each probe's reference junction to {Scan.Position(depth)}."
                    : $"Immerse each probe to {Scan.Position(depth)}. Leave the references where they are.")
                .Add(cold ? "junction-depth" : "depth", PlanWriter.Number(depth));
            _watch.Settle();
            Compare(test, Scan.Position(depth), scan.Celsius, _job.Probes);
        }

        _plan.Ask(cold
            ? $"Put each reference junction back to {Scan.Position(_job.Junction!.ImmersionMillimetres!.Value)}."
            : "Put each probe back to the depth at which it is calibrated.");
    }

    private void RaiseCurrent(SelfHeatingTest test)
    {
        UnitUnderTest[] resistors = [.. _job.Probes.Where(probe => probe.Curve.Signal == Signal.Ohms)];
        _watch.Settle();
        Compare(Tests.SelfHeating, SelfHeatingTest.Usual, test.Celsius, resistors);
        _plan.Ask($"Raise the current through the probes to {test.RaisedMilliamperes:0.###} mA. Leave that of the references as it is.").Add("power", Kelvin(test.PowerRatio));
        _watch.Settle();
        Compare(Tests.SelfHeating, SelfHeatingTest.Raised, test.Celsius, resistors);
        _plan.Ask($"Set the current through the probes back to {test.Milliamperes:0.###} mA.");
    }

    // TH-003 §5.3, item 4: t11, Ex1, t2, Ex2 in reverse order, t12.
    private void Compare(string test, string position, double celsius, IReadOnlyList<UnitUnderTest> probes)
    {
        string[] names = [.. probes.Select(probe => probe.Channel)];

        // With one reference, nobody has to type a reading twice.
        string[] Again(IEnumerable<Chain> chains) =>
            [.. chains.Where(chain => !_job.HasOneReference || !IsTyped(chain)).Select(chain => chain.Channel)];
        string[] back = Again(probes.Select(probe => probe.Chain).Reverse().Append(_job.References[0].Chain));
        string[] pattern = [References[0], .. names, .. References.Skip(1), .. back, .. Junction];
        LineWriter line = _watch.Cycle(test, pattern, celsius, _job.Pace);
        if (position.Length > 0)
            line.Add("position", position);

        // For each probe, in millionths: its signal for one kelvin, and how far apart its two readings may be. Older firmware passes over both.
        line.Add("slopes", Slopes(probes, celsius))
            .Add("pairs", Millionths(probes.Select(probe => ReadingPair.LimitKelvin(_job, probe, celsius))));

        if (_expects && test is Tests.Point or Tests.Repeat or Tests.AsFound)
            Expect(line, celsius, probes, judged: test != Tests.AsFound);

        // A dead probe fails alone. The guide's long runs still halt for one that has never given a point, which is likely miswired.
        bool isProven = test is Tests.Point or Tests.Repeat && names.All(_read.Contains);
        if (isProven || !_job.IsForThermocouples)
            line.Add("spare", _plan.Indices(names));
        if (!isProven && _job.Circuit?.SwitchMicrovolts is not null)
            line.Add("reversing", _plan.Indices(_job.Couples.Select(chain => chain.Channel)));
        if (test == Tests.Point)
            _read.UnionWith(names);
    }

    private void Expect(LineWriter line, double celsius, IReadOnlyList<UnitUnderTest> probes, bool judged)
    {
        double junction = _job.Junction?.Celsius ?? 0;
        ExpectedProbe Of(UnitUnderTest probe)
        {
            Chain chain = probe.Chain;
            double ideal = (probe.Nominal(celsius) / probe.Scale) - chain.Thermometer.JunctionMillivolts(junction, chain.Place);
            double correction = chain.Corrected(new Sample(chain.Channel, ideal, probe.Curve.Signal), chain.Place) - ideal;
            int unit = _job.Probes.Index().First(entry => entry.Item.Channel == probe.Channel).Index;
            return new ExpectedProbe(probe.Channel, ideal - correction)
            {
                Acceptance = judged
                    ? _agreed?.Acceptance(unit, celsius, () => PointModel.Foreseen(_job, probe, celsius).ExpandedUncertaintyKelvin)
                    : null,
            };
        }

        double correctionKelvin = _job.IsInIce(celsius) ? 0 : _watch.CorrectionKelvin(celsius);
        ExpectedProbe.Write(_plan, line, [.. probes.Select(Of)], correctionKelvin);
        if (Junction is [])
            return;
        line.Add("junction-at", PlanWriter.Number(junction))
            .Add("junction-slopes",
                ExpectedProbe.Millionths(probes.Select(probe => probe.IsThermocouple ? probe.Slope(junction) / probe.Scale : 0)));
    }
}
