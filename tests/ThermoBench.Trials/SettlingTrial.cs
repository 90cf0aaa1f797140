using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Stability;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Trials;

internal enum Temperament { Fast, Slow, Overshooting, Noisy }

/// <summary>One change of setpoint on a virtual bench, with the firmware's verdict beside the truth. Times are seconds from the change.</summary>
/// <param name="Wait">Until the firmware begins to read.</param>
/// <param name="ObserverWait">Until the truth has been within the band for a whole window.</param>
/// <param name="Arrival">Until the block's display first comes within 0.5 K of the setpoint.</param>
/// <param name="InBand">For each second: whether the metal and the probe are both within the band of where they will end.</param>
internal sealed record SettlingTrial(Temperament Temperament, int Wait, int ObserverWait, int Arrival, IReadOnlyList<bool> InBand)
{
    /// <summary>A job's usual rule.</summary>
    public static readonly StabilityRule Rule = StabilityRule.ForBand(300, 0.05);

    private const int LongestSeconds = 5 * 3600;

    public bool FalseStart => IsOutsideAt(Wait);

    public static SettlingTrial Run(int seed)
    {
        var temperament = (Temperament)(seed % 4);
        Random random = Draws.For(seed, 60);
        double from = Math.Round(random.Between(60, 300)), to = Math.Clamp(from + (Math.Round(random.Between(10, 150)) * (random.Next(3) == 0 ? -1 : 1)), 50, 400);
        var bench = new VirtualBench("settling", new RigOptions(seed) { Block = Traits(temperament, seed, random) }, OfflineRun.Morning);
        bench.Load(Plan(from, to).Bytes);
        BlockModel block = bench.Rig.Block;
        double lag = temperament switch { Temperament.Fast => random.Between(3, 15), Temperament.Slow => random.Between(60, 300), _ => random.Between(10, 60) };
        Probe probe = bench.Rig.Probes["reference"] = new Probe(block, lag) { Boring = 0 };
        if (temperament == Temperament.Noisy)
            bench.Rig.Chips["reference"].Errors = bench.Rig.Chips["reference"].Errors with { NoiseCodes = random.Between(0.8, 2) };

        bench.Firmware.Sequencer.Start();
        bench.RunUntil(status => status.Step >= 5 || status.State == BenchState.Halted, TimeSpan.FromDays(1));
        double direction = Math.Sign(to - from), metal = block.SettledCelsius(to, 0, 0, direction), sensed = probe.SettledCelsius(to, direction);
        List<bool> inBand = [];
        int? wait = null, observer = null, arrival = null;
        long began = bench.Clock.Milliseconds;
        for (int second = 0, unbroken = 0; second < LongestSeconds; second++)
        {
            // Once the firmware has decided, the heat alone goes on, to show what a longer wait would have found.
            if (wait is null)
                bench.RunUntil(_ => bench.Clock.Milliseconds >= began + (1000L * second) || bench.Status.Step > 5, TimeSpan.FromMinutes(1));
            else
                bench.Rig.Advance(1);
            if (bench.Status.State == BenchState.Halted)
                throw new InvalidOperationException($"Seed {seed}: {bench.Status.Message}");
            inBand.Add(Math.Abs(block.Celsius(0, 0) - metal) <= Rule.BandKelvin && Math.Abs(probe.Celsius - sensed) <= Rule.BandKelvin);
            unbroken = inBand[^1] ? unbroken + 1 : 0;
            wait ??= bench.Status.Step > 5 ? second : null;
            observer ??= unbroken >= Rule.WindowSeconds ? second : null;
            arrival ??= Math.Abs(block.IndicationCelsius - to) < 0.5 ? second : null;
        }

        return new SettlingTrial(temperament, wait!.Value, observer!.Value, arrival!.Value, inBand);
    }

    public bool IsOutsideAt(int second) => second < InBand.Count && !InBand[second];

    private static BlockTraits Traits(Temperament temperament, int seed, Random random) => temperament switch
    {
        Temperament.Fast => BlockTraits.Draw(seed) with { ControllerSeconds = random.Between(8, 25), InsertSeconds = random.Between(10, 40), SoakFraction = 0, HeatingKelvinPerMinute = random.Between(20, 40) },
        Temperament.Slow => BlockTraits.Draw(seed) with { Damping = random.Between(1, 1.8), InsertSeconds = random.Between(120, 400), SoakFraction = random.Between(0, 0.01), SoakSeconds = random.Between(400, 1500) },
        Temperament.Overshooting => BlockTraits.Draw(seed) with { Damping = random.Between(0.15, 0.5), ControllerSeconds = random.Between(30, 150) },
        _ => BlockTraits.Draw(seed) with { RippleKelvin = random.Between(0.008, 0.016) },
    };

    // Steps 1 to 3 settle the block at the first temperature, 4 changes the setpoint, and 5 is the wait that is judged.
    private static Plan Plan(double from, double to)
    {
        // The worst of these blocks overshoot by more than the guard usually allows before it calls a runaway.
        var settings = new BenchSettings(Rule) { TimeoutSeconds = LongestSeconds, MaxDeviationKelvin = 100 };
        var plan = new PlanWriter("Settling", "block", new PlanSource("the block", 35, 600, Manual: false), settings, 23);
        var thermometer = new Thermometer(new Identity("Reference"), "Pt100", CallendarVanDusen.Iec60751(100), "benchmark");
        plan.Channel(new Chain("reference", thermometer, FrontEnds.UncalibratedMax31865("benchmark"), "prt1", "benchmark"), Watch.Always);
        plan.Channel("indication", PlanChannel.SourceInput, Signal.Celsius, Watch.Always).Add("resolution", "0.1");
        string[] both = ["reference", "indication"];
        plan.Set(from);
        plan.Settle(both);
        plan.Read("before", "", both, 2, 600);
        plan.Set(to);
        plan.Settle(both);
        plan.Read("after", "", both, 2, 600);
        return plan.Finish(_ => "settling", "benchmark");
    }
}
