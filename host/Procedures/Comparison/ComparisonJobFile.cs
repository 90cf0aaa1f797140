using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using Keys = ThermoBench.Procedures.Comparison.ComparisonKeys;

namespace ThermoBench.Procedures.Comparison;

internal static class ComparisonJobFile
{
    // Nearer to the room's temperature, a stem carries too little heat for its loss to be found.
    private const double LeastImmersionTestKelvin = 15;

    public static ComparisonJob Read(string procedure, TomlSection job)
    {
        bool thermocouples = procedure == ComparisonJob.Thermocouples;
        CertificateDetails details = DetailsSection.Read(job) with { InFahrenheit = job.Get(LayoutKeys.InFahrenheit) };
        IcePoint? ice = job.Optional(Keys.InIce)?.Value is { } bath ? Ice(bath) : null;
        IReadOnlyList<double> points = ice is null
            ? job.Get(Keys.Points)
            : [.. (job.Optional(Keys.Points)?.Value ?? []).Union([0]).Order()];
        double[] inMedium = [.. points.Where(point => ice is null || point != 0)];
        IReadOnlyList<UnitUnderTest> probes = ProbeSection.Read(job, thermocouples, details, points);
        Reference[] references = inMedium is [] ? [] : References(job.At(Keys.References), thermocouples);
        bool hasJunction =
            probes.Any(probe => probe.IsThermocouple) || references.Any(reference => reference.Chain.Thermometer.Curve is Thermocouple);
        Junction? junction = hasJunction ? Junction(job.Get(Keys.ColdJunction), details.Ambient) : null;
        Circuit? circuit = junction is null ? null
            : thermocouples || job.Has(Keys.Wiring) ? Circuit(job.Get(Keys.Wiring), references.Length)
            : new Circuit(Comparison.Circuit.UsualResidualMicrovolts, null, MeasuresShort: false);
        Func<Chain, Chain> typed = thermocouples
            ? chain => chain
            : JobSections.TypedWithoutInput(job, [.. references.Select(one => one.Chain), .. probes.Select(one => one.Chain)]);
        Chain Wired(Chain chain) => typed(circuit?.SwitchMicrovolts is null || chain.Thermometer.Curve is not Thermocouple
            ? chain
            : chain with { Readout = chain.Readout?.InBothPolarities() });
        references = [.. references.Select(reference =>
            reference with { Chain = Wired(reference.Chain) with { JunctionCelsius = junction?.Celsius ?? 0 } })];
        BenchSettings bench = JobSections.Bench(job, references.Select(reference => reference.Chain), points[^1]);
        TomlSection correlation = job.TableOrEmpty(Keys.Correlations);
        var read = new ComparisonJob
        {
            Place = job.Place,
            Procedure = procedure,
            Details = details,
            PointsCelsius = points,
            IcePoint = ice,
            Medium = inMedium is []
                ? new Medium(MediumKind.Bath, ice!.Bath, 0, 50, HasPort: true, job.Place)
                : Medium(job.Get(Keys.InMedium), details.Ambient),
            References = references,
            Probes = [.. probes.Select(probe => probe with { Chain = Wired(probe.Chain) })],
            Bench = bench,
            Junction = junction,
            Circuit = circuit,
            Correlation = new ReferenceCorrelation(
                correlation.Get(Keys.OfCalibrations), correlation.Get(Keys.OfDrifts), correlation.Get(Keys.OfReadouts)),
            Pace = Pace(job, bench),
            AtNominal = job.Get(Keys.AtNominal),
            RecordsHumidity = details.Ambient.HumidityPercent is not null || job.Get(JobKeys.Ambient).Has(DetailsKeys.HumidityInput),
            Coverage = job.Get(JobKeys.Coverage),
            Accepted = JobSections.Accepted(job, Keys.Accept),
        };
        return LaidOut(inMedium is [] ? read : WithTests(read, job), job.Optional(LayoutKeys.Layout)?.Value);
    }

    // A curve and the tests beside the points need the full record, as the guide does.
    private static ComparisonJob LaidOut(ComparisonJob read, CertificateLayout? stated)
    {
        bool hasRecord = read.IsForThermocouples || read.Scans.Any() || read.SelfHeating is not null || read.Annealing is not null;
        CertificateLayout Of(UnitUnderTest probe) =>
            stated ?? (hasRecord || probe.PrintsCurve ? CertificateLayout.Full : CertificateLayout.Short);
        return read with { Probes = [.. read.Probes.Select(probe => probe with { Details = probe.Details with { Layout = Of(probe) } })] };
    }

    public static Pace Pace(TomlSection job, BenchSettings bench)
    {
        TomlSection readings = job.TableOrEmpty(Keys.Readings);
        return new Pace(
            readings.Get(Keys.Interval), readings.Get(Keys.Tries), readings.Optional(Keys.Pause)?.Value ?? bench.Rule.WindowSeconds);
    }

