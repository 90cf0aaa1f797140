using MathNet.Numerics.RootFinding;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>A reference, a monitor or a unit under test.</summary>
/// <param name="Sensor">Its curve in words, such as "Pt100 to IEC 60751" or "type K".</param>
/// <param name="Place">Where it is described.</param>
internal sealed record Thermometer(Identity Identity, string Sensor, SensorCurve Curve, Place Place)
{
    /// <summary>How far a reading may lie past the end of a calibrated range or table, since no source settles exactly on it.</summary>
    public const double MarginKelvin = Its90.UsualMarginKelvin;

    /// <summary>In K, to be added, against the uncorrected temperature in °C.</summary>
    public PointTable? Corrections { get; init; }

    /// <summary>One step of its readings. Where the readout has a coarser one, that counts.</summary>
    public Amount? Resolution { get; init; }

    /// <summary>Of a PRT; null if the job does not say.</summary>
    public Leads? Leads { get; init; }

    /// <summary>What an indicating thermometer senses with; null if the job does not say.</summary>
    public DisplaySensor? DisplaySensor { get; init; }

    public double? DiameterMillimetres { get; init; }

    public double? SensingLengthMillimetres { get; init; }

    /// <summary>What the probe survives.</summary>
    public double? MinCelsius { get; init; }

    public double? MaxCelsius { get; init; }

    public ThermometerCalibration? Calibration { get; init; }

    /// <summary>The curve for a plan. It reaches past ITS-90 sub-ranges, so that the board can follow an overshoot or a cold start.</summary>
    public SensorCurve BoardCurve => (Curve as Its90)?.Extended() ?? Curve;

    private ThermometerCalibration Calibrated => Calibration ?? throw Uncalibrated.Refusal();

    private Finding Uncalibrated => new(Place, "this thermometer has no [certificate], so it cannot serve as a reference.");

    public double Celsius(Sample sample, Place place, double junctionCelsius = 0) =>
        Celsius(sample.Value, sample.Signal, place, junctionCelsius);

    /// <summary>The curve, then the corrections. A reading in °C has been through a curve already, and gets the corrections alone.</summary>
    public double Celsius(double value, Signal signal, Place place, double junctionCelsius = 0)
    {
        if (signal != Curve.Signal && signal != Signal.Celsius)
            throw new BadInputException(place, $"the reading is in {signal.Unit()}, but the thermometer ({Sensor}) gives {Curve.Signal.Unit()}.");
        double celsius = signal != Signal.Celsius ? Solve(value, JunctionMillivolts(junctionCelsius, place), place)
            : Curve.Covers(value) ? value
            : throw OutsideCurve(value, place);
        return celsius + Correction(Corrections, celsius, place);
    }

    /// <summary>The raw signal at a true temperature: the inverse of <see cref="Celsius(double, Signal, string, double)"/>.</summary>
    public double SignalAt(double celsius, Place place, double junctionCelsius = 0) =>
        CurveSignal(celsius - Correction(Corrections?.ByCorrectedValue(), celsius, place),
            place) - JunctionMillivolts(junctionCelsius, place);

    /// <summary>The curve alone, with no corrections and the junction at 0 °C.</summary>
    public double CurveSignal(double celsius, Place place) =>
        Curve.TrySignal(celsius, out double signal) ? signal : throw OutsideCurve(celsius, place);

    /// <summary>Of its calibration alone: U / k. Throws outside the calibrated range, unless the job states one there.</summary>
    public double StandardUncertaintyKelvin(double celsius)
    {
        ThermometerCalibration calibration = Calibrated;
        if (!calibration.Covers(celsius) && calibration.OutsideExpandedKelvin is { } outside)
            return outside / calibration.CoverageFactor;
        double? expanded = calibration.Expanded?.Kelvin(this, celsius, Place) ?? calibration.ExpandedKelvin?.At(celsius);
        return calibration.Covers(celsius) && expanded is { } kelvin
            ? kelvin / calibration.CoverageFactor
            : throw OutsideCalibration(celsius).Refusal();
    }

    public double DriftHalfWidthKelvin(double celsius) => Calibrated.Drift.Kelvin(this, celsius, Place);

    /// <summary>Calibration and drift. Self-heating depends on the current, and is among the readout's terms.</summary>
    public IReadOnlyList<Term> Terms(double celsius) =>
    [
        Term.Normal("δt_cal", Phrase.Of($"Calibration of the thermometer"), StandardUncertaintyKelvin(celsius)),
        Term.Rectangular("δt_drift", Phrase.Of($"Drift of the thermometer"), DriftHalfWidthKelvin(celsius)),
    ];

