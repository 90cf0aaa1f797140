using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

internal static class ComparisonJobFile
{
    // Nearer to the room's temperature, a stem carries too little heat for its loss to be found.
    private const double LeastImmersionTestKelvin = 15;

    public static ComparisonJob Read(string procedure, TomlSection job)
    {
        bool thermocouples = procedure == ComparisonJob.Thermocouples;
        CertificateDetails details = DetailsSection.Read(job);
        IcePoint? ice = job.Optional("ice_point")?.Table() is { } bath ? Ice(bath) : null;
        IReadOnlyList<double> points = ice is null ? JobSections.Temperatures(job["points"])
            : [.. (job.Optional("points") is { } listed ? JobSections.Temperatures(listed) : []).Union([0]).Order()];
        double[] inMedium = [.. points.Where(point => ice is null || point != 0)];
        IReadOnlyList<UnitUnderTest> probes = ProbeSection.Read(job, thermocouples, details, points);
        IReadOnlyList<Reference> references = inMedium is [] ? [] : References(job["reference"]);
        Junction? junction = thermocouples || references.Any(reference => reference.Chain.Thermometer.Curve is Thermocouple) ? Junction(job["junction"].Table(), details.Ambient) : null;
        Circuit? circuit = junction is null ? null : Circuit(job["circuit"].Table());
        Chain Wired(Chain chain) => circuit?.SwitchMicrovolts is null ? chain : chain with { Readout = chain.Readout?.InBothPolarities() };
        references = [.. references.Select(reference => reference with { Chain = Wired(reference.Chain) with { JunctionCelsius = junction?.Celsius ?? 0 } })];
        BenchSettings bench = JobSections.Bench(job, references.Select(reference => reference.Chain), points[^1]);
        TomlSection readings = job.TableOrEmpty("readings"), correlation = job.TableOrEmpty("correlation");
        double Coefficient(string key) => (correlation.Optional(key)?.Number() ?? 0) is >= 0 and <= 1 and var r ? r : throw correlation[key].Error("this must lie between 0 and 1.");
        var read = new ComparisonJob
        {
            Place = job.Place,
            Procedure = procedure,
            Details = details,
            PointsCelsius = points,
            IcePoint = ice,
            Medium = inMedium is [] ? new Medium(MediumKind.Bath, ice!.Bath, 0, 50, HasPort: true, job.Place) : Medium(job["medium"].Table(), details.Ambient),
            References = references,
            Probes = [.. probes.Select(probe => probe with { Chain = Wired(probe.Chain) })],
            Bench = bench,
            Junction = junction,
            Circuit = circuit,
            Correlation = new ReferenceCorrelation(Coefficient("calibration"), Coefficient("drift"), Coefficient("readout")),
            Pace = new Pace(
                JobSections.WholeSeconds(readings.Optional("interval"), 1, 600) ?? 10,
                readings.Optional("tries")?.Integer(1, 20) ?? 3,
                JobSections.WholeSeconds(readings.Optional("pause"), 0) ?? bench.Rule.WindowSeconds),
            AtNominal = job.Optional("result_at")?.Choice(("measured", false), ("nominal", true)) ?? false,
            RecordsHumidity = details.Ambient.HumidityPercent is not null || job["ambient"].Table().Optional("humidity_input") is not null,
            Coverage = JobSections.Coverage(job),
            Accepted = JobSections.Accepted(job, ComparisonChecks.Names),
        };
        return inMedium is [] ? read : WithTests(read, job);
    }

    private static IcePoint Ice(TomlSection table) => new(
        table.Optional("variation")?.Positive.Kelvin() ?? IcePoint.UsualHalfWidthKelvin,
        InstrumentParts.Identity(table, "Ice bath"));

