using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Rigs;

/// <summary>All that stands around the board, set up as a plan asks: the source, the front ends, and a procedure's thermometers.</summary>
internal abstract class Rig
{
    private readonly VirtualClock _clock;
    private readonly long _madeAt;
    private readonly Dictionary<string, SimulatedReadout> _lastReadouts = [];
    private double _pendingSeconds;

    protected Rig(Plan plan, RigOptions options, VirtualClock clock)
    {
        (Plan, Options, _clock, _madeAt) = (plan, options, clock, clock.Milliseconds);
        BlockTraits traits = options.Block ?? BlockTraits.Draw(options.Seed);
        double[] setpoints = [.. Steps(StepKind.Set).Select(step => step.Number("to")).DefaultIfEmpty(plan.ParkCelsius)];
        traits = traits with { CoolsActively = traits.CoolsActively || setpoints.Min() < traits.AmbientCelsius + 10 };

        // Whoever used the source last switched it off without turning it down.
        Block = new BlockModel(traits, options.Seed) { SetpointCelsius = setpoints.Max() };
        RoomSensor = new ShtChip(() => traits.AmbientCelsius + (0.3 * RoomCycle), () => 45 - (2 * RoomCycle), clock);
        Source = SimulatedSource.Create(options.Dialect, Block, clock, options.Seed);
        Source.Panel.HighestCelsius = 1300;
        if (plan.Channels.FirstOrDefault(channel => channel.Name == "indication" && channel.ResolutionKelvin > 0) is { } display)
            Source.Panel.Places = Math.Clamp((int)Math.Round(-Math.Log10(display.ResolutionKelvin)), 0, 3);
    }

    public Plan Plan { get; }

    public BlockModel Block { get; }

    public SimulatedSource Source { get; }

    /// <summary>In air that is warmed and cooled a little every two hours. It is wired if the plan asks for it.</summary>
    public ShtChip RoomSensor { get; }

    /// <summary>The firmware's inputs, by the names that the plan gives them.</summary>
    public Dictionary<string, IInput> Inputs { get; } = [];

    /// <summary>The chips behind the PRT inputs, by channel, so that a test can break one.</summary>
    public Dictionary<string, Max31865Chip> Chips { get; } = [];

    /// <summary>The serial readouts, by channel. Channels share an instrument while it has room for them.</summary>
    public Dictionary<string, SimulatedReadout> Readouts { get; } = [];

    /// <summary>The thermometers that lag behind the block, by channel.</summary>
    public Dictionary<string, Probe> Probes { get; } = [];

    protected RigOptions Options { get; }

    private double RoomCycle => Math.Sin(Math.Tau * (_clock.Milliseconds - _madeAt) / 7_200_000);

    /// <summary>The rig for the kind of job that the plan's header names.</summary>
    public static Rig For(Plan plan, RigOptions options, VirtualClock clock)
    {
        Rig rig = SetsUpAttribute.Make(plan, options, clock);
        rig.Wire(clock);
        return rig;
    }

    public void Advance(double seconds)
    {
        for (_pendingSeconds += seconds; _pendingSeconds >= 1; _pendingSeconds--)
        {
            Block.StepOneSecond();
            foreach (Probe probe in Probes.Values)
                probe.StepOneSecond();
            StepOneSecond();
        }
    }

    /// <summary>Does by hand what an <c>ask</c> step asks for.</summary>
    public abstract void Act(Line step);

    /// <summary>What is on a channel's terminals or display now: Ω, mV or °C.</summary>
    public abstract double SignalOf(PlanChannel channel);

    /// <summary>The signal of a sensor that follows the plan's curve, against the plan's reference junction.</summary>
    protected static double OnCurve(PlanChannel channel, double celsius, double junctionCelsius)
    {
        if (channel.Curve is not { } curve)
            return celsius;
        curve.TrySignal(Math.Clamp(celsius, curve.MinCelsius, curve.MaxCelsius), out double signal);
        return curve.Signal == Signal.Millivolts && curve.TrySignal(junctionCelsius, out double junction) ? signal - junction : signal;
    }

    /// <summary>For whatever else follows the block's temperature.</summary>
    protected virtual void StepOneSecond()
    {
    }

