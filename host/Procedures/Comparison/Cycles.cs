using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Stability;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The references' part of one cycle of readings: TH-003 §5.3, item 4.</summary>
/// <param name="T2">Null if there is one reference.</param>
/// <param name="JunctionCelsius">Of the thermocouples' reference junction.</param>
internal sealed record Cycle(Window Window, double T11, double? T2, double T12, double JunctionCelsius)
{
    /// <summary>The mean of the first reference's readings.</summary>
    public double T1 { get; init; } = (T11 + T12) / 2;

    /// <summary>t_x: equation 1.</summary>
    public double Celsius => (T1 + T2) / 2 ?? T1;
}

/// <summary>A cycle that does not count, as the certificate lists it.</summary>
internal sealed record RejectedCycle(string Test, double NominalCelsius, string Position, string Reason);

/// <summary>Sorts readings into cycles, and makes the checks that a bench makes: TH-003 §5.4, equations 3 and 4.</summary>
internal sealed class Cycles
{
    /// <summary>Ends the name of a channel that holds readings with the polarity reversed.</summary>
    private const string Reversed = " reversed";

    // No offset is so large: the terminals were not short-circuited.
    private const double LargestOffsetMillivolts = 0.1;

    private const int UnsteadyPoints = 3;

    private readonly ComparisonJob _job;
    private readonly ReadingSet _readings;
    private readonly Departures _departures;
    private readonly Dictionary<string, double> _offsetsMillivolts = [];
    private readonly HashSet<string> _reversedChannels;
    private readonly List<Cycle> _counted = [];
    private readonly List<RejectedCycle> _rejected = [];

    public Cycles(ComparisonJob job, ReadingSet readings, Departures departures)
    {
        (_job, _readings, _departures) = (job, readings, departures);
        _reversedChannels = [.. readings.Accepted.SelectMany(window => window.Samples).Select(sample => sample.Channel)
            .Where(channel => channel.EndsWith(Reversed, StringComparison.Ordinal))];
        List<(string Test, double Celsius, string Position)> wanted = [.. Wanted()];
        foreach (Window window in readings.Accepted)
            RefuseStray(window, wanted);
        if (job.Circuit is { MeasuresShort: true })
            ReadOffsets();
        foreach ((string test, double celsius, string position) in wanted)
            _counted.Add(Choose(test, celsius, position));
        foreach (Cycle cycle in _counted)
            CheckRanges(cycle);

        // One disturbance costs one try. Where tries fail again and again, those that passed did so by luck.
        int unsteady = _rejected.Where(cycle => cycle.Reason.StartsWith($"{ComparisonChecks.Stability}:", StringComparison.Ordinal))
            .DistinctBy(cycle => cycle.NominalCelsius).Count();
        if (unsteady >= UnsteadyPoints)
            departures.Caution(Phrase.Of($"Readings failed the check of stability at {unsteady} points and were repeated. The source is less stable than the uncertainty assumes."));
    }

    public IReadOnlyList<RejectedCycle> Rejected => _rejected;

    public IReadOnlyList<Cycle> Counted => _counted;

    /// <summary>In the order of the job: points rising, depths falling.</summary>
    public IEnumerable<Cycle> Of(string test) => _counted.Where(cycle => cycle.Window.Test == test);

    /// <summary>δE_0; null if none is applied.</summary>
    public double? OffsetMicrovolts(string channel) => _offsetsMillivolts.TryGetValue(channel, out double offset) ? 1000 * offset : null;

    /// <summary>A probe's readings in its own unit, corrected for the readout and the short circuit. Empty if it gave none.</summary>
    public IReadOnlyList<double> Readings(UnitUnderTest probe, Cycle cycle) =>
    [
        .. Samples(cycle.Window, probe.Channel, lessOffset: true).Select(sample => sample.Signal == probe.Curve.Signal
            ? probe.Scale * Corrected(probe, sample, cycle)
            : throw new BadInputException(cycle.Window.Place,
                $"the {probe.Channel} is read in {sample.Signal.Unit()}, but {probe.Chain.Thermometer.Sensor} gives {probe.Curve.Signal.Unit()}. A sensor with its own display is sensor = \"indicating\".")),
    ];

