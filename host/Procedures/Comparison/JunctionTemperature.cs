using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Shared.Curves;
using InstrumentTerm = ThermoBench.Metrology.Instruments.Term;

namespace ThermoBench.Procedures.Comparison;

/// <summary>t_x, the temperature of the measuring junction or the sensing element: TH-003 §6.1, equation 5 and table 1; annex II.</summary>
/// <param name="Fresh">The inputs that are drawn anew at each point. All the others are shared by the points.</param>
internal sealed record JunctionTemperature(Quantity Celsius, IReadOnlyList<Correlation> Correlations, IReadOnlyList<Input> Fresh)
{
    public const string Resolution = "δt_res";
    public const string Noise = "δt_noise";

    private const string Calibration = "δt_c";
    private const string Drift = "δt_d";
    private const string Reading = "t_";
    private const string Influence = "δt_m";

    /// <param name="t2">It does not count if there is one reference.</param>
    /// <param name="changeKelvin">t_11 − t_12.</param>
    public static JunctionTemperature Of(
        ComparisonJob job, double nominalCelsius, double t1, double? t2, double changeKelvin, double junctionCelsius)
    {
        if (job.IsInIce(nominalCelsius))
            return new(Input.Rectangular("t_ice", Phrase.Of($"Ice point"), 0, "°C", job.IcePoint!.HalfWidthKelvin), [], []);
        (string Kind, Input Input)[] first = [.. Inputs(job, 1, nominalCelsius, t1, junctionCelsius)];
        (string Kind, Input Input)[] second = job.HasOneReference ? [] : [.. Inputs(job, 2, nominalCelsius, t2!.Value, junctionCelsius)];

        // A cycle that failed its check and was accepted has shown the medium's figure to be too small.
        var stability = Input.Rectangular("δt_e", Phrase.Of($"Stability of the source"), 0, "K",
            Math.Max(job.Medium.StabilityKelvin(nominalCelsius), Math.Abs(changeKelvin)));
        var uniformity = Input.Rectangular("δt_u", Phrase.Of($"Uniformity of the source"), 0, "K",
            Math.Max(job.Medium.UniformityKelvin(nominalCelsius), Math.Abs(t1 - t2 ?? 0)));
        Quantity read = Quantity.Sum(first.Concat(second).Select(entry => entry.Input));
        Quantity celsius = (job.HasOneReference ? read + Unchecked(job.References[0].Chain.Thermometer, nominalCelsius) : read / 2)
            + stability + uniformity;
        IEnumerable<Correlation> correlations = first.Join(second, one => one.Kind, other => other.Kind,
            (one, other) => new Correlation(one.Input, other.Input, one.Kind switch
            {
                Calibration => job.Correlation.Calibration,
                Drift => job.Correlation.Drift,
                Noise or "δt_sh" or "δt_lead" => 0,
                _ => one.Kind.StartsWith(Influence, StringComparison.Ordinal) ? 0 : job.Correlation.Readout,
            }));
        return new(celsius, [.. correlations.Where(pair => pair.Coefficient != 0)],
            [stability, .. first.Concat(second).Where(entry => entry.Kind == Noise).Select(entry => entry.Input)]);
    }

    public static Distribution Shape(InstrumentTerm term) => term.Distribution == "normal" ? Distribution.Normal : Distribution.Rectangular;

    // A second reference would show a shift beyond the first one's drift allowance, as a knock causes. With none, such a shift
    // is allowed for: as large again as that allowance, and no smaller than what the reference's own calibration could detect.
    public static Input Unchecked(Thermometer reference, double celsius)
    {
        double halfWidthKelvin = Math.Max(reference.DriftHalfWidthKelvin(celsius), 2 * reference.StandardUncertaintyKelvin(celsius));
        return Input.Rectangular("δt_s", Phrase.Of($"Shift that a second reference would show"), 0, "K", halfWidthKelvin);
    }

    private static IEnumerable<(string, Input)> Inputs(
        ComparisonJob job, int number, double celsius, double reading, double junctionCelsius)
    {
        (Chain chain, IReadOnlyList<Influence> influences) = job.References[number - 1];
        Thermometer thermometer = chain.Thermometer;
        IReadOnlyList<InstrumentTerm> readout = (chain.Readout ?? Readout.None).Terms(thermometer, celsius);
        List<InstrumentTerm> terms =
        [
            InstrumentTerm.Normal(Calibration, Phrase.Of($"Calibration"), thermometer.StandardUncertaintyKelvin(celsius)),
            InstrumentTerm.Rectangular(Drift, Phrase.Of($"Drift"), thermometer.DriftHalfWidthKelvin(celsius)),
            .. readout.Where(term => term.Symbol != Resolution),
            .. influences.Select((influence, index) => InstrumentTerm.Rectangular(
                $"{Influence}{index + 1}", influence.Name, influence.HalfWidth.Kelvin(thermometer, celsius, chain.Place))),
        ];
        if (thermometer.Curve is Thermocouple curve)
        {
            (Circuit circuit, Junction junction) = (job.Circuit!, job.Junction!);
            double slope = 1000 * curve.Slope(celsius), ratio = Math.Abs(curve.Slope(junctionCelsius) / curve.Slope(celsius));
            terms.Add(InstrumentTerm.Rectangular("δt_0", Phrase.Of($"Residual emf"), circuit.ResidualMicrovolts / slope));
            if (circuit.SwitchMicrovolts is { } emf)
                terms.Add(InstrumentTerm.Rectangular("δt_i", Phrase.Of($"Emf of the reversing switch"), emf / slope));
            terms.Add(InstrumentTerm.Rectangular("δt_jf", Phrase.Of($"Reference junction"), junction.HalfWidthKelvin * ratio));
            if (junction.Thermometer is not null)
            {
                terms.Add(InstrumentTerm.Normal("δt_jm", Phrase.Of($"Thermometer of the reference junction"),
                    junction.MeasurementKelvin(junctionCelsius) * ratio));
            }
        }

        double resolution = readout.FirstOrDefault(term => term.Symbol == Resolution)?.StandardUncertaintyKelvin ?? 0;
        yield return (Reading,
            new Input($"{Reading}{number}", Phrase.Of($"Reading, reference {number}"), reading, "°C",
                resolution > 0 ? Distribution.Rectangular : Distribution.Constant, resolution));
        foreach (InstrumentTerm term in terms)
        {
            yield return (term.Symbol,
                new Input($"{term.Symbol}{number}", Phrase.Of($"{term.Description}, reference {number}"),
                    0, "K", Shape(term), term.StandardUncertaintyKelvin));
        }
    }
}
