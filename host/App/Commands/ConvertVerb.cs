using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.App.Commands;

internal sealed partial class ConvertVerb : IVerb
{
    private static readonly Dimension[] Dimensions = [Dimension.Celsius, Dimension.Millivolts, Dimension.Ohms];

    public Command Create(Terminal terminal)
    {
        var sensor = new Option<string>(
            "--sensor")
        { Required = true, Description = $"{string.Join(", ", SensorSection.StandardNames)}, or an instrument file." };
        var junction = new Option<string>(
            "--junction")
        { HelpName = "°C", Description = "Temperature of a thermocouple's reference junction. Default: 0 °C." };
        var values = new Argument<string[]>(
            "values")
        { Description = "Such as 100C, -4.669mV or 138.5055ohm. Read from standard input if there are none." };
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command(
            "convert", "Turn temperatures into a sensor's signal, and signals into temperatures.") { sensor, junction, values, json };
        command.SetAction(parsed =>
        {
            Thermometer thermometer = Sensor(parsed.GetRequiredValue(sensor));
            double junctionCelsius = Junction(parsed.GetValue(junction), thermometer);
            IEnumerable<(string Text, string Place)> inputs = parsed.GetValue(values) is [_, ..] given
                ? Split(string.Join(' ', given)).Select((text, index) => (text, $"value {index + 1}"))
                : Lines(terminal.In);
            List<Conversion> conversions = [.. inputs.Select(input => Convert(thermometer, junctionCelsius, input.Text, input.Place))];
            if (conversions is [])
                throw new BadInputException("convert", "there are no values. Give some, such as 100C, as arguments or on standard input.");

            if (thermometer.Calibration is { } calibration && conversions.Find(one => !calibration.Covers(one.Celsius)) is { } outside)
            {
                terminal.Error.WriteLine(
                    $"warning: {outside.Celsius:0.###} °C is outside the calibrated range, {calibration.MinCelsius:0.###} °C to {calibration.MaxCelsius:0.###} °C.");
            }

            if (parsed.GetValue(json))
                terminal.WriteJson(conversions);
            else
                conversions.ForEach(one => terminal.Out.WriteLine($"{Fixed(one.Celsius, 4),10} °C  {Fixed(one.Signal, 6),12} {one.Unit}"));
        });
        return command;
    }

    private static Thermometer Sensor(string name)
    {
        if (SensorSection.Standard(name) is var (sensor, curve))
            return new Thermometer(new Identity(sensor), sensor, curve, "--sensor");
        if (!Path.HasExtension(name) && !File.Exists(name))
        {
            string names = string.Join(", ", SensorSection.StandardNames);
            string suggestion = Spelling.Suggestion(name, SensorSection.StandardNames);
            throw new BadInputException("--sensor", $"'{name}' is neither a file nor one of {names}.{suggestion}");
        }

        Thermometer thermometer = TomlSection.Load(name, ThermometerKeys.Thermometer, ThermometerFile.Read);
        return thermometer.Curve.Signal != Signal.Celsius
            ? thermometer
            : throw new BadInputException(name, "an indicating thermometer has no signal to convert.");
    }

    private static double Junction(string? text, Thermometer thermometer)
    {
        const string Place = "--junction";
        if (text is null)
            return 0;
        if (thermometer.Curve is not Thermocouple)
            throw new BadInputException(Place, $"only a thermocouple has a reference junction, and this is {thermometer.Sensor}.");
        double celsius = Quantity.Parse(text is [.., >= '0' and <= '9' or '.'] ? $"{text} °C" : text, Dimension.Celsius, Place);
        thermometer.JunctionMillivolts(celsius, Place);
        return celsius;
    }

    private static Conversion Convert(Thermometer thermometer, double junctionCelsius, string text, string place)
    {
        (double value, Dimension dimension) = Quantity.Parse(text, Dimensions, place);
        string unit = thermometer.Curve.Signal.Unit();
        if (dimension == Dimension.Celsius)
            return new Conversion(value, thermometer.SignalAt(value, place, junctionCelsius), unit);
        double? end = dimension.ToSignal() == thermometer.Curve.Signal
            ? RoundedEnd(thermometer, junctionCelsius, value, text, place)
            : null;
        return new Conversion(thermometer.Celsius(
            end ?? value, end is null ? dimension.ToSignal() : Signal.Celsius, place, junctionCelsius), value, unit);
    }

    /// <summary>
    /// A published table's end value may lie outside the range by its rounding. Gives that end in °C, or null for any
    /// other value.
    /// </summary>
    private static double? RoundedEnd(Thermometer thermometer, double junctionCelsius, double signal, string text, string place)
    {
        SensorCurve curve = thermometer.Curve;
        double junctionMillivolts = thermometer.JunctionMillivolts(junctionCelsius, place);
        if (curve.TryCelsius(signal + junctionMillivolts, out _) || Digits().Match(text) is not { Success: true } digits)
            return null;

        // The tables of IEC 60751 have steps of 0.01 Ω in 100 Ω, and those of IEC 60584-1 steps of 1 µV. Fewer digits earn no more room.
        double typed = double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        double lastDigit = Math.Pow(10, -digits.Groups["decimals"].Length) * (typed == 0 ? 1 : Math.Abs(signal) / typed);
        double tableStep = curve.Signal == Signal.Millivolts ? 0.001 : curve is CallendarVanDusen platinum
            ? Math.Max(0.01, 1e-4 * platinum.R0Ohms)
            : 0;
        double rounding = Math.Min(lastDigit, tableStep) / 2;
        return new[] { curve.MinCelsius, curve.MaxCelsius }
            .Where(end => curve.Slope(end) > 0 && Math.Abs(thermometer.CurveSignal(end, place) - junctionMillivolts - signal) <= rounding)
            .Cast<double?>().FirstOrDefault();
    }

    private static IEnumerable<(string, string)> Lines(TextReader input)
    {
        for (int number = 1; input.ReadLine() is { } line; number++)
        {
            foreach (string text in Split(line.TrimStart('\uFEFF')))
                yield return (text, $"standard input, line {number}");
        }
    }

    private static IEnumerable<string> Split(string line) => BetweenValues().Split(line).Where(text => !string.IsNullOrWhiteSpace(text));

    // Adding zero turns a negative zero into a plain one.
    private static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>After a unit and before a number or the end, so that "100 °C" stays whole.</summary>
    [GeneratedRegex(@"(?<=[\p{L}℃℉])[\s;,]+(?=[-+−–.0-9]|$)")]
    private static partial Regex BetweenValues();

    [GeneratedRegex("[0-9]+([.,](?<decimals>[0-9]+))?")]
    private static partial Regex Digits();

    private sealed record Conversion(double Celsius, double Signal, string Unit);
}
