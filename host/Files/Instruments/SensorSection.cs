using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Instruments;

/// <summary>The key <c>sensor</c> and the table [coefficients] of a thermometer's file.</summary>
internal static class SensorSection
{
    // Below this, type B is too flat to use, and its curve turns back.
    private const double TypeBFromCelsius = 100;

    /// <summary>The sensors that need no coefficients.</summary>
    public static string[] StandardNames { get; } = ["Pt100", "Pt200", "Pt500", "Pt1000", .. ThermocoupleTypes.Names.Select(Written)];

    /// <summary>Null unless it is one of <see cref="StandardNames"/>. "type k" and "Pt-100" are understood too.</summary>
    public static (string Sensor, SensorCurve Curve)? Standard(string name) => StandardNames.FirstOrDefault(known => Fold(known) == Fold(name)) switch
    {
        null => null,
        ['P', 't', >= '1' and <= '9', ..] and var prt => ($"{prt} to IEC 60751", CallendarVanDusen.Iec60751(int.Parse(prt[2..], System.Globalization.CultureInfo.InvariantCulture))),
        var type => ($"type {type}", Thermocouple.Standard(type.Replace("/", ""))!),
    };

    /// <param name="calibrated">The certificate's range, if there is one: only there must the coefficients make sense.</param>
    public static (string Sensor, SensorCurve Curve) Read(TomlSection file, (double Min, double Max)? calibrated)
    {
        TomlValue sensor = file["sensor"];
        (string Sensor, SensorCurve Curve)? standard = Standard(sensor.Text());
        string kind = standard is not null ? "" : Fold(sensor.Text()) == "its90" ? "ITS-90" : sensor.Choice([.. StandardNames, "CVD", "ITS-90", "thermocouple", "indicating"]);
        if (kind == "indicating")
            return ("an indicating thermometer", new IdentityCurve());
        if (standard is { } plain && file.Optional("coefficients") is null)
            return plain;

        TomlSection coefficients = file["coefficients"].Table();
        (string words, SensorCurve? curve) = (kind, standard?.Curve) switch
        {
            (_, Thermocouple type) => ($"{standard!.Value.Sensor} with its deviation function", SensorCurves.Create(type.Kind, Millivolts(coefficients, coefficients["deviation"]))),
            ("thermocouple", _) => ("a thermocouple with its own function", OwnFunction(coefficients)),
            ("ITS-90", _) => ("a PRT with ITS-90 coefficients", Its90Curve(coefficients)),
            ("CVD", _) => ("a PRT with Callendar-Van Dusen coefficients", Equation(coefficients, calibrated?.Min < -Thermometer.MarginKelvin)),
            _ => throw sensor.Error($"'{sensor.Text()}' means the standard curve. With [coefficients], write \"CVD\" or \"ITS-90\"."),
        };

        string? objection = curve is null ? "there are more than 20, or one is far too large" : Objection(curve, calibrated);
        return objection is null ? (words, curve!) : throw coefficients.Error($"these coefficients cannot be right: {objection}. Check each sign, exponent and unit against the certificate.");
    }

    /// <summary>The key <c>sensor_type</c> of an indicating thermometer.</summary>
    public static DisplaySensor OfDisplay(TomlValue value) => Standard(value.Text())?.Curve switch
    {
        Thermocouple couple => DisplaySensor.Couple(Written(couple.Type)),
        not null => DisplaySensor.Others[0],
        null => value.Choice([.. DisplaySensor.Others.Concat(ThermocoupleTypes.Names.Select(Written).Select(DisplaySensor.Couple)).Select(known => (known.Word, known))]),
    };

    private static string? Objection(SensorCurve curve, (double Min, double Max)? calibrated)
    {
        double from = curve is Thermocouple { Type: "B" } ? Math.Max(TypeBFromCelsius, calibrated?.Min ?? 0)
            : calibrated?.Min ?? (curve is Thermocouple { Type: not Thermocouple.OwnType } or CallendarVanDusen ? 0 : curve.MinCelsius);
        (double min, double max) = (Math.Max(from, curve.MinCelsius), Math.Min(calibrated?.Max ?? curve.MaxCelsius, curve.MaxCelsius));
        return min < max ? Plausibility.Objection(curve, min, max) : "they do not reach the certificate's range";
    }

    private static SensorCurve? Equation(TomlSection section, bool belowZero)
    {
        double r0 = section["r0"].Positive.Ohms();
        double Last(string key) => (belowZero ? section[key] : section.Optional(key))?.Number() ?? 0;
        if (section.Optional("alpha")?.Number() is not { } alpha)
            return SensorCurves.Create(CallendarVanDusen.KindName, [r0, section["a"].Number(), section["b"].Number(), Last("c")]);

        double delta = section["delta"].Number();
        return SensorCurves.Create(CallendarVanDusen.KindName, [r0, alpha * (1 + delta / 100), -alpha * delta / 1e4, -alpha * Last("beta") / 1e8]);
    }

    private static SensorCurve? Its90Curve(TomlSection section)
    {
        double rtpw = section["rtpw"].Positive.Ohms();
        var subRanges = new List<Its90SubRange>();
        for (int number = 1; Its90SubRange.CoefficientCount(number) is > 0 and int count; number++)
        {
            string[] later = number <= 3 ? ["c1", "c2", "c3", "c4", "c5"] : [$"c{number}", number == 6 && section.Optional("d6") is not null ? "d6" : "d"];
            string[] names = [.. later.Prepend($"b{number}").Prepend($"a{number}").Take(count)];
            if (names.Take(2).All(name => section.Optional(name) is null))
                continue;
            subRanges.Add(new Its90SubRange(
                number,
                [.. names.Select(name => section.Optional(name)?.Number() ?? throw section.Error($"sub-range {number} needs {string.Join(", ", names)}, and '{name}' is missing."))]));
        }

        Its90 curve = Its90.Create(rtpw, [.. subRanges])
            ?? throw section.Error("give the coefficients of at least one sub-range, such as a8 and b8, and of at most one from 1 to 4 and one from 6 to 11.");
        return SensorCurves.Create(curve.Kind, curve.Parameters);
    }

    private static SensorCurve? OwnFunction(TomlSection section)
    {
        var parameters = new List<double>();
        double? reached = null;
        foreach (TomlSection piece in section["pieces"].List(row => row.Table()))
        {
            (double min, double max) = piece["range"].CelsiusRange();
            if (reached is null)
                parameters.Add(min);
            else if (Math.Abs(min - reached.Value) > 1e-9)
                throw piece["range"].Error($"a piece must begin where the one before it ends, at {reached:0.####} °C.");
            double[] polynomial = Millivolts(section, piece["polynomial"]);
            parameters.AddRange([max, polynomial.Length, .. polynomial]);
            reached = max;
        }

        return reached is null ? throw section["pieces"].Error("give at least one piece.") : SensorCurves.Create(Thermocouple.KindPrefix + Thermocouple.OwnType, [.. parameters]);
    }

    private static double[] Millivolts(TomlSection section, TomlValue polynomial)
    {
        TomlValue unit = section["unit"];
        double factor = Quantity.Parse($"1 {unit.Text()}", Dimension.Millivolts, $"{unit.Place}: {unit.Key}");
        return polynomial.List(term => factor * term.Number()) is [_, ..] terms ? [.. terms] : throw polynomial.Error("give the coefficients, the constant term first.");
    }

    private static string Written(string type) => type.Length > 1 ? type.Insert(2, "/") : type;

    private static string Fold(string name) => string.Concat(name.ToLowerInvariant().Replace("type", "").Where(char.IsLetterOrDigit));
}
