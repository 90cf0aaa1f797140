using System.Text.RegularExpressions;
using System.Xml.Linq;
using ThermoBench.Metrology;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Digital;

/// <summary>A point of a supplier's calibration.</summary>
/// <param name="Reading">What the thermometer gave at that temperature, in °C, Ω or mV.</param>
/// <param name="Uncertain">The figure that carries the uncertainty; null if none does.</param>
internal sealed record DccPoint(double Celsius, double Reading, Signal Signal, SiValue? Uncertain)
{
    /// <summary>The standard uncertainty of the reference value, in K; zero if none is stated.</summary>
    public double OfReferenceKelvin { get; init; }
}

/// <summary>Finds the table of results in a certificate, by the refTypes of the DKD's good practice.</summary>
internal static partial class DccPoints
{
    private const string Reference = "basic_referenceValue", Measured = "basic_measuredValue", Error = "basic_measurementError";
    private const string Indicated = "basic_indicationValue";

    /// <summary>The results after any adjustment. Those before it stand among the conditions, or are marked by one.</summary>
    public static IEnumerable<XElement> Quantities(XElement root) =>
        root.All("measurementResults/measurementResult/results/result/data").Descendants()
            .Where(element => element.Name.LocalName == "quantity"
            && !element.Ancestors().Any(above => above.Name.LocalName is "measurementMetaData" or "influenceConditions")
            && !element.AncestorsAndSelf().Any(IsBeforeAdjustment));

    /// <summary>Empty if the certificate has no table against temperature.</summary>
    public static DccPoint[] Read(XElement root, string file)
    {
        DccPoint[][] tables = [.. Quantities(root).GroupBy(quantity => quantity.Parent).Select(table => Table([.. table], file))
            .Where(points => points is not [])];

        // Each point may have a list of its own. Several longer tables are of several sensors, channels or states.
        DccPoint[] points = [.. tables.SelectMany(table => table)];
        return tables.Length <= 1
            || (tables.All(table => table.Length == 1) && points.All(point => point.Signal == points[0].Signal)) ? points
            : throw new BadInputException(
                file, $"the certificate has {tables.Length} tables of results, and it is not clear which is this thermometer's. Type its certificate in.");
    }

    // A condition that holds a table of its own marks only that table.
    private static bool IsBeforeAdjustment(XElement element) => element.All("influenceConditions/influenceCondition").Any(condition =>
        condition.Words("status") is "beforeAdjustment" or "beforeRepair" && !condition.Descendants().Any(inner => inner.Is(Reference)));

    private static DccPoint[] Table(XElement[] quantities, string file)
    {
        SiValue[] Column(string refType) => quantities.Where(quantity => quantity.Is(refType)).ToArray() switch
        {
            [_, var second, ..] => throw new BadInputException(
                second.PlaceIn(file),
                $"the table has two columns of the type {refType}, and it is not clear which is this thermometer's. Type its certificate in."),
            var found => SiValues.Of(found.FirstOrDefault(), file),
        };
        static bool IsTemperature(SiValue[] column) => column is [{ Unit.Signal: Signal.Celsius }, ..];
        SiValue[] references = Column(Reference);
        if (!IsTemperature(references))
            return [];
        (SiValue[] measured, SiValue[] errors) = (Column(Measured) is [_, ..] values ? values : Column(Indicated), Column(Error));
        Place place = quantities[0].Parent.PlaceIn(file);
        if (new[] { measured, errors }.Any(column => column is not [] && column.Length != references.Length))
            throw new BadInputException(place, "the columns of this table differ in length.");
        Signal? signal = measured is [var first, ..] ? first.Unit.Signal : IsTemperature(errors) ? Signal.Celsius : null;
        if (signal is not (Signal.Celsius or Signal.Ohms or Signal.Millivolts))
            return [];

        // A correction that is taken for an error would double it. Its name shows that, or else the indications do.
        string errorName = Array.Find(quantities, quantity => quantity.Is(Error)).Words("name");
        if (measured is [] && Correction().IsMatch(errorName))
            throw new BadInputException(place, $"'{errorName}' is marked as an error, so its sign is in doubt. Type its certificate in.");
        return [.. references.Select((reference, i) =>
        {
            (SiValue? shown, SiValue? error) = (measured.ElementAtOrDefault(i), errors.ElementAtOrDefault(i));
            SiValue? uncertain = new[] { error, shown, reference }.FirstOrDefault(
                value => value?.Expanded is not null && (value.Unit.Signal == signal || value.Unit.Signal == Signal.Celsius));
            DccPoint With(double reading) => new(reference.Reading, reading, signal.Value, uncertain)
            {
                OfReferenceKelvin = (reference.Expanded ?? 0) / reference.CoverageFactor,
            };
            if (signal != Signal.Celsius || !IsTemperature(errors))
                return With(shown!.Reading);

            double indication = reference.Reading + error!.Value;
            return shown is null || Math.Abs(shown.Reading - indication) <= 0.501 * (shown.Step + reference.Step + error.Step)
                ? With(indication)
                : throw new BadInputException(
                    place,
                    $"at {reference.Reading:0.###} °C the error is not the indication minus the reference value. Ask its laboratory.");
        })];
    }

    [GeneratedRegex(@"^(correction|korrekt(ion|ur)|corrección|correção)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Correction();
}
