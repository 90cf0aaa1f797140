using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using Keys = ThermoBench.Procedures.Transmitters.TransmitterKeys;

namespace ThermoBench.Procedures.Transmitters;

internal static class TransmitterJobFile
{
    private const int MostPoints = 21;

    // More than this on a certificate is a slip of the unit.
    private const double WorstShuntShare = 0.02;

    public static TransmitterJob Read(TomlSection job)
    {
        CertificateDetails details = DetailsSection.Read(job) with
        {
            Layout = job.Optional(LayoutKeys.Layout)?.Value ?? CertificateLayout.Short,
            InFahrenheit = job.Get(LayoutKeys.InFahrenheit),
        };
        Transmitter transmitter = Transmitter(job.Get(Keys.Item));
        if (transmitter.Identity.Serial.Length == 0)
            throw job.At(Keys.Item).Error("give the transmitter's 'serial'. If it has none, label it with one.");
        double[] points = Points(job, transmitter);
        Chain reference = JobSections.Chain(TransmitterJob.ReferenceChannel, job.Get(Keys.Reference));
        OutputReader reader = Reader(job.Get(Keys.ReadBy), transmitter);
        Func<Chain, Chain> typed = JobSections.TypedWithoutInput(job, [reference, reader.Chain]);
        BenchSettings bench = JobSections.Bench(job, [reference], points[^1]);
        return new TransmitterJob
        {
            Place = job.Place,
            Details = details,
            Transmitter = transmitter,
            Reader = reader with { Chain = typed(reader.Chain) },
            Reference = typed(reference),
            Medium = ComparisonJobFile.Medium(job.Get(Keys.Medium), details.Ambient),
            PointsCelsius = points,
            FallingCelsius = job.Get(Keys.GoesDown) ? [.. points[..^1].OrderDescending()] : [],
            Adjustment = job.Optional(Keys.Adjustment)?.Value,
            ImmersionMillimetres = job.Optional(Keys.Immersion)?.Value,
            Bench = bench,
            Pace = ComparisonJobFile.Pace(job, bench),
            Coverage = job.Get(JobKeys.Coverage),
            Accepted = JobSections.Accepted(job, Keys.Accept),
        };
    }

    public static Transmitter Transmitter(TomlSection table)
    {
        IReadOnlyList<double> ends = table.Get(Keys.Range);
        Identity identity = InstrumentParts.Identity(table, "Temperature transmitter");
        var transmitter = new Transmitter(identity, ends[0], ends[1], table.Get(Keys.Output), table.Get(Keys.Sensor), table.Place)
        {
            MinCelsius = table.Optional(Keys.Lowest)?.Value,
            MaxCelsius = table.Optional(Keys.Highest)?.Value,
        };
        return transmitter.MinCelsius >= transmitter.MaxCelsius
            ? throw table.At(Keys.Highest).Error("this must be above min_temperature.")
            : transmitter;
    }

    public static Shunt Shunt(TomlSection table)
    {
        double ohms = table.Get(Keys.Resistance);
        TomlSection certificate = table.Get(Keys.ShuntCalibration);
        double InOhms(Key<Amount> key)
        {
            Amount figure = certificate.Get(key);
            double stated = figure.Signal is null ? figure.Value * ohms : figure.Value;
            return stated <= WorstShuntShare * ohms
                ? stated
                : throw certificate.At(key).Error("this is more than 2 % of the shunt's resistance. Check the unit.");
        }

        double standardOhms = InOhms(Keys.ShuntUncertainty) / certificate.Get(InstrumentKeys.CoverageFactor);
        return new Shunt(InstrumentParts.Identity(table, "Shunt"), ohms, standardOhms, InOhms(Keys.ShuntDrift),
            InstrumentParts.Certificate(certificate));
    }

    private static double[] Points(TomlSection job, Transmitter transmitter)
    {
        Stated<IReadOnlyList<(double Value, Dimension Dimension)>> stated = job.At(Keys.Points);
        double[] points =
            [.. stated.Value.Select(point =>
                Math.Round(point.Dimension == Dimension.Percent ? transmitter.CelsiusAt(point.Value / 100) : point.Value, 2)).Order()];
        if (points.Length is 0 or > MostPoints)
            throw stated.Error($"give 1 to {MostPoints} points.");
        if (points.Distinct().Count() < points.Length)
            throw stated.Error("a temperature is given twice.");

        // The ends of the range may have been rounded as setpoints.
        double slack = 0.006 / Math.Abs(transmitter.SpanKelvin);
        return points.All(celsius => transmitter.ShareAt(celsius) >= -slack && transmitter.ShareAt(celsius) <= 1 + slack)
            ? points
            : throw stated.Error("every point must lie within the transmitter's range, from 0 % to 100 % of its span.");
    }

    private static OutputReader Reader(TomlSection table, Transmitter transmitter)
    {
        ReadingMethod method = table.Optional(Keys.Method)?.Value ?? (table.Has(Keys.InLoop) ? ReadingMethod.Shunt : ReadingMethod.Meter);
        string? input = table.Optional(Keys.Input)?.Value;
        Chain ChainOf(Thermometer thermometer, Readout? readout) =>
            new(OutputReader.Channel, thermometer, readout, input ?? JobSections.NoInput(OutputReader.Channel, table), table.Place);
        if (method == ReadingMethod.Indication)
        {
            Thermometer display = transmitter.Probe with { Resolution = new Amount(table.Get(Keys.Resolution), Signal.Celsius) };
            return new OutputReader(ChainOf(display, null), null, transmitter.ZeroCelsius, transmitter.FullCelsius);
        }

        OutputRange output = transmitter.Output;
        if (method == ReadingMethod.Shunt && output != OutputRange.Current)
            throw table.Error("a shunt measures a current, and this transmitter gives a voltage. Read it with a meter.");
        Shunt? shunt = method == ReadingMethod.Shunt ? Shunt(table.Get(Keys.InLoop)) : null;

        // Milliamperes through ohms give millivolts.
        (Signal signal, double scale) = shunt is null ? (output.Signal, output.PerUnit) : (Signal.Millivolts, shunt.Ohms);
        var curve = new OutputCurve(signal, scale * output.Zero, scale * output.Full, Math.Abs(transmitter.SpanKelvin));
        var ideal = new Thermometer(transmitter.Identity, "the transmitter's output", curve, table.Place);
        return new OutputReader(
            ChainOf(ideal, ReadoutFile.Read(table.Get(Keys.Readout), input)), shunt, scale * output.Zero, scale * output.Full);
    }
}