    /// <summary>The mean reading (equation 2), with a thermocouple's junction brought to 0 °C, less the reference function at t_x.</summary>
    public double? Deviation(UnitUnderTest probe, Cycle cycle) => Readings(probe, cycle) is [_, ..] readings
        ? readings.Average()
            + (probe.Scale * probe.Chain.Thermometer.JunctionMillivolts(
                cycle.JunctionCelsius, cycle.Window.Place)) - probe.Nominal(cycle.Celsius)
        : null;

    // A faulty probe may read beyond its readout's table of corrections, which then matter little beside its error.
    private static double Corrected(UnitUnderTest probe, Sample sample, Cycle cycle)
    {
        bool beyond = probe.Chain.Readout?.Corrections is var (signal, table) && signal == sample.Signal && table.At(sample.Value) is null;
        bool faulty = beyond && probe.IsFarOff((probe.Scale * sample.Value) - probe.Nominal(cycle.Celsius), cycle.Celsius);
        return faulty ? sample.Value : probe.Chain.Corrected(sample, cycle.Window.Place);
    }

    private static bool Matches(Window window, string test, double celsius, string position) =>
        window.Test == test && window.IsAt(celsius) && window.Position.Replace(" ", "") == position.Replace(" ", "");

    public static Phrase Describe(string test, double celsius, string position) => position.Length == 0
        ? Phrase.Of($"'{Phrase.Name(test)}' at {celsius:0.###} °C")
        : Phrase.Of($"'{Phrase.Name(test)}' at {celsius:0.###} °C and '{Phrase.Name(position)}'");

    private IEnumerable<(string, double, string)> Wanted() =>
    [
        .. _job.PointsCelsius.Select(celsius => (Tests.Point, celsius, "")),
        .. _job.RepeatsCelsius.Select(celsius => (Tests.Repeat, celsius, "")),
        .. _job.PointsCelsius.Where(_ => _job.Probes.Any(probe => probe.Adjustment is not null))
            .Select(celsius => (Tests.AsFound, celsius, "")),
        .. _job.Scans.SelectMany(entry =>
            entry.Scan.DepthsMillimetres.Select(depth => (entry.Test, entry.Scan.Celsius, Scan.Position(depth)))),
        .. _job.SelfHeating is { } test
            ? [(Tests.SelfHeating, test.Celsius, SelfHeatingTest.Usual), (Tests.SelfHeating, test.Celsius, SelfHeatingTest.Raised)]
            : Array.Empty<(string, double, string)>(),
    ];

    // A misspelt test, a wrong setpoint or a column too many must not drop readings from the result unnoticed.
    private void RefuseStray(Window window, List<(string Test, double Celsius, string Position)> wanted)
    {
        List<string> tests = [.. wanted.Select(entry => entry.Test).Distinct()];
        List<string> others = [.. new[]
        {
            _job.Circuit is { MeasuresShort: true } ? Tests.ShortCircuit : null,
            _job.Annealing is null ? null : Tests.Annealing,
        }.OfType<string>()];
        if (!tests.Contains(window.Test) && !others.Contains(window.Test))
        {
            throw new BadInputException(
                window.Place, $"'{window.Test}' is not a test of this job. Its tests are {string.Join(", ", tests.Concat(others))}.");
        }

        if (tests.Contains(window.Test) && !wanted.Any(entry => Matches(window, entry.Test, entry.Celsius, entry.Position)))
            throw new BadInputException(window.Place, $"the job has no {Describe(window.Test, window.SetpointCelsius, window.Position)}.");
        string[] channels =
        [
            .. _job.Chains.Select(chain => chain.Channel),
            .. _job.Couples.Where(_ => _job.Circuit?.SwitchMicrovolts is not null).Select(chain => chain.Channel + Reversed),
        ];
        foreach (Sample stray in window.Samples.Where(sample => !channels.Contains(sample.Channel)))
            throw new BadInputException(window.Place, $"'{stray.Channel}' is not a channel of this job. Its channels are {string.Join(", ", channels)}.");
    }

