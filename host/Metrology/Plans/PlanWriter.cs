using System.Globalization;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Stability;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Plans;

/// <summary>The source as a plan needs to know it.</summary>
/// <param name="Name">For messages: "the block".</param>
/// <param name="Manual">It has no port, so the operator sets it.</param>
internal sealed record PlanSource(string Name, double MinCelsius, double MaxCelsius, bool Manual);

/// <summary>When a channel's thermometer is in the source, and so under the bench's safety rules.</summary>
internal enum Watch { Never, WhenRead, Always }

/// <summary>Writes the plan that a bench runs. A procedure adds its channels, then its steps.</summary>
/// <param name="setup">The kind of job, by which a virtual bench sets itself up.</param>
internal sealed class PlanWriter(string title, string setup, PlanSource source, BenchSettings settings, double ambientCelsius)
{
    /// <summary>A source at the end of its range may overshoot that end by this much.</summary>
    private const double OvershootKelvin = 10;

    // For the estimate of the time left alone.
    private const int OperatorSeconds = 30;

    private readonly List<LineWriter> _limits = [LimitLine(
        source.Name, Math.Min(source.MinCelsius, -30) - OvershootKelvin, Math.Max(source.MaxCelsius, 50) + OvershootKelvin)];
    private readonly List<ProbeLimit> _residents = [];
    private readonly List<ProbeLimit> _visitors = [];
    private readonly List<LineWriter> _channels = [];
    private readonly List<Chain> _chains = [];
    private readonly List<string> _names = [];
    private readonly Dictionary<string, string> _inputs = [];
    private readonly List<LineWriter> _steps = [];
    private double? _setpointCelsius;
    private int _travelSeconds;
    private bool _watchesSource;
    private bool _thermometersAreOut;

    public BenchSettings Settings => settings;

    public IReadOnlyList<Chain> Chains => _chains;

    /// <summary>Further fields of the plan's header.</summary>
    public List<(string Key, string Value)> Header { get; } = [];

    /// <summary>The lowest setpoint that the source allows, and every probe that stays in it.</summary>
    public double MinCelsius { get; private set; } = source.MinCelsius;

    public double MaxCelsius { get; private set; } = source.MaxCelsius;

    /// <summary>The source has yet to come on, at an old setpoint that the bench cannot see and that could harm a thermometer.</summary>
    public bool MustStartEmpty =>
        _setpointCelsius is null && source.Manual && !_watchesSource && (MinCelsius > source.MinCelsius || MaxCelsius < source.MaxCelsius);

    /// <summary>The index that the next step gets.</summary>
    public int NextStep => _steps.Count;

    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public void RequireBench(string bench) => _chains.ForEach(chain => chain.RequireBench(bench));

    public int IndexOf(string channel) => _names.IndexOf(channel);

    /// <summary>A thermometer, with its curve and, if it goes into the source, its limits.</summary>
    /// <param name="junctionChannel">An earlier channel that measures a thermocouple's reference junction.</param>
    /// <param name="staysIn">False for one that is in the source at some temperatures only, so that its limits are not the run's.</param>
    public void Channel(Chain chain, Watch watch, string? junctionChannel = null, bool staysIn = true)
    {
        _chains.Add(chain);
        Thermometer thermometer = chain.Thermometer;
        SensorCurve curve = thermometer.BoardCurve;
        LineWriter line = Channel(chain.Channel, chain.Input, curve.Signal, watch, chain.Readout?.FrontEnd, chain.Place);
        if (curve.Signal != Signal.Celsius)
            line.Add("curve", curve.Kind).Add("parameters", string.Join(',', curve.Parameters.Select(Number)));
        if (curve.Signal == Signal.Millivolts)
        {
            _ = junctionChannel is null
                ? line.Add("junction-at", Number(chain.JunctionCelsius))
                : line.Add("junction", IndexOf(junctionChannel));
        }

        if (chain.Input == PlanChannel.ManualInput)
            line.Add("standard", 1);
        if (chain.Input is PlanChannel.ManualInput or PlanChannel.SourceInput && curve.Signal == Signal.Celsius
            && thermometer.Resolution is { } step)
        {
            line.Add("resolution", Number(step.Value));
        }

        if (watch != Watch.Never && staysIn)
            Limit(chain.Channel, thermometer);
    }

    /// <summary>A thermometer whose signal the board only records.</summary>
    public LineWriter Recorded(Chain chain, Signal signal)
    {
        _chains.Add(chain);
        return Channel(chain.Channel, chain.Input, signal, Watch.Never, chain.Readout?.FrontEnd, chain.Place);
    }

