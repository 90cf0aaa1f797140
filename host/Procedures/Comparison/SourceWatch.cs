using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The references' part of a plan: their channels, the wait for stability, and the checks of a cycle.</summary>
internal sealed class SourceWatch(PlanWriter plan, Medium medium, IReadOnlyList<Chain> references)
{
    /// <summary>The medium's own display. It guards the run and is no part of the result.</summary>
    private const string Display = CommonNames.Indication;

    // Of that display, if it alone can tell when the source has settled.
    private const double DisplayStepKelvin = 0.1;

    /// <summary>The references that the bench reads by itself.</summary>
    public string[] Wired => [.. references.Where(chain => chain.Input != PlanChannel.ManualInput).Select(chain => chain.Channel)];

    /// <param name="junctionChannel">An earlier channel that measures the thermocouples' reference junction.</param>
    public void AddChannels(string? junctionChannel = null)
    {
        foreach (Chain chain in references)
        {
            if (chain.Input == PlanChannel.SourceInput && (!medium.HasPort || chain.Thermometer.Curve.Signal != Signal.Celsius))
            {
                throw new BadInputException(
                    chain.Place.Within("input"),
                    "the input 'source' is the display of a source that the bench sets. "
                    + "It needs sensor = \"indicating\", with the source's certificate.");
            }

            chain.RequireReadoutFor([chain.Thermometer.Curve.Signal]);
            plan.Channel(chain, Watch.Always, junctionChannel);
        }

        if (!medium.HasPort || references is [] || references.Any(chain => chain.Input == PlanChannel.SourceInput))
            return;
        LineWriter display = plan.Channel(Display, PlanChannel.SourceInput, Signal.Celsius, Watch.Always);
        if (Wired is [])
            display.Add("resolution", PlanWriter.Number(DisplayStepKelvin));
    }

    /// <summary>
    /// A reference that is read by hand is watched by the operator. The source's display can at least tell when to begin.
    /// </summary>
    public void Settle()
    {
        if (Wired is not [] || medium.HasPort)
            plan.Settle(Wired is [] ? [Display] : Wired);
        if (Wired is [])
            plan.AskUntilSteady();
    }

    /// <summary>A step that reads the pattern once and checks the references in it. The line is returned for the probes' fields.</summary>
    public LineWriter Cycle(string test, IReadOnlyList<string> pattern, double celsius, Pace pace)
    {
        static string Kelvin(double kelvin) => PlanWriter.Number(Math.Round(kelvin, 6));
        LineWriter line = plan.Step(StepKind.Compare, pattern.Count * pace.IntervalSeconds)
            .Add("channels", plan.Indices(pattern)).Add("references", plan.Indices(references.Select(chain => chain.Channel)))
            .Add("stability", Kelvin(medium.StabilityLimitKelvin(references, celsius)))
            .Add("uniformity", Kelvin(medium.UniformityKelvin(celsius)))
            .Add("every", pace.IntervalSeconds).Add("tries", pace.Tries).Add("pause", pace.PauseSeconds).Add("test", test);
        double offset = Math.Round(CorrectionKelvin(references[0], celsius) - CorrectionKelvin(references[^1], celsius), 6);
        return offset == 0 ? line : line.Add("offset", Kelvin(offset));
    }

    /// <summary>What the references' tables of corrections add to the temperature that the board finds from their curves.</summary>
    public double CorrectionKelvin(double celsius) => references.Average(chain => CorrectionKelvin(chain, celsius));

    private static double CorrectionKelvin(Chain chain, double celsius)
    {
        Thermometer thermometer = chain.Thermometer;
        var sample = new Sample(chain.Channel, thermometer.SignalAt(celsius, chain.Place, chain.JunctionCelsius), thermometer.Curve.Signal);
        double onCurve = (thermometer with { Corrections = null }).Celsius(sample, chain.Place, chain.JunctionCelsius);
        return chain.Celsius(sample, chain.Place) - onCurve;
    }
}
