using System.Text;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <summary>A calibrated probe as an instrument file, ready to be another job's reference, and as a lookup table.</summary>
internal static class FittedProbeFile
{
    public const string Name = "instrument.toml";

    public static string Write(UnitUnderTest probe, ComparisonResult result, Interpolation fit)
    {
        (Thermometer thermometer, Identity item) = (probe.Chain.Thermometer, result.Item);
        var text = new StringBuilder("format = 1\n");
        (string Key, string Value)[] identity =
            [("description", item.Description), ("manufacturer", item.Manufacturer), ("model", item.Model), ("serial", item.Serial)];
        foreach ((string key, string value) in identity.Where(entry => entry.Value.Length > 0))
        {
            text.Append($"{key} = {TomlText.Quote(value)}\n");
        }

        (string Key, double? Value, string Unit)[] sizes =
        [
            ("diameter", thermometer.DiameterMillimetres, "mm"), ("sensing_length", thermometer.SensingLengthMillimetres, "mm"),
            ("min_temperature", thermometer.MinCelsius, "°C"), ("max_temperature", thermometer.MaxCelsius, "°C"),
        ];
        foreach ((string key, double? value, string unit) in sizes.Where(size => size.Value is not null))
            text.Append($"{key} = \"{value:0.###} {unit}\"\n");

        if (probe.ResolutionKelvin is { } step)
            text.Append($"resolution = \"{step:0.#########} K\"\n");
        if (thermometer.DisplaySensor is { } sensor)
            text.Append($"sensor_type = \"{sensor.Word}\"\n");
        if (thermometer.Leads is { } leads)
            text.Append($"wires = {leads.Wires}\n").Append(leads.Ohms is { } ohms ? $"lead_resistance = \"{ohms:0.######} ohm\"\n" : "");
        text.Append(Curve(probe, fit))
            .Append($"\n[certificate]\nnumber = {TomlText.Quote(SimulatedStandard.NumberOf(result))}\nlaboratory = {TomlText.Quote(result.Details.Laboratory.Name)}\n")
            .Append($"date = {result.Finished:yyyy-MM-dd}\ndue = {probe.Due ?? result.Finished.AddYears(1):yyyy-MM-dd}\n")
            .Append($"range = [\"{fit.MinCelsius:0.###} °C\", \"{fit.MaxCelsius:0.###} °C\"]\nuncertainty = [\n");
        foreach (CurvePoint row in Rows(fit))
            text.Append($"  {{ at = \"{row.Celsius:0.######} °C\", value = \"{row.ExpandedUncertaintyKelvin:0.######} K\" }},\n");
        text.Append($"]\nk = {fit.CoverageFactor}\n");
        text.Append(probe.Drift is { } drift
            ? $"drift = \"{Rows(fit).Max(row => drift.Kelvin(thermometer, Math.Clamp(row.Celsius, probe.Curve.MinCelsius, probe.Curve.MaxCelsius), probe.Chain.Place)):0.######} K\"\n"
            : $"# One calibration shows no drift. This is the largest U; replace it when the probe has a history.\ndrift = \"{fit.Table.Max(row => row.ExpandedUncertaintyKelvin):0.####} K\"\n");
        if (result.Findings.SelfHeating is { RiseKelvin: > 0 } heating)
        {
            text.Append(probe.Chain.Readout?.ExcitationMilliamperes is null
                ? $"self_heating = \"{heating.RiseKelvin:0.######} K\"\n"
                : $"self_heating = \"{heating.KelvinPerMilliwatt:0.######} K/mW\"\n");
        }

        return text.ToString();
    }

    /// <summary>Why a job would refuse the file; null if none would.</summary>
    public static string? Objection(string text)
    {
        try
        {
            TomlSection.Load(JobFiles.FromSnapshot(Name, new Dictionary<string, string> { [Name] = text }),
                ThermometerKeys.Thermometer, ThermometerFile.Read);
            return null;
        }
        catch (BadInputException problem)
        {
            return problem.Cause;
        }
    }

