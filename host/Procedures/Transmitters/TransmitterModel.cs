using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Shared.Curves;
using InstrumentTerm = ThermoBench.Metrology.Instruments.Term;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>
/// The deviation at one point: the temperature that the output stands for, less that of the reference. With the range values LRV and
/// URV, that temperature is LRV + (URV − LRV) · (I − 4 mA) / 16 mA. The budget is that of a comparison, with the meter's terms.
/// </summary>
internal static class TransmitterModel
{
    // Two readings with one standard deviation differ by less than this many of it in 199 cycles of 200.
    private const double NoiseFactor = 4;

    /// <summary>What a perfect transmitter would give, with the reference at the setpoint.</summary>
    public static PointResult Foreseen(TransmitterJob job, double celsius) =>
        Evaluate(job, new OutputReading(celsius, celsius, 0, [job.Reader.ReadingAt(job.Transmitter.ShareAt(celsius))]), 0, null);

    /// <summary>Two readings of the output that lie further apart contradict each other.</summary>
    public static double PairLimitKelvin(TransmitterJob job, double celsius)
    {
        (Chain chain, double onCurve) = (job.Reader.Chain, job.Reader.OnCurve(job.Transmitter, celsius));
        double Kelvin(Amount? amount) => amount?.Kelvin(chain.Thermometer, onCurve, chain.Place) ?? 0;
        double step = Kelvin((chain.Readout ?? Readout.None).Step(chain.Thermometer, onCurve));
        return 2 * (job.Medium.StabilityKelvin(celsius) + step + (NoiseFactor * Kelvin(chain.Readout?.Noise)));
    }

    /// <summary>How far the readings of one window lie apart.</summary>
    public static double SpreadKelvin(TransmitterJob job, OutputReading reading) =>
        Math.Abs((reading.Values.Max() - reading.Values.Min()) / (job.Reader.Full - job.Reader.Zero) * job.Transmitter.SpanKelvin);

    public static double DeviationKelvin(TransmitterJob job, OutputReading reading) =>
        job.Transmitter.CelsiusAt(job.Reader.ShareOf(reading.Values.Average())) - reading.ReferenceCelsius;

    /// <param name="hysteresisKelvin">The deviation on the way down, less that on the way up.</param>
    public static PointResult Evaluate(TransmitterJob job, OutputReading reading, double hysteresisKelvin, MonteCarloOptions? monteCarlo)
    {
        (Transmitter transmitter, double celsius) = (job.Transmitter, reading.NominalCelsius);
        Quantity deviation = Indicated(job, reading, hysteresisKelvin) - Reference(job, reading);
        double share = job.Reader.ShareOf(reading.Values.Average());
        return new PointResult
        {
            NominalCelsius = celsius,
            ReferenceCelsius = reading.ReferenceCelsius,
            Indication = job.Reader.IsIndication ? transmitter.CelsiusAt(share) : transmitter.Output.At(share),
            IndicationUnit = job.Reader.IsIndication ? "°C" : transmitter.Output.Unit,
            Deviation = deviation.Estimate,
            PercentOfSpan = 100 * deviation.Estimate / transmitter.SpanKelvin,
            Unit = "K",
            Uncertainty = job.Details.Budget.Evaluate(deviation, $"{job.Place}, at {celsius:0.###} °C", celsius, job.Coverage, monteCarlo),
        };
    }

    private static Quantity Indicated(TransmitterJob job, OutputReading reading, double hysteresisKelvin)
    {
        (Transmitter transmitter, Chain chain) = (job.Transmitter, job.Reader.Chain);
        List<Quantity> terms = [transmitter.ZeroCelsius + (transmitter.SpanKelvin * Share(job, reading.Values.Average()))];
        double onCurve = job.Reader.OnCurve(transmitter, reading.NominalCelsius);
        foreach (InstrumentTerm term in (chain.Readout ?? Readout.None).Terms(chain.Thermometer, onCurve))
        {
            Phrase description = Phrase.Of($"{term.Description}, output");
            terms.Add(new Input($"δt_o,{term.Symbol["δt_".Length..]}", description, 0, "K", JunctionTemperature.Shape(term),
                term.StandardUncertaintyKelvin));
        }

        if (reading.Values.Count > 1)
            terms.Add(Input.Rectangular("δt_p", Phrase.Of($"Scatter of the output"), 0, "K", SpreadKelvin(job, reading) / 2));
        if (transmitter.Sensor.Wire is { } wire)
        {
            terms.Add(Input.Normal("δt_h", Phrase.Of($"Inhomogeneity, not measured"), 0, "K",
                Inhomogeneity.UsualStandardKelvin(wire, reading.NominalCelsius) ?? 0));
        }

        if (hysteresisKelvin != 0)
            terms.Add(Input.Rectangular("δt_r", Phrase.Of($"Hysteresis"), 0, "K", Math.Abs(hysteresisKelvin)));
        return Quantity.Sum(terms);
    }

    /// <summary>Of the span: 0 at 4 mA, and 1 at 20 mA.</summary>
    private static Quantity Share(TransmitterJob job, double mean)
    {
        (OutputReader reader, OutputRange output) = (job.Reader, job.Transmitter.Output);
        string symbol = reader.Signal == Signal.Milliamperes ? "I_x" : reader.IsIndication ? "t_i" : "V_x";
        Quantity read = Input.Constant(symbol, Phrase.Of($"Output as read"), mean, reader.Signal.Unit());
        if (reader.Shunt is not { } shunt)
            return (read - reader.Zero) / (reader.Full - reader.Zero);
        Quantity ohms = Input.Normal("R_s", Phrase.Of($"Resistance of the shunt"), shunt.Ohms, "Ω", shunt.StandardOhms)
            + Input.Rectangular("δR_s", Phrase.Of($"Drift of the shunt"), 0, "Ω", shunt.DriftOhms);
        return ((read / ohms) - output.Zero) / (output.Full - output.Zero);
    }

    private static Quantity Reference(TransmitterJob job, OutputReading reading)
    {
        (Chain reference, double celsius) = (job.Reference, reading.NominalCelsius);

        // A window that failed its check and was accepted has shown the source's figure to be too small.
        double stabilityKelvin = Math.Max(job.Medium.StabilityKelvin(celsius), reading.ReferenceChangeKelvin);
        return Quantity.Sum(
        [
            Input.Normal("t_s", Phrase.Of($"Reference temperature"), reading.ReferenceCelsius, "°C",
                reference.Thermometer.StandardUncertaintyKelvin(celsius)),
            .. reference.Corrections(celsius),
            JunctionTemperature.Unchecked(reference.Thermometer, celsius),
            Input.Rectangular("δt_e", Phrase.Of($"Stability of the source"), 0, "K", stabilityKelvin),
            Input.Rectangular("δt_u", Phrase.Of($"Uniformity of the source"), 0, "K", job.Medium.UniformityKelvin(celsius)),
        ]);
    }
}