    /// <summary>The tests beside the points, which are all made in the medium.</summary>
    private static ComparisonJob WithTests(ComparisonJob read, TomlSection job)
    {
        (IReadOnlyList<double> points, CertificateDetails details) = (read.MediumPointsCelsius, read.Details);
        double furthest = points.MaxBy(point => Math.Abs(point - details.Ambient.Celsius));
        read = read with
        {
            Annealing = job.Optional("annealing")?.Table() is { } annealing ? Annealing(annealing, points[^1]) : null,
            Immersion = job.Optional("immersion")?.Table() is { } immersion ? Scan(immersion, furthest, 3) : null,
        };
        if (Math.Abs(read.Immersion?.Celsius - details.Ambient.Celsius ?? LeastImmersionTestKelvin) < LeastImmersionTestKelvin)
            throw job["immersion"].Error($"the test needs a temperature at least {LeastImmersionTestKelvin} K from the room's.");
        if (job.Optional("homogeneity")?.Table() is { } table)
        {
            if (read.Probes.All(probe => probe.Wire is null))
                throw table.Error("homogeneity is tested on thermocouples, and the job has none. For a display that reads one, give its 'sensor_type'.");
            Scan scan = Scan(table, furthest, 2);
            (Extent extent, Scaling scaling) = ProbeSection.Rule(table, scan.Celsius);
            read = read.Probes.FirstOrDefault(probe => probe.Inhomogeneity is not null) is { } stated
                ? throw table.Error($"the {stated.Channel} states its own 'homogeneity'. Give one or the other.")
                : read with { Homogeneity = new HomogeneityScan(scan.Celsius, scan.DepthsMillimetres, extent, scaling, table.Optional("neglect_within_medium")?.Bool() ?? false) };
        }

        read = read.IsForThermocouples ? WithThermocoupleTests(read, job) : WithThermometerTests(read, job);
        return read.StopsCelsius.Any(read.IsInIce) ? throw job["ice_point"].Error("the point at 0 °C is in ice, so make the job's tests at another temperature.") : read;
    }

    private static ComparisonJob WithThermocoupleTests(ComparisonJob read, TomlSection job)
    {
        IReadOnlyList<double> points = read.MediumPointsCelsius;
        if (job.Optional("junction_immersion")?.Table() is { } cold)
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
        TomlSection hysteresis = job.TableOrEmpty("hysteresis");
        Phrase? omitted = hysteresis.Optional("omit") is { } omit ? (Phrase)JobSections.Reason(omit)
            : points.Count > 1 ? null
            : read.IcePoint is null ? Phrase.Of($"There is only one point.") : Phrase.Of($"There is only one point besides the ice point.");
        IReadOnlyList<double> repeats = omitted is not null ? []
            : hysteresis.Optional("at") is { } at ? JobSections.Temperatures(at)
            : [.. points.SkipLast(1).OrderBy(point => Math.Abs(point - ((points[0] + points[^1]) / 2))).Take(1)];
        if (repeats.Except(points.SkipLast(1)).Any())
            throw hysteresis["at"].Error("these must be among the job's points in the medium, and below the highest.");
        read = read with { RepeatsCelsius = [.. repeats.Reverse()], HysteresisOmitted = omitted };
        if (job.Optional("self_heating")?.Table() is not { } table)
            return read;
        if (read.Probes.All(probe => probe.Curve.Signal != Signal.Ohms))
            throw table.Error("self-heating is measured on PRTs, and the job has none.");
        if (table["currents"].Positive.List(current => current.In(Dimension.Milliamperes)) is not [double usual, double raised] || raised < 1.2 * usual)
            throw table["currents"].Error("give the current of the calibration and one at least 1.2 times as large, such as [\"1 mA\", \"1.414 mA\"].");

        // A probe on another current would show no rise, and its self-heating would drop out of the budget.
        return read.Probes.Where(probe => probe.Curve.Signal == Signal.Ohms).Select(probe => probe.Chain).FirstOrDefault(chain => Math.Abs((chain.Readout?.ExcitationMilliamperes ?? usual) - usual) > 0.05 * usual) is { } other
            ? throw table["currents"].Error($"the readout of {other.Channel} measures at {other.Readout!.ExcitationMilliamperes:0.##} mA, not at {usual:0.##} mA.")
            : read with { SelfHeating = new SelfHeatingTest(Setpoint(table, points[0]), usual, raised) };
    }