    public static string Table(UnitUnderTest probe, Interpolation fit) =>
        $"temperature (°C),reading ({probe.ReadingUnit}),deviation ({probe.Unit}),U ({probe.Unit}),deviation in temperature (K),U in temperature (K)\n"
        + string.Concat(fit.Table.Select(row =>
            $"{row.Celsius:0.######},{row.Signal:0.######},{row.Deviation:0.######},{row.ExpandedUncertainty:0.######},"
            + $"{row.DeviationKelvin:0.######},{row.ExpandedUncertaintyKelvin:0.######}\n"));

    // The points themselves are among the rows, so that a table keeps its corners whatever the lookup table's step.
    private static IEnumerable<CurvePoint> Rows(Interpolation fit) =>
        Enumerable.Range(0, 21).Select(step => double.Lerp(fit.MinCelsius, fit.MaxCelsius, step / 20.0))
            .Concat(fit.Residuals.Select(residual => residual.Celsius)
                .Where(celsius => fit.Kind == FitKind.Table && celsius > fit.MinCelsius && celsius < fit.MaxCelsius))
            .Select(celsius => Math.Round(celsius, 3)).Distinct().Order().Select(fit.At);

    private static string Curve(UnitUnderTest probe, Interpolation fit)
    {
        static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(PlanWriter.Number))}]";
        if (probe.Curve is Thermocouple { Type: Thermocouple.OwnType })
        {
            string Written(EmfPiece piece)
            {
                string range = $"[\"{piece.MinCelsius:0.####} °C\", \"{piece.MaxCelsius:0.####} °C\"]";
                return $"  {{ range = {range}, polynomial = {List(piece.Coefficients)} }},\n";
            }

            string pieces = string.Concat(OwnPieces(probe, fit).Select(Written));
            return $"sensor = \"thermocouple\"\n\n[coefficients]\nunit = \"µV\"\npieces = [\n{pieces}]\n";
        }

        if (probe.Curve is Thermocouple couple)
            return $"sensor = \"{couple.Type}\"\n\n[coefficients]\nunit = \"µV\"\ndeviation = {List(fit.Coefficients.Select(term => term.Value))}\n";
        if (fit.Kind is FitKind.Cvd or FitKind.Its90)
        {
            return $"sensor = \"{(fit.Kind == FitKind.Cvd ? "CVD" : "ITS-90")}\"\n\n[coefficients]\n"
                + $"{fit.Coefficients[0].Name} = \"{PlanWriter.Number(fit.Coefficients[0].Value)} ohm\"\n"
                + string.Concat(fit.Coefficients.Skip(1).Select(term => $"{term.Name} = {PlanWriter.Number(term.Value)}\n"));
        }

        string corrections = string.Concat(Rows(fit).Select(row =>
        {
            double shown = probe.Curve.TryCelsius(row.Signal, out double celsius) ? celsius : row.Celsius + row.DeviationKelvin;
            return $"  {{ at = \"{shown:0.######} °C\", correction = \"{row.Celsius - shown:0.######} K\" }},\n";
        }));
        return probe.Curve is CallendarVanDusen standard
            ? $"sensor = \"CVD\"\ncorrections = [\n{corrections}]\n\n[coefficients]\nR0 = \"{standard.R0Ohms} ohm\"\nA = {CallendarVanDusen.StandardA}\nB = {CallendarVanDusen.StandardB}\nC = {CallendarVanDusen.StandardC}\n"
            : $"sensor = \"indicating\"\ncorrections = [\n{corrections}]\n";
    }

    // All of them, since the reference junction may lie outside the calibrated range.
    private static IReadOnlyList<EmfPiece> OwnPieces(UnitUnderTest probe, Interpolation fit) =>
        MergedFunction.Of(probe, fit.Coefficients, probe.Curve.MinCelsius, probe.Curve.MaxCelsius).Pieces;
}
