using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ThermoBench.Files.Digital;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Instruments.DccSensor;

namespace ThermoBench.Files.Instruments;

/// <summary>What a Digital Calibration Certificate says of a thermometer, as the keys of a thermometer's file.</summary>
/// <param name="Notes">What the user should know of how it was read.</param>
internal sealed partial record DccThermometer(TomlDocument Keys, IReadOnlyList<Phrase> Notes)
{
    /// <summary>Marks the instrument file within a certificate of our own.</summary>
    public const string OwnFile = "thermobench_instrumentFile";

    public static readonly string DriftPath = PathOf(ThermometerKeys.Drift), DuePath = PathOf(InstrumentKeys.Due),
        UncertaintyPath = PathOf(ThermometerKeys.Uncertainty);

    /// <summary>The paths of the keys that a reference needs and the certificate does not give.</summary>
    public IReadOnlyList<string> Lacking =>
    [
        .. ThermometerKeys.Certificate.Keys.Where(key => key.IsRequired).Select(PathOf).Prepend(ThermometerKeys.Sensor.Name)
        .Where(path => Keys[path] is null),
    ];

    /// <summary>
    /// What is allowed for drift until the user gives a figure, as in our own instrument files. Null if no uncertainty is
    /// stated.
    /// </summary>
    public string? LargestUncertainty { get; private init; }

    public static string PathOf(Key ofCertificate) => $"{ThermometerKeys.Calibration.Name}.{ofCertificate.Name}";

    /// <param name="sensor">What the user says the sensor is, for a certificate that does not.</param>
    public static DccThermometer Read(string text, string file, string? sensor = null)
    {
        XElement root = DccFile.Parse(text, file), administration = root.At("administrativeData") ?? root;
        List<Phrase> notes = root.At("Signature") is null ? [] : [Phrase.Of($"The certificate's digital signature is not checked.")];
        if (root.Descendants().FirstOrDefault(element => element.Is(OwnFile)) is { } own)
            return new DccThermometer(Unpacked(own, file), notes);

        // A probe and its readout may be calibrated together, as one thermometer.
        XElement[] items = [.. administration.All("items/item").OrderBy(item => Readout().IsMatch(item.Words("name")))];
        string[] names = [.. items.Select(item => item.Words("name"))];
        if (items.Length != 1 && !(names is [var probe, var readout] && !Readout().IsMatch(probe) && Readout().IsMatch(readout)))
        {
            throw new BadInputException(file,
                "the certificate is not for exactly one item, so it is not clear which is the thermometer. Type its certificate in.");
        }

        if (Source().IsMatch(names[0]) && !Sensor().IsMatch(names[0]))
            throw new BadInputException(file, $"the certificate is for '{names[0]}', which is a source and not a thermometer.");

        if (names is [_, var second])
            notes.Add(Phrase.Of($"It was calibrated together with '{second}', and the results hold only for the two together."));
        TomlDocument keys = Identity(administration, items[0]);
        DccPoint[] points = DccPoints.Read(root, file);
        var curve = new DccSensor(root, file, points, keys, notes);
        curve.Write(sensor);
        if (curve.Points.Except(points).Any())
            notes.Add(Phrase.Of($"Its uncertainty is widened to cover that of the reference value and the difference between repeats."));
        Range(root, file, points, keys, notes);
        XElement? current = root.Descendants().FirstOrDefault(element => element.Is("gp_current"));
        if (SiValues.Of(current.At("data/quantity"), file) is [{ Unit.Signal: Signal.Milliamperes } milliamperes])
            notes.Add(Phrase.Of($"It was calibrated at {milliamperes.Value:0.###} mA. Another current heats it differently."));
        return new DccThermometer(keys, notes) { LargestUncertainty = Uncertainty(curve.Points, keys) };
    }

    private static TomlDocument Unpacked(XElement own, string file)
    {
        string packed = own.Words("data/byteData/dataBase64");
        byte[] bytes = new byte[packed.Length];
        if (!Convert.TryFromBase64String(packed, bytes, out int length) || length == 0)
            throw new BadInputException(own.PlaceIn(file), "the instrument file within the certificate is damaged.");

        // The format has been checked, and belongs to a file and not to a table.
        var keys = TomlDocument.Parse(Encoding.UTF8.GetString(bytes, 0, length), file);
        keys.Remove("format");
        keys.Remove(ThermometerKeys.Dcc.Name);
        return keys;
    }

