using ThermoBench.Files.Toml;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Toml.FormRule;

namespace ThermoBench.Files.Instruments;

/// <summary>Which of an instrument's keys a form asks for.</summary>
internal static class InstrumentRules
{
    public static IReadOnlyList<FormRule> All => [.. Identity, .. Thermometer, .. Coefficients, .. Readout];

    private static FormRule[] Identity =>
    [
        new(InstrumentKeys.Serial, table => RequiredIf(table.Entries == ThermometerKeys.Customers, Need.Usual)) { IsOwn = true },
        new(InstrumentKeys.Tag, table =>
            UsualIf(table.Entries == ThermometerKeys.Customers, Need.Further)) { IsOwn = true, HidesHelp = true },
        new(InstrumentKeys.LastCalibrated) { IsOwn = true },
        new(InstrumentKeys.NextDue) { IsOwn = true },
        new(InstrumentKeys.Manufacturer, Need.Usual),
        new(InstrumentKeys.Model, Need.Usual),
    ];

    private static FormRule[] Thermometer =>
    [
        new(ThermometerKeys.Resolution, table =>
            SignalOf(table) is { } signal ? RequiredIf(signal == Signal.Celsius, Need.Advanced) : Need.None),
        new(ThermometerKeys.Dcc, Need.None),
        .. new Key[] { ThermometerKeys.Sensor, ThermometerKeys.Uncertainty, InstrumentKeys.Due }.Select(key =>
            new FormRule(key) { HidesHelp = true }),
        new(ThermometerKeys.SensorType, table => UsualIf(SignalOf(table) == Signal.Celsius)),
        new(ThermometerKeys.Wires, table => UsualIf(SignalOf(table) == Signal.Ohms)),
        new(ThermometerKeys.LeadResistance, table => SignalOf(table) == Signal.Ohms ? null : Need.None),
        new(ThermometerKeys.Calibration, table => RequiredIf(IsStandard(table), Need.Advanced)),
        new(ThermometerKeys.Corrections, table => UsualIf(IsStandard(table), Need.Advanced)),
        new(InstrumentKeys.Reading) { Unit = row => IsOfThermometer(row) ? "°C" : null },
        new(InstrumentKeys.Correction, row => RequiredIf(!row.Has(InstrumentKeys.Deviation), Need.Usual))
        {
            Unit = row => IsOfThermometer(row) ? "K" : null,
        },
        new(InstrumentKeys.Deviation) { Unit = row => IsOfThermometer(row) ? "K" : null },
        new(ThermometerKeys.Coefficients, table => table[ThermometerKeys.Sensor] is "CVD" or "ITS-90" or "thermocouple"
            ? Need.Required
            : SignalOf(table) == Signal.Millivolts ? UsualIf(IsStandard(table), Need.Advanced) : Need.None),
    ];

    private static FormRule[] Coefficients =>
    [
        .. new Key[] { CoefficientKeys.R0, CoefficientKeys.A, CoefficientKeys.B }
            .Select(key => new FormRule(key, table => SensorOf(table) == "CVD" ? RequiredIf(IsUsualForm(table), Need.Usual) : Need.None)),
        new(CoefficientKeys.C, table =>
            SensorOf(table) == "CVD" ? RequiredIf(IsUsualForm(table) && GoesBelowZero(table), Need.Usual) : Need.None),
        .. new Key[] { CoefficientKeys.Alpha, CoefficientKeys.Delta, CoefficientKeys.Beta }
            .Select(key => new FormRule(key, table => SensorOf(table) == "CVD" ? null : Need.None)),
        new(CoefficientKeys.Rtpw, table => RequiredIf(SensorOf(table) == "ITS-90")),
        .. CoefficientKeys.OfSubRanges.Values
            .Select(key => new FormRule(key, table => SensorOf(table) == "ITS-90" ? UsualIf(!key.IsAdvanced, Need.Advanced) : Need.None)),
        new(CoefficientKeys.MillivoltsPerUnit, table => SignalOf(table.Parent!) == Signal.Millivolts
            ? RequiredIf(SensorOf(table) == "thermocouple" || table.Has(CoefficientKeys.Deviation), Need.Usual)
            : Need.None),
        new(CoefficientKeys.Deviation, table => UsualIf(SignalOf(table.Parent!) == Signal.Millivolts && SensorOf(table) != "thermocouple")),
        new(CoefficientKeys.Pieces, table => RequiredIf(SensorOf(table) == "thermocouple")),
    ];

    private static FormRule[] Readout =>
    [
        new(ReadoutKeys.FrontEnd, Need.Usual),
        new(ReadoutKeys.Resolution, Need.Usual),
    ];

    /// <summary>Null until a thermometer's table names its sensor.</summary>
    public static Signal? SignalOf(Filling thermometer) => thermometer[ThermometerKeys.Sensor] switch
    {
        "indicating" => Signal.Celsius,
        "CVD" or "ITS-90" => Signal.Ohms,
        "thermocouple" => Signal.Millivolts,
        var name => SensorSection.Standard(name)?.Curve.Signal,
    };

    private static bool IsStandard(Filling table) => table.Entries == ThermometerKeys.References;

    private static bool IsOfThermometer(Filling row) => row.Entries is ThermometerKeys.References or ThermometerKeys.Customers;

    private static string SensorOf(Filling coefficients) => coefficients.Parent![ThermometerKeys.Sensor];

    private static bool IsUsualForm(Filling coefficients) => !coefficients.Has(CoefficientKeys.Alpha);

    private static bool GoesBelowZero(Filling coefficients) =>
        coefficients.Parent!.Within(ThermometerKeys.Calibration)[ThermometerKeys.Range] is ['-' or '−', ..];
}
