using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The record that TH-003 §5.4 asks for, items 1 to 11, and the tests beside the points.</summary>
internal static class RecordParts
{
    private static string NotRecorded => Say($"Not recorded");

    public static IEnumerable<Part> Of(ComparisonJob job, UnitUnderTest probe, ComparisonResult result) =>
    [
        new Heading(Say($"Conditions of measurement")),
        new Facts([.. Conditions(job, probe, result), .. probe.IsThermocouple ? CircuitFacts(job, probe, result) : [],
            .. Findings(probe, result)]),
        .. Readings(probe, result),
        .. Rejected(result.Rejected),
        .. Depths(Say($"Test of homogeneity"), result.Findings.HomogeneityScan, probe, result),
        .. Depths(Say($"Test of immersion"), result.Findings.Immersion?.Readings ?? [], probe, result),
        .. Depths(Say($"Test of the reference junction's immersion"), result.Findings.JunctionImmersion?.Readings ?? [], probe, result),
    ];

    /// <summary>For a short certificate: the conditions that its results depend on, as far as the job states them.</summary>
    public static IEnumerable<Fact> InShort(ComparisonJob job, UnitUnderTest probe, ComparisonResult result) =>
        Conditions(job, probe, result).Concat(probe.IsThermocouple ? CircuitFacts(job, probe, result) : []).Concat(Findings(probe, result))
            .Where(fact => fact.Value.ToString() != NotRecorded);

    public static string InOneLine(Identity identity) => Wording.Identify(identity).ToString().Replace("\n", ", ");

    private static string Depth(double? millimetres) => millimetres is { } depth ? $"{Numbers.Plain(depth, 4)} mm" : NotRecorded;

    private static IEnumerable<Fact> Conditions(ComparisonJob job, UnitUnderTest probe, ComparisonResult result)
    {
        yield return new(Say($"Heat source"), InOneLine(job.Medium.Identity));
        yield return new(Say($"Its characterisation"),
            job.Medium.Characterisation is { } earlier ? Local(earlier.Citation(job.Medium.Identity.Serial)) : "");
        if (job.IcePoint is { } ice)
            yield return new(Say($"Ice point"), Say($"The point at 0 °C was taken in melting ice, whose temperature is known within ±{Numbers.Plain(ice.HalfWidthKelvin, 3)} K"));
        var unit = TemperatureUnit.Of(probe.Details.InFahrenheit);
        yield return new(
            Say($"Order of the points"), Numbers.List(result.OrderCelsius.Select(celsius => $"{unit.Setpoint(celsius)} {unit.Symbol}")));
        yield return new(Say($"Immersion of the probe"), Depth(probe.ImmersionMillimetres));
        yield return new(
            Say($"Heat treatment"), job.Annealing is { } annealing ? Treatment(annealing, result.AnnealingConfirmed) : NotRecorded);
        if (probe.Unit == "Ω")
        {
            double? current = job.MeasuringMilliamperes(probe);
            yield return new(Say($"Measuring current"), current > 0 ? $"{Numbers.Plain(current.Value, 3)} mA" : NotRecorded);
            yield return new(Say($"Connection"), Connection(probe.Chain.Thermometer.Leads));
        }

        if (probe.ResolutionKelvin is { } step)
            yield return new(Say($"Resolution of the display"), $"{Numbers.Plain(unit.PerKelvin * step, 3)} {unit.DifferenceSymbol}");
    }

    private static string Connection(Leads? leads) => leads switch
    {
        null => NotRecorded,
        { Wires: 2, Ohms: null } => Say($"2 wires. The resistances include both leads"),
        { Wires: 2 } => Say($"2 wires. {Numbers.Plain(leads.TakenOffOhms, 4)} Ω for the leads is taken off every reading"),
        _ => Say($"{leads.Wires} wires"),
    };

    private static string Treatment(Annealing annealing, bool confirmed)
    {
        (string at, string minutes) = (Numbers.Celsius(annealing.Celsius), Numbers.Plain(annealing.Seconds / 60.0, 4));
        return confirmed
            ? Say($"Annealed at {at} for {minutes} min before the calibration, with the consent of {annealing.AuthorisedBy}")
            : Say($"Annealing at {at} for {minutes} min was ordered, with the consent of {annealing.AuthorisedBy}. The readings do not confirm it");
    }

    private static IEnumerable<Fact> UnmeasuredInhomogeneity(UnitUnderTest probe, ComparisonResult result)
    {
        (double Celsius, Tolerance Class)[] used =
            [.. result.Points.Select(point => (point.NominalCelsius, Inhomogeneity.UsualClass(probe.Wire!, point.NominalCelsius)!))];
        yield return new(Say($"Inhomogeneity"), used.Any(point => point.Class.Class == "3")
            ? Say($"Not measured. Its standard uncertainty is taken as 20 % of the class 2 tolerance, or of class 3 below −40 °C")
            : Say($"Not measured. Its standard uncertainty is taken as 20 % of the class 2 tolerance"));
        if (used.Where(point => !point.Class.Covers(point.Celsius))
            .Select(point => Numbers.Celsius(point.Celsius)).ToList() is [_, ..] outside)
        {
            yield return new("", Say($"The class is not defined at {Numbers.List(outside)}, where its formula is carried on"));
        }
    }