    /// <summary>A display or any other input. The line is returned for further fields.</summary>
    public LineWriter Channel(string name, string input, Signal signal, Watch watch, string? frontEnd = null, Place? place = null)
    {
        place ??= "job";
        if (input.Length == 0)
            throw new BadInputException(place.Within("input"), $"to run on a bench, the {name} needs the 'input' that it is wired to, such as \"prt1\".");
        bool typed = input == PlanChannel.ManualInput;
        if (!typed && !_inputs.TryAdd(input, name))
            throw new BadInputException(place, $"the {name} and the {_inputs[input]} are both on input '{input}'.");
        LineWriter line = new LineWriter("channel").Add("name", name).Add("input", input).Add("unit", SignalTable.Of(signal).Word);
        if (!typed && frontEnd is not (null or FrontEnds.Other))
            line.Add("frontend", frontEnd);
        if (!typed && watch != Watch.Never)
            line.Add("watch", watch == Watch.Always ? "always" : "when-read");
        _watchesSource |= !typed && watch == Watch.Always;
        _names.Add(name);
        _channels.Add(line);
        return line;
    }

    /// <summary>A thermometer that may be in the source at any step.</summary>
    public void Limit(string name, Thermometer thermometer)
    {
        var limit = new ProbeLimit(name, thermometer, settings.OvershootKelvin);
        _residents.Add(limit);
        _limits.Add(LimitLine("the " + name, limit.MinCelsius, limit.MaxCelsius));
        (MinCelsius, MaxCelsius) = (Math.Max(MinCelsius, limit.LowestSetpointCelsius), Math.Min(MaxCelsius, limit.HighestSetpointCelsius));
    }

    /// <summary>
    /// A thermometer goes into the source at the present setpoint. The prompt must list it in its <c>place</c>, and it must
    /// come out again before the next setpoint. Nothing is added for one that has a <see cref="Limit"/>.
    /// </summary>
    public void Visit(Chain chain)
    {
        if (_residents.Exists(resident => resident.Channel == chain.Channel))
            return;
        var limit = new ProbeLimit(chain.Channel, chain.Thermometer, settings.OvershootKelvin);
        limit.RequireAllowed(_setpointCelsius ?? ambientCelsius);
        if (!_visitors.Exists(visitor => visitor.Channel == chain.Channel))
            _visitors.Add(limit);
    }

    public void RequireAllowed(double setpointCelsius) => _residents.ForEach(limit => limit.RequireAllowed(setpointCelsius));

    public void Set(double celsius)
    {
        RequireAllowed(celsius);
        if (MustStartEmpty)
        {
            Ask("Take out any thermometer that is in the source. The source comes on at its old setpoint, which the bench cannot see.");
            _thermometersAreOut = true;
        }

        _travelSeconds = Travel.Seconds(_setpointCelsius ?? ambientCelsius, celsius);
        _setpointCelsius = celsius;
        Step(StepKind.Set, 0).Add("to", Number(celsius)).Add("agree", Number(settings.AgreementKelvin(celsius)));
    }

    /// <summary>Waits for stability by the job's rule.</summary>
    public LineWriter Settle(IEnumerable<string> channels) =>
        Step(StepKind.Settle, settings.Rule.WindowSeconds + (_travelSeconds > 0 ? TakeTravel() + Travel.ApproachSeconds : 60))
            .Add("channels", Indices(channels));

    /// <summary>For thermometers that only the operator can read.</summary>
    public void AskUntilSteady()
    {
        int seconds = _travelSeconds > 0 ? TakeTravel() + Travel.ApproachSeconds + settings.Rule.WindowSeconds : OperatorSeconds;
        string text = _thermometersAreOut
            ? "Put the thermometers in once the source is near its setpoint. Wait until they are steady."
            : "Wait until the reference and the probes are steady.";
        _thermometersAreOut = false;
        Step(StepKind.Ask, seconds).Add("text", text).Add("steady", 1);
    }

    /// <summary>Waits only until the source has about arrived, at a temperature where nothing is read.</summary>
    public void Reach(IEnumerable<string> channels)
    {
        var loose = StabilityRule.ForBand(Math.Max(120, 10 * settings.PeriodSeconds), Math.Max(2, settings.Rule.BandKelvin));
        AddRule(Step(StepKind.Settle, TakeTravel() + 240).Add("channels", Indices(channels)), loose);
    }

