using System.CommandLine;
using System.Globalization;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Radiation;

namespace ThermoBench.App.Commands;

internal sealed class RadianceVerb : IVerb
{
    private const double HottestCelsius = 10_000;

    // A usual thermometer would show a larger difference.
    private const double DisplayStepKelvin = 0.1;

    private readonly Option<string> _source = Required("--source", "°C", "The temperature of the source.");
    private readonly Option<string> _sourceEmissivity = Required("--source-emissivity", "E", "The emissivity of the source.");
    private readonly Option<string> _emissivity = Required("--emissivity", "E", "The emissivity set on the thermometer.");
    private readonly Option<string> _surroundings = Required("--surroundings", "°C", "The temperature of what the source reflects.");
    private readonly Option<string> _detector = Required("--detector", "°C", "The temperature of the thermometer's detector.");
    private readonly Option<string> _band = new("--band") { Description = "A flat band in µm. The default is 8-14.", HelpName = "FROM-TO" };
    private readonly Option<string> _response = new("--response")
    {
        Description = "In place of a band: a table with the columns wavelength (µm) and response.",
        HelpName = "FILE",
    };

    public Command Create(Terminal terminal)
    {
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("radiance", "Show what an ideal radiation thermometer would indicate.")
        {
            _source, _sourceEmissivity, _emissivity, _surroundings, _detector, _band, _response, json,
        };
        command.SetAction(parsed =>
        {
            (SpectralResponse response, string place) = Response(parsed.GetValue(_band), parsed.GetValue(_response));
            double sakumaHattori = Indication(new SakumaHattori(response, place), parsed),
                planck = Indication(new PlanckIntegral(response), parsed);
            string[] cautions = [.. Cautions(new Band(response, isMeasured: false, place), sakumaHattori - planck)];
            if (parsed.GetValue(json))
            {
                terminal.WriteJson(new { sakumaHattori, planck, difference = sakumaHattori - planck, cautions });
                return;
            }

            terminal.Out.WriteLine($"Sakuma-Hattori  {sakumaHattori,10:F4} °C");
            terminal.Out.WriteLine($"Planck integral {planck,10:F4} °C");
            terminal.Out.WriteLine($"Difference      {sakumaHattori - planck,10:F4} K");
            foreach (string caution in cautions)
                terminal.Out.WriteLine($"Caution: {caution}");
        });
        return command;
    }

    private static IEnumerable<string> Cautions(Band band, double differenceKelvin)
    {
        if (band.IsUnlikely)
            yield return $"The band {band} is far beyond that of any usual radiation thermometer. Check its unit.";
        if (band.IsWide || Math.Abs(differenceKelvin) > DisplayStepKelvin)
            yield return "The Sakuma-Hattori equation is a poor approximation here. Use the Planck integral.";
    }

    private static Option<string> Required(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value, Required = true };

    private static double Number(string text, string place) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : throw new BadInputException(place, $"'{text}' is not a number. Write it with a decimal point and no unit.");

    private static double Within(double above, double most, ParseResult parsed, Option<string> option)
    {
        double value = Number(parsed.GetRequiredValue(option), option.Name);
        return value > above && value <= most
            ? value
            : throw new BadInputException(option.Name, $"the value must be above {above} and at most {most}, not {value}.");
    }

    private double Indication(SignalCurve curve, ParseResult parsed)
    {
        double Celsius(Option<string> option) => Within(-SignalCurve.ZeroCelsiusInKelvin, HottestCelsius, parsed, option);

        // Some thermometers can be set above 1, to make up for a window or an error of gain.
        var equation = new MeasurementEquation(curve, Within(0, 1, parsed, _sourceEmissivity),
            Within(0, 1.2, parsed, _emissivity), Celsius(_surroundings), Celsius(_detector));
        Quantity signal = equation.MeasuredSignal(curve.Signal(Celsius(_source)));
        if (curve.TryCelsius(signal.Estimate, out double celsius))
            return celsius;
        throw new BadInputException(_source.Name, signal.Estimate < 0
            ? "no solution: the signal is negative. At this emissivity setting the thermometer subtracts more radiation than it receives. Use a warmer source or a higher --emissivity."
            : "no solution: the signal in this band is too small or too large to compute.");
    }

    private (SpectralResponse, string Place) Response(string? band, string? path)
    {
        if (path is not null)
        {
            return band is null
                ? (ResponseTable.Read(path), path)
                : throw new BadInputException(_response.Name, "give either --band or --response, not both.");
        }

        return (band ?? "8-14").Split('-', '–') is [string from, string to]
            ? (SpectralResponse.Flat(Number(from, _band.Name), Number(to, _band.Name), _band.Name), _band.Name)
            : throw new BadInputException(_band.Name, $"'{band}' is not a band. Write two wavelengths in µm, as in 8-14.");
    }
}
