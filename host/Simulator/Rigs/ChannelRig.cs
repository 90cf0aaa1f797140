using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Rigs;

/// <summary>Chips as they come from the factory, and known resistors or voltages that are a little off their certificates.</summary>
[SetsUp("channel")]
internal sealed class ChannelRig(Plan plan, RigOptions options, VirtualClock clock) : Rig(plan, options, clock)
{
    /// <summary>What is truly on each input's terminals, in Ω or mV.</summary>
    public Dictionary<string, double> Connected { get; } = [];

    /// <summary>A step gives the <c>input</c>, the <c>value</c>, and the number and standard uncertainty <c>u</c> of the <c>standard</c>.</summary>
    public override void Act(Line step) =>
        Connected[step.Text("input")] = step.Number("value")
            + Draws.For(Options.Seed, 200 + (int)step.Integer("standard")).Gaussian(step.Number("u"));

    public override double SignalOf(PlanChannel channel) => Connected.GetValueOrDefault(channel.Input);

    // Anywhere within the data sheets' limits. A MAX31865's gain includes a reference resistor of 0.1 %.
    protected override ConverterErrors ErrorsOf(PlanChannel channel, Random random) =>
        new(random.Within(3), random.Within(channel.Signal == Signal.Ohms ? 0.0015 : 0.0025), random.Within(1), NoiseCodes: 0.4);
}
