using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Instruments;

internal static class ReadoutFile
{
    // Of a table's span: tens of µV, which is enough for the ice point. A correction hardly changes over so little.
    private const double VoltageMarginShare = 0.0025;

    /// <summary>The value of a key such as <c>readout</c>: a built-in name, a table or the name of a file.</summary>
    /// <param name="input">The one that the job names beside it, if any.</param>
    public static Readout Read(TomlValue value, string? input = null)
    {
        Readout readout = ReadToCalibrate(value, input);
        return readout is not { FrontEnd: FrontEnds.Ads1262, Certificate: null } ? readout : throw value.Error(
            "an ADS1262's channel must be calibrated before it is used. Run a job with procedure = \"channel\" on it, "
            + "and name the readout file that the job writes.");
    }

    /// <summary>The same for a job that calibrates the readout, which may then have no figures yet.</summary>
    public static Readout ReadToCalibrate(TomlValue value, string? input)
    {
        if (IsTable(value))
        {
            Readout readout = Read(value.Table());
            return readout.Input is null || readout.Input == input ? readout : throw value.Error(
                $"this is the calibration of input '{readout.Input}', and holds for no other. "
                + (input is null ? $"If that is what was read, write input = \"{readout.Input}\" beside it." : $"Name the readout file of '{input}'."));
        }

        return value.Choice(FrontEnds.Names) switch
        {
            FrontEnds.Max31865 => FrontEnds.UncalibratedMax31865(value.Place),
            FrontEnds.Ads1115 => FrontEnds.UncalibratedAds1115(value.Place),
            FrontEnds.Ads1262 => FrontEnds.UncalibratedAds1262(value.Place),
            var name => throw value.Error($"there are no built-in figures for '{name}'. Describe it in a table or a .toml file, with front_end = \"{name}\"."),
        };
    }

    /// <summary>The same value, once it is known to be a built-in name, a table or a file that opens.</summary>
    public static TomlValue Checked(TomlValue value)
    {
        _ = IsTable(value) ? value.Table() : (object)ReadToCalibrate(value, null);
        return value;
    }

    public static Readout Read(TomlSection file)
    {
        Readout start = file.Get(ReadoutKeys.FrontEnd) switch
        {
            FrontEnds.Max31865 => FrontEnds.UncalibratedMax31865(file.Place, file.Get(ReadoutKeys.ReferenceResistor)),
            FrontEnds.Ads1115 => FrontEnds.UncalibratedAds1115(file.Place),
            FrontEnds.Ads1262 => FrontEnds.UncalibratedAds1262(file.Place),
            var name => Readout.None with { FrontEnd = name, Place = file.Place },
        };

        Identity identity = InstrumentParts.Identity(file, start.Identity.Description);
        TomlSection? certificate = file.Optional(ReadoutKeys.Calibration)?.Value;
        bool isUncorrectedAds1262 = start.FrontEnd == FrontEnds.Ads1262 && !file.Has(ReadoutKeys.Corrections);
        return start with
        {
            Identity = identity.Model == "" ? identity with { Model = start.Identity.Model } : identity,
            Certificate = certificate is null ? null : InstrumentParts.Certificate(certificate),
            Calibration = certificate is null ? null : StandardUncertainty(certificate),
            Drift = certificate?.Optional(ReadoutKeys.Drift)?.Value,
            Input = file.Optional(ReadoutKeys.Input)?.Value,
            Bench = file.Optional(ReadoutKeys.Bench)?.Value,
            RoomCelsius = file.Optional(ReadoutKeys.Room)?.Value,
            Resolution = file.Optional(ReadoutKeys.Resolution)?.Value ?? start.Resolution,
            Noise = file.Optional(ReadoutKeys.Noise)?.Value ?? start.Noise,
            Offset = file.Optional(ReadoutKeys.Offset)?.Value ?? start.Offset,
            Gain = file.Optional(ReadoutKeys.Gain)?.Value ?? (isUncorrectedAds1262 ? FrontEnds.UncorrectedAds1262Gain : start.Gain),
            NonLinearity = file.Optional(ReadoutKeys.NonLinearity)?.Value ?? start.NonLinearity,
            Corrections = file.Optional(ReadoutKeys.Corrections) is { } rows ? Corrections(rows.Value) : null,
            ExcitationMilliamperes = file.Optional(ReadoutKeys.Current)?.Value ?? start.ExcitationMilliamperes,
            Duty = file.Optional(ReadoutKeys.Duty)?.Value / 100 ?? start.Duty,
        };
    }

    private static bool IsTable(TomlValue value) => !value.IsText || value.Text().EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    private static Amount StandardUncertainty(TomlSection certificate)
    {
        Amount expanded = certificate.Get(ReadoutKeys.Uncertainty);
        return expanded with { Value = expanded.Value / certificate.Get(InstrumentKeys.CoverageFactor) };
    }

    private static (Signal, PointTable) Corrections(TomlValue rows)
    {
        static Signal SignalOf(TomlValue row) =>
            row.Table().Get(InstrumentKeys.Reading)
                .InAny(Dimension.Ohms, Dimension.Millivolts, Dimension.LoopMilliamperes, Dimension.Celsius).Dimension.ToSignal();
        Signal signal = rows.List(SignalOf) is [var first, ..] ? first : default;
        PointTable table = InstrumentParts.Corrections(rows, signal);

        // The rows stand at what the readout showed, so a channel that was calibrated at 0 mV may begin a little above it.
        return (signal, signal == Signal.Millivolts ? table with { Margin = VoltageMarginShare * (table.Max - table.Min) } : table);
    }
}
