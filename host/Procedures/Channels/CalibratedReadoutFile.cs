using ThermoBench.Files.Text;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Reports.Figures;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Toml.TomlText;

namespace ThermoBench.Procedures.Channels;

/// <summary>Writes a channel's calibration as the readout file that later jobs name.</summary>
internal static class CalibratedReadoutFile
{
    public const string Name = "readout.toml";

    /// <param name="bench">Null if the readings do not say.</param>
    public static string Write(ChannelResult result, ChannelUnderTest channel, string? bench)
    {
        Readout readout = channel.Readout;
        string unit = UnitSpelling.Fold(SignalTable.Of(channel.Signal).StatedUnit);
        static string With(double value, string unit) => $"\"{value:0.#########} {unit}\"";
        static string Figure(Amount amount) => amount.Signal is not { } signal
            ? With(amount.Value * 1e6, "ppm")
            : With(amount.Value, signal == Signal.Celsius ? "K" : signal.Unit());
        string Measured(double value) =>
            With(Math.Round(value, 7 - (int)Math.Log10(SignalTable.Of(channel.Signal).StatedPerUnit)) + 0, unit);
        string Room(int side) => With(result.Details.Ambient.Celsius + (side * FrontEnds.Ads1262RoomKelvin), "°C");
        bool keepsLimits = readout.FrontEnd == FrontEnds.Ads1262;
        string?[] lines =
        [
            "# The calibration of one input of one bench. It holds for no other.",
            $"input = {Quote(result.Input)}",
            (bench ?? readout.Bench) is { } name ? $"bench = {Quote(name)}" : "# The readings do not name their bench. To have it checked, add: bench = \"its name\"",
            $"front_end = {Quote(readout.FrontEnd)}",
            $"description = {Quote(readout.Identity.Description)}",
            readout.Identity.Manufacturer.Length > 0 ? $"manufacturer = {Quote(readout.Identity.Manufacturer)}" : null,
            readout.Identity.Model.Length > 0 ? $"model = {Quote(readout.Identity.Model)}" : null,
            $"serial = {Quote(readout.Identity.Serial)}",
            readout.ReferenceResistorOhms is { } ohms ? $"reference_resistor = {With(ohms, "ohm")}" : null,
            readout.ExcitationMilliamperes is { } current
                ? $"current = {With(Math.Round(current, 4), "mA")}\nduty = {With(100 * readout.Duty, "%")}"
                : null,
            $"resolution = {Figure(readout.Resolution!.Value)}",
            readout.Noise is { } noise ? $"noise = {Figure(noise)}" : null,
            "",
            keepsLimits
                ? $"# Offset and gain allow for the terminals' emf, and for any room within this range.\nroom = [{Room(-1)}, {Room(1)}]"
                : "# The corrections take out offset and gain. What is left is the interpolation between them.",
            $"offset = {(keepsLimits ? Figure(readout.Offset!.Value) : With(0, unit))}",
            $"gain = {(keepsLimits ? Figure(readout.Gain!.Value) : With(0, "ppm"))}",
            $"non_linearity = {Measured(result.Interpolation)}",
            "corrections = [",
            .. result.Points.Select(point => $"  {{ at = {Measured(point.Indication)}, correction = {Measured(point.Correction)} }},"),
            "]",
            "",
            "[certificate]",
            $"number = {Quote(SimulatedStandard.NumberOf(result))}",
            $"laboratory = {Quote(result.Details.Laboratory.Name)}",
            $"date = {Numbers.Date(result.Finished)}",
            $"due = {Numbers.Date(result.Due)}",
            $"uncertainty = \"{Numbers.ForMachines(Rounding.Uncertainty(result.ExpandedUncertainty))} {unit}\"",
            "k = 2",
            $"drift = {Figure(channel.Drift)}",
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }
}
