using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Instruments;

internal static class ThermometerFile
{
    private const double LeastLeadOhms = 0.002;

    public static Thermometer Read(TomlSection file)
    {
        TomlSection? certificate = file.Optional("certificate")?.Table();
        (string sensor, SensorCurve curve) = SensorSection.Read(file, certificate?["range"].CelsiusRange());
        string kind = curve.Signal switch { Signal.Ohms => "Platinum resistance thermometer", Signal.Millivolts => "Thermocouple", _ => "Indicating thermometer" };
        var thermometer = new Thermometer(InstrumentParts.Identity(file, kind), sensor, curve, file.Place)
        {
            Corrections = file.Optional("corrections") is { } rows ? InstrumentParts.Corrections(rows, Signal.Celsius) : null,
            DiameterMillimetres = file.Optional("diameter")?.Positive.Millimetres(),
            SensingLengthMillimetres = file.Optional("sensing_length")?.Positive.Millimetres(),
            MinCelsius = file.Optional("min_temperature")?.Celsius(),
            MaxCelsius = file.Optional("max_temperature")?.Celsius(),
        };
        thermometer = AsConnected(thermometer, file);
        if (thermometer.MinCelsius >= thermometer.MaxCelsius)
            throw file["max_temperature"].Error("this must be above min_temperature.");
        return certificate is null ? thermometer : thermometer with { Calibration = Calibration(certificate, thermometer) };
    }

    /// <summary>The keys that may stand in a thermometer's file or, overriding that, beside it in a job.</summary>
    public static Thermometer AsConnected(Thermometer thermometer, TomlSection table)
    {
        Signal signal = thermometer.Curve.Signal;
        if (table.Optional("resolution") is { } step)
        {
            (double value, Dimension dimension) = step.Positive.InAny([.. new[] { Dimension.Kelvin, Dimension.OfDifference(signal) }.Distinct()]);
            thermometer = thermometer with { Resolution = new Amount(value, InstrumentParts.SignalOf(dimension)) };
        }

        if (signal == Signal.Celsius && table.Optional("sensor_type") is { } type)
            thermometer = thermometer with { DisplaySensor = SensorSection.OfDisplay(type) };
        if (signal != Signal.Ohms)
            return thermometer;
        TomlValue? lead = table.Optional("lead_resistance");
        if (lead?.Ohms() < LeastLeadOhms)
            throw lead.Error($"no lead has less than {1000 * LeastLeadOhms} mohm. Check the unit.");
        return (table.Optional("wires")?.Integer(2, 4) ?? thermometer.Leads?.Wires) is { } wires
            ? thermometer with { Leads = new Leads(wires, lead?.Ohms() ?? thermometer.Leads?.Ohms) }
            : lead is null ? thermometer : throw lead.Error("say too how the PRT is connected: wires = 2, 3 or 4.");
    }

    private static ThermometerCalibration Calibration(TomlSection section, Thermometer thermometer)
    {
        (double min, double max) = section["range"].CelsiusRange();
        TomlValue uncertainty = section["uncertainty"];
        PointTable? table = uncertainty.IsList
            ? InstrumentParts.Table(uncertainty, Dimension.Celsius, (row, celsius) => InstrumentParts.Amount(row["value"].Positive).Kelvin(thermometer, celsius, row.Place))
            : null;
        if (table is not null && (table.At(min) is null || table.At(max) is null))
            throw uncertainty.Error($"the table must reach both ends of the range, {min:0.###} °C and {max:0.###} °C.");

        (double Value, Dimension Dimension)? selfHeating = section.Optional("self_heating")?.NotNegative.InAny(Dimension.KelvinPerMilliwatt, Dimension.Kelvin);
        return new ThermometerCalibration(InstrumentParts.Certificate(section), min, max, InstrumentParts.CoverageFactor(section), Fitting(section["drift"]))
        {
            Expanded = table is null ? Fitting(uncertainty.Positive) : null,
            ExpandedKelvin = table,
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
