using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Instruments;

internal static class ReadoutFile
{
    /// <summary>The value of a key such as <c>readout</c>: a built-in name, a table or the name of a file.</summary>
    /// <param name="input">The one that the job names beside it, if any.</param>
    public static Readout Read(TomlValue value, string? input = null)
    {
        if (!value.IsText || value.Text().EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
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
            var name => throw value.Error($"there are no built-in figures for '{name}'. Describe it in a table or a .toml file, with front_end = \"{name}\"."),
        };
    }

    public static Readout Read(TomlSection file)
    {
        Readout start = (file.Optional("front_end")?.Choice(FrontEnds.Names) ?? FrontEnds.Other) switch
        {
            FrontEnds.Max31865 => FrontEnds.UncalibratedMax31865(file.Place, file.Optional("reference_resistor")?.Positive.Ohms() ?? FrontEnds.UsualReferenceResistorOhms),
            FrontEnds.Ads1115 => FrontEnds.UncalibratedAds1115(file.Place),
            var name => Readout.None with { FrontEnd = name, Place = file.Place },
        };

        Amount? Figure(string key) => file.Optional(key) is { } value ? InstrumentParts.Amount(value) : null;
        Identity identity = InstrumentParts.Identity(file, start.Identity.Description);
        TomlSection? certificate = file.Optional("certificate")?.Table();
        Amount? expanded = certificate is null ? null : InstrumentParts.Amount(certificate["uncertainty"].Positive);
        TomlValue? duty = file.Optional("duty");
        return start with
        {
            Identity = identity.Model == "" ? identity with { Model = start.Identity.Model } : identity,
            Certificate = certificate is null ? null : InstrumentParts.Certificate(certificate),
            Calibration = expanded is { } given ? given with { Value = given.Value / InstrumentParts.CoverageFactor(certificate!) } : null,
            Drift = certificate?.Optional("drift") is { } drift ? InstrumentParts.Amount(drift) : null,
            Input = file.Optional("input")?.Text().ToLowerInvariant(),
            Bench = file.Optional("bench")?.Text(),
            Resolution = Figure("resolution") ?? start.Resolution,
            Noise = Figure("noise") ?? start.Noise,
            Offset = Figure("offset") ?? start.Offset,
            Gain = Figure("gain") ?? start.Gain,
            NonLinearity = Figure("non_linearity") ?? start.NonLinearity,
            Corrections = file.Optional("corrections") is { } rows ? Corrections(rows) : null,
            ExcitationMilliamperes = file.Optional("current")?.In(Dimension.Milliamperes) ?? start.ExcitationMilliamperes,
            Duty = duty?.Positive.Percent() is > 100 ? throw duty.Error("this cannot be above 100 %.") : duty?.Percent() / 100 ?? start.Duty,
        };
    }

    private static (Signal, PointTable) Corrections(TomlValue rows)
    {
        Signal signal = rows.List(row => InstrumentParts.SignalOf(row.Table()["at"].InAny(Dimension.Ohms, Dimension.Millivolts, Dimension.Celsius).Dimension)) is [var first, ..] ? first : default;
        return (signal, InstrumentParts.Corrections(rows, signal));
    }
}
