using ThermoBench.Files.Toml;
using ThermoBench.Shared.Configuration;
using static ThermoBench.Files.Toml.FormRule;
using Keys = ThermoBench.Lab.Boards.BenchFileKeys;

namespace ThermoBench.Lab.Boards;

/// <summary>Which broker a bench reports to.</summary>
internal enum BenchNetwork { ThisHost, OtherBroker, None }

/// <summary>Which keys of a bench's file apply, for its form.</summary>
internal static class BenchFormRules
{
    public static FormRule[] For(BenchNetwork network) =>
    [
        new(Keys.Board) { Suggestion = _ => "esp32" },
        new(Keys.OnWifi, bench => RequiredIf(network != BenchNetwork.None && bench[Keys.Board] != "stm32")),
        new(Keys.ToBroker, RequiredIf(network == BenchNetwork.OtherBroker)),
        new(Keys.BrokerPort, Need.Usual),
        new(Keys.User, Need.Usual),

        // The page asks for these itself, since they matter for this host's broker too, or must not be sent back.
        new(Keys.PasswordVariable, Need.None),
        new(Keys.WrittenPassword, Need.None),
        new(Keys.Authority, Need.None),
        new(Keys.Reconnects, Need.None),

        new(Keys.HeatSource, Need.Usual),
        new(Keys.Inputs) { RowName = "Input" },
        new(Keys.Port, table => RequiredIf(IsSerial(table))),
        new(Keys.Baud, table => IsSerial(table) ? Need.Further : Need.None),
        new(Keys.Frame, table => IsSerial(table) ? Need.Further : Need.None),
        new(Keys.Slot, input => RequiredIf(Chosen(input)?.Role is InstrumentRole.Converter or InstrumentRole.Contact)),
        new(Keys.NominalOhms, ForMax31865) { Suggestion = _ => "Pt100" },
        new(Keys.Wires, ForMax31865) { Suggestion = _ => "4" },

        // These have no suggestion: a wrong resistor scales every reading, and a wrong frequency lets hum in.
        new(Keys.ReferenceResistor, ForMax31865),
        new(Keys.Mains, ForMax31865),
        new(Keys.Measures, input => RequiredIf(IsSerial(input) || IsAds1262(input) || Chosen(input)?.Role == InstrumentRole.RoomSensor)),
        new(Keys.Channel, input => RequiredIf(Chosen(input)?.Channels is not null)),
        new(Keys.Reversing, input => UsualIf(input[Keys.Type] == InstrumentTable.Ads1115 || input[Keys.Measures] == "voltage")),
    ];

    private static InstrumentRow? Chosen(Filling table) =>
        InstrumentTable.Find(table.Has(Keys.Dialect) ? table[Keys.Dialect] : table[Keys.Type]);

    private static bool IsSerial(Filling table) =>
        Chosen(table)?.Role is InstrumentRole.Source or InstrumentRole.Readout or InstrumentRole.Pyrometer;

    private static bool IsAds1262(Filling input) => input[Keys.Type] == InstrumentTable.Ads1262;

    private static Need? ForMax31865(Filling input) => RequiredIf(input[Keys.Type] == InstrumentTable.Max31865);
}