    /// <summary>Reads the pattern of channels so many times, as one window.</summary>
    public LineWriter Read(string test, string position, IEnumerable<string> pattern, int count, int everySeconds)
    {
        LineWriter line = Step(StepKind.Read, ((count - 1) * everySeconds) + settings.PeriodSeconds)
            .Add("channels", Indices(pattern)).Add("count", count).Add("every", everySeconds).Add("test", test);
        return position.Length == 0 ? line : line.Add("position", position);
    }

    /// <summary>Adds one pass to the window that the step before took: for values that are typed in afterwards.</summary>
    public void ReadIntoLast(string test, IEnumerable<string> pattern)
    {
        int window = NextStep - 1;
        Read(test, "", pattern, 1, 1).Add("join", 1).Add("restart", window);
    }

    public LineWriter Ask(string text) => Step(StepKind.Ask, OperatorSeconds).Add("text", text);

    /// <param name="seconds">How long it is expected to take.</param>
    public LineWriter Step(string kind, int seconds)
    {
        var line = new LineWriter(kind);
        _steps.Add(seconds > 0 ? line.Add("eta", seconds) : line);
        return line;
    }

    public long[] Indices(IEnumerable<string> channels) => [.. channels.Select(channel => (long)IndexOf(channel))];

    /// <summary>Ends the writer's use. The bench's own reader checks the result, so a job too long for it is refused here.</summary>
    /// <param name="idOf">Names the plan, given everything in it but its header.</param>
    public Plan Finish(Func<byte[], string> idOf, Place place)
    {
        double park = ParkCelsius(place);
        byte[] body = [.. _limits.Concat(_channels).Concat(_steps).SelectMany(line => line.End())];
        LineWriter header = new LineWriter("plan").Add("format", Plan.Format).Add("id", idOf(body))
            .Add("title", title[..Math.Min(title.Length, 80)]).Add("setup", setup)
            .Add("period", settings.PeriodSeconds).Add("park", Number(park)).Add("manual", source.Manual ? 1 : 0)
            .Add("resume", settings.ReheatsAfterPowerCut ? 1 : 0);
        AddVisitors(header);
        Header.ForEach(field => header.Add(field.Key, field.Value));
        byte[] text = [.. AddRule(header, settings.Rule).End(), .. body];
        try
        {
            return new Plan([.. text, .. new LineWriter("end").Add("crc", Checksum.Hex(Checksum.Crc32(0, text, 0, text.Length))).End()]);
        }
        catch (WireException problem)
        {
            throw new BadInputException(place, problem.Message);
        }
    }

    private static LineWriter LimitLine(string name, double min, double max) =>
        new LineWriter("limit").Add("name", name).Add("min", Number(min)).Add("max", Number(max));

    private static string Short(double kelvin) => Number(Math.Round(kelvin, 6));

    // A halt or a stop parks the source with whatever is in it, so the visitors count too.
    private double ParkCelsius(Place place)
    {
        double min = _visitors.Select(visitor => visitor.LowestSetpointCelsius).Append(MinCelsius).Max();
        double max = _visitors.Select(visitor => visitor.HighestSetpointCelsius).Append(MaxCelsius).Min();
        double park = settings.ParkCelsius ?? Math.Min(Math.Max(Math.Ceiling(ambientCelsius), min), max);
        return park >= min && park <= max
            ? park
            : throw new BadInputException(place, $"park is {park:0.#} °C, but the source and its probes allow {min:0.#} °C to {max:0.#} °C.");
    }

    // In the header, which has no part in a plan's name and in which older firmware skips what it does not know.
    private void AddVisitors(LineWriter header)
    {
        if (_visitors is [])
            return;
        header.Add("visitors", Indices(_visitors.Select(visitor => visitor.Channel)))
            .Add("coldest", string.Join(',', _visitors.Select(visitor => Number(visitor.MinCelsius))))
            .Add("hottest", string.Join(',', _visitors.Select(visitor => Number(visitor.MaxCelsius))));
    }

    private LineWriter AddRule(LineWriter line, StabilityRule rule) => line
        .Add("window", rule.WindowSeconds).Add("band", Short(rule.BandKelvin)).Add("span", Short(rule.SpanKelvin))
            .Add("drift", Short(rule.DriftKelvin)).Add("timeout", settings.TimeoutSeconds);

    private int TakeTravel() => Interlocked.Exchange(ref _travelSeconds, 0);
}
