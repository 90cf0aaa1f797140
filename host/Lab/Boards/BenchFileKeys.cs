using ThermoBench.Files.Toml;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Lab.Boards;

/// <summary>The keys of a bench's file.</summary>
internal static class BenchFileKeys
{
    private const string ForMax31865 = "for a max31865", ByDefault = "The default is the instrument's factory setting.";

    public static readonly KeyTable Secret = new("Password");
    public static readonly Key<string> PasswordVariable = Secret.Optional(
        "password_variable", FreeText, "Environment variable that holds the password", "Without it, you are asked.", advanced: true);
    public static readonly Key<string> WrittenPassword = Secret.Optional(
        "password",
        FreeText.Where(_ => false, "a password does not belong in this file. Leave it out to be asked for it, or name an environment variable as password_variable."),
        "Password",
        "It is always refused, since a password does not belong in this file.",
        advanced: true);

    public static readonly KeyTable Wifi = new("Wi-Fi", Secret);
    public static readonly Key<string> Ssid = Wifi.Required("ssid", FreeText, "Name of the network");

    public static readonly KeyTable Broker = new("Broker", Secret);
    public static readonly Key<string> Host = Broker.Required("host", FreeText, "Name or address of the host");
    public static readonly Key<int> BrokerPort = Broker.Optional(
        "port", Integer(1, 65535), "Port", "The default is 1883, or 8883 with TLS.");
    public static readonly Key<string> User = Broker.Optional("user", FreeText, "Login");
    public static readonly Key<TomlValue> Authority = Broker.Optional(
        "ca", AsWritten("the name of a PEM file"), "Certificate of the authority", "It turns on TLS.");
    public static readonly Key<bool> Reconnects = Broker.Optional(
        "reconnect_in_runs", Flag, "Reconnect with TLS during a run", "It does so unless you say no, which a bench without its watchdog must.");

    public static readonly KeyTable Line = new("Serial line");
    public static readonly Key<string> Port = Line.RequiredWhen("for a serial instrument", "port", OneOf(["A", "B"]), "Serial port");
    public static readonly Key<int> Baud = Line.Optional("baud", Integer(0), "Baud rate", ByDefault);
    public static readonly Key<string> Frame = Line.Optional(
        "frame", FreeText.Then(frame => frame.ToUpperInvariant()), "Frame, such as 7E2", ByDefault);

    public static readonly KeyTable Source = new("Source of a bench", Line);
    public static readonly Key<string> Dialect = Source.Required("dialect", OneOf(Dialects.Sources), "Dialect");
    public static readonly Key<int> Address = Source.Optional("address", Integer(1, 254), "Address on its bus", "The default is 1.");

    public static readonly KeyTable Input = new("Input of a bench", Line);
    public static readonly Key<string> Type = Input.Required(
        "type",
        OneOf(InstrumentTable.Rows().Where(row => row.Role != InstrumentRole.Source).Select(row => row.Name)),
        "Chip or readout");
    public static readonly Key<int> Slot = Input.RequiredWhen(
        "for a converter chip or a contact", "slot", Integer(1, InputSettings.Slots), "Slot");
    public static readonly Key<string> NominalOhms = Input.RequiredWhen(
        ForMax31865, "sensor", Choice(("Pt100", "Pt100", "100"), ("Pt1000", "Pt1000", "1000")), "Sensor");
    public static readonly Key<int> Wires = Input.RequiredWhen(ForMax31865, "wires", Integer(2, 4), "Wires");
    public static readonly Key<double> ReferenceResistor = Input.RequiredWhen(
        ForMax31865, "reference_resistor", Ohms.Positive(), "Reference resistor");
    public static readonly Key<string> Mains = Input.RequiredWhen(
        ForMax31865, "mains",
        Choice(("50 Hz", "50 Hz", "50"), ("60 Hz", "60 Hz", "60"), ("50", "", "50"), ("60", "", "60")),
        "Mains frequency");
    public static readonly Key<TomlValue> Measures = Input.RequiredWhen(
        "for a readout, an ads1262 or a room sensor", "measures",
        OneOf(["resistance", "voltage", "current", "temperature", "humidity"]).Then((_, written) => written), "What it measures");
    public static readonly Key<int> Channel = Input.Optional("channel", Integer(0), "Channel of the readout or the ADS1262");
    public static readonly Key<bool> Reversing = Input.Optional("reversing", Flag, "It has a reversing relay", usual: "false");

    public static readonly KeyTable Bench = new("Bench file");
    public static readonly Key<string> Name = Bench.Required(
        "name", FreeText.Where(Topics.IsName, $"a name has {Topics.NameRule}."), "Name");
    public static readonly Key<PinTable> Board = Bench.Required(
        "board",
        Choice(
            ("esp32", "ESP32", PinTable.Esp32()),
            ("esp32-s3", "ESP32-S3", PinTable.Esp32S3()),
            ("stm32", "STM32F769I-Discovery", PinTable.Stm32())),
        "Board");
    public static readonly Key<TomlSection> OnWifi = Bench.RequiredWhen("for an ESP32 with a broker", "wifi", Table(Wifi), "Wi-Fi");
    public static readonly Key<TomlSection> ToBroker = Bench.Optional(
        "broker", Table(Broker), "Broker", "Leave it out for a bench with no network.");
    public static readonly Key<TomlSection> HeatSource = Bench.Optional(
        "source", Table(Source), "Source", "Leave it out for a source that is set by hand.");
    public static readonly Key<TomlSection> Inputs = Bench.Required(
        "inputs",
        new ValueKind<TomlSection>(Shape.Named, "a table for each name", value => value.Table()) { Table = Input },
        "Inputs", "Jobs use these names.");
    public static readonly Key<string> Display = Bench.Optional(
        "display", OneOf(["none", "0x3c", "0x3d"]), "Address of the display", "The default is 0x3c.");
    public static readonly Key<int> JournalKilobytes = Bench.Optional(
        "journal_kb", Integer(16, 1024), "Size of the journal in KB",
        $"The default is {BenchConfiguration.UsualJournalKilobytes}.", advanced: true);
}
