using System.Xml.Linq;
using ThermoBench.Metrology;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Digital;

/// <summary>A point of a supplier's calibration.</summary>
/// <param name="Reading">What the thermometer gave at that temperature, in °C, Ω or mV.</param>
/// <param name="Uncertain">The figure that carries the uncertainty; null if none does.</param>
internal sealed record DccPoint(double Celsius, double Reading, Signal Signal, SiValue? Uncertain);

/// <summary>Finds the table of results in a certificate, by the refTypes of the DKD's good practice.</summary>
internal static class DccPoints
{
    private const string Reference = "basic_referenceValue", Measured = "basic_measuredValue", Error = "basic_measurementError";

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
        SiValue[] references = Column(Reference);
        if (references is not [{ Unit.Signal: Signal.Celsius }, ..])
            return [];
        (SiValue[] measured, SiValue[] errors) = (Column(Measured), Column(Error));
        Place place = quantities[0].Parent.PlaceIn(file);
        if (new[] { measured, errors }.Any(column => column is not [] && column.Length != references.Length))
            throw new BadInputException(place, "the columns of this table differ in length.");
        bool IsTemperature(SiValue[] column) => column is [{ Unit.Signal: Signal.Celsius }, ..];
        Signal? signal = measured is [var first, ..] ? first.Unit.Signal : IsTemperature(errors) ? Signal.Celsius : null;
        return signal is not (Signal.Celsius or Signal.Ohms or Signal.Millivolts) ? [] : [.. references.Select((reference, i) =>
        {
            (SiValue? shown, SiValue? error) = (measured.ElementAtOrDefault(i), errors.ElementAtOrDefault(i));
            SiValue? uncertain = new[] { error, shown, reference }.FirstOrDefault(
                value => value?.Expanded is not null && (value.Unit.Signal == signal || value.Unit.Signal == Signal.Celsius));
            if (signal != Signal.Celsius || !IsTemperature(errors))
                return new DccPoint(reference.Reading, shown!.Reading, signal.Value, uncertain);

            // This catches a correction that is called an error, whose sign would double the error.
            if (shown is not null
                && Math.Abs(shown.Reading - reference.Reading - error!.Value) > 0.501 * (shown.Step + reference.Step + error.Step)) { throw new BadInputException(
                    place, $"at {reference.Reading:0.###} °C the error is not the indication minus the reference value. Ask its laboratory."); } return new DccPoint(reference.Reading, reference.Reading + error!.Value, Signal.Celsius, uncertain);
        })];
    }
}