    private static IcePoint Ice(TomlSection table) => new(table.Get(Keys.IceVariation), InstrumentParts.Identity(table, "Ice bath"));

    /// <summary>The tests beside the points, which are all made in the medium.</summary>
    private static ComparisonJob WithTests(ComparisonJob read, TomlSection job)
    {
        (IReadOnlyList<double> points, CertificateDetails details) = (read.MediumPointsCelsius, read.Details);
        double furthest = points.MaxBy(point => Math.Abs(point - details.Ambient.Celsius));
        read = read with
        {
            Annealing = job.Optional(Keys.Anneal)?.Value is { } annealing ? Annealing(annealing, points[^1]) : null,
            Immersion = job.Optional(Keys.ImmersionTest)?.Value is { } immersion ? Scan(immersion, furthest, 3) : null,
        };
        if (Math.Abs(read.Immersion?.Celsius - details.Ambient.Celsius ?? LeastImmersionTestKelvin) < LeastImmersionTestKelvin)
            throw job.At(Keys.ImmersionTest).Error($"the test needs a temperature at least {LeastImmersionTestKelvin} K from the room's.");
        if (job.Optional(Keys.HomogeneityTest)?.Value is { } table)
        {
            if (read.Probes.All(probe => probe.Wire is null))
                throw table.Error("homogeneity is tested on thermocouples, and the job has none. For a display that reads one, give its 'sensor_type'.");
            Scan scan = Scan(table, furthest, 2);
            (Extent extent, Scaling scaling) = ProbeSection.Rule(table, scan.Celsius);
            read = read.Probes.FirstOrDefault(probe => probe.Inhomogeneity is not null) is { } stated
                ? throw table.Error($"the {stated.Channel} states its own 'homogeneity'. Give one or the other.")
                : read with
                {
                    Homogeneity = new HomogeneityScan(
                        scan.Celsius, scan.DepthsMillimetres, extent, scaling, table.Get(Keys.NeglectWithinMedium)),
                };
        }

        read = read.IsForThermocouples ? WithThermocoupleTests(read, job) : WithThermometerTests(read, job);
        return read.StopsCelsius.Any(read.IsInIce)
            ? throw job.At(Keys.InIce).Error("the point at 0 °C is in ice, so make the job's tests at another temperature.")
            : read;
    }

    private static ComparisonJob WithThermocoupleTests(ComparisonJob read, TomlSection job)
    {
        IReadOnlyList<double> points = read.MediumPointsCelsius;
        if (job.Optional(Keys.JunctionTest)?.Value is { } cold)
        {
            read = read.Junction is { Kind: JunctionKind.Ice, ImmersionMillimetres: not null } && read.Details.Ambient.Celsius > 1
                ? read with { JunctionImmersion = Scan(cold, points[0], 3) }
                : throw cold.Error("this test needs a [junction] of the kind \"ice\", with its 'immersion', in a room above freezing.");
        }

        return read with { RepeatsCelsius = read.Rises && points.Count > 1 ? [points[0]] : [] };
    }

    private static ComparisonJob WithThermometerTests(ComparisonJob read, TomlSection job)
    {
        IReadOnlyList<double> points = read.MediumPointsCelsius;
        TomlSection hysteresis = job.TableOrEmpty(Keys.HysteresisTest);
        Phrase? omitted = hysteresis.Optional(Keys.OmitHysteresis) is { } omit ? (Phrase)omit.Value : null;
        bool returns = omitted is null && points.Count > 1 && (!read.HasOneReference || job.Has(Keys.HysteresisTest));
        IReadOnlyList<double> repeats = !returns ? []
            : hysteresis.Optional(Keys.RepeatAt) is { } at ? at.Value
            : [.. points.SkipLast(1).OrderBy(point => Math.Abs(point - ((points[0] + points[^1]) / 2))).Take(1)];
        if (repeats.Except(points.SkipLast(1)).Any())
            throw hysteresis.At(Keys.RepeatAt).Error("these must be among the job's points in the source, and below the highest.");
        read = read with { RepeatsCelsius = [.. repeats.Reverse()], HysteresisOmitted = omitted };
        if (job.Optional(Keys.SelfHeatingTest)?.Value is not { } table)
            return read;
        if (read.Probes.All(probe => probe.Curve.Signal != Signal.Ohms))
            throw table.Error("self-heating is measured on PRTs, and the job has none.");
        if (table.Get(Keys.Currents) is not [double usual, double raised] || raised < 1.2 * usual)
            throw table.At(Keys.Currents).Error("give the current of the calibration and one at least 1.2 times as large, such as [\"1 mA\", \"1.414 mA\"].");

        // A probe on another current would show no rise, and its self-heating would drop out of the budget.
        bool OnOtherCurrent(Chain chain) => Math.Abs((chain.Readout?.ExcitationMilliamperes ?? usual) - usual) > 0.05 * usual;
        return read.Probes.Where(probe => probe.Curve.Signal == Signal.Ohms)
            .Select(probe => probe.Chain).FirstOrDefault(OnOtherCurrent) is { } other
            ? throw table.At(Keys.Currents)
                .Error($"the readout of {other.Channel} measures at {other.Readout!.ExcitationMilliamperes:0.##} mA, not at {usual:0.##} mA.")
            : read with { SelfHeating = new SelfHeatingTest(table.Optional(Keys.SelfHeatingAt)?.Value ?? points[0], usual, raised) };
    }

