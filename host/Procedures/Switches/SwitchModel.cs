using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Comparison;

namespace ThermoBench.Procedures.Switches;

/// <summary>The budgets of a switch. No guide gives them: they are those of a comparison, with the terms of a ramp added.</summary>
internal sealed class SwitchModel(SwitchJob job, MonteCarloOptions? monteCarlo)
{
    // The error from heat that flows along a stem falls by e over about two of its diameters, in a block or a slow bath.
    private const double StemDiameters = 2;

    // An error that the trip and the reset share is taken to change by its own size over this range.
    private const double CommonRangeKelvin = 100;

    // A readout's errors of this kind differ between two temperatures however near they are.
    private static readonly string[] Local = [JunctionTemperature.Resolution, JunctionTemperature.Noise, "δt_lin"];

    /// <summary>Its deviation is the switch point less the nominal one, or less a whole degree if there is no nominal one.</summary>
    public PointResult Point(Change change, LagFit fit)
    {
        double nominal = job.Switch.NominalCelsius(change) ?? Math.Round(fit.Celsius);
        Quantity celsius = Extrapolated("t_0", Phrase.Of($"Switch point at zero slope"), fit)
            + Quantity.Sum(OfRamps(fit.ResidualLagKelvin, fit.TimingKelvin))
            + Stability(fit.Celsius, 1)
            + Quantity.Sum(Shared(fit.Celsius));
        Quantity deviation = celsius - Input.Constant("t_N", Phrase.Of($"Temperature that the deviation counts from"), nominal, "°C");

        // The tolerance holds for each time that the switch acts, and not only for the mean.
        return Result(deviation, nominal, fit.Celsius) with
        {
            OtherDeviations = [.. fit.Crossings.Select(crossing => fit.WithoutLag(crossing) - nominal)],
        };
    }

    /// <summary>What the trip and the reset share cancels, but their lags add. Its deviation is the dead band itself.</summary>
    public PointResult DeadBand(LagFit trip, LagFit reset)
    {
        Quantity difference = Extrapolated("t_trip", Phrase.Of($"Trip point at zero slope"), trip)
            - Extrapolated("t_reset", Phrase.Of($"Reset point at zero slope"), reset);
        double common = Math.Sqrt(Shared(trip.Celsius).Where(term => !Local.Contains(term.Symbol)).Sum(Variance));
        double local =
            Math.Sqrt(Shared(trip.Celsius).Concat(Shared(reset.Celsius)).Where(term => Local.Contains(term.Symbol)).Sum(Variance));
        double share = Math.Min(1, Math.Abs(difference.Estimate) / CommonRangeKelvin);
        Quantity band = (job.Switch.Sign(Change.Trip) * difference)
            + Quantity.Sum(OfRamps(trip.ResidualLagKelvin + reset.ResidualLagKelvin, trip.TimingKelvin + reset.TimingKelvin))
            + Stability(trip.Celsius, Math.Sqrt(2))
            + Input.Normal("δt_r", Phrase.Of($"Resolution, noise and non-linearity of the readout"), 0, "K", local)
            + Input.Normal("δt_c", Phrase.Of($"Change of the other errors across the dead band"), 0, "K", share * common);
        return Result(band, job.Switch.TripCelsius ?? Math.Round(trip.Celsius), trip.Celsius);
    }

    // The heat that the bulb's stem or capillary takes to the room. The error has one sign and is not corrected, and a loose fit
    // can make it several times as large. So the estimate is no limit, and counts whole as a standard uncertainty.
    private double StemKelvin(double celsius) => Math.Abs(celsius - job.Details.Ambient.Celsius)
        * Math.Exp(-job.ImmersionMillimetres / (StemDiameters * job.Switch.Bulb.DiameterMillimetres!.Value));

    private static double Variance(Input term) => term.StandardUncertainty * term.StandardUncertainty;

    private static Input Extrapolated(string symbol, Phrase description, LagFit fit) =>
        Input.Normal(symbol, description, fit.Celsius, "°C", fit.StandardKelvin, fit.DegreesOfFreedom);

    private static Input[] OfRamps(double lagKelvin, double timingKelvin) =>
    [
        Input.Rectangular("δt_L", Phrase.Of($"Lag that the extrapolation leaves"), 0, "K", lagKelvin),
        Input.Rectangular("δt_T", Phrase.Of($"Moment of the change"), 0, "K", timingKelvin),
    ];

    private Input Stability(double celsius, double factor) =>
        Input.Rectangular("δt_e", Phrase.Of($"Stability of the source"), 0, "K", factor * job.Medium.StabilityKelvin(celsius));

    private Input[] Shared(double celsius)
    {
        Thermometer reference = job.Reference.Thermometer;
        return
        [
            Input.Normal("δt_S", Phrase.Of($"Calibration of the reference"), 0, "K", reference.StandardUncertaintyKelvin(celsius)),
            .. job.Reference.Corrections(celsius),
            JunctionTemperature.Unchecked(reference, celsius),
            Input.Rectangular("δt_u", Phrase.Of($"Uniformity of the source"), 0, "K", job.Medium.UniformityKelvin(celsius)),
            Input.Normal("δt_H", Phrase.Of($"Heat conduction along the bulb"), 0, "K", StemKelvin(celsius)),
        ];
    }

    private PointResult Result(Quantity deviation, double nominalCelsius, double celsius)
    {
        Evaluation evaluation = job.Details.Budget.Evaluate(deviation, job.Place, nominalCelsius, job.Coverage, monteCarlo);
        return new PointResult
        {
            NominalCelsius = nominalCelsius,
            ReferenceCelsius = nominalCelsius,
            Indication = celsius,
            Deviation = evaluation.Estimate,
            Unit = "K",
            Uncertainty = evaluation,
        };
    }
}
