using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Rigs;

/// <summary>A transmitter beside one reference. Its output has steps and noise, and stops at the ends of its range.</summary>
[SetsUp("transmitter")]
internal sealed class TransmitterRig : ComparisonRig
{
    public const string Output = "output";

    // Shares of the span. A current stops at 3.8 mA and at 20.5 mA, and a voltage at 0 V and at 10.5 V.
    private const double LeastCurrentShare = -0.0125, MostCurrentShare = 1.03125, MostVoltageShare = 1.05;
    private const double StepShare = 1.0 / 50_000, NoiseShare = 2e-5;

    private readonly double[] _rangeCelsius;
    private readonly double[] _ends;
    private readonly bool _isLoop;
    private readonly double _shuntError;
    private readonly Random _random;

    public TransmitterRig(Plan plan, RigOptions options, VirtualClock clock)
        : base(plan, options, clock)
    {
        Line line = ChannelLines().Single(channel => channel.Text("name") == Output);
        (_rangeCelsius, _ends, _isLoop, _random) =
            (line.Numbers("range"), line.Numbers("ends"), line.Flag("loop"), Draws.For(options.Seed, 198));

        // What the demonstration's certificate allows: u = 25 ppm, and a drift of 100 ppm.
        _shuntError = _isLoop && SignalTable.In(line) == Signal.Millivolts ? _random.Gaussian(25e-6) + _random.Within(100e-6) : 0;

        // Its sensor may sit in a thick sheath.
        Probes[Output] = new Probe(Block, _random.Between(10, 90)) { Boring = 0 };
    }

    /// <summary>A fault: the loop's current, whatever the temperature. Null for a sound transmitter.</summary>
    public double? FaultMilliamperes { get; set; }

    public override double SignalOf(PlanChannel channel)
    {
        if (channel.Name != Output)
            return base.SignalOf(channel);
        double share = (ProbeSignal(Output, 0) - _rangeCelsius[0]) / (_rangeCelsius[1] - _rangeCelsius[0]);
        share = StepShare * Math.Round((share + _random.Gaussian(NoiseShare)) / StepShare);
        share = (FaultMilliamperes - 4) / 16
            ?? (_isLoop ? Math.Clamp(share, LeastCurrentShare, MostCurrentShare) : Math.Clamp(share, 0, MostVoltageShare));
        double signal = double.Lerp(_ends[0], _ends[1], share) * (1 + _shuntError);
        return channel.ResolutionKelvin > 0 ? Math.Round(signal / channel.ResolutionKelvin) * channel.ResolutionKelvin : signal;
    }

    protected override string UsualFrontEnd(PlanChannel channel) =>
        channel.Name == Output ? InstrumentTable.Hp34401A : base.UsualFrontEnd(channel);
}
