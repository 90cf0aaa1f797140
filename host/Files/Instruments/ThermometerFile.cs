using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Instruments;

internal static class ThermometerFile
{
    public static Thermometer Read(TomlSection file)
    {
        TomlSection? certificate = DccSection.Completed(file).Optional(ThermometerKeys.Calibration)?.Value;
        (string sensor, SensorCurve curve) = SensorSection.Read(file, certificate?.Get(ThermometerKeys.Range));
        string kind = curve.Signal switch
        {
            Signal.Ohms => "Platinum resistance thermometer",
            Signal.Millivolts => "Thermocouple",
            Signal.Celsius => "Indicating thermometer",
            var other => throw SignalTable.Unknown(other),
        };
        var thermometer = new Thermometer(InstrumentParts.Identity(file, kind), sensor, curve, file.Place)
        {
            Corrections = file.Optional(ThermometerKeys.Corrections) is { } rows ? InstrumentParts.Corrections(rows.Value, Signal.Celsius) : null,
            DiameterMillimetres = file.Optional(ThermometerKeys.Diameter)?.Value,
            SensingLengthMillimetres = file.Optional(ThermometerKeys.SensingLength)?.Value,
            MinCelsius = file.Optional(ThermometerKeys.Lowest)?.Value,
            MaxCelsius = file.Optional(ThermometerKeys.Highest)?.Value,
        };
        thermometer = AsConnected(thermometer, file);
        if (thermometer.MinCelsius >= thermometer.MaxCelsius)
            throw file.At(ThermometerKeys.Highest).Error("this must be above min_temperature.");
        return certificate is null ? thermometer : thermometer with { Calibration = Calibration(certificate, thermometer) };
    }

    /// <summary>The keys that may stand in a thermometer's file or, overriding that, beside it in a job.</summary>
    public static Thermometer AsConnected(Thermometer thermometer, TomlSection table)
    {
        Signal signal = thermometer.Curve.Signal;
        if (table.Optional(ThermometerKeys.Resolution)?.Value is { } step)
        {
            (double value, Dimension dimension) = step.Positive.InAny([.. new[] { Dimension.Kelvin, Dimension.OfDifference(signal) }.Distinct()]);
            thermometer = thermometer with { Resolution = new Amount(value, dimension.ToSignal()) };
        }

        if (signal == Signal.Celsius && table.Optional(ThermometerKeys.SensorType) is { } type)
            thermometer = thermometer with { DisplaySensor = type.Value };
        if (signal != Signal.Ohms)
            return thermometer;
        Stated<double>? lead = table.Optional(ThermometerKeys.LeadResistance);
        return (table.Optional(ThermometerKeys.Wires)?.Value ?? thermometer.Leads?.Wires) is { } wires
            ? thermometer with { Leads = new Leads(wires, lead?.Value ?? thermometer.Leads?.Ohms) }
            : lead is null ? thermometer : throw lead.Error("say too how the PRT is connected: wires = 2, 3 or 4.");
    }

    private static ThermometerCalibration Calibration(TomlSection section, Thermometer thermometer)
    {
        (double min, double max) = section.Get(ThermometerKeys.Range);
        TomlValue uncertainty = section.Get(ThermometerKeys.Uncertainty);
        double Kelvin(TomlSection row, double celsius) => InstrumentParts.Amount(row.Get(InstrumentKeys.Value).Positive).Kelvin(thermometer, celsius, row.Place);
        PointTable? table = uncertainty.IsList ? InstrumentParts.Table(uncertainty, Dimension.Celsius, Kelvin) : null;
        if (table is not null && (table.At(min) is null || table.At(max) is null))
            throw uncertainty.Error($"the table must reach both ends of the range, {min:0.###} °C and {max:0.###} °C.");

        (double Value, Dimension Dimension)? selfHeating = section.Optional(ThermometerKeys.SelfHeating)?.Value;
        Amount drift = Fitting(section.At(ThermometerKeys.Drift).Written);
        return new ThermometerCalibration(InstrumentParts.Certificate(section), min, max, section.Get(InstrumentKeys.CoverageFactor), drift)
        {
            Expanded = table is null ? Fitting(uncertainty.Positive) : null,
            ExpandedKelvin = table,
            DriftIsAssumed = section.Assumed.Contains(ThermometerKeys.Drift),
            SelfHeatingKelvinPerMilliwatt = selfHeating?.Dimension == Dimension.KelvinPerMilliwatt ? selfHeating?.Value : null,
            SelfHeatingHalfWidthKelvin = selfHeating?.Dimension == Dimension.Kelvin ? selfHeating?.Value : null,
        };

        // Tried now, so that a figure in the wrong unit is refused before a day's run and not after it.
        Amount Fitting(TomlValue value)
        {
            Amount amount = InstrumentParts.Amount(value);
            amount.Kelvin(thermometer, Math.Min(max, thermometer.Curve.MaxCelsius), value.Place);
            return amount;
        }
    }
}
