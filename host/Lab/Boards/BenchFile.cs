using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Metrology;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Boards;

/// <summary>A bench's TOML file, and the board's configuration that is made from it. It holds no password.</summary>
internal sealed class BenchFile
{
    private static readonly string[] Chips = [InputSettings.Max31865, InputSettings.Ads1115, InputSettings.Sht3x, InputSettings.Sht4x];

    private readonly List<Entry> _entries = [];

    private BenchFile(TomlSection file)
    {
        Name = NameOf(file["name"], file["name"].Text());
        Pins = file["board"].Choice(("esp32", PinTable.Esp32()), ("esp32-s3", PinTable.Esp32S3()), ("stm32", PinTable.Stm32()));
        Add(file.Place, "bench", [("format", $"{BenchConfiguration.Format}"), ("name", Name), ("journal-kb", file.Optional("journal_kb")?.Integer(16, 1024).ToString())]);

        TomlSection? wifi = file.Optional("wifi")?.Table(), broker = file.Optional("broker")?.Table();
        if (wifi is not null)
            Add(wifi.Place, "wifi", [("ssid", wifi["ssid"].Text())], Password.Of(wifi, $"Wi-Fi network {wifi["ssid"].Text()}"));
        else if (broker is not null)
            Add(broker.Place, Pins.HasWifi ? throw broker.Error($"an {Pins.Board} needs a [wifi] table to reach its broker.") : "ethernet", []);
        if (broker is not null)
            Broker(broker);

        if (file.Optional("source")?.Table() is { } source)
        {
            string dialect = source["dialect"].Choice(Dialects.Sources);
            Add(source.Place, "source", [("dialect", dialect), .. Serial(source), ("address", source.Optional("address")?.Integer(1, 254).ToString())]);
        }

        foreach (TomlValue input in file["inputs"].Table().Entries())
            Input(input);
        if (file.Optional("display") is { } display)
        {
            string choice = display.Choice("none", "0x3c", "0x3d");
            Add(display.Place, "display", choice == "none" ? [("type", choice)] : [("type", "ssd1306"), ("address", choice[2..])]);
        }
    }

    public string Name { get; }

    public PinTable Pins { get; }

    /// <summary>All but the passwords has passed the board's own checks, so nobody types one for a file that is then refused.</summary>
    public static BenchFile Load(string path)
    {
        BenchFile bench = TomlSection.Load(path, file => new BenchFile(file));
        bench.Configuration(_ => "");
        return bench;
    }

    /// <summary>The board's parser reads it after each line, so that a refusal points to the table that caused it.</summary>
    public byte[] Configuration(Func<Password, string> ask)
    {
        List<byte> text = [];
        foreach (Entry entry in _entries)
        {
            var line = new LineWriter(entry.Kind);
            foreach ((string key, string? value) in entry.Fields.Append(("password", entry.Password is { } password && ask(password) is [_, ..] secret ? secret : null)))
            {
                if (value is not null)
                    line.Add(key, Utf8.Bytes(value).SequenceEqual(Encoding.UTF8.GetBytes(value)) ? value : throw new BadInputException(entry.Place, $"{key} has a character that a board cannot store, such as an emoji."));
            }

            text.AddRange(line.End());
            try
            {
                ConfigurationFile.Check([.. text, .. "end\n"u8], Pins);
            }
            catch (WireException problem)
            {
                throw new BadInputException(entry.Place, problem.Message.StartsWith("Configuration", StringComparison.Ordinal) ? problem.Message.Split(": ", 2)[1] : problem.Message);
            }
        }

        return [.. text, .. "end\n"u8];
    }

