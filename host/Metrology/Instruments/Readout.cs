using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>The front end that measures a thermometer's signal. A figure that is null adds no term.</summary>
/// <param name="FrontEnd">One of <see cref="FrontEnds.Names"/>.</param>
internal sealed record Readout(string FrontEnd, Identity Identity, Place Place)
{
    /// <summary>For a probe whose file states none. Self-heating must not drop out of the budget for want of a figure.</summary>
    public const double AssumedSelfHeatingKelvinPerMilliwatt = 0.05;

    public InstrumentCertificate? Certificate { get; init; }

    /// <summary>The standard uncertainty of its calibration: U / k.</summary>
    public Amount? Calibration { get; init; }

    /// <summary>One step.</summary>
    public Amount? Resolution { get; init; }

    /// <summary>A standard deviation.</summary>
    public Amount? Noise { get; init; }

    /// <summary>This and the next three are half-widths.</summary>
    public Amount? Offset { get; init; }

    public Amount? Gain { get; init; }

    public Amount? NonLinearity { get; init; }

    public Amount? Drift { get; init; }

    /// <summary>To be added, against the raw reading; both in the unit of the signal.</summary>
    public (Signal Signal, PointTable Table)? Corrections { get; init; }

    /// <summary>The MAX31865's, which is also its full scale.</summary>
    public double? ReferenceResistorOhms { get; init; }

    public double? ExcitationMilliamperes { get; init; }

    /// <summary>The job states none, and <see cref="ExcitationMilliamperes"/> is the usual one.</summary>
    public bool CurrentIsAssumed { get; init; }

    /// <summary>The fraction of the time for which the current flows.</summary>
    public double Duty { get; init; } = 1;

    /// <summary>The input that it was calibrated as, and that input's bench; null if it serves on any.</summary>
    public string? Input { get; init; }

    public string? Bench { get; init; }

    /// <summary>The temperatures of the room in which its figures hold; null if its file does not say.</summary>
    public (double Min, double Max)? RoomCelsius { get; init; }

    /// <summary>For a job that names no readout. Its only terms are those that the thermometer states.</summary>
    public static Readout None { get; } = new(FrontEnds.Other, new Identity("Readout") { IsUndescribed = true }, "readout");

    public double Correct(double value, Signal signal, Place place)
    {
        if (Corrections is not var (own, table))
            return value;
        if (own != signal)
            throw new BadInputException(place, $"the reading is in {signal.Unit()}, but the readout's corrections ({Place}) are in {own.Unit()}.");
        return value + (table.At(value) ?? throw new BadInputException(
            place,
            $"{value:G8} {own.Unit()} is outside the readout's table of corrections, {table.Min:G8} to {table.Max:G8} {own.Unit()}. Corrections are not extrapolated."));
    }

    /// <summary>
    /// For readings that are half the difference of both polarities (TH-003 §5.3). Those are free of the zero error, so only the
    /// odd part of the corrections is left. Where the table lacks the other polarity, that is taken to mirror this one about zero.
    /// </summary>
    public Readout InBothPolarities()
    {
        if (Corrections is not (Signal.Millivolts, var table) || table.At(0) is not { } zero)
            return this;
        IEnumerable<double> rows = table.Points.SelectMany(point => new[] { point.X, -point.X })
            .Append(0).Where(x => table.At(x) is not null).Distinct().Order();
        double Odd(double x) => table.At(-x) is { } other ? (table.At(x)!.Value - other) / 2 : table.At(x)!.Value - zero;
        return this with { Corrections = (Signal.Millivolts, table with { Points = [.. rows.Select(x => (x, Odd(x)))] }) };
    }

    /// <summary>Its own resolution or the thermometer's, whichever is coarser.</summary>
    public Amount? Step(Thermometer thermometer, double celsius) =>
        new[] { Resolution, thermometer.Resolution }.MaxBy(step => step?.Kelvin(thermometer, celsius, Place) ?? -1);

    /// <summary>What it adds to the budget of this thermometer at this temperature.</summary>
    public IReadOnlyList<Term> Terms(Thermometer thermometer, double celsius)
    {
        if (ReferenceResistorOhms is { } fullScale && thermometer.Curve.Signal == Signal.Ohms
            && thermometer.CurveSignal(celsius, Place) >= fullScale)
        {
            throw new BadInputException(Place, $"{thermometer.Sensor} at {celsius:0.###} °C is above the full scale of {fullScale:G8} ohm. Give the board's reference_resistor.");
        }

        Term? Of(Amount? amount, Func<string, Phrase, double, Term> shape, string symbol, Phrase description, double share = 1) =>
            amount is { } given ? shape(symbol, description, share * given.Kelvin(thermometer, celsius, Place)) : null;
        Term?[] terms =
        [
            Of(Calibration, Term.Normal, "δt_rcal", Phrase.Of($"Calibration of the readout")),
            Of(Drift, Term.Rectangular, "δt_rdrift", Phrase.Of($"Drift of the readout")),
            Of(Step(thermometer, celsius), Term.Rectangular, "δt_res", Phrase.Of($"Resolution of the readout"), share: 0.5),
            Of(Noise, Term.Normal, "δt_noise", Phrase.Of($"Noise of the readout")),
            Of(Offset, Term.Rectangular, "δt_offset", Phrase.Of($"Offset of the readout")),
            Of(Gain, Term.Rectangular, "δt_gain", Phrase.Of($"Gain of the readout")),
            Of(NonLinearity, Term.Rectangular, "δt_lin", Phrase.Of($"Non-linearity of the readout")),
            SelfHeating(thermometer, celsius),
            thermometer.Leads?.Term(thermometer.Curve.Slope(celsius)),
        ];
        return [.. terms.OfType<Term>()];
    }

    public Standard AsStandard(Phrase role) =>
        InstrumentCertificate.AsStandard(role, Identity, Certificate) with { RoomCelsius = RoomCelsius };

    public IReadOnlyList<Finding> CheckDate(DateOnly day) => [.. Certificate?.CheckDate(day) ?? []];

    /// <summary>The rise is not corrected, so all of it is the half-width.</summary>
    public Term? SelfHeating(Thermometer thermometer, double celsius)
    {
        const string Symbol = "δt_sh";
        if (thermometer.Calibration?.SelfHeatingHalfWidthKelvin is { } stated)
            return Term.Rectangular(Symbol, Phrase.Of($"Self-heating"), stated);
        double? coefficient = thermometer.Calibration?.SelfHeatingKelvinPerMilliwatt;
        if (ExcitationMilliamperes is not { } current || thermometer.Curve.Signal != Signal.Ohms)
        {
            return coefficient is null
                ? null
                : throw new BadInputException(thermometer.Place, "self_heating in K/mW needs a readout that measures ohms and states its current. Otherwise give a half-width in K.");
        }

        double milliwatts = current * current * thermometer.CurveSignal(celsius, Place) / 1000 * Duty;
        Phrase description = CurrentIsAssumed ? Phrase.Of($"Self-heating ({current} mA assumed)")
            : coefficient is null ? Phrase.Of($"Self-heating ({AssumedSelfHeatingKelvinPerMilliwatt} K/mW assumed)")
            : Phrase.Of($"Self-heating");
        return Term.Rectangular(Symbol, description, milliwatts * (coefficient ?? AssumedSelfHeatingKelvinPerMilliwatt));
    }
}
