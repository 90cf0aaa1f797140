using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>Something that a job does not say of a measuring chain.</summary>
/// <param name="StandardKelvin">What it is likely to cost at a temperature in °C.</param>
internal sealed record MissingTerm(Func<double, double> StandardKelvin, Phrase Caution);

/// <summary>Keeps a term from vanishing because the job leaves its key out, or types a zero for it.</summary>
internal static class MissingTerms
{
    public const double AssumedMilliamperes = 1;

    // A term of this share of an uncertainty raises it by 3 %, which is less than rounding may take off: EA-4/02 §6.3.
    private const double NegligibleShare = 0.25;

    // Against readings that all end in a zero by chance. Three have odds of 1000, but only of 8 on a display with steps of 0.5 K.
    private const double OddsOfRounding = 500;

    // Of the certificate's U.
    private const double NoDriftShare = 0.01;

    // A well-made ice bath, or a good thermostat.
    private const double UsualJunctionKelvin = 0.05;

    public static MissingTerm ZeroJunction { get; } = new(
        _ => UsualJunctionKelvin / Math.Sqrt(3),
        Phrase.Of($"The variation of the reference junction is stated as zero, and is not in the uncertainty."));

    public static Phrase UnstatedCurrent(Chain chain) =>
        Phrase.Of($"The measuring current of the {Phrase.Name(chain.Channel)} is not stated. Its self-heating is estimated for {AssumedMilliamperes} mA, and grows with the square of the current.");

    /// <summary>For a PRT under test. A reference's certificate holds for its own connection, and may include its leads.</summary>
    public static MissingTerm UnstatedWires(Chain chain) => new(
        celsius => new Leads(2, null).Term(chain.Thermometer.Curve.Slope(celsius))!.StandardUncertaintyKelvin,
        Phrase.Of($"The number of wires of the {Phrase.Name(chain.Channel)} is not stated. With two wires, their resistance is in its results and not in the uncertainty."));

    /// <summary>The chain with an estimate for each term that it lacks, unless that is negligible beside its other terms.</summary>
    /// <param name="celsius">The temperatures at which it is used.</param>
    public static Chain Completed(this Chain chain, ReadingSet readings, IEnumerable<double> celsius)
    {
        Thermometer thermometer = chain.Thermometer;
        double[] used = [.. celsius.Where(t => thermometer.Curve.Covers(t) && thermometer.Calibration?.Covers(t) != false)];
        if (readings.LastDigit(chain.Channel) is not (double step, Signal signal)
            || (signal != Signal.Celsius && signal != thermometer.Curve.Signal))
        {
            return chain;
        }

        if (signal == Signal.Celsius && thermometer.Leads is { } leads)
            chain = chain with { Thermometer = thermometer with { Leads = leads with { AreInTemperature = true } } };

        // A display that reads its setpoint loses its zeros in a spreadsheet. Other readings that all end early have been rounded.
        IEnumerable<double> Telling(Window window) =>
            window.Of(chain.Channel).Select(sample => sample.Value).Where(value => signal != Signal.Celsius || !window.IsAt(value));
        int telling = readings.Accepted.SelectMany(Telling).Distinct().Count();
        double oddsOfOne = signal == Signal.Celsius && thermometer.Resolution is { } stated ? Math.Min(10, step / stated.Value) : 10;
        bool rounded = Math.Pow(oddsOfOne, telling) > OddsOfRounding;
        chain = WithCurrent(WithResolution(chain, new Amount(step, signal), rounded, used), used);
        return chain with { Missing = [.. chain.Missing, .. Zeros(chain, used), .. Unapplied(chain, signal, used)] };
    }

    /// <summary>A caution for each missing term that matters at one of the points. The chain must have been completed.</summary>
    public static void NoteMissingTerms(this Chain chain, IEnumerable<PointResult> points, Departures departures)
    {
        PointResult[] covered = [.. points.Where(point => chain.Thermometer.Curve.Covers(point.NominalCelsius))];
        foreach (MissingTerm term in chain.Missing)
        {
            if (covered.Any(point =>
                term.StandardKelvin(point.NominalCelsius) > NegligibleShare * point.StandardUncertainty / point.UnitPerKelvin))
            {
                departures.Caution(term.Caution);
            }
        }
    }

    private static Chain WithResolution(Chain chain, Amount lastDigit, bool rounded, double[] used)
    {
        bool stated = chain.Thermometer.Resolution is not null || chain.Readout?.Resolution?.Value > 0;
        if (stated && !rounded)
            return chain;
        SignalRow signal = SignalTable.Of(lastDigit.Signal!.Value);
        (double step, string unit) = (signal.StatedPerUnit * lastDigit.Value, signal.StatedUnit);
        return Unless(
            chain,
            chain with { Thermometer = chain.Thermometer with { Resolution = lastDigit } },
            used,
            stated
                ? Phrase.Of($"The readings of the {Phrase.Name(chain.Channel)} are written only to {step:0.######} {unit}. The uncertainty takes that in place of its finer resolution.")
                : Phrase.Of($"The resolution of the {Phrase.Name(chain.Channel)} is not stated. The uncertainty takes the last digit of its readings, {step:0.######} {unit}."));
    }