    private void ReadOffsets()
    {
        List<Window> windows = [.. _readings.Accepted.Where(window => window.Test == Tests.ShortCircuit)];
        foreach (Chain chain in _job.Couples)
        {
            Sample[] samples = [.. windows.SelectMany(window => Samples(window, chain.Channel, lessOffset: false))];
            if (samples.Length == 0 || samples.Any(sample => sample.Signal != Signal.Millivolts))
            {
                throw new BadInputException(_readings.Source,
                    $"there is no '{Tests.ShortCircuit}' voltage for '{chain.Channel}' (TH-003 §5.3). Add it, or write short_circuit = false in the job's [circuit].");
            }

            double offset = samples.Average(sample => sample.Value);

            // A readout's corrections take its own zero error off every reading, so only the rest is the circuit's.
            double known = chain.Readout?.Corrections is (Signal.Millivolts, var table) ? table.At(0) ?? 0 : 0;
            if (Math.Abs(offset) <= LargestOffsetMillivolts)
                _offsetsMillivolts[chain.Channel] = offset + known;
            else
                _departures.Add(Phrase.Of($"The input of the {Phrase.Name(chain.Channel)} read {1000 * offset:0} µV where it should have been short-circuited. No offset is applied to it (TH-003 §5.3)."));
        }
    }

    private Cycle Choose(string test, double celsius, string position)
    {
        List<Cycle> passed = [];
        List<(Cycle Cycle, string Check, string Reason)> failed = [];
        List<RejectedCycle> listed = [];
        foreach (Window window in _readings.Windows.Where(window => Matches(window, test, celsius, position)))
        {
            if (window.Rejected is { } reason)
            {
                listed.Add(new RejectedCycle(test, celsius, position, reason));
                continue;
            }

            // A bench checks before any short-circuit offset is applied, and what it has passed is not lost afterwards.
            Cycle cycle = Read(window with { SetpointCelsius = celsius }, lessOffset: true);
            if (Failure(cycle) is not var (check, why))
            {
                passed.Add(cycle);
            }
            else if (Failure(Read(window, lessOffset: false)) is null)
            {
                _departures.Add(Phrase.Of($"The readings for {Describe(test, celsius, position)} pass their check only before the short-circuit offsets are applied ({Phrase.Recorded(why)})."));
                passed.Add(cycle);
            }
            else
            {
                failed.Add((cycle, check, why));
            }
        }

        if (passed.Count > 1)
        {
            throw new BadInputException(passed[1].Window.Place,
                $"there are two good sets of readings for {Describe(test, celsius, position)}. Give one a reason in the column 'rejected'.");
        }

        if (passed is [] && failed is [.., var (last, lastCheck, lastReason)])
        {
            (Phrase where, Phrase why) = (Describe(test, celsius, position), Phrase.Recorded(lastReason));
            _departures.Fail(lastCheck, last.Window.Place, _job.IsForThermocouples
                ? Phrase.Of($"the readings for {where} fail the check of {why} (TH-003 §5.4).")
                : Phrase.Of($"the readings for {where} fail the check of {why}."));
            passed.Add(last);
            failed.RemoveAt(failed.Count - 1);
        }

        // Dead probes alone in the ice leave no window behind.
        if (passed is [] && _job.IsInIce(celsius) && _job.Probes.All(probe => _readings.Silent.ContainsKey(probe.Channel)))
            passed.Add(new Cycle(new Window(test, celsius, position, [], _readings.Source), 0, 0, 0, _job.Junction?.Celsius ?? 0));
        _rejected.AddRange(listed.Concat(failed.Select(entry => new RejectedCycle(test, celsius, position, entry.Reason))));
        return passed is [Cycle only]
            ? only
            : throw new BadInputException(_readings.Source, $"there are no readings that count for {Describe(test, celsius, position)}.");
    }

    // The job's own temperatures have been checked already. Those that were measured can lie elsewhere.
    private void CheckRanges(Cycle cycle)
    {
        static bool Leaves(Chain chain, double planned, double measured) =>
            chain.Thermometer.Calibration is { } calibration && calibration.Covers(planned) && !calibration.Covers(measured);
        if (_job.Junction is { Thermometer: { } junction } && Leaves(junction, _job.Junction.Celsius, cycle.JunctionCelsius))
            junction.RequireCalibratedAt([cycle.JunctionCelsius], _departures);
        foreach ((Reference reference, double celsius) in _job.References.Zip([cycle.T1, cycle.T2 ?? cycle.T1]))
        {
            if (Leaves(reference.Chain, cycle.Window.SetpointCelsius, celsius))
                _departures.Add(reference.Chain.Thermometer.OutsideCalibration(celsius).Cause);
        }
    }

