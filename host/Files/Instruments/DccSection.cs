using ThermoBench.Files.Digital;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Instruments;

/// <summary>
/// A thermometer's table that takes its keys from a Digital Calibration Certificate. Keys that the table has itself go
/// first.
/// </summary>
internal static class DccSection
{
    /// <summary>The table that a value is or names. The name of a certificate stands for a table with only the key <c>dcc</c>.</summary>
    public static TomlSection Of(TomlValue value) =>
        Completed(value.IsText && DccFile.IsNamed(value.Text()) ? value.AsTableWith(ThermometerKeys.Dcc) : value.Table());

    public static TomlSection Completed(TomlSection table)
    {
        if (table.IsCompleted || table.Optional(ThermometerKeys.Dcc) is not { } named)
            return table;
        string file = named.Written.FileName(), text = named.Written.FileText();
        var read = DccThermometer.Read(text, file, table.Optional(ThermometerKeys.Sensor)?.Value);
        bool hasDrift = read.Keys[DccThermometer.DriftPath] is not null
            || table.Optional(ThermometerKeys.Calibration)?.Value.Has(ThermometerKeys.Drift) == true;
        if (!hasDrift && read.LargestUncertainty is { } largest)
            read.Keys.Set(DccThermometer.DriftPath, largest);

        bool IsGiven(string path) => path.Split('.') is [_, string key]
            ? table.Optional(ThermometerKeys.Calibration)?.Value.Peek(key) is not null
            : table.Peek(path) is not null;
        if (read.Lacking.Where(path => !IsGiven(path)).ToArray() is [var first, ..] lacking)
        {
            string example = $"thermometer = {{ dcc = {TomlText.Quote(named.Value)}, {first} = … }}";
            throw new BadInputException(
                named.Place, $"{file} does not give {string.Join(", ", lacking)}. Add what it lacks, as in {example}.");
        }

        table.Complete(read.Keys, file);
        table.Get(ThermometerKeys.Calibration).Assumed.UnionWith(hasDrift ? [] : [ThermometerKeys.Drift]);
        return table;
    }
}