    protected IEnumerable<Line> Steps(string kind) =>
        Enumerable.Range(0, Plan.StepCount).Select(Plan.Step).Where(step => step.Kind == kind);

    /// <summary>The errors that remain in a chip that has been calibrated against known resistors or voltages.</summary>
    protected virtual ConverterErrors ErrorsOf(PlanChannel channel, Random random) =>
        new(random.Gaussian(0.3), random.Gaussian(2e-5), random.Within(0.5), NoiseCodes: 0.4);

    /// <summary>For a channel whose job does not say what reads it.</summary>
    protected virtual string UsualFrontEnd(PlanChannel channel) =>
        channel.Signal == Signal.Ohms ? InstrumentTable.Max31865
            : channel.Signal == Signal.Millivolts ? InstrumentTable.Ads1115
            : InstrumentTable.Fluke1502;

    protected virtual void Wire(VirtualClock clock)
    {
        if (Plan.Header.Has("air"))
            Inputs[Plan.Header.Text("air")] = RoomSensor.Input(Signal.Celsius);
        if (Plan.Header.Has("humidity"))
            Inputs[Plan.Header.Text("humidity")] = RoomSensor.Input(Signal.Percent);
        foreach ((int index, PlanChannel channel) in Plan.Channels.Index())
        {
            if (!channel.IsManual && channel.Input != PlanChannel.SourceInput)
                Inputs[channel.Input] = FrontEnd(channel, Draws.For(Options.Seed, 100 + index));
        }
    }

    /// <summary>The chip behind an input is the same in every plan. It follows the room's slow cycle.</summary>
    private Ads1262Chip Ads1262(string input, Random random)
    {
        int use = (int)(Checksum.SeedOf(input) | 0x4000_0000) & 0x7FFF_FFF0, occasion = random.Next();
        Ads1262Errors made = Ads1262Errors.Draw(Draws.For(Options.Seed, use));
        (double years, double warmerKelvin) = Options.SinceChannelJob ?? (0, 0);
        if (Options.SinceChannelJob is null && this is not ChannelRig)
            made = made.Corrected();
        int connection = years > 0 ? ~occasion : occasion;
        return new Ads1262Chip(_clock, random.Next())
        {
            Errors = () => made.After(years, warmerKelvin + (0.3 * RoomCycle), Draws.For(Options.Seed, use + 1), Draws.For(connection, 0)),
        };
    }

    private IInput FrontEnd(PlanChannel channel, Random random)
    {
        ConverterErrors errors = ErrorsOf(channel, random);
        switch (channel.FrontEnd is "" or "other" ? UsualFrontEnd(channel) : channel.FrontEnd)
        {
            case "max31865":
                int nominal = OnCurve(channel, 0, 0) > 500 ? 1000 : 100;
                var chip = new Max31865Chip(() => SignalOf(channel), _clock, random.Next(), 4.3 * nominal) { Errors = errors };
                Chips[channel.Name] = chip;
                return chip.Input(nominal);
            case "ads1115":
                return new Ads1115Chip(_ => SignalOf(channel), _clock, random.Next()) { Errors = errors }.Input();
            case InstrumentTable.Ads1262:
                return Ads1262(channel.Input, random).Input(channel.Signal, () => SignalOf(channel));
            case InstrumentTable.Contact:
                return new ContactInput(() => SignalOf(channel) > 0);
            case string readout:
                // A laboratory readout: an offset and noise of some tenths of a millikelvin on a Pt100, tenths of a microvolt.
                double scale = channel.Signal == Signal.Celsius ? 0 : 1e-4, offset = random.Gaussian(2 * scale);
                double Value() => SignalOf(channel) + offset + random.Gaussian(scale);
                int seed = random.Next();

                // A readout that cannot give the plan's signal is wired all the same, so that the firmware says what is wrong.
                Signal signal = InstrumentTable.Find(readout) is { } row && !row.Measures(channel.Signal)
                    ? Enum.GetValues<Signal>().First(row.Measures) : channel.Signal;
                Readouts[channel.Name] = _lastReadouts[readout] = _lastReadouts.GetValueOrDefault(readout)?.Beside(signal, Value)
                    ?? SimulatedReadout.Create(readout, signal, Value, _clock, seed);
                return Readouts[channel.Name].Driver;
            default:
                throw new WireException("A channel has no front end.");
        }
    }
}
