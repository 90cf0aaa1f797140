using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Procedures.Blocks;

/// <summary>Compiles a block job: up through the points with the characterisation on the way, then down again.</summary>
internal sealed class BlockPlan
{
    /// <summary>The position at which the test thermometer and the monitor have changed places.</summary>
    public const string Exchanged = "exchanged";

    public const string Unloaded = "unloaded";
    public const string Loaded = "loaded";

    // How far past each end the block goes, so that each series reaches every point from its own side.
    private const double ExcursionKelvin = 10;
    private const double LeastExcursionKelvin = 3;
    private const int PositionSeconds = 120;

    private readonly BlockJob _job;
    private readonly PlanWriter _plan;
    private Arrangement _now = new([]);

    private BlockPlan(BlockJob job)
    {
        _job = job;
        DryBlock block = job.Block;
        var source = new PlanSource("the block", block.MinCelsius, block.MaxCelsius, Manual: !block.HasPort);
        _plan = new PlanWriter($"{job.Details.Number}: {block.Identity.Model} {block.Identity.Serial}".Trim(),
            "block", source, job.Bench, job.AmbientCelsius);
    }

    private double Bottom => _job.Block.ZoneStartMillimetres;

    private Arrangement Home => With(_job.Reference, Bottom);

    private IEnumerable<string> Display => _job.Block.HasPort ? [BlockJob.Indication] : [];

    /// <summary>Every thermometer in the block, and the block's own: a differential thermocouple gives no temperature.</summary>
    private IEnumerable<string> Thermometers =>
        _now.Seats.Where(seat => seat.LowerMillimetres is null).Select(seat => seat.Chain.Channel).Concat(Display);

    public static PlanWriter Compile(BlockJob job)
    {
        var compiler = new BlockPlan(job);
        compiler.AddChannels();
        compiler.AddSteps();
        return compiler._plan;
    }

    public static string Height(double millimetres) => $"{millimetres:0.#} mm";

    private void AddChannels()
    {
        List<Chain> visitors = [.. Effect.All.Where(_job.Measures).SelectMany(Positions)
            .SelectMany(position => position.Arrangement.Seats).Select(seat => seat.Chain).Distinct()];
        visitors.RemoveAll(chain => chain == _job.Reference || chain == _job.Monitor);
        if (_job.Chains.FirstOrDefault(chain => chain.Input == PlanChannel.ManualInput) is { } typed)
            throw new BadInputException(typed.Place, $"the bench must read the {typed.Channel} itself, to judge its stability.");
        if (_job.Monitor is null && _job.Measures(Effect.Borings))
            throw new BadInputException(_job.Place, $"differences between borings are measured against a second thermometer ({Effect.Borings.Clause(_job.Guide)}). Add a [monitor], or give the reason to omit them in [borings].");
        bool monitorStays = _job.Monitor is not null && !_job.Measures(Effect.Loading);
        if (!monitorStays && !_job.Block.HasPort && visitors.Count > 0)
            throw new BadInputException(_job.Place, "a block with no port needs one thermometer that is never taken out, or nothing would notice overheating. Make the reference do every test, or add a [monitor] and leave [loading] to another job.");

        _job.Reference.RequireReadoutFor([_job.Reference.Thermometer.Curve.Signal]);
        _plan.Channel(_job.Reference, visitors.Count == 0 ? Watch.Always : Watch.WhenRead);
        _plan.Channel(
            BlockJob.Indication, _job.Block.HasPort ? PlanChannel.SourceInput : PlanChannel.ManualInput, Signal.Celsius, Watch.Always)
            .Add("resolution", PlanWriter.Number(_job.Block.ResolutionKelvin));
        if (_job.Monitor is { } monitor)
            _plan.Channel(monitor, monitorStays ? Watch.Always : Watch.WhenRead);
        foreach (Chain visitor in visitors)
        {
            // A visitor is in the block only at its own temperatures, so its limits are not those of the whole run.
            if (visitor == _job.Differential?.Chain)
                _plan.Recorded(visitor, Signal.Millivolts);
            else
                _plan.Channel(visitor, Watch.WhenRead, staysIn: false);
        }
    }

    private void AddSteps()
    {
        double[] stops = [.. _job.PointsCelsius.Concat(Effect.All.SelectMany(_job.TemperaturesOf)).Distinct().Order()];
        (double lowest, double highest) = (_plan.MinCelsius, _plan.MaxCelsius);
        Array.ForEach(stops, _plan.RequireAllowed);
        Arrange(Home, settle: false);
        Pass(Math.Max(stops[0] - ExcursionKelvin, lowest), stops[0]);
        foreach (double stop in stops)
        {
            Go(stop);
            if (_job.PointsCelsius.Contains(stop))
                Series(BlockJob.Rising);
            if (_job.TemperaturesOf(Effect.Stability).Contains(stop))
                Read(Effect.Stability.Name, "", [_job.Reference.Channel], SecondsOf(Effect.Stability, BlockJob.LeastStabilitySeconds));
            foreach (Effect effect in Effect.All.Where(effect => _job.TemperaturesOf(effect).Contains(stop)))
                Investigate(effect);
            Arrange(Home, settle: false);
        }

        // At the top of its range a block can only leave the point downwards, which DKD-R 5-4 §3.6.1 allows.
        double top = _job.PointsCelsius[^1];
        if (stops[^1] < top + LeastExcursionKelvin && !Pass(Math.Min(top + ExcursionKelvin, highest), top))
            Pass(Math.Max(top - ExcursionKelvin, lowest), top);
        foreach (double point in _job.PointsCelsius.Reverse())
        {
            Go(point);
            Series(BlockJob.Falling);
        }
    }