    private static IEnumerable<Fact> CircuitFacts(ComparisonJob job, UnitUnderTest probe, ComparisonResult result)
    {
        Junction junction = job.Junction!;
        yield return new(Say($"Cable"), probe.Cable switch
        {
            null => probe.StatesNoCable ? Say($"Not used") : NotRecorded,
            { Kind: CableKind.Extension } cable => Say($"Calibrated with its extension cable. {cable.Description}").Trim(),
            var cable => Say($"Calibrated with its compensating cable. {cable.Description}").Trim(),
        });
        (string at, string within) = (Numbers.Celsius(junction.Celsius), Numbers.Plain(junction.HalfWidthKelvin, 3));
        yield return new(Say($"Reference junction"), junction switch
        {
            { Kind: JunctionKind.Ice } => Say($"Ice bath at {at}, within ±{within} K"),
            { Thermometer: not null } => Say($"Isothermal block, measured at each point and uniform within ±{within} K"),
            { Kind: JunctionKind.Thermostat } => Say($"Thermostat at {at}, within ±{within} K"),
            _ => Say($"Electronic, equivalent to {at} within ±{within} K"),
        });
        yield return new(Say($"Its check"), junction.Check.Length > 0 ? junction.Check : NotRecorded);
        yield return new(Say($"Its immersion"),
            junction.Kind == JunctionKind.Ice || junction.ImmersionMillimetres is not null ? Depth(junction.ImmersionMillimetres) : "");
        yield return new(Say($"Polarity"),
            job.Circuit!.SwitchMicrovolts is null ? Say($"Direct only") : Say($"Each reading is the mean of both polarities"));
        yield return new(Marked($"Short-circuit emf δ*E*_0"),
            result.ShortCircuitMicrovolts is { } offset
                ? Say($"{Numbers.Signed(offset, 2)} µV, taken off every reading")
                : Say($"No correction was applied"));
    }

    private static IEnumerable<Fact> Findings(UnitUnderTest probe, ComparisonResult result)
    {
        (int places, int kelvin) = ComparisonCertificate.Places(result);
        ProbeFindings found = result.Findings;
        if (found.Inhomogeneity is { } wire)
        {
            (string difference, string at) = (Numbers.Significant(wire.DifferenceMicrovolts, 2), Numbers.Celsius(wire.Celsius));
            yield return new(Say($"Inhomogeneity"),
                wire.Extent == Extent.Whole && !wire.Inconclusive
                    ? Say($"{difference} µV at {at}, over the whole length")
                    : Say($"{difference} µV at {at}, over part of the length"));
            yield return new("",
                wire.Inconclusive && Inhomogeneity.UsualClass(probe.Wire!, 0) is not null
                    ? Say($"The test shows too little, so the term is no smaller than with no test: 20 % of the class tolerance")
                : wire.Neglected ? Say($"It is within the source's stability and uniformity, and is left out of the budget")
                : wire.Scaling == Scaling.Emf ? Say($"It is scaled to each point in proportion to the emf")
                : Say($"It is scaled to each point in proportion to the Seebeck coefficient"));
            if (!wire.Neglected && wire.FurthestMicrovolts is { } furthest && furthest > wire.DifferenceMicrovolts / 2)
                yield return new("", Say($"The half-width is the largest difference from the depth of the calibration, {Numbers.Significant(furthest, 2)} µV"));
        }
        else if (probe.Wire is not null)
        {
            foreach (Fact fact in UnmeasuredInhomogeneity(probe, result))
                yield return fact;
        }

        foreach ((int index, Repeat repeat) in found.Repeats.Index())
        {
            yield return new(
                index > 0 ? "" : probe.IsThermocouple ? Say($"First point repeated") : Say($"Hysteresis"),
                Say($"At {Numbers.Celsius(repeat.NominalCelsius)} the deviation had changed by {Numbers.Signed(repeat.ChangeKelvin, kelvin + 1)} K after the highest point"));
        }

        if (found.Repeats is [] && !probe.IsThermocouple)
            yield return new(Say($"Hysteresis"), Say($"Not determined, and not in the uncertainty"));
        if (found.SelfHeating is { } heating)
        {
            yield return new(Say($"Self-heating"),
                Say($"{Numbers.Significant(1000 * heating.RiseKelvin, 2)} mK at {Numbers.Celsius(heating.Celsius)}, or {Numbers.Significant(1000 * heating.KelvinPerMilliwatt, 2)} mK/mW, from readings at {Numbers.Plain(heating.Milliamperes)} mA and {Numbers.Plain(heating.RaisedMilliamperes)} mA"));
        }

        if (found.Immersion is null)
            yield return new(Say($"Heat conduction"), Say($"Not tested by a change of depth"));
        (string, Conduction?)[] conductions =
            [(Say($"Heat conduction"), found.Immersion), (Say($"Conduction to the junction"), found.JunctionImmersion)];
        foreach ((string name, Conduction? conduction) in conductions)
        {
            if (conduction is not null)
            {
                yield return new(name,
                    Marked($"The fit gives *x*_0 = {Numbers.Significant(conduction.Fit.LengthMillimetres, 2)} mm, and a correction of {Numbers.Signed(conduction.At(probe, conduction.Celsius).Correction, places + 1)} {probe.Unit} at {Numbers.Celsius(conduction.Celsius)}, which is applied"));
            }
        }
    }

