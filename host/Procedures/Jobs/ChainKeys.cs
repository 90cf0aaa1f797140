using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys of a table, such as [reference], that joins a thermometer to what reads it.</summary>
internal static class ChainKeys
{
    private const string ForThermocouple = "for a thermocouple";

    public static readonly KeyTable Chain = new("Thermometer in a job", ThermometerKeys.Connection);
    public static readonly Key<TomlSection> Thermometer =
        Chain.Required("thermometer", ThermometerKeys.InJob(ThermometerKeys.References), "Thermometer");
    public static readonly Key<TomlValue> Readout =
        Chain.RequiredWhen("of a reference that is read in Ω or volts", "readout", ReadoutKeys.NameOrTable, "Readout");
    public static readonly Key<string> Input = Chain.RequiredWhen(
        "on a bench", "input", InputName, "Input of the bench", "Write manual if the operator types in the readings.");
    public static readonly Key<double> OutsideRange = Chain.Optional(
        "uncertainty_outside_range", Kelvin.Positive(), "Uncertainty outside its calibrated range",
        "It is expanded, and needs a reason to accept the range.", advanced: true);

    public static readonly KeyTable WithJunction = new("Thermometer with its own junction", Chain);
    public static readonly Key<double> Junction =
        WithJunction.RequiredWhen(ForThermocouple, "junction", Celsius, "Temperature of the reference junction");
    public static readonly Key<double> JunctionVariation =
        WithJunction.RequiredWhen(ForThermocouple, "junction_variation", Kelvin.NotNegative(), "Its variation, ±");

    /// <summary>What every heat source has.</summary>
    public static readonly KeyTable Source = new("Heat source", InstrumentKeys.Identity);
    public static readonly Key<(double Min, double Max)> SourceRange = Source.Required("range", CelsiusRange, "Range");
    public static readonly Key<bool> HasPort = Source.Optional(
        "control", Choice(("serial", "The bench, over a serial line", true), ("manual", "The operator", false)), "Set by", usual: "serial");
}
