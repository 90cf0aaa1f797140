using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Rigs;

/// <summary>A dry block under calibration, with thermometers that are a little off their certificates.</summary>
[SetsUp("block")]
internal sealed class BlockRig : Rig
{
    private const string Differential = "differential";
    private const double CalibrationKelvin = 0.015;
    private const double DriftKelvin = 0.02;
    private const double DifferentialOffsetMillivolts = 0.0004;

    private readonly Dictionary<string, double> _errorKelvin = [];
    private readonly Probe _lowerJunction;

    public BlockRig(Plan plan, RigOptions options, VirtualClock clock)
        : base(plan, options, clock)
    {
        Random random = Draws.For(options.Seed, 3);
        foreach (PlanChannel channel in plan.Channels.Where(channel => channel.Name != "indication"))
        {
            Probes[channel.Name] = new Probe(Block, random.Between(8, 45));
            _errorKelvin[channel.Name] = random.Gaussian(CalibrationKelvin) + random.Within(DriftKelvin);
        }

        Probes["lower junction"] = _lowerJunction = new Probe(Block, 8);
    }

    /// <summary>
    /// A step's <c>place</c> lists where everything should now be, as <c>channel:boring:height</c> or
    /// <c>channel:boring:height:lower junction's height</c>; what it leaves out is taken out of the block.
    /// </summary>
    public override void Act(Line step)
    {
        var places = step.Text("place").Split(',').Select(place => place.Split(':'))
            .ToDictionary(parts => parts[0], parts => parts[1..].Select(double.Parse).ToArray());
        foreach ((string name, Probe probe) in Probes.Where(pair => pair.Value != _lowerJunction))
        {
            double[]? place = places.GetValueOrDefault(name);
            probe.MoveTo((int?)place?[0]);
            probe.HeightMillimetres = place?[1] ?? 0;
            if (name != Differential)
                continue;
            _lowerJunction.MoveTo(probe.Boring);
            _lowerJunction.HeightMillimetres = place?[2] ?? 0;
        }

        Block.Loaded = step.Flag("loaded");
    }

    public override double SignalOf(PlanChannel channel) => channel.Name switch
    {
        "indication" => Math.Round(Block.IndicationCelsius, Source.Panel.Places),

        // The plan has no curve for it, so the virtual one is always of type K, at 41 µV/K.
        Differential => (0.041 * (Probes[Differential].Celsius - _lowerJunction.Celsius)) + DifferentialOffsetMillivolts,
        _ => OnCurve(channel, Probes[channel.Name].Celsius + _errorKelvin[channel.Name], channel.JunctionCelsius),
    };
}
