using System.Text.RegularExpressions;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <summary>A job's [[probe]] tables.</summary>
internal static partial class ProbeSection
{
    private const int MostRows = 2000;
    private const double HottestPrtCelsius = 661;

    public static IReadOnlyList<UnitUnderTest> Read(
        TomlSection job, bool thermocouples, CertificateDetails details, IReadOnlyList<double> points)
    {
        IReadOnlyList<TomlSection> tables = job.Get(ComparisonKeys.Probes);
        (double, double)? range = job.Optional(ComparisonKeys.Range)?.Value;
        bool fitsByDefault = job.Optional(ComparisonKeys.References)?.Value.Count != 1;
        List<UnitUnderTest> probes = [];
        foreach (TomlSection table in tables)
        {
            CertificateDetails own = tables.Count == 1 ? details : details.OfUnit($"{probes.Count + 1}");
            UnitUnderTest probe = Probe(table, $"probe {probes.Count + 1}", thermocouples, own, points, range);
            if (!fitsByDefault && !probe.StatesFit)
                probe = probe with { Fit = FitKind.None };
            bool SameNumber(UnitUnderTest other) =>
                other.Details.Number == probe.Details.Number && probe.Details.Number != CertificateDetails.DraftNumber;
            if (probes.Find(other => SameNumber(other) || other.Chain.Thermometer.Identity == probe.Chain.Thermometer.Identity) is { } twin)
                throw table.Error($"this probe has the same serial number or certificate number as the {twin.Channel}.");
            probes.Add(probe);
        }

        return probes;
    }

    public static IReadOnlyList<Influence> Influences(TomlSection table) =>
        [.. table.Optional(ProbeKeys.Influences)?.Value.Select(row =>
            new Influence(row.Get(ProbeKeys.InfluenceName), row.Get(ProbeKeys.InfluenceHalfWidth))) ?? []];

    /// <summary>The keys that say how a test of homogeneity counts.</summary>
    public static (Extent Extent, Scaling Scaling) Rule(TomlSection table, double celsius)
    {
        Scaling scaling = table.Get(ProbeKeys.ScaledBy);
        return scaling == Scaling.Emf && Math.Abs(celsius) < Inhomogeneity.LeastTestKelvin
            ? throw table.Error($"within {Inhomogeneity.LeastTestKelvin} K of 0 °C there is too little emf to scale by. Give the temperature of the heated zone, or scaling = \"seebeck\".")
            : (table.Get(ProbeKeys.TestedExtent), scaling);
    }

    private static UnitUnderTest Probe(TomlSection table, string channel, bool thermocouples,
        CertificateDetails details, IReadOnlyList<double> points, (double, double)? range)
    {
        Chain chain = JobSections.Chain(channel, table, hasJunction: false);
        chain = chain with { Thermometer = chain.Thermometer.OnStandardCurve() };
        Signal signal = chain.Thermometer.Curve.Signal;
        if (thermocouples && signal != Signal.Millivolts)
        {
            throw table.At(ProbeKeys.Thermometer)
                .Error($"{chain.Thermometer.Sensor} is calibrated by procedure = \"{ComparisonJob.Thermometers}\".");
        }

        if (chain.Thermometer.Identity.Serial.Length == 0)
            throw table.At(ProbeKeys.Thermometer).Error("give the probe's 'serial'. If it has none, label it with one.");

        details = details with
        {
            Number = table.Optional(ProbeKeys.Number)?.Value ?? details.Number,
            Order = table.Optional(ProbeKeys.Order)?.Value ?? details.Order,
            ConditionOnReceipt = table.Optional(ProbeKeys.Condition)?.Value ?? details.ConditionOnReceipt,
            Remarks = [.. details.Remarks, .. table.Optional(ProbeKeys.Remarks)?.Value ?? []],
        };
        (FitKind fit, int order) = Fit(table, signal, points);
        Stated<double>? step = table.Optional(ProbeKeys.TableStep);
        if (step?.Value * MostRows < Math.Max(10, points[^1] - points[0]))
            throw step!.Error($"this gives more than {MostRows} rows.");
        var probe = new UnitUnderTest(chain, details, fit, order)
        {
            RangeCelsius = table.Optional(ProbeKeys.Range)?.Value ?? range,
            ImmersionMillimetres = table.Optional(ProbeKeys.Immersion)?.Value,
            Classes = Classes(table, chain.Thermometer.Curve, points),
            NamesClass = Tolerance.Of(chain.Thermometer.Curve) is not [] && table.Has(ProbeKeys.Class),
            ToleranceKelvin = table.Optional(ProbeKeys.Tolerance)?.Value,
            StatesFit = table.Has(ProbeKeys.Fit) || (signal != Signal.Ohms && table.Has(ProbeKeys.FitOrder)),
            Influences = Influences(table),
            ResolutionKelvin = signal != Signal.Celsius
                ? null
                : chain.Thermometer.Resolution?.Value ?? table.Get(ThermometerKeys.Resolution).Kelvin(),
            Adjustment = table.Optional(ProbeKeys.Adjustment)?.Value,
            TableStepKelvin = step?.Value,
            Drift = table.Optional(ProbeKeys.Drift)?.Value,
            Due = table.Optional(ProbeKeys.Due)?.Value,
            AssumedSensor = Assumed(chain.Thermometer, points[^1]),
        };
        if (probe.Wire is { } wire && table.Optional(ProbeKeys.Homogeneity)?.Value is { } test)
            probe = probe with { Inhomogeneity = Stated(test, wire, display: !probe.IsThermocouple) };
        if (!probe.IsThermocouple || table.Optional(ProbeKeys.CableInUse) is not { } stated)
            return probe;
        return stated.Value is { } cable ? probe with { Cable = Cable(cable) } : probe with { StatesNoCable = true };
    }