    private static Chain WithCurrent(Chain chain, double[] used)
    {
        bool stated = chain.Readout?.ExcitationMilliamperes > 0 || chain.Thermometer.Calibration?.SelfHeatingHalfWidthKelvin is not null;
        return stated || chain.Readout is null || chain.Thermometer.Curve.Signal != Signal.Ohms ? chain : Unless(
            chain,
            chain with { Readout = chain.Readout with { ExcitationMilliamperes = AssumedMilliamperes, CurrentIsAssumed = true } },
            used,
            UnstatedCurrent(chain));
    }

    /// <summary>The completed chain, unless what it adds is negligible at every temperature.</summary>
    private static Chain Unless(Chain stated, Chain completed, double[] used, Phrase caution)
    {
        static double Variance(Chain chain, double t) => (chain.Readout ?? Readout.None).Terms(chain.Thermometer, t).Sum(Squared);
        static double Squared(Term term) => term.StandardUncertaintyKelvin * term.StandardUncertaintyKelvin;
        double Added(double t) => Math.Sqrt(Math.Max(0, Variance(completed, t) - Variance(stated, t)));
        double Known(double t) =>
            Math.Sqrt(Variance(stated, t) + (stated.Thermometer.Calibration is null ? 0 : stated.Thermometer.Terms(t).Sum(Squared)));
        return used.Any(t => Added(t) > NegligibleShare * Known(t))
            ? completed with { Missing = [.. stated.Missing, new(Added, caution)] }
            : stated;
    }

    private static IEnumerable<MissingTerm> Zeros(Chain chain, double[] used)
    {
        (Thermometer thermometer, Phrase name) = (chain.Thermometer, Phrase.Name(chain.Channel));

        double Expanded(double t) =>
            2 * thermometer.StandardUncertaintyKelvin(Math.Clamp(
                t, thermometer.Calibration!.MinCelsius, thermometer.Calibration.MaxCelsius));
        if (thermometer.Calibration is not null && used is [_, ..])
        {
            // Between two calibrations a thermometer commonly moves by about the expanded uncertainty of one.
            if (used.All(t => thermometer.DriftHalfWidthKelvin(t) < NoDriftShare * Expanded(t)))
                yield return new(t => Expanded(t) / Math.Sqrt(3), Phrase.Of($"The drift of the {name} is stated as zero or nearly so. Any change since its calibration is not in the uncertainty."));
            if (thermometer.Calibration.DriftIsAssumed)
            {
                yield return new(
                    t => Expanded(t) / Math.Sqrt(3),
                    Phrase.Of($"The drift of the {name} is not stated. The largest uncertainty of its certificate is allowed for in its place."));
            }

            // Below what national institutes reach, mK has most likely been typed for K.
            double bestKelvin = thermometer.Curve.Signal == Signal.Millivolts ? 0.005 : 0.0002;
            if (used.Max(Expanded) < bestKelvin)
            {
                yield return new(t => 1000 * Expanded(t) / 2,
                    Phrase.Of($"The uncertainty of the {name} is stated as only {1000 * used.Max(Expanded):0.####} mK. Its unit may be wrong."));
            }
        }

        if (thermometer is { Curve.Signal: Signal.Ohms }
            and { Calibration: { SelfHeatingHalfWidthKelvin: 0 } or { SelfHeatingKelvinPerMilliwatt: 0 } })
        {
            Readout usual = chain.Readout?.ExcitationMilliamperes > 0
                ? chain.Readout
                : Readout.None with { ExcitationMilliamperes = AssumedMilliamperes };
            yield return new(
                t => usual.SelfHeating(thermometer with { Calibration = null }, t)!.StandardUncertaintyKelvin,
                Phrase.Of($"The self-heating of the {name} is stated as zero, and is not in the uncertainty."));
        }

        if (thermometer.Curve is Thermocouple && chain.JunctionHalfWidthKelvin == 0)
            yield return ZeroJunction;
    }

    private static IEnumerable<MissingTerm> Unapplied(Chain chain, Signal signal, double[] used)
    {
        (Thermometer thermometer, Phrase name) = (chain.Thermometer, Phrase.Name(chain.Channel));
        if (thermometer.Leads is { StayInReading: true } leads)
        {
            yield return new(
                t => leads.Term(thermometer.Curve.Slope(t))!.StandardUncertaintyKelvin,
                Phrase.Of($"The {name} is connected by two wires, and their resistance is not taken off its readings. The uncertainty allows {leads.HalfWidthOhms:0.###} Ω for them."));
        }

        if (signal != Signal.Celsius || thermometer.Curve.Signal == Signal.Celsius || chain.Readout is not null || used is [])
            yield break;
        Thermometer standard = thermometer.OnStandardCurve();
        double Apart(double t) => !standard.Curve.Covers(t) ? 0
            : Math.Abs(thermometer.CurveSignal(t, chain.Place) - standard.CurveSignal(t, chain.Place)) / thermometer.Curve.Slope(t);
        yield return new(
            Apart,
            Phrase.Of($"The {name} was read as a temperature, so its own coefficients were not applied here. If its readout does not hold them, the results are up to {used.Max(Apart):0.###} K off."));
    }
}