    private (string Check, string Reason)? Failure(Cycle cycle)
    {
        if (_job.IsInIce(cycle.Window.SetpointCelsius))
            return null;

        // A board applies tables of corrections as they stand at the setpoint, so its differences can be a shade smaller.
        bool tabulated = _job.References.Any(reference =>
            reference.Chain.Thermometer.Corrections is not null || reference.Chain.Readout?.Corrections is not null);
        (double celsius, double slack) = (cycle.Window.SetpointCelsius, tabulated ? 1.02 : 1);
        double limitKelvin = _job.Medium.StabilityLimitKelvin([.. _job.References.Select(reference => reference.Chain)], celsius);
        CycleCheck? failure = CycleCheck.OfStability(cycle.T11, cycle.T12, limitKelvin).IfFailed(slack)
            ?? (cycle.T2 is { } second
                ? CycleCheck.OfUniformity(cycle.T11, cycle.T12, second, _job.Medium.UniformityKelvin(celsius)).IfFailed(slack)
                : null);
        return failure is null
            ? null
            : (failure.Name, RunReadings.FailedCheck(failure.Name, failure.DifferenceKelvin, failure.LimitKelvin));
    }

    private Cycle Read(Window window, bool lessOffset)
    {
        _job.Junction?.Thermometer?.RequireReadoutFor(window.Of(_job.Junction.Thermometer.Channel).Select(sample => sample.Signal));
        double junction = _job.Junction is { Thermometer: { } thermometer }
            ? thermometer.Temperatures(window).Average()
            : _job.Junction?.Celsius ?? 0;
        if (_job.IsInIce(window.SetpointCelsius))
        {
            return _job.References.Any(reference => window.Of(reference.Chain.Channel).Any())
                ? throw new BadInputException(window.Place, "the ice point is the reference at 0 °C. Leave the references' cells empty there, or take [ice_point] out of the job.")
                : new Cycle(window, 0, 0, 0, junction);
        }

        double[] Temperatures(Reference reference, int? count)
        {
            Chain chain = reference.Chain with { JunctionCelsius = junction };
            Sample[] samples = [.. Samples(window, chain.Channel, lessOffset)];
            if (samples is [] && count is null)
            {
                throw new BadInputException(
                    window.Place, $"the readings at {window.SetpointCelsius:0.###} °C have no value for the reference.");
            }

            if (count is not null && samples.Length != count)
                throw new BadInputException(window.Place, $"a cycle has two readings of reference 1 and one of reference 2, and this has {samples.Length} of {chain.Channel}. Number the cycles in a column 'window'.");
            chain.RequireReadoutFor(samples.Select(sample => sample.Signal));
            double[] celsius = [.. samples.Select(sample => chain.Celsius(sample, window.Place))];
            foreach (double t in celsius)
                _job.Bench.RequireAgreement(chain.Channel, t, window.SetpointCelsius, window.Place);
            return celsius;
        }

        double[] first = Temperatures(_job.References[0], _job.HasOneReference ? null : 2);
        if (_job.HasOneReference)
        {
            // Of more than two readings, the check of stability takes those that lie furthest apart.
            (double opening, double closing) = first.Length > 2 ? (first.Min(), first.Max()) : (first[0], first[^1]);
            return new Cycle(window, opening, null, closing, junction) { T1 = first.Average() };
        }

        return new Cycle(window, first[0], Temperatures(_job.References[1], 1)[0], first[1], junction);
    }

    private IEnumerable<Sample> Samples(Window window, string channel, bool lessOffset)
    {
        Sample[] direct = [.. window.Of(channel)], reversed = [.. window.Of(channel + Reversed)];

        // Both polarities everywhere or nowhere: an offset read in one would be taken off means that are free of it.
        if (_reversedChannels.Contains(channel + Reversed)
            && (reversed.Length != direct.Length
                || direct.Zip(reversed).Any(pair => Math.Abs(pair.First.Value + pair.Second.Value) > 2 * LargestOffsetMillivolts)))
        {
            throw new BadInputException(window.Place, $"each reading of '{channel}' needs one of '{channel}{Reversed}' with the other sign, as the voltmeter shows it.");
        }

        double offset = lessOffset ? _offsetsMillivolts.GetValueOrDefault(channel) : 0;
        return direct.Select((sample, index) => sample.Signal != Signal.Millivolts ? sample
            : sample with { Value = (reversed.Length > 0 ? (sample.Value - reversed[index].Value) / 2 : sample.Value) - offset });
    }
}
