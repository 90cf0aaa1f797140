using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Rigs;

/// <summary>A thermostat beside a reference that is off its certificate, in a medium as uneven as the job says that it may be.</summary>
[SetsUp("switch")]
internal sealed class SwitchRig : Rig
{
    private readonly VirtualClock _clock;
    private readonly Func<double, double> _referenceError;
    private readonly double _placeKelvin;
    private readonly double _stemLoss;

    public SwitchRig(Plan plan, RigOptions options, VirtualClock clock)
        : base(plan, options, clock)
    {
        _clock = clock;
        Random random = Draws.For(options.Seed, 300);
        (Line trip, Line reset) = (Steps(StepKind.Ramp).First(), Steps(StepKind.Ramp).ElementAt(1));
        (double from, double to) = (trip.Number("from"), trip.Number("to"));
        double tripCelsius = trip.Has("nominal")
            ? trip.Number("nominal") + random.Within(1)
            : double.Lerp(from, to, random.Between(0.4, 0.8));
        double bandKelvin = reset.Has("nominal")
            ? Math.Abs(trip.Number("nominal") - reset.Number("nominal")) * random.Between(0.8, 1.2)
            : Math.Min(random.Between(0.5, 5), Math.Abs(tripCelsius - from) / 2);
        Hidden = new HiddenSwitch(random, Block.Traits.AmbientCelsius)
        {
            TripCelsius = tripCelsius,
            ResetCelsius = tripCelsius - (Math.Sign(to - from) * bandKelvin),
            TripsRising = to > from,
            IsNormallyClosed = !trip.Flag("until"),
        };
        _referenceError = ComparisonRig.ReferenceError(plan.Channels[0], random);
        _placeKelvin = random.Within(plan.Header.Number("uniformity"));
        _stemLoss = Math.Exp(-plan.Header.Number("diameters") / random.Between(1, 2.3));
        Probes[plan.Channels[0].Name] = new Probe(Block, random.Between(8, 45)) { Boring = 0 };
    }

    /// <summary>The truth about the switch.</summary>
    public HiddenSwitch Hidden { get; }

    /// <summary>The switch is in place and wired from the start.</summary>
    public override void Act(Line step)
    {
    }

    public override double SignalOf(PlanChannel channel)
    {
        if (channel.Signal == Signal.Contact)
            return Hidden.IsClosed(_clock.Milliseconds) ? 1 : 0;
        double celsius = Probes[channel.Name].Celsius;
        return OnCurve(channel, celsius + _referenceError(celsius), channel.JunctionCelsius);
    }

    protected override void StepOneSecond()
    {
        double celsius = Block.Celsius(20, 1) + _placeKelvin;
        Hidden.StepOneSecond(celsius - (_stemLoss * (celsius - Block.Traits.AmbientCelsius)), _clock.Milliseconds);
    }
}
