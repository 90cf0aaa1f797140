using System.Globalization;
using System.Xml.Linq;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Digital;

/// <summary>One figure of a quantity, in K, Ω, mV or mA, or else in base units.</summary>
/// <param name="Step">Of its last digit.</param>
/// <param name="Expanded">Null if no uncertainty is stated.</param>
internal sealed record SiValue(double Value, SiUnit Unit, double Step, double? Expanded, double CoverageFactor)
{
    /// <summary>For a reading, as against a difference: temperatures are in °C.</summary>
    public double Reading => Unit is { Signal: Signal.Celsius, IsCelsius: false } ? Math.Round(Value - 273.15, 9) : Value;
}

/// <summary>
/// Reads the figures of a quantity in the forms of the D-SI 2.1 and 2.2: one real, a list, or a hybrid of these in
/// several units.
/// </summary>
internal static class SiValues
{
    private const int MostValues = 1000;

    /// <summary>Empty if the quantity has no figures in a known unit.</summary>
    public static SiValue[] Of(XElement? quantity, string file)
    {
        IEnumerable<XElement> forms = (quantity.At("hybrid") ?? quantity)?.Elements() ?? [];
        SiValue[][] read = [.. forms.Select(form => Form(form, file)).Where(values => values is not [])];

        // The forms of a hybrid say the same, but only one of them may have the uncertainty.
        SiValue[] best = read.OrderBy(values => values[0].Expanded is null).ThenBy(values => !values[0].Unit.IsCelsius)
            .FirstOrDefault() ?? [];
        bool Agree(SiValue one, SiValue other) => new[] { one.Reading - other.Reading, one.Value - other.Value }.Any(
            gap => Math.Abs(gap) <= 1.01 * Math.Max(one.Step, other.Step));
        return read.All(values => values[0].Unit.Powers != best[0].Unit.Powers
            || (values.Length == best.Length && values.Zip(best, Agree).All(agree => agree)))
            ? best
            : throw new BadInputException(
                quantity.PlaceIn(file), "this quantity is given in two units, and the figures do not agree. Ask its laboratory.");
    }

    private static SiValue[] Form(XElement form, string file)
    {
        if (form.Name.LocalName is "list" or "realList")
        {
            return form.All("real").Concat(form.All("realList/real")).Take(MostValues).Select(real => Form(real, file))
                .ToArray() is var all && all.All(one => one is [_])
                ? [.. all.Select(one => one[0])] : [];
        }

        if (form.Name.LocalName is not ("real" or "realListXMLList"))
            return [];

        string suffix = form.Name.LocalName == "real" ? "" : "XMLList";
        XElement? Named(params string[] names) =>
            form.Descendants().FirstOrDefault(element => names.Any(name => element.Name.LocalName == name + suffix));
        string[] Items(XElement? list) => list?.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
        string[] values = Items(Named("value"));
        if (values.Length > MostValues)
            throw new BadInputException(form.PlaceIn(file), $"this list has more than the limit of {MostValues} values.");

        // A list of one holds for every value.
        string[] ForEach(XElement? list) => Items(list) switch
        {
            [] => [],
            [string all] => [.. values.Select(_ => all)],
            var each when each.Length == values.Length => each,
            var other => throw new BadInputException(
                list.PlaceIn(file), $"this list has {other.Length} entries for {values.Length} values."),
        };
        double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e12
            ? number
            : throw new BadInputException(form.PlaceIn(file), $"'{NumberReader.Shortened(text)}' is not a number.");

        SiUnit?[] units = [.. ForEach(Named("unit")).Select(SiUnit.Parse)];
        if (units is [] || units.Any(unit => unit is null || unit.Powers != units[0]!.Powers))
            return [];
        string[] expanded = ForEach(Named("uncertainty", "valueExpandedMU")), factors = ForEach(Named("coverageFactor"));
        string[] standard = ForEach(Named("standardUnc", "valueStandardMU"));
        return
        [
            .. values.Select((value, i) =>
            {
                (double? stated, double k) = expanded is not [] && factors is not [] ? (Number(expanded[i]), Number(factors[i]))
                    : standard is not [] ? (Number(standard[i]), 1)
                    : ((double?)null, 1.0);
                double scale = units[i]!.ToOwnUnit;
                return stated <= 0 || k is < 1 or > 15
                    ? throw new BadInputException(
                        form.PlaceIn(file), "an uncertainty must be above zero, and its coverage factor from 1 to 15.")
                    : new SiValue(scale * Number(value), units[i]!, scale * NumberReader.LastDigit(value), scale * stated, k);
            }),
        ];
    }
}
