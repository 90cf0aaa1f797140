using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Shared.Curves;
using InstrumentTerm = ThermoBench.Metrology.Instruments.Term;

namespace ThermoBench.Procedures.Comparison;

/// <summary>What a probe gives at t_x: TH-003 §6.1, equation 7 and table 2, and the like for a resistance or a display.</summary>
/// <param name="Fresh">
/// The inputs that are drawn anew at each point. All the others are shared by the points. So is the resolution: a steady display
/// at round temperatures is rounded the same way each time, and a fit must not average that away.
/// </param>
internal sealed record SignalTerms(Quantity Value, IReadOnlyList<Input> Fresh)
{
    // The share of its emf by which a thermocouple of class 2 may be off.
    private const double UnknownShareOfEmf = 0.0075;

    /// <param name="readings">Those of one cycle, in the probe's unit.</param>
    public static SignalTerms Of(ComparisonJob job, UnitUnderTest probe, ProbeFindings findings,
        double celsius, IReadOnlyList<double> readings, double junctionCelsius)
    {
        (string letter, Phrase what) = probe.Curve.Signal switch
        {
            Signal.Millivolts => ("E", Phrase.Of($"Emf")),
            Signal.Ohms => ("R", Phrase.Of($"Resistance")),
            Signal.Celsius => ("I", Phrase.Of($"Indication")),
            var other => throw SignalTable.Unknown(other),
        };
        double slope = probe.Slope(celsius);
        IReadOnlyList<InstrumentTerm> readout = (probe.Chain.Readout ?? Readout.None).Terms(probe.Chain.Thermometer, celsius);
        double resolution = slope * probe.StepKelvin(celsius) / Math.Sqrt(12);
        Distribution shape = resolution > 0 ? Distribution.Rectangular : Distribution.Constant;
        List<Quantity> terms =
            [new Input($"{letter}_x", Phrase.Of($"{what} as read"), readings.Average(), probe.ReadingUnit, shape, resolution)];
        List<Input> fresh = [];
        if (ReadingPair.HalfWidth(job, probe, celsius, readings) is > 0 and var apart)
        {
            fresh.Add(Input.Rectangular($"δ{letter}_p", Phrase.Of($"Difference of the two readings"), 0, probe.Unit, apart));
            terms.Add(fresh[0]);
        }

        // A test that shows no rise at all has not found the self-heating, and the estimate from the current stands.
        SelfHeating? heating = findings.SelfHeating is { RiseKelvin: > 0 } found ? found : null;
        void Add(string subscript, Phrase description, double halfWidth, double estimate = 0) =>
            terms.Add(Input.Rectangular($"δ{letter}_{subscript}", description, estimate, probe.Unit, halfWidth));

        foreach (InstrumentTerm term in readout.Where(term =>
            term.Symbol != JunctionTemperature.Resolution && (term.Symbol != "δt_sh" || heating is null)))
        {
            string subscript = term.Symbol switch { "δt_rcal" => "c", "δt_rdrift" => "d", _ => term.Symbol["δt_".Length..] };
            var input = new Input($"δ{letter}_{subscript}", term.Description, 0, probe.Unit,
                JunctionTemperature.Shape(term), slope * term.StandardUncertaintyKelvin);
            terms.Add(input);
            if (term.Symbol == JunctionTemperature.Noise)
                fresh.Add(input);
        }

        if (probe.IsThermocouple)
        {
            Add("0", Phrase.Of($"Residual emf"), job.Circuit!.ResidualMicrovolts);
            if (job.Circuit.SwitchMicrovolts is { } emf)
                Add("i", Phrase.Of($"Emf of the reversing switch"), emf);
        }

        if (probe.Wire is { } wire)
        {
            Inhomogeneity? test = findings.Inhomogeneity ?? probe.Inhomogeneity;
            double measured = test?.HalfWidthKelvin(wire, celsius, job.Details.Ambient.Celsius) ?? 0;
            double usual = Inhomogeneity.UsualStandardKelvin(wire, celsius) ?? 0;
            if (test is null || (test.Inconclusive && usual > measured / Math.Sqrt(3)))
                terms.Add(Input.Normal($"δ{letter}_h", Phrase.Of($"Inhomogeneity, not measured"), 0, probe.Unit, slope * usual));
            else
                Add("h", Phrase.Of($"Inhomogeneity"), slope * measured);
        }

        if (probe.Cable is { } cable)
        {
            Add("k", cable.Kind == CableKind.Extension ? Phrase.Of($"Extension cable") : Phrase.Of($"Compensating cable"),
                probe.InUnit(cable.Error, celsius));
        }

        if (heating is not null)
            Add("sh", Phrase.Of($"Self-heating"), heating.RiseKelvin * slope * probe.Nominal(celsius) / probe.Nominal(heating.Celsius));
        if (findings.Repeats.Count > 0)
        {
            Add("r", probe.IsThermocouple ? Phrase.Of($"Change during the calibration") : Phrase.Of($"Hysteresis"),
                slope * findings.Repeats.Max(repeat => Math.Abs(repeat.ChangeKelvin)));
        }

        (string, Phrase, Conduction?)[] conductions =
        [
            ("l", Phrase.Of($"Heat conduction"), findings.Immersion),
            ("jl", Phrase.Of($"Heat conduction to the reference junction"), findings.JunctionImmersion),
        ];
        foreach ((string subscript, Phrase description, Conduction? conduction) in conductions)
        {
            if (conduction?.At(probe, celsius) is var (correction, halfWidth))
                Add(subscript, description, halfWidth, correction);
        }

        foreach ((int index, Influence influence) in probe.Influences.Index())
            Add($"m{index + 1}", influence.Name, probe.InUnit(influence.HalfWidth, celsius));
        if (probe.IsThermocouple)
            terms.AddRange(ColdJunction(job.Junction!, probe, junctionCelsius));
        return new SignalTerms(Quantity.Sum(terms), fresh);
    }

    private static IEnumerable<Quantity> ColdJunction(Junction junction, UnitUnderTest probe, double celsius)
    {
        // §5.2.3: the emf of a junction away from 0 °C is added. It comes from the reference function, which the probe only nearly follows.
        double emf = probe.Scale * probe.Chain.Thermometer.JunctionMillivolts(celsius, probe.Chain.Place);
        if (emf != 0)
        {
            yield return Input.Rectangular(
                "E_jf", Phrase.Of($"Emf of the reference junction"), emf, probe.Unit, UnknownShareOfEmf * Math.Abs(emf));
        }

        // Type N's slope steps at 0 °C, and the guide's c_0 is that from above.
        double c0 = probe.Slope(Math.BitIncrement(celsius));
        yield return c0 * Input.Rectangular("δt_jf", Phrase.Of($"Reference junction"), 0, "K", junction.HalfWidthKelvin);
        if (junction.Thermometer is not null)
        {
            yield return c0 * Input.Normal(
                "δt_jm", Phrase.Of($"Thermometer of the reference junction"), 0, "K", junction.MeasurementKelvin(celsius));
        }
    }
}
