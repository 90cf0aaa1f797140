using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Procedures.Channels;

internal static class ChannelJobFile
{
    public static ChannelJob Read(TomlSection job)
    {
        CertificateDetails details = DetailsSection.Read(job);
        KnownValue[] values = [.. job.Get(ChannelKeys.Standards)
            .SelectMany((standard, index) => Values(standard, index + 1))
            .OrderBy(known => known.Value)];
        if (values.DistinctBy(known => known.Name).Count() < values.Length)
            throw job.At(ChannelKeys.Standards).Error("a value is given twice.");
        IReadOnlyList<ChannelUnderTest> channels = [.. job.Get(ChannelKeys.Channels).Select(channel => Channel(channel, values))];
        if (channels is [] || channels.DistinctBy(channel => channel.Chain.Input).Count() < channels.Count)
            throw job.At(ChannelKeys.Channels).Error("give one or more channels, each with an input of its own.");
        if (values.Except(channels.SelectMany(channel => channel.Values)).FirstOrDefault() is { } unused)
            throw job.At(ChannelKeys.Standards).Error($"{unused.Name} is outside the range of every channel's sensor.");
        DateOnly due = job.Get(ChannelKeys.OnCertificate).Get(ChannelKeys.Due);
        return new ChannelJob(details, due, channels, job.Get(ChannelKeys.Readings), job.Place);
    }

    private static IReadOnlyList<KnownValue> Values(TomlSection standard, int number)
    {
        TomlSection section = standard.Get(ChannelKeys.Calibration);
        InstrumentCertificate certificate = InstrumentParts.Certificate(section);
        double k = section.Get(InstrumentKeys.CoverageFactor);
        return standard.Get(ChannelKeys.KnownValues).List(item =>
        {
            (double value, Dimension dimension) = item.InAny(Dimension.Ohms, Dimension.Millivolts, Dimension.Milliamperes);
            Signal signal = dimension.ToSignal();

            // A list is a sum, as in "20 ppm + 1 µV".
            double Figure(TomlValue parts) =>
                parts.List(part => Fitting(part, signal)).Sum(amount => amount.Value * (amount.Signal is null ? Math.Abs(value) : 1));
            string kind = signal == Signal.Ohms ? "Standard resistor" : signal == Signal.Millivolts ? "Voltage source" : "Current source";
            Identity identity = InstrumentParts.Identity(standard, kind);
            return Figure(section.Get(ChannelKeys.Uncertainty)) is > 0 and double expanded
                ? new KnownValue(
                    number, identity, certificate, signal, Math.Round(value, 9),
                    expanded / k, Figure(section.Get(ChannelKeys.StandardDrift)))
                : throw section.Get(ChannelKeys.Uncertainty).Error($"this is zero at {item.Text()}. Add a fixed part, as in [\"20 ppm\", \"1 uV\"].");
        });
    }

    private static ChannelUnderTest Channel(TomlSection table, KnownValue[] all)
    {
        string input = table.Get(ChannelKeys.Input);
        Readout readout = ReadoutFile.ReadToCalibrate(table.Get(ChannelKeys.Readout), input);
        string usual = readout.Resolution?.Signal switch
        {
            Signal.Millivolts => "K",
            Signal.Milliamperes => LoopCurve.Word,
            _ => readout.ReferenceResistorOhms > 1000 ? "Pt1000" : "Pt100",
        };
        string named = table.Optional(ChannelKeys.Sensor)?.Value ?? usual;
        (string sensor, SensorCurve curve) =
            named == LoopCurve.Word ? (LoopCurve.Description, new LoopCurve()) : SensorSection.Standard(named)!.Value;
        if (readout.FrontEnd == FrontEnds.Ads1262)
        {
            bool isLargerPrt = curve.Signal == Signal.Ohms && named != "Pt100";
            readout = isLargerPrt ? throw table.At(ChannelKeys.Sensor).Error("the only PRT that an ADS1262 reads is a Pt100.")
                : FrontEnds.Ads1262For(readout, curve.Signal);
        }

        if (readout.Resolution is not { Signal: Signal.Ohms or Signal.Millivolts or Signal.Milliamperes } step)
            throw table.At(ChannelKeys.Readout).Error("state its resolution, in ohm, in volts or in mA.");
        if (!table.Has(ChannelKeys.Serial) && readout.Identity.Serial.Length == 0)
            throw table.Error("give the channel a 'serial', such as \"bench-1 prt1\". Later certificates name it by that.");
        string serial = table.Optional(ChannelKeys.Serial)?.Value ?? readout.Identity.Serial;
        readout = readout with { Identity = readout.Identity with { Serial = serial } };

        if (curve.Signal != step.Signal)
            throw table.At(ChannelKeys.Sensor).Error($"this readout does not measure {curve.Signal.Unit()}.");
        KnownValue[] values = [.. all.Where(known =>
            known.Signal == curve.Signal && curve.TryCelsius(known.Value, out _) && !(known.Value >= readout.ReferenceResistorOhms))];
        if (values.Length < 3)
            throw table.Error($"{input} needs three or more values that a {sensor} can give, to show how straight it is. The standards have {values.Length}.");
        if (values.Zip(values.Skip(1), (lower, upper) => upper.Value - lower.Value).Max() > 2 * (values[^1].Value - values[0].Value) / 3)
            throw table.Error($"the values for {input} leave a gap of more than two thirds of their span, where nothing shows how straight it is. Add one in the gap.");
        var chain = new Chain(input, new Thermometer(new Identity(sensor), sensor, curve, table.Place), readout, input, table.Place);
        return new ChannelUnderTest(chain, readout, Fitting(table.At(ChannelKeys.Drift).Written.Positive, curve.Signal), values);
    }

    private static Amount Fitting(TomlValue value, Signal signal) =>
        InstrumentParts.Amount(value) is var amount && (amount.Signal ?? signal) == signal
            ? amount
            : throw value.Error($"this must be in {signal.Unit()}, or in % or ppm of the value.");
}