    private static TomlDocument Identity(XElement administration, XElement item)
    {
        XElement[] marks = [.. item.All("identifications/identification")], statements = [.. administration.All("statements/statement")];
        XElement? serial = marks.OrderBy(mark => mark.Words("issuer") != "manufacturer")
            .FirstOrDefault(mark => Serial().IsMatch($"{mark.Attribute("refType")} {mark.Words("name")}"))
            ?? Array.Find(marks, mark => mark.Words("issuer") == "manufacturer" && mark.At("name") is null);
        string number = administration.Words("coreData/uniqueIdentifier"),
            calibrated = Day(administration.Words("coreData/endPerformanceDate"));
        bool simulated = statements.Any(statement => statement.Is("thermobench_simulated"));
        (string Path, string Text)[] texts =
        [
            (InstrumentKeys.Description.Name, item.Words("name")),
            (InstrumentKeys.Manufacturer.Name, item.Words("manufacturer/name")),
            (InstrumentKeys.Model.Name, item.Words("model")),
            (InstrumentKeys.Serial.Name, serial.Words("value")),
            (InstrumentKeys.Tag.Name,
                Array.Find(marks, mark => mark != serial && mark.Words("issuer") is "customer" or "owner").Words("value")),
            (PathOf(InstrumentKeys.CertificateNumber), simulated ? SimulatedStandard.Marked(number) : number),
            (PathOf(InstrumentKeys.Issuer), administration.Words("calibrationLaboratory/contact/name")),
            (PathOf(InstrumentKeys.Calibrated), calibrated),
            (DuePath, Day(Array.Find(statements, statement => statement.Is("basic_recalibration")).Words("date"))),
        ];
        var keys = TomlDocument.Parse("", "");
        foreach ((string path, string text) in texts.Where(entry => entry.Text.Length > 0))
            keys.Set(path, text);
        return keys;
    }

    /// <summary>A date of XML Schema may have a time zone after it.</summary>
    private static string Day(string date) => date.Length > 10 && date[10] is 'Z' or '+' or '-' or 'T' ? date[..10] : date;

    /// <summary>The range that the certificate states, as far as its points reach; otherwise that of its points.</summary>
    private static void Range(XElement root, string file, DccPoint[] points, TomlDocument keys, List<Phrase> notes)
    {
        double[] Stated(string refType) =>
        [
            .. root.All("administrativeData/statements/statement/data/quantity").Concat(DccPoints.Quantities(root))
            .Where(quantity => quantity.Is(refType))
                .SelectMany(quantity => SiValues.Of(quantity, file)).Where(value => value.Unit.Signal == Signal.Celsius)
                .Select(value => value.Reading),
        ];
        double? min = Stated("basic_validityRangeMin") is [_, ..] lows
            ? lows.Max()
            : null, max = Stated("basic_validityRangeMax") is [_, ..] highs ? highs.Min() : null;
        if (Grouped(points) is [var lowest, .., var highest])
        {
            (double first, double last) = (lowest.Average(point => point.Celsius), highest.Average(point => point.Celsius));
            if (min < first - Thermometer.MarginKelvin || max > last + Thermometer.MarginKelvin)
                notes.Add(Phrase.Of($"The certificate states a wider range than its points cover. The range of its points is taken."));
            (min, max) = (min >= first - Thermometer.MarginKelvin ? min : first, max <= last + Thermometer.MarginKelvin ? max : last);
        }

        if (min < max)
            keys.Set(PathOf(ThermometerKeys.Range), new JsonArray(Figure(min.Value, "°C"), Figure(max.Value, "°C")));
    }

    /// <returns>The largest of the figures.</returns>
    private static string? Uncertainty(DccPoint[] points, TomlDocument keys)
    {
        if (points is [] || points.Any(point => point.Uncertain is null))
            return null;

        // A file has one coverage factor. Where the points differ, each keeps its standard uncertainty.
        double k = points.Select(point => point.Uncertain!.CoverageFactor).Distinct().ToArray() is [> 1 and double common] ? common : 2;
        double Expanded(DccPoint point) => k * point.Uncertain!.Expanded!.Value / point.Uncertain.CoverageFactor;
        string Stated(DccPoint point) =>
            Figure(Expanded(point), point.Uncertain!.Unit.Signal is Signal.Celsius ? "K" : point.Signal.Unit());
        List<List<DccPoint>> groups = Grouped(points);
        JsonNode Row(List<DccPoint> group) => new JsonObject
        {
            [InstrumentKeys.At.Name] = Figure(group.Average(point => point.Celsius), "°C"),
            [InstrumentKeys.Value.Name] = Stated(group.MaxBy(Expanded)!),
        };
        string largest = Stated(points.MaxBy(Expanded)!);
        keys.Set(UncertaintyPath, groups.Count < 2 || points.All(point => Stated(point) == largest)
            ? (JsonNode)largest
            : new JsonArray([.. groups.Select(Row)]));
        keys.Set(PathOf(InstrumentKeys.CoverageFactor), k.ToString(CultureInfo.InvariantCulture));
        return largest;
    }

    [GeneratedRegex(@"s[eé]ri[ae]|\bs/?n\b|fabrik", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Serial();

    [GeneratedRegex(
        @"block|blo[cq]|[ck]alibra[dt]or|\bbath\b|furnace|black ?body", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Source();

    [GeneratedRegex("indica[dt]or|display|readout|anzeige", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Readout();

    [GeneratedRegex("th?erm[oóô]|sensor|probe|prt|pt ?[0-9]|fühler|sond[ae]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Sensor();
}
