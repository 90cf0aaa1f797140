using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Rigs;

/// <summary>Probes beside references that are off their certificates, in a medium as uneven as the job says that it may be.</summary>
[SetsUp("comparison")]
internal class ComparisonRig : Rig
{
    private const string Junction = "junction";
    private const double JunctionKelvin = 0.05;
    private const double IceKelvin = 0.01;
    private const double ParasiticMillivolts = 0.002;
    private const double OpenMillivolts = 460;
    private const double SwitchMillivolts = 0.0005;

    private readonly Dictionary<string, Func<double, double>> _referenceErrors = [];
    private readonly Dictionary<string, (double JunctionKelvin, double Parasitic, double Switch)> _circuits = [];
    private readonly HashSet<string> _reversed = [];
    private readonly (double Celsius, double Kelvin)[] _uniformity;
    private readonly double _iceCelsius;
    private bool _shorted;
    private bool _inIce;

    public ComparisonRig(Plan plan, RigOptions options, VirtualClock clock)
        : base(plan, options, clock)
    {
        _uniformity = [.. Enumerable.Range(0, plan.StepCount).Where(index => plan.Step(index).Kind == StepKind.Compare)
            .Select(index => (plan.Step(plan.Last(StepKind.Set, index)).Number("to"), plan.Step(index).Number("uniformity")))];
        Source.Panel.HighestCelsius = Steps(StepKind.Set).Select(step => step.Number("to")).Append(Source.Panel.HighestCelsius).Max();
        _iceCelsius = Draws.For(options.Seed, 199).Within(IceKelvin);
        foreach ((int index, Line line) in ChannelLines().Index())
        {
            (PlanChannel channel, Random random) = (plan.Channels[index], Draws.For(options.Seed, 200 + index));
            _circuits[channel.Name] = (random.Within(JunctionKelvin), random.Within(ParasiticMillivolts), random.Within(SwitchMillivolts));
            bool isReference = channel.IsStandard || (channel.Watched && channel.Input != PlanChannel.SourceInput);
            if (line.Has("nominal"))
            {
                Hidden[channel.Name] = new HiddenProbe(SensorCurves.Create(line.Text("nominal"), line.Numbers("parameters"))!,
                    line.Number("depth", 300), Block.Traits.AmbientCelsius, random);
            }
            else if (isReference)
            {
                _referenceErrors[channel.Name] = ReferenceError(channel, random);
            }
            else
            {
                continue;
            }

            Probes[channel.Name] = new Probe(Block, random.Between(8, 45)) { Boring = isReference ? _referenceErrors.Count - 1 : 0 };
        }

        foreach ((string channel, HiddenProbe probe) in options.ProbeErrorsKelvin is null ? [] : Hidden)
            probe.Fix(options.ProbeErrorsKelvin!.GetValueOrDefault(channel));
    }

    /// <summary>The truth about each probe under test, by channel.</summary>
    public Dictionary<string, HiddenProbe> Hidden { get; } = [];

    /// <summary>A fault: added to what a thermometer senses, by channel.</summary>
    public Dictionary<string, double> FaultKelvin { get; } = [];

    /// <summary>A fault: the thermocouples whose circuit is open, by channel.</summary>
    public HashSet<string> Broken { get; } = [];

    private double UniformityKelvin =>
        _uniformity is [] ? 0 : _uniformity.MinBy(point => Math.Abs(point.Celsius - Block.SetpointCelsius)).Kelvin;

    /// <summary>In front of the front ends go the polarity relays that the plan asks for.</summary>
    protected override void Wire(VirtualClock clock)
    {
        base.Wire(clock);
        foreach (int index in Steps(StepKind.Compare).Where(step => step.Has("reversing"))
            .SelectMany(step => step.Indices("reversing", Plan.Channels.Length)).Distinct())
        {
            PlanChannel channel = Plan.Channels[index];
            Inputs[channel.Input] = new ReversingInput(Inputs[channel.Input],
                reversed => _ = reversed ? _reversed.Add(channel.Name) : _reversed.Remove(channel.Name), clock);
        }
    }

    /// <summary>A step says how things differ from the usual set-up. What it leaves out is put back.</summary>
    public override void Act(Line step)
    {
        _shorted = step.Flag("short");
        _inIce = step.Flag("ice");
        foreach (HiddenProbe probe in Hidden.Values)
        {
            probe.Arrange(step.Has("depth") ? step.Number("depth") : null,
                step.Has("junction-depth") ? step.Number("junction-depth") : null, step.Number("power", 1));
        }

        foreach (int index in step.Has("adjust") ? step.Indices("adjust", Plan.Channels.Length) : [])
            Hidden[Plan.Channels[index].Name].Adjust();
    }

    public override double SignalOf(PlanChannel channel)
    {
        if (channel.Name == Junction)
            return OnCurve(channel, Block.Traits.AmbientCelsius, 0);
        (double junctionError, double parasitic, double switchEmf) = _circuits[channel.Name];
        double junction = (Plan.Channels[0].Name == Junction ? Block.Traits.AmbientCelsius : channel.JunctionCelsius) + junctionError;
        double celsius = Sensed(channel.Name);
        double signal = Hidden.ContainsKey(channel.Name)
            ? ProbeSignal(channel.Name, junction)
            : OnCurve(channel, celsius + _referenceErrors[channel.Name](celsius), channel.Curve?.MinCelsius > junction ? 0 : junction);
        if (channel.Signal != Signal.Millivolts)
            return channel.ResolutionKelvin > 0 ? Math.Round(signal / channel.ResolutionKelvin) * channel.ResolutionKelvin : signal;
        if (Broken.Contains(channel.Name))
            return OpenMillivolts;

        // The relay turns the thermocouple and its own contacts round, but not the emf on the voltmeter's side.
        return ((_reversed.Contains(channel.Name) ? -1 : 1) * ((_shorted ? 0 : signal) + switchEmf)) + parasitic;
    }

    /// <summary>Of a probe under test, before any circuit or display.</summary>
    protected double ProbeSignal(string channel, double junctionCelsius) =>
        Hidden[channel].Signal(_inIce ? _iceCelsius : Sensed(channel) + (Hidden[channel].Place * UniformityKelvin), junctionCelsius);

    private double Sensed(string channel) => Probes[channel].Celsius + FaultKelvin.GetValueOrDefault(channel);

    // What the demonstrations' certificates allow: u = 0.15 K and a drift of 0.1 K for a thermocouple, 15 mK and 20 mK for a PRT.
    // Half of the calibration's variance is the same at all temperatures, and half changes along the range.
    public static Func<double, double> ReferenceError(PlanChannel channel, Random random)
    {
        (double standard, double drift, double wavelength) = channel.Signal == Signal.Millivolts ? (0.15, 0.1, 900) : (0.015, 0.02, 350);
        (double common, double cosine, double sine, double since) =
            (random.Gaussian(standard), random.Gaussian(standard), random.Gaussian(standard), random.Within(drift));
        return celsius => since
            + ((common + (cosine * Math.Cos(Math.Tau * celsius / wavelength))
                + (sine * Math.Sin(Math.Tau * celsius / wavelength))) / Math.Sqrt(2));
    }

    protected IEnumerable<Line> ChannelLines()
    {
        for (Line line = Plan.Header; line.Kind != "end"; line = new Line(Plan.Bytes, line.Next))
        {
            if (line.Kind == "channel")
                yield return line;
        }
    }
}