    private static Cable Cable(TomlSection table) =>
        new(table.Get(ProbeKeys.KindOfCable), table.Optional(ProbeKeys.CableDescription)?.Value ?? "", table.Get(ProbeKeys.CableError));

    private static Inhomogeneity Stated(TomlSection test, Thermocouple wire, bool display)
    {
        double celsius = test.Get(ProbeKeys.TestedAt);
        if (!wire.Covers(celsius) || (wire.Type == "B" && celsius < 100))
            throw test.At(ProbeKeys.TestedAt).Error("this thermocouple cannot measure this temperature.");
        (Extent extent, Scaling scaling) = Rule(test, celsius);
        TomlValue difference = test.Get(ProbeKeys.Difference).NotNegative;
        double microvolts = display
            ? difference.Kelvin() * Inhomogeneity.MicrovoltsPerKelvin(wire, celsius)
            : 1000 * difference.Millivolts();
        return new Inhomogeneity(microvolts, celsius, extent, scaling) { Inconclusive = microvolts == 0 };
    }

    /// <summary>The thermocouple that a display's description names, or the commonest if it is too hot for any other sensor.</summary>
    private static DisplaySensor? Assumed(Thermometer thermometer, double highestCelsius)
    {
        if (thermometer.Curve.Signal != Signal.Celsius || thermometer.DisplaySensor is not null)
            return null;
        Match named = NamedType().Match($"{thermometer.Identity.Description}; {thermometer.Identity.Model}");
        return named.Success ? DisplaySensor.Couple(named.Groups["type"].Value)
            : highestCelsius > HottestPrtCelsius ? DisplaySensor.Couple("K")
            : null;
    }

    [GeneratedRegex(@"\b(?i:type?|tipo)[ -](?<type>[EJKNRST])\b|\b(?<type>[EJKNRST])-(?i:type?)\b")]
    private static partial Regex NamedType();

    private static (FitKind, int) Fit(TomlSection table, Signal signal, IReadOnlyList<double> points)
    {
        (string Word, FitKind Kind)[] offered = signal switch
        {
            Signal.Millivolts => [("polynomial", FitKind.Polynomial), ("none", FitKind.None)],
            Signal.Ohms => [("cvd", FitKind.Cvd), ("table", FitKind.Table), ("none", FitKind.None), ("its-90", FitKind.Its90)],
            Signal.Celsius => [("table", FitKind.Table), ("none", FitKind.None), ("polynomial", FitKind.Polynomial)],
            _ => throw SignalTable.Unknown(signal),
        };
        int? order = signal == Signal.Ohms
            ? null
            : table.Optional(ProbeKeys.FitOrder)?.Value.Integer(signal == Signal.Millivolts ? 2 : 1, 4);
        FitKind kind = table.Optional(ProbeKeys.Fit)?.Value.Choice(offered)
            ?? (order is null ? offered.First(usual => FittedCurve.Objection(usual.Kind, 2, points) is null).Kind : FitKind.Polynomial);
        return order is null || kind == FitKind.Polynomial
            ? (kind, order ?? 2)
            : throw table.At(ProbeKeys.FitOrder).Error("only a polynomial has an order.");
    }

    // With no class named, the two narrowest that reach any of the points.
    private static IReadOnlyList<Tolerance> Classes(TomlSection table, SensorCurve curve, IReadOnlyList<double> points)
    {
        if (curve.Signal == Signal.Celsius && table.Optional(ProbeKeys.Class) is { } stated)
            throw stated.Error("a class is for a bare PRT or thermocouple. For a thermometer with a display, give a tolerance.");
        IReadOnlyList<Tolerance> classes = Tolerance.Of(curve, curve.Signal == Signal.Ohms && table.Get(ProbeKeys.IsFilm));
        return classes.Count > 0 && table.Optional(ProbeKeys.Class)?.Value is { } named
            ? [named.Choice([.. classes.Select(known => (known.Class, known))])]
            : [.. classes.Where(known => points.Any(known.Covers)).Take(2)];
    }
}