    private bool Pass(double through, double towards)
    {
        if (Math.Abs(through - towards) < LeastExcursionKelvin)
            return false;
        _plan.Set(through);
        _plan.Reach(Thermometers);
        return true;
    }

    private void Go(double celsius)
    {
        _plan.Set(celsius);
        _plan.Settle(Thermometers);
    }

    private void Series(string direction)
    {
        Read(direction, "", Display.Prepend(_job.Reference.Channel), _job.SeriesSeconds);
        if (!_job.Block.HasPort)
            _plan.ReadIntoLast(direction, [BlockJob.Indication]);
    }

    private void Investigate(Effect effect)
    {
        foreach ((string position, Arrangement arrangement) in Positions(effect))
        {
            Arrange(arrangement, settle: true);

            // A load moves the monitor as it moves the reference, so loading is measured against the block's own sensor.
            IEnumerable<string> against = _job.Monitor is { } monitor && effect != Effect.Loading ? [monitor.Channel] : Display;
            Read(effect.Name, position, against.Prepend(arrangement.Seats[0].Chain.Channel), SecondsOf(effect, PositionSeconds));
        }
    }

    private IEnumerable<(string Position, Arrangement Arrangement)> Positions(Effect effect)
    {
        Chain probe = _job.TestThermometer;
        IEnumerable<(string, Arrangement)> Lifts(Chain chain, params double[] lifts) =>
            lifts.Select(lift => (Height(Bottom + lift), With(chain, Bottom + lift)));

        // EURAMET cg-13 §3.4 compares a single thermometer with a full insert, so the monitor comes out too.
        if (effect == Effect.Loading)
            return [(Unloaded, new Arrangement([Home.Seats[0]])), (Loaded, Home with { Loaded = true })];
        if (effect == Effect.Conduction || effect == Effect.CustomerConduction)
            return Lifts(effect == Effect.Conduction ? _job.Reference : _job.CustomerThermometer!, 0, BlockJob.LiftMillimetres);
        if (effect == Effect.Borings)
        {
            IReadOnlyList<string> borings = _job.Block.Borings;
            IEnumerable<(string, Arrangement)> free = borings.SkipLast(1).Select((name, index) => (name, With(probe, Bottom, index)));
            return _job.Monitor is not { } monitor
                ? []
                : free.Append((Exchanged, new Arrangement([new(probe, borings.Count - 1, Bottom), new(monitor, 0, Bottom)])));
        }

        double zone = _job.Block.ZoneMillimetres;
        return effect != Effect.Axial ? [] : _job.AxialMethod switch
        {
            AxialMethod.ThreePoint => Lifts(probe, 0, zone / 2, zone, 0),
            AxialMethod.TwoPoint => Lifts(probe, 0, BlockJob.LiftMillimetres),
            AxialMethod.SensorLengths => _job.AxialThermometers.Select(chain => (chain.Channel, With(chain, Bottom))),
            _ => DifferentialPositions(_job.Differential!, zone),
        };
    }

    private IEnumerable<(string, Arrangement)> DifferentialPositions(
        Differential differential, double zone) => differential.SeparationMillimetres is { } apart
        ? Enumerable.Range(0, (int)Math.Ceiling(zone / apart)).Select(i => Bottom + (i * apart))
            .Select(lower => (Height(lower), With(differential.Chain, lower + apart, lower: lower)))
        : new[] { 0, zone / 2, zone }.Select(lift => (Height(Bottom + lift), With(differential.Chain, Bottom + lift, lower: Bottom)));

    private Arrangement With(Chain chain, double height, int boring = 0, double? lower = null) =>
        new(_job.Monitor is { } monitor
            ? [new(chain, boring, height, lower), new(monitor, _job.Block.Borings.Count - 1, Bottom)]
            : [new(chain, boring, height, lower)]);

    private void Arrange(Arrangement next, bool settle)
    {
        string text = next.Instructions(_now, _job);
        _now = next;
        foreach (Seat seat in next.Seats)
            _plan.Visit(seat.Chain);
        if (text.Length == 0)
            return;
        _plan.Ask(text).Add("place", next.Places).Add("loaded", next.Loaded ? 1 : 0);
        if (settle)
            _plan.Settle(Thermometers);
    }

    private int SecondsOf(Effect effect, int usual) => _job.Investigations.GetValueOrDefault(effect)?.Seconds ?? usual;

    private void Read(string test, string position, IEnumerable<string> channels, int seconds) =>
        _plan.Read(test, position, channels, (int)Math.Ceiling((double)seconds / _job.IntervalSeconds) + 1, _job.IntervalSeconds);
}
