using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Instruments;

/// <summary>What the files of thermometers and of readouts have in common.</summary>
internal static class InstrumentParts
{
    /// <summary>The keys of <see cref="InstrumentKeys.Identity"/> in an instrument's table.</summary>
    /// <param name="description">What to call the instrument if the file does not say.</param>
    public static Identity Identity(TomlSection instrument, string description)
    {
        // Only the register uses these. They are read here so that a mistake in one is refused.
        _ = (instrument.Optional(InstrumentKeys.Location)?.Value, instrument.Optional(InstrumentKeys.CalibrationInterval)?.Value);
        _ = (instrument.Optional(InstrumentKeys.LastCalibrated)?.Value, instrument.Optional(InstrumentKeys.NextDue)?.Value);
        return new(
            instrument.Optional(InstrumentKeys.Description)?.Value ?? description,
            instrument.Optional(InstrumentKeys.Manufacturer)?.Value ?? "",
            instrument.Optional(InstrumentKeys.Model)?.Value ?? "",
            instrument.Optional(InstrumentKeys.Serial)?.Value ?? "")
        {
            IsUndescribed = !instrument.Has(InstrumentKeys.Description),
            Tag = instrument.Optional(InstrumentKeys.Tag)?.Value is { Length: > 0 } tag ? tag : null,
        };
    }

    public static InstrumentCertificate Certificate(TomlSection section)
    {
        var certificate = new InstrumentCertificate(
            section.Get(InstrumentKeys.CertificateNumber),
            section.Get(InstrumentKeys.Issuer),
            section.Optional(InstrumentKeys.Calibrated)?.Value,
            section.Get(InstrumentKeys.Due),
            section.Place);
        return certificate.Due < certificate.Date ? throw section.At(InstrumentKeys.Due).Error("this is before the certificate's date.") : certificate;
    }

    /// <summary>In K, Ω or volts, or in % or ppm of the reading.</summary>
    public static Amount Amount(TomlValue value)
    {
        (double number, Dimension dimension) = value.NotNegative.InAny(
            Dimension.Kelvin, Dimension.Ohms, Dimension.Millivolts, Dimension.Milliamperes, Dimension.Percent);
        return dimension == Dimension.Percent ? Metrology.Instruments.Amount.OfReading(number / 100) : new Amount(number, dimension.ToSignal());
    }

    /// <summary>The value as it is written, if it is a figure at all. Its table's reader decides which units suit it.</summary>
    public static TomlValue Checked(TomlValue figure)
    {
        _ = Amount(figure);
        return figure;
    }

    /// <summary>Rows in any order, each with the key <c>at</c>.</summary>
    public static PointTable Table(TomlValue rows, Dimension at, Func<TomlSection, double, double> value)
    {
        (double, double) Point(TomlSection row)
        {
            double x = row.Get(InstrumentKeys.At).In(at);
            return (x, value(row, x));
        }

        List<(double X, double Y)> points = [.. rows.List(row => Point(row.Table())).Order()];
        if (points.Count < 2)
            throw rows.Error("a table needs at least two rows.");
        if (points.DistinctBy(point => point.X).Count() < points.Count)
            throw rows.Error("two rows have the same 'at'.");
        return new PointTable(points, at == Dimension.Celsius ? Thermometer.MarginKelvin : 0);
    }

    /// <summary>Certificates give corrections or deviations, which differ in sign, so each row says which it has.</summary>
    public static PointTable Corrections(TomlValue rows, Signal signal)
    {
        Dimension difference = Dimension.OfDifference(signal);
        double Correction(TomlSection row) => (row.Optional(InstrumentKeys.Correction)?.Value, row.Optional(InstrumentKeys.Deviation)?.Value) switch
        {
            ({ } correction, null) => correction.In(difference),
            (null, { } deviation) => -deviation.In(difference),
            _ => throw row.Error("a row has either a 'correction' (true − reading) or a 'deviation' (reading − true)."),
        };
        PointTable table = Table(rows, signal == Signal.Celsius ? Dimension.Celsius : difference, (row, _) => Correction(row));
        bool steep = table.Points.Zip(table.Points.Skip(1), (a, b) => Math.Abs(b.Y - a.Y) > 0.5 * (b.X - a.X)).Contains(true);
        return steep ? throw rows.Error("between two rows the correction changes by more than half of their distance. Check the units.") : table;
    }
}