    private static IEnumerable<Part> Readings(UnitUnderTest probe, ComparisonResult result)
    {
        (int places, int kelvin) = ComparisonCertificate.Places(result);
        string letter = probe.Unit switch { "µV" => "E", "Ω" => "R", _ => "I" };
        string[] temperatures = ["t_11", "t_2", "t_12", "t_x"], subscripts = ["x1", "x2", "x"];
        bool junction = result.Comparisons.Any(point => point.JunctionCelsius is not (null or 0));

        // One digit more than U has, but none that a display did not show.
        int shown = probe.ResolutionKelvin is { } step ? Math.Min(places + 1, Rounding.Shortest(step, 3).Decimals) : places + 1;
        string Temperature(double celsius) => Numbers.Fixed(celsius, Math.Max(0, kelvin + 1));
        string Reading(double? value, int decimals) => value is { } read ? Numbers.Fixed(read, Math.Max(0, decimals)) : "–";
        static RichText InMedium(PointComparison point, string figure) => point.InIce ? "–" : figure;
        yield return new Heading(Say($"Readings"), 2);
        yield return new TablePart(
            [
                .. temperatures.Select(symbol => TableColumn.Number(Symbol(symbol), "°C")),
                .. subscripts.Select(subscript => TableColumn.Number(Symbol($"{letter}_{subscript}"), probe.ReadingUnit)),
                TableColumn.Number(Symbol("e_b"), "K"), TableColumn.Number(Symbol("u_b"), "K"),
                .. junction ? [TableColumn.Number(Symbol("t_jf"), "°C")] : Array.Empty<TableColumn>(),
            ],
            [
                .. result.Comparisons.Select(point => (RichText[])
                [
                    .. new[] { point.T11Celsius, point.T2Celsius, point.T12Celsius }
                        .Select(celsius => InMedium(point, celsius is { } read ? Temperature(read) : "–")),
                    Temperature(point.MeasuredCelsius),
                    Reading(point.Readings[0], shown), Reading(point.Readings is [_, .., double second] ? second : null, shown),
                    Reading(point.Readings.Average(), Math.Min(places, shown) + 1),
                    .. new[] { point.StabilityKelvin, point.UniformityKelvin }.Select(figure => InMedium(point, Numbers.Plain(figure, 3))),
                    .. junction ? [Temperature(point.JunctionCelsius!.Value)] : Array.Empty<RichText>(),
                ]),
            ])
        { Compact = true };
        if (result.Comparisons.All(point => point.InIce || point.T2Celsius is null))
            yield break;
        yield return new Note(Marked($"The order was reference 1 (*t*_11), the probe, reference 2 (*t*_2), the probe, reference 1 (*t*_12). A point is repeated if *t*_11 and *t*_12 differ by more than the source's stability *e*_b, or the two references by more than its uniformity *u*_b."));
    }

    private static IEnumerable<Part> Rejected(IReadOnlyList<RejectedCycle> rejected) => rejected is [] ? [] :
    [
        new Heading(Say($"Readings that were rejected and repeated"), 2),
        new TablePart(
            [TableColumn.Number(Wording.Point, "°C"), TableColumn.Words(Say($"Test")), TableColumn.Words(Say($"Reason"))],
            [.. rejected.Select(cycle => new RichText[]
            {
                Numbers.Plain(cycle.NominalCelsius),
                $"{Local(Phrase.Name(cycle.Test))} {Local(Phrase.Name(cycle.Position))}".Trim(),
                Phrase.Recorded(cycle.Reason),
            })]) { Compact = true },
    ];

    private static IEnumerable<Part> Depths(
        string heading, IReadOnlyList<DepthReading> readings, UnitUnderTest probe, ComparisonResult result) => readings is [] ? [] :
    [
        new Heading(heading, 2),
        new TablePart(
            [TableColumn.Number(Say($"Depth"), "mm"), TableColumn.Number(Wording.Deviation, probe.Unit)],
            [.. readings.Select(reading => new RichText[]
            {
                Numbers.Plain(reading.DepthMillimetres),
                Numbers.Signed(reading.Deviation, ComparisonCertificate.Places(result).Unit + 1),
            })]) { Compact = true },
    ];
}
