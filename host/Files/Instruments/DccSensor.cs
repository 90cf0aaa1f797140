using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ThermoBench.Files.Digital;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Instruments;

/// <summary>
/// Gives a thermometer its curve from a supplier's certificate: its coefficients, or else corrections to a standard
/// curve.
/// </summary>
internal sealed partial class DccSensor(XElement root, string file, DccPoint[] points, TomlDocument keys, List<Phrase> notes)
{
    /// <summary>A sensor that is further from a standard curve than this is not of that type.</summary>
    private const double FurthestKelvin = 12;

    /// <summary>A display that is further off than this has its figures in another unit, or they are deviations.</summary>
    private const double FurthestIndicationKelvin = 50;

    /// <summary>Points that lie so near each other are one point, taken on the way up and down.</summary>
    private const double SamePointKelvin = 1;

    /// <summary>One uncertainty that is stated in two units differs by up to this factor.</summary>
    private const double Rounding = 1.1;

    /// <summary>After <see cref="Write"/>, with their uncertainties widened where the certificate shows them to be too small.</summary>
    public DccPoint[] Points { get; private set; } = [.. points];

    public static string Figure(double value, string unit) =>
        string.Create(CultureInfo.InvariantCulture, $"{value:0.#########;-0.#########;0} {unit}");

    /// <summary>Rising, with repeats of a point together.</summary>
    public static List<List<DccPoint>> Grouped(IEnumerable<DccPoint> points)
    {
        List<List<DccPoint>> groups = [];
        foreach (DccPoint point in points.OrderBy(point => point.Celsius))
        {
            if (groups is not [.., var last] || point.Celsius - last[0].Celsius > SamePointKelvin)
                groups.Add([]);
            groups[^1].Add(point);
        }

        return groups;
    }

    /// <param name="stated">The sensor that the user names, if any. Where it cannot be told, the key is left out.</param>
    public void Write(string? stated)
    {
        if (points is [] or [{ Signal: Signal.Ohms }, ..] && Coefficients() is var (sensor, coefficients))
        {
            keys.Set(ThermometerKeys.Sensor.Name, sensor);
            keys.Set(ThermometerKeys.Coefficients.Name, coefficients);
            CompareWithPoints();
            return;
        }

        if (Grouped(points).Count < 2)
        {
            throw new BadInputException(
                file, "the certificate has neither a thermometer's coefficients nor its results at two or more temperatures.");
        }

        IEnumerable<string> names = points[0].Signal == Signal.Celsius ? [] : stated is null ? SensorSection.StandardNames : [stated];
        string[] fitting = [.. names.Where(
            name => SensorSection.Standard(name) is { Curve: var curve } && points.All(point => IsNear(curve, point)))];
        if (points[0].Signal != Signal.Celsius && fitting is [])
        {
            throw new BadInputException(
                file, $"its results do not follow the curve of {stated ?? "a standard sensor"}, and it has no coefficients that are known here. Type its certificate in.");
        }

        string named = TypeInName().Match(
            string.Join(' ', keys.Text(InstrumentKeys.Description.Name), keys.Text(InstrumentKeys.Model.Name))).Groups["type"].Value;
        if ((points[0].Signal == Signal.Celsius ? "indicating" : fitting is [var only]
            ? only
            : Array.Find(fitting, name => name == named)) is not { } chosen)
        {
            return;
        }

        keys.Set(ThermometerKeys.Sensor.Name, chosen);
        keys.Set(ThermometerKeys.Corrections.Name, Corrections(SensorSection.Standard(chosen)?.Curve ?? new IdentityCurve()));
    }

    private static bool IsNear(SensorCurve curve, DccPoint point) =>
        curve.Signal == point.Signal && curve.TryCelsius(point.Reading, out double celsius)
            && Math.Abs(celsius - point.Celsius) <= FurthestKelvin;

    private static double? StandardKelvin(DccPoint point, SensorCurve curve) => point.Uncertain is { } stated
        ? stated.Expanded / stated.CoverageFactor / (stated.Unit.Signal == Signal.Celsius ? 1 : Math.Abs(curve.Slope(point.Celsius)))
        : null;

    /// <summary>An uncertainty cannot include a larger one of the reference value, nor cover a mean that lies outside it.</summary>
    private static DccPoint Widened(DccPoint point, SensorCurve curve, double fromMeanKelvin = 0)
    {
        if (StandardKelvin(point, curve) is not { } u)
            return point;
        double ofReference = point.OfReferenceKelvin > Rounding * u ? point.OfReferenceKelvin : 0;
        double further = double.Hypot(ofReference, Math.Abs(fromMeanKelvin) > 2 * u ? fromMeanKelvin : 0);
        return point with { Uncertain = point.Uncertain! with { Expanded = point.Uncertain.Expanded * double.Hypot(1, further / u) } };
    }

