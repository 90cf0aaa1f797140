using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Tests.Reports;

/// <summary>A made-up calibration whose point at 180 °C has the inputs of DKD-R 5-4 section 6.</summary>
internal static class Sample
{
    public static readonly DateOnly Issued = new(2026, 3, 9);

    public static CalibrationResult Result { get; } = new()
    {
        Procedure = "dkd-r-5-4",
        Method = "DKD-R 5-4, Calibration of temperature block calibrators",
        Details = new CertificateDetails(
            "T-2026-0142",
            new Party("Example Calibration Laboratory", "1 Kelvin Way, Exampleton EX1 2AB", "lab@example.com", "GB"),
            new Party("Fictitious Foods & Sons", "Unit 7, Sample Park\nTestbury TE5 7ED"),
            new Ambient(23, 2, 45))
        {
            Order = "PO 4711",
            PerformedBy = "Calibration technician",
            AuthorisedBy = "Head of laboratory",
            ConditionOnReceipt = "Undamaged, in working order",
            Received = new DateOnly(2026, 3, 2),
            Remarks = ["The insert was cleaned before use."],
        },
        Item = new Identity("Dry-block calibrator", "Example Instruments", "DB-650", "SN_0042"),
        Standards =
        [
            new Standard("Reference thermometer", new Identity("Platinum resistance thermometer", "Example Sensors", "P100", "R-17"), "C-2025-881", "Example National Laboratory", new DateOnly(2026, 11, 30)),
            new Standard("Readout", new Identity("Resistance bridge", Serial: "B-3"), "C-2025-902", "Example National Laboratory", null),
        ],
        Started = new DateOnly(2026, 3, 4),
        Finished = new DateOnly(2026, 3, 5),
        Readings = "jobs/readings.csv",
        Simulated = false,
        Points = [Point(-20, -20.0004, 0.09), Point(50, 50.02, 0.08), Point(180, 180.10, 0.25), Point(400, 400.41, 0.55), Point(650, 651.12, 1.1)],
        Departures = ["Loading was measured at one temperature only."],
    };

    public static PointResult Point(double nominal, double reference, double axialHalfWidth, CoverageMethod method = CoverageMethod.Trapezoid)
    {
        Quantity deviation = (Quantity)Input.Constant("t_i", "Indication of the calibrator", nominal, "°C")
            - Input.Normal("t_N", "Reference thermometer", reference, "°C", 0.015)
            - Input.Normal("δt_N", "Measurement of resistance", 0, "K", 0.010)
            - Input.Rectangular("δt_D", "Drift of the reference", 0, "K", 0.04)
            + Input.Rectangular("δt_i", "Resolution of the indication", 0, "K", 0.05)
            - Input.Rectangular("δt_H", "Hysteresis", 0, "K", 0.05)
            - Input.Rectangular("δt_B", "Axial homogeneity", 0, "K", axialHalfWidth)
            - Input.Rectangular("δt_R", "Differences between borings", 0, "K", 0.07)
            - Input.Rectangular("δt_L", "Loading", 0, "K", 0.05)
            - Input.Rectangular("δt_V", "Stability", 0, "K", 0.03);
        return new PointResult
        {
            NominalCelsius = nominal,
            ReferenceCelsius = reference,
            Indication = nominal,
            Deviation = nominal - reference,
            Unit = "K",
            Uncertainty = new MeasurementModel(deviation, "sample").Evaluate(method, nominal == 180 ? MonteCarloOptions.Fixed(1_000_000) : null),
        };
    }

    public static IReadOnlyList<Part> Body(IReadOnlyList<PointResult> points) =>
    [
        new Heading("Results"),
        .. ResultParts.Table(points),
        ResultParts.CoverageStatement(points),
        new Equation(RichText.Marked($"Δ*t* = {"−2.6 × 10⁻⁶"} K^{{−1}} · *t*_N^2")),
        ResultParts.DeviationPlot(points, celsius => -2.6e-6 * celsius * celsius, celsius => 0.5 + 0.002 * Math.Abs(celsius)),
        new Heading("Uncertainty budgets"),
        .. points.SelectMany(point => BudgetParts.Budget(point).Concat(BudgetParts.Distributions(point))),
    ];
}