    private static Reference[] References(Stated<IReadOnlyList<TomlSection>> list, bool needsTwo)
    {
        Reference[] references =
            [.. list.Value.Select((table, index) => new Reference(
                JobSections.Chain($"reference {index + 1}", table, hasJunction: false), ProbeSection.Influences(table)))];
        if (needsTwo && references.Length != 2)
        {
            throw list.Error(
                "this procedure needs two reference thermometers (TH-003 §5.1). With one, choose the procedure \"comparison\".");
        }

        if (references.Length is 0 or > 2)
            throw list.Error("give one reference thermometer or two.");
        return references is [{ Chain.Thermometer.Identity: var first }, { Chain.Thermometer.Identity: var second }] && first == second
            && first.Serial.Length > 0
            ? throw list.Error($"both references are the thermometer {first.Serial}.")
            : references;
    }

    /// <summary>A room is needed only for a characterisation that states none. It has no bearing on whether the table is sound.</summary>
    public static Medium MediumInAnyRoom(TomlSection table) => Medium(table, new Ambient(23));

    public static Medium Medium(TomlSection table, Ambient ambient)
    {
        MediumKind kind = table.Get(Keys.KindOfMedium);
        (double min, double max) = table.Get(ChainKeys.SourceRange);
        PointTable? Figure(Key<TomlValue> key) => table.Optional(key)?.Value is not { } value ? null
            : value.IsList ? InstrumentParts.Table(value, Dimension.Celsius, (row, _) => row.Get(InstrumentKeys.Value).Positive.Kelvin())
            : new PointTable([(min, value.Positive.Kelvin()), (max, value.Kelvin())], Thermometer.MarginKelvin);
        return new Medium(kind, InstrumentParts.Identity(table, kind.ToString()), min, max, table.Get(ChainKeys.HasPort), table.Place)
        {
            Stability = Figure(Keys.Stability),
            Uniformity = Figure(Keys.Uniformity),

            // Only the spreads are used, so the guide that would halve them does not matter.
            Characterisation = table.Optional(Keys.Characterisation) is { } earlier
                ? CharacterisationFile.Read(earlier.Value, BlockGuide.Euramet, ambient.Celsius)
                : null,
        };
    }

    private static Junction Junction(TomlSection table, Ambient ambient)
    {
        JunctionKind kind = table.Get(Keys.KindOfJunction);
        Chain? chain = kind != JunctionKind.Ice && table.Has(Keys.JunctionThermometer)
            ? JobSections.Chain("junction", table, hasJunction: false)
            : null;
        if (chain?.Thermometer.Curve is Thermocouple)
            throw table.At(Keys.JunctionThermometer).Error("a reference junction cannot be measured with a thermocouple.");
        double celsius = kind == JunctionKind.Ice ? 0
            : chain is null ? table.Get(Keys.JunctionCelsius)
            : table.Optional(Keys.JunctionCelsius)?.Value ?? ambient.Celsius;
        string check = table.Optional(Keys.JunctionCheck)?.Value ?? "";
        return new Junction(kind, celsius, table.Get(Keys.JunctionVariation), table.Optional(Keys.JunctionDepth)?.Value, check, chain);
    }

    private static Circuit Circuit(TomlSection table, int references) => new(
        table.Get(Keys.ResidualEmf),
        table.Get(Keys.Reversal) ? table.Get(Keys.SwitchEmf) : null,
        table.Optional(Keys.ShortCircuit)?.Value ?? references != 1);

    private static Annealing Annealing(TomlSection table, double highestCelsius) =>
        new(table.Optional(Keys.AnnealAt)?.Value ?? highestCelsius, table.Get(Keys.AnnealFor),
            table.Get(Keys.Consent), table.Optional(Keys.AnnealDepth)?.Value);

    private static Scan Scan(TomlSection table, double usualCelsius, int least)
    {
        double[] depths = [.. table.Get(Keys.Depths).Select(depth => Math.Round(depth, 1)).Distinct().OrderDescending()];
        return depths.Length >= least && depths[^1] > 0
            ? new Scan(table.Optional(Keys.ScanAt)?.Value ?? usualCelsius, depths)
            : throw table.At(Keys.Depths).Error($"give {least} different depths or more.");
    }
}