    private JsonArray Corrections(SensorCurve curve)
    {
        notes.Add(Phrase.Of(
            $"The corrections are interpolated linearly between the certificate's points. Its uncertainty may not cover that."));
        double Shown(DccPoint point) =>
            curve.TryCelsius(point.Reading, out double celsius) && Math.Abs(celsius - point.Celsius) <= FurthestIndicationKelvin
            ? celsius
            : throw new BadInputException(
                file, $"the indication at {point.Celsius:0.###} °C is far from that temperature. Ask its laboratory.");
        double Correction(DccPoint point) => point.Celsius - Shown(point);
        List<List<DccPoint>> groups = Grouped(points);
        Points = [.. groups.Zip(groups.Select(group => group.Average(Correction)))
            .SelectMany(one => one.First, (one, point) => Widened(point, curve, Correction(point) - one.Second))];
        if (groups.Any(group => group.Count > 1))
            notes.Add(Phrase.Of($"Where a point was measured more than once, the mean is taken. Allow for any hysteresis in the drift."));
        return [.. groups.Select(group => new JsonObject
        {
            [InstrumentKeys.Reading.Name] = Figure(group.Average(Shown), "°C"),
            [InstrumentKeys.Correction.Name] = Figure(group.Average(Correction), "K"),
        })];
    }

    /// <summary>Null unless the certificate has a whole set, of Callendar-Van Dusen or of numbered sub-ranges of the ITS-90.</summary>
    private (string Sensor, JsonObject Table)? Coefficients()
    {
        Dictionary<string, SiValue> found = [];
        foreach (XElement quantity in DccPoints.Quantities(root))
        {
            string[] labels =
            [
                quantity.Words("real/label"), quantity.Words("description/formula/latex"), quantity.Words("name"),
                .. quantity.RefTypes.Select(refType => refType[(refType.IndexOf('_') + 1)..]),
            ];
            string? name = labels.Select(Symbol).FirstOrDefault(symbol => CoefficientKeys.All.Keys.Any(key => key.Name == symbol));
            if (name is not null && SiValues.Of(quantity, file) is [var value] && !found.TryAdd(name, value))
            {
                throw new BadInputException(quantity.PlaceIn(file),
                    $"the coefficient {name} is given twice, and it is not clear which holds. Type the certificate in.");
            }
        }

        bool Has(Key key, int kelvinPower) => found.TryGetValue(key.Name, out SiValue? value)
            && value.Unit.Powers is (0, 0, 0, 0, var power) && (power == kelvinPower || power == 0);
        bool InOhms(Key key) => found.GetValueOrDefault(key.Name)?.Unit.Signal == Signal.Ohms;
        (string Sensor, KeyTable Keys)? set =
            InOhms(CoefficientKeys.Rtpw) && found.Keys.Intersect(CoefficientKeys.OfSubRanges.Keys).Any() ? ("ITS-90", CoefficientKeys.Its90)
            : InOhms(CoefficientKeys.R0) && ((Has(CoefficientKeys.A, -1) && Has(CoefficientKeys.B, -2))
            || Has(CoefficientKeys.Alpha, -1)) ? ("CVD", CoefficientKeys.CallendarVanDusen)
            : null;
        if (set is not var (sensor, table))
            return null;
        string[] twins = Has(CoefficientKeys.A, -1)
            ? [CoefficientKeys.Alpha.Name, CoefficientKeys.Delta.Name, CoefficientKeys.Beta.Name]
            : [];
        JsonNode? Written(SiValue value) =>
            value.Value.ToString("G15", CultureInfo.InvariantCulture) + (value.Unit.Signal == Signal.Ohms ? " ohm" : "");
        return (sensor, new JsonObject(table.Keys.Select(key => key.Name).Except(twins).Where(found.ContainsKey)
            .Select(name => KeyValuePair.Create(name, Written(found[name])))));
    }

    /// <summary>R_{0}, R(0 °C), \alpha and "Coefficient A" as the keys r0, alpha and a.</summary>
    private static string Symbol(string label) =>
        string.Concat(NoPartOfSymbol().Replace(label.ToLowerInvariant(), "").Where(char.IsLetterOrDigit)) switch
        {
            "r0c" => CoefficientKeys.R0.Name,
            "r001c" or "rtp" or "r27316k" => CoefficientKeys.Rtpw.Name,
            "α" => CoefficientKeys.Alpha.Name,
            "δ" => CoefficientKeys.Delta.Name,
            "β" => CoefficientKeys.Beta.Name,
            var other => other,
        };

    /// <summary>
    /// A coefficient with a wrong sign or power of ten, or one of another equation, shows against the certificate's own
    /// points.
    /// </summary>
    private void CompareWithPoints()
    {
        if (points is [])
            return;
        var section = new TomlSection(new Origin(JobFiles.FromSnapshot(file, new Dictionary<string, string>()), file), "");
        section.Complete(keys, file);
        SensorCurve curve = SensorSection.Read(
            section, (points.Min(point => point.Celsius), points.Max(point => point.Celsius) + SamePointKelvin)).Curve;
        Points = [.. points.Select(point => Widened(point, curve))];
        foreach (DccPoint point in Points.Where(point => point.Uncertain is not null))
        {
            if (!curve.TrySignal(point.Celsius, out double ohms))
                continue;
            if (Math.Abs(ohms - point.Reading) > 4 * StandardKelvin(point, curve) * curve.Slope(point.Celsius))
            {
                throw new BadInputException(
                    file, $"at {point.Celsius:0.###} °C its coefficients give {ohms:0.#####} Ω and its table has {point.Reading:0.#####} Ω. Ask its laboratory.");
            }
        }
    }

    [GeneratedRegex(@"mathrm|text|[ck]oeff?i[cz]iente?|\(t ?<.*\)")]
    private static partial Regex NoPartOfSymbol();

    [GeneratedRegex(@"\b(?i:type?|tipo)[ -](?<type>[A-Z])\b", RegexOptions.ExplicitCapture)]
    private static partial Regex TypeInName();
}