    /// <summary>What the bench will not do as it is configured, which its user may not expect.</summary>
    public IEnumerable<string> Remarks()
    {
        var read = new BenchConfiguration(Configuration(_ => ""));
        if (read.Broker is { Tls: true, ReconnectsInRuns: false })
        {
            yield return "If this bench loses its TLS connection in a run, it works on and connects again once its source is off. "
                + "If it has its external watchdog, take reconnect_in_runs = false out of [broker].";
        }
        else if (read.Broker is { Tls: true })
        {
            yield return "This bench reconnects between the reading windows of a run, which is safe only with its external watchdog. "
                + "If that is not fitted, put reconnect_in_runs = false in [broker].";
        }

        if (!Pins.IsStm32)
            yield break;
        if (read.UsesI2c && read.OnPort(SerialSettings.PortB) is not null)
        {
            string lost = read.HasI2cInputs ? "no ADS1115, SHT or display will work" : "the display stays dark";
            yield return $"An stm32 cannot use I2C beside an instrument on port B, so {lost}.";
        }
        else if (read.UsesI2c)
        {
            yield return "An stm32 cannot use I2C and the service cable together. To use the cable again, hold stop while the board starts.";
        }

        if (read.JournalBytes > BenchConfiguration.UsualJournalKilobytes * 1024)
            yield return "On an stm32 the journal holds at most 192 KB with an MB85RS2MT, and 448 KB with an MB85RS4MT.";
    }

    private static string NameOf(TomlValue value, string name) => Topics.IsName(name) ? name : throw value.Error($"a name has {Topics.NameRule}.");

    private static (string, string?)[] Serial(TomlSection table) =>
        [("port", table["port"].Choice("A", "B")), ("baud", table.Optional("baud")?.Integer().ToString()), ("frame", table.Optional("frame")?.Text().ToUpperInvariant())];

    private static (string, string?) Reversing(TomlSection table) => ("reversing", table.Optional("reversing")?.Bool() == true ? "1" : null);

    private static (string, string?) Slot(TomlSection table) => ("slot", $"{table["slot"].Integer(1, InputSettings.Slots)}");

    private void Broker(TomlSection table)
    {
        string? user = table.Optional("user")?.Text();
        string? authority = table.Optional("ca") is { } ca ? table.Files.Read(ca.FileName()).ReplaceLineEndings("\n").TrimStart() : null;
        if (authority?.Contains("PRIVATE KEY", StringComparison.Ordinal) == true)
            throw table["ca"].Error("this file holds a private key. Give the authority's certificate alone.");
        Add(
            table.Place,
            "broker",
            [
                ("host", table["host"].Text()),
                ("port", table.Optional("port")?.Integer(1, 65535).ToString()),
                ("user", user),
                ("tls", authority is null ? null : "1"),
                ("ca", authority),
                ("reconnect-in-runs", table.Optional("reconnect_in_runs")?.Bool() switch { true => "1", false => "0", null => null }),
            ],
            user is null ? null : Password.Of(table, $"broker user {user}"));
    }

    private void Input(TomlValue input)
    {
        TomlSection table = input.Table();
        string type = table["type"].Choice([.. Chips, .. Dialects.Readouts, InstrumentCatalogue.OptrisCt]);
        (string, string?)[] fields = type switch
        {
            InputSettings.Max31865 =>
            [
                Slot(table),
                ("wires", $"{table["wires"].Integer(2, 4)}"),
                ("nominal", table["sensor"].Choice(("Pt100", "100"), ("Pt1000", "1000"))),
                ("reference", $"{table["reference_resistor"].Positive.Ohms():0.######}"),
                ("mains", table["mains"].Choice(("50 Hz", "50"), ("60 Hz", "60"), ("50", "50"), ("60", "60"))),
            ],
            InputSettings.Ads1115 => [Slot(table), Reversing(table)],
            InputSettings.Sht3x or InputSettings.Sht4x => [("unit", table["measures"].Choice(("temperature", "C"), ("humidity", "percent")))],
            _ =>
            [
                ("unit", table["measures"].Choice(("resistance", "ohm"), ("voltage", "mV"), ("temperature", "C"))),
                .. Serial(table),
                ("channel", table.Optional("channel")?.Integer().ToString()),
                Reversing(table),
            ],
        };
        Add(table.Place, "input", [("name", NameOf(input, input.Key.ToLowerInvariant())), ("type", type), .. fields]);
    }

    private void Add(string place, string kind, (string, string?)[] fields, Password? password = null) => _entries.Add(new Entry(place, kind, fields, password));

    /// <summary>One line of the configuration. A field that is null is left out.</summary>
    private sealed record Entry(string Place, string Kind, (string Key, string? Value)[] Fields, Password? Password);
}