    private static Reference[] References(TomlValue list)
    {
        Reference[] references =
            [.. list.List(item => item.Table()).Select((table, index) => new Reference(JobSections.Chain($"reference {index + 1}", table, hasJunction: false), ProbeSection.Influences(table)))];
        return references is not [{ Chain.Thermometer.Identity: var first }, { Chain.Thermometer.Identity: var second }] ? throw list.Error("give two [[reference]] tables (TH-003 §5.1).")
            : first == second && first.Serial.Length > 0 ? throw list.Error($"both references are the thermometer {first.Serial}.")
            : references;
    }

    public static Medium Medium(TomlSection table, Ambient ambient)
    {
        MediumKind kind = table["kind"].Choice<MediumKind>();
        (double min, double max) = table["range"].CelsiusRange();
        PointTable? Figure(string key) => table.Optional(key) is not { } value ? null
            : value.IsList ? InstrumentParts.Table(value, Dimension.Celsius, (row, _) => row["value"].Positive.Kelvin())
            : new PointTable([(min, value.Positive.Kelvin()), (max, value.Kelvin())], Thermometer.MarginKelvin);
        return new Medium(kind, InstrumentParts.Identity(table, kind.ToString()), min, max, JobSections.HasPort(table), table.Place)
        {
            Stability = Figure("stability"),
            Uniformity = Figure("uniformity"),

            // Only the spreads are used, so the guide that would halve them does not matter.
            Characterisation = table.Optional("characterisation") is { } earlier ? CharacterisationFile.Read(earlier.Table(), BlockGuide.Euramet, ambient.Celsius) : null,
        };
    }

    private static Junction Junction(TomlSection table, Ambient ambient)
    {
        JunctionKind kind = table["kind"].Choice<JunctionKind>();
        Chain? chain = kind != JunctionKind.Ice && table.Optional("thermometer") is not null ? JobSections.Chain("junction", table, hasJunction: false) : null;
        if (chain?.Thermometer.Curve is Thermocouple)
            throw table["thermometer"].Error("a reference junction cannot be measured with a thermocouple.");
        double celsius = kind == JunctionKind.Ice ? 0 : chain is null ? table["temperature"].Celsius() : table.Optional("temperature")?.Celsius() ?? ambient.Celsius;
        return new Junction(kind, celsius, table["variation"].NotNegative.Kelvin(), table.Optional("immersion")?.Positive.Millimetres(), table.Optional("check")?.Text() ?? "", chain);
    }

    private static Circuit Circuit(TomlSection table) => new(
        1000 * table["residual_emf"].NotNegative.Millivolts(),
        table.Optional("reversal")?.Bool() ?? false ? 1000 * table["switch_emf"].NotNegative.Millivolts() : null,
        table.Optional("short_circuit")?.Bool() ?? true);

    private static Annealing Annealing(TomlSection table, double highestCelsius) => new(
        Setpoint(table, highestCelsius),
        JobSections.WholeSeconds(table.Optional("duration"), 60) ?? 3600,
        table["authorised_by"].Text() is var name && !JobSections.IsNo(name) ? name : throw table["authorised_by"].Error("annealing needs the customer's consent (TH-003 §5.2.2). Say who gave it."),
        table.Optional("immersion")?.Positive.Millimetres());

    private static Scan Scan(TomlSection table, double usualCelsius, int least)
    {
        double[] depths = [.. table["depths"].Positive.List(depth => Math.Round(depth.Millimetres(), 1)).Distinct().OrderDescending()];
        return depths.Length >= least && depths[^1] > 0 ? new Scan(Setpoint(table, usualCelsius), depths) : throw table["depths"].Error($"give {least} different depths or more.");
    }

    private static double Setpoint(TomlSection table, double usualCelsius) => Math.Round(table.Optional("at")?.Celsius() ?? usualCelsius, 2);
}
