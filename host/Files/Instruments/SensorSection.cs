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

    private static string[] Kinds => [.. StandardNames, "CVD", "ITS-90", "thermocouple", "indicating"];

    private static DisplaySensor[] DisplaySensors => [.. DisplaySensor.Others, .. ThermocoupleTypes.Names.Select(Written).Select(DisplaySensor.Couple)];

    /// <summary>The value of <c>sensor</c>. A standard sensor's name is given as it is written.</summary>
    public static ValueKind<string> Kind => Values.OneOf(Kinds) with
    {
        Words =
        [
            new("indicating", "With its own display"),
            .. StandardNames.Select(name => new Word(name, name)),
            new("CVD", "PRT with Callendar-Van Dusen coefficients"),
            new("ITS-90", "PRT with ITS-90 coefficients"),
            new("thermocouple", "Thermocouple with its own function"),
        ],
        Read = value => Standard(value.Text()) is not null ? value.Text() : Fold(value.Text()) == "its90" ? "ITS-90" : value.Choice(Kinds),
    };

    /// <summary>What an indicating thermometer senses with.</summary>
    public static ValueKind<DisplaySensor> OfDisplay
    {
        get
        {
            ValueKind<DisplaySensor> words = Values.Choice([.. DisplaySensors.Select(known => (known.Word, known.Word, known))]);
            return words with
            {
                Read = value => Standard(value.Text())?.Curve switch
                {
                    Thermocouple couple => DisplaySensor.Couple(Written(couple.Type)),
                    not null => DisplaySensor.Others[0],
                    null => words.Read(value),
                },
            };
        }
    }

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
        string kind = file.Get(ThermometerKeys.Sensor);
        (string Sensor, SensorCurve Curve)? standard = Standard(kind);
        if (kind == "indicating")
            return ("an indicating thermometer", new IdentityCurve());
        if (standard is { } plain && !file.Has(ThermometerKeys.Coefficients))
            return plain;

        TomlSection coefficients = file.Get(ThermometerKeys.Coefficients);
        (string words, SensorCurve? curve) = (kind, standard?.Curve) switch
        {
            (_, Thermocouple type) => ($"{standard!.Value.Sensor} with its deviation function", SensorCurves.Create(type.Kind, Millivolts(coefficients, coefficients.Get(CoefficientKeys.Deviation)))),
            ("thermocouple", _) => ("a thermocouple with its own function", OwnFunction(coefficients)),
            ("ITS-90", _) => ("a PRT with ITS-90 coefficients", Its90Curve(coefficients)),
            ("CVD", _) => ("a PRT with Callendar-Van Dusen coefficients", Equation(coefficients, calibrated?.Min < -Thermometer.MarginKelvin)),
            _ => throw file.At(ThermometerKeys.Sensor).Error($"'{kind}' means the standard curve. With [coefficients], write \"CVD\" or \"ITS-90\"."),
        };

        string? objection = curve is null ? "there are more than 20, or one is far too large" : Objection(curve, calibrated);
        return objection is null ? (words, curve!) : throw coefficients.Error($"these coefficients cannot be right: {objection}. Check each sign, exponent and unit against the certificate.");
    }

    private static string? Objection(SensorCurve curve, (double Min, double Max)? calibrated)
    {
        double from = curve is Thermocouple { Type: "B" } ? Math.Max(TypeBFromCelsius, calibrated?.Min ?? 0)
            : calibrated?.Min ?? (curve is Thermocouple { Type: not Thermocouple.OwnType } or CallendarVanDusen ? 0 : curve.MinCelsius);
        (double min, double max) = (Math.Max(from, curve.MinCelsius), Math.Min(calibrated?.Max ?? curve.MaxCelsius, curve.MaxCelsius));
        return min < max ? Plausibility.Objection(curve, min, max) : "they do not reach the certificate's range";
    }

    private static SensorCurve? Equation(TomlSection section, bool belowZero)
    {
        double r0 = section.Get(CoefficientKeys.R0);
        double Last(Key<double> key) => (belowZero ? section.At(key) : section.Optional(key))?.Value ?? 0;
        if (section.Optional(CoefficientKeys.Alpha)?.Value is not { } alpha)
            return SensorCurves.Create(CallendarVanDusen.KindName, [r0, section.Get(CoefficientKeys.A), section.Get(CoefficientKeys.B), Last(CoefficientKeys.C)]);

        double delta = section.Get(CoefficientKeys.Delta);
        return SensorCurves.Create(CallendarVanDusen.KindName, [r0, alpha * (1 + delta / 100), -alpha * delta / 1e4, -alpha * Last(CoefficientKeys.Beta) / 1e8]);
    }

    private static SensorCurve? Its90Curve(TomlSection section)
    {
        double rtpw = section.Get(CoefficientKeys.Rtpw);
        var subRanges = new List<Its90SubRange>();
        double? Coefficient(string name) => section.Optional(CoefficientKeys.OfSubRanges[name])?.Value;
        for (int number = 1; Its90SubRange.CoefficientCount(number) > 0; number++)
        {
            string[] names = [.. CoefficientKeys.NamesIn(number).Select(name => name == "d" && Coefficient("d6") is not null ? "d6" : name)];
            if (names.Take(2).All(name => Coefficient(name) is null))
                continue;
            if (Array.Find(names, name => Coefficient(name) is null) is { } missing)
                throw section.Error($"sub-range {number} needs {string.Join(", ", names)}, and '{missing}' is missing.");
            subRanges.Add(new Its90SubRange(number, [.. names.Select(name => Coefficient(name)!.Value)]));
        }

        Its90 curve = Its90.Create(rtpw, [.. subRanges])
            ?? throw section.Error("give the coefficients of at least one sub-range, such as a8 and b8, and of at most one from 1 to 4 and one from 6 to 11.");
        return SensorCurves.Create(curve.Kind, curve.Parameters);
    }

    private static SensorCurve? OwnFunction(TomlSection section)
    {
        var parameters = new List<double>();
        double? reached = null;
        foreach (TomlSection piece in section.Get(CoefficientKeys.Pieces))
        {
            (double min, double max) = piece.Get(CoefficientKeys.PieceRange);
            if (reached is null)
                parameters.Add(min);
            else if (Math.Abs(min - reached.Value) > 1e-9)
                throw piece.At(CoefficientKeys.PieceRange).Error($"a piece must begin where the one before it ends, at {reached:0.####} °C.");
            double[] polynomial = Millivolts(section, piece.Get(CoefficientKeys.PiecePolynomial));
            parameters.AddRange([max, polynomial.Length, .. polynomial]);
            reached = max;
        }

        return reached is null ? throw section.At(CoefficientKeys.Pieces).Error("give at least one piece.") : SensorCurves.Create(Thermocouple.KindPrefix + Thermocouple.OwnType, [.. parameters]);
    }

    private static double[] Millivolts(TomlSection section, IEnumerable<double> polynomial) =>
        [.. polynomial.Select(term => section.Get(CoefficientKeys.MillivoltsPerUnit) * term)];

    private static string Written(string type) => type.Length > 1 ? type.Insert(2, "/") : type;

    private static string Fold(string name) => string.Concat(name.ToLowerInvariant().Replace("type", "").Where(char.IsLetterOrDigit));
}