    /// <summary>Without what a calibration has found: the curve of its type, and no corrections.</summary>
    public Thermometer OnStandardCurve()
    {
        Thermometer plain = this with { Corrections = null, Calibration = null };
        if (Curve is Thermocouple { Type: not Thermocouple.OwnType } couple)
        {
            return plain with
            {
                Curve = Thermocouple.Standard(couple.Type)!,
                Sensor = $"type {(couple.Type.Length > 1 ? couple.Type.Insert(2, "/") : couple.Type)}",
            };
        }

        if (Curve.Signal != Signal.Ohms)
            return plain;
        double own = Curve is Its90 scale ? scale.RtpwOhms : ((CallendarVanDusen)Curve).R0Ohms;
        double r0 = new double[] { 100, 200, 500, 1000 }.FirstOrDefault(usual => Math.Abs(own / usual - 1) < 0.02, Math.Round(own, 1));
        return plain with { Curve = CallendarVanDusen.Iec60751(r0), Sensor = $"Pt{r0:0.#} to IEC 60751" };
    }

    public Standard AsStandard(Phrase role) => InstrumentCertificate.AsStandard(role, Identity, Calibration?.Certificate);

    /// <summary>Why it cannot be the reference on this day at these temperatures; empty if it can.</summary>
    public IReadOnlyList<Finding> CheckAsReference(DateOnly day, IReadOnlyCollection<double> celsius) => Calibration is null
        ? [Uncalibrated]
        : [.. Calibration.Certificate.CheckDate(day),
            .. celsius.Distinct().Where(t => !Calibration.Covers(t)).Select(OutsideCalibration), .. CheckLimits(celsius)];

    /// <summary>The temperatures that would damage it, or that its curve or corrections do not reach.</summary>
    public IReadOnlyList<Finding> CheckLimits(IEnumerable<double> celsius) =>
    [
        .. celsius.Distinct().Select(t =>
                t > MaxCelsius ? $"{t:0.###} °C is above this thermometer's limit of {MaxCelsius:0.###} °C."
                : t < MinCelsius ? $"{t:0.###} °C is below this thermometer's limit of {MinCelsius:0.###} °C."
                : !Curve.Covers(t) ? OutsideCurve(t, Place).Cause
                : Corrections?.ByCorrectedValue() is { } table && table.At(t) is null ? OutsideTable(table, t)
                : null)
            .OfType<string>()
            .Select(cause => new Finding(Place, cause)),
    ];

    private static double Correction(PointTable? table, double celsius, Place place) =>
        table is null ? 0 : table.At(celsius) ?? throw new BadInputException(place, OutsideTable(table, celsius));

    private static string OutsideTable(PointTable table, double celsius) =>
        $"{celsius:0.###} °C is outside the thermometer's table of corrections, {table.Min:0.###} °C to {table.Max:0.###} °C. Corrections are not extrapolated.";

    /// <summary>What a reference junction at this temperature takes from the emf; zero unless it is a thermocouple.</summary>
    public double JunctionMillivolts(double junctionCelsius, Place place) =>
        Curve is not Thermocouple thermocouple ? 0
        : thermocouple.TryJunctionMillivolts(junctionCelsius, out double millivolts) ? millivolts
        : throw new BadInputException(place, $"the reference junction at {OutsideCurve(junctionCelsius, place).Cause}");

    private double Solve(double value, double junctionMillivolts, Place place)
    {
        if (Curve.TryCelsius(value + junctionMillivolts, out double celsius))
            return celsius;

        string unit = Curve.Signal.Unit();
        double Measured(double t) => CurveSignal(t, place) - junctionMillivolts;
        double coldest = Curve.Slope(Curve.MinCelsius) < 0
            ? Bisection.FindRoot(Curve.Slope, Curve.MinCelsius, Curve.MaxCelsius, 1e-9)
            : Curve.MinCelsius;
        if (coldest > Curve.MinCelsius && value >= Measured(coldest) && value <= Measured(Curve.MinCelsius))
        {
            double Root(double from, double to) => Bisection.FindRoot(t => Measured(t) - value, from, to, 1e-9);
            throw new BadInputException(place,
                $"{value:G8} {unit} has two solutions for {Sensor}: {Root(Curve.MinCelsius,
                    coldest):0.0} °C and {Root(coldest, Curve.MaxCelsius):0.0} °C. It cannot measure so low a temperature.");
        }

        throw new BadInputException(
            place,
            $"{value:G8} {unit} is outside the range of {Sensor}: {Measured(coldest):0.#####} {unit} to {Measured(Curve.MaxCelsius):0.#####} {unit} ({CurveRange}).");
    }

    private string CurveRange => $"{Curve.MinCelsius:0.####} °C to {Curve.MaxCelsius:0.####} °C";

    private BadInputException OutsideCurve(double celsius, Place place) =>
        new(place, $"{celsius:G8} °C is outside the range of {Sensor}: {CurveRange}.");

    public Finding OutsideCalibration(double celsius) => new(
        Calibrated.Certificate.Place,
        Phrase.Of($"{celsius:0.###} °C is outside the calibrated range of certificate {Calibrated.Certificate.Number}: {Calibrated.MinCelsius:0.###} °C to {Calibrated.MaxCelsius:0.###} °C."));
}
