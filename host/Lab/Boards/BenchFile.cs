using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Firmware.Cable;
using ThermoBench.Metrology;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;
using Keys = ThermoBench.Lab.Boards.BenchFileKeys;

namespace ThermoBench.Lab.Boards;

/// <summary>A bench's TOML file, and the board's configuration that is made from it. It holds no password.</summary>
internal sealed class BenchFile
{
    private readonly List<Entry> _entries = [];
    private readonly ReadoutChannels _readoutChannels = new();

    private BenchFile(TomlSection file)
    {
        Name = file.Get(Keys.Name);
        Pins = file.Get(Keys.Board);
        string? journalKilobytes = file.Optional(Keys.JournalKilobytes)?.Value.ToString();
        Add(file.Place, "bench", [("format", $"{BenchConfiguration.Format}"), ("name", Name), ("journal-kb", journalKilobytes)]);

        TomlSection? wifi = file.Optional(Keys.OnWifi)?.Value, broker = file.Optional(Keys.ToBroker)?.Value;
        if (wifi is not null)
        {
            Add(wifi.Place, "wifi", [("ssid", wifi.Get(Keys.Ssid))], Password.Of(wifi, $"Wi-Fi network {wifi.Get(Keys.Ssid)}"));
        }
        else if (broker is not null)
        {
            string kind = Pins.HasWifi ? throw broker.Error($"an {Pins.Board} needs a [wifi] table to reach its broker.") : "ethernet";
            Add(broker.Place, kind, []);
        }

        if (broker is not null)
            Broker(broker);

        if (file.Optional(Keys.HeatSource)?.Value is { } source)
        {
            string dialect = source.Get(Keys.Dialect);
            Add(source.Place, "source",
                [("dialect", dialect), .. Serial(source), ("address", source.Optional(Keys.Address)?.Value.ToString())]);
        }

        foreach (TomlValue input in file.Get(Keys.Inputs).Entries())
            Input(input);
        if (file.Optional(Keys.Display) is { } display)
        {
            string choice = display.Value;
            Add(display.Place, "display", choice == "none" ? [("type", choice)] : [("type", "ssd1306"), ("address", choice[2..])]);
        }
    }

    public string Name { get; }

    public PinTable Pins { get; }

    /// <summary>All but the passwords has passed the board's own checks, so nobody types one for a file that is then refused.</summary>
    public static BenchFile Load(string path) => Checked(TomlSection.Load(path, Keys.Bench, file => new BenchFile(file)));

    /// <inheritdoc cref="Load(string)"/>
    public static BenchFile Load(JobFiles files) => Checked(TomlSection.Load(files, Keys.Bench, file => new BenchFile(file)));

    /// <summary>The board's parser reads it after each line, so that a refusal points to the table that caused it.</summary>
    public byte[] Configuration(Func<Password, string> ask)
    {
        List<byte> text = [];
        foreach (Entry entry in _entries)
        {
            var line = new LineWriter(entry.Kind);
            string? typed = entry.Password is { } password && ask(password) is [_, ..] secret ? secret : null;
            foreach ((string key, string? value) in entry.Fields.Append(("password", typed)))
            {
                if (value is not null)
                {
                    if (!Utf8.Bytes(value).SequenceEqual(Encoding.UTF8.GetBytes(value)))
                        throw new BadInputException(entry.Place, $"{key} has a character that a board cannot store, such as an emoji.");
                    line.Add(key, value);
                }
            }

            text.AddRange(line.End());
            try
            {
                ConfigurationFile.Check([.. text, .. "end\n"u8], Pins);
            }
            catch (WireException problem)
            {
                throw new BadInputException(entry.Place, problem.Cause);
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

        foreach (string remark in _readoutChannels.Remarks.Concat(SourceRemarks(read)))
            yield return remark;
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

    private static IEnumerable<string> SourceRemarks(BenchConfiguration bench)
    {
        if (bench.Source is not { Driver: var dialect } source)
            yield break;
        if (source.Address != 1 && dialect is not (InstrumentTable.Eurotherm or InstrumentTable.Wika))
            yield return $"The dialect {dialect} has no address, so connect the source by RS-232.";

        // Eurotherm's handbook HA026230 allows 100,000 changes. Huber's manual says that nothing from its port is stored.
        if (dialect != InstrumentTable.Huber && bench.Inputs.Any(input => input.Type == InstrumentTable.Contact))
        {
            yield return "A switch test writes the setpoint about 400 times. " + (dialect == InstrumentTable.Eurotherm
                ? "That wears out the memory of a Eurotherm 2200 or 3200 in about 250 tests, and the controller then stops working."
                : "Ask the source's maker whether that wears its memory.");
        }
    }

    private static BenchFile Checked(BenchFile bench)
    {
        bench.Configuration(_ => "");
        return bench;
    }

    private static string NameOf(TomlValue value, string name) =>
        Topics.IsName(name) ? name : throw value.Error($"a name has {Topics.NameRule}.");

    private static (string, string?)[] Serial(TomlSection table) =>
    [
        ("port", table.Get(Keys.Port)),
        ("baud", table.Optional(Keys.Baud)?.Value.ToString()),
        ("frame", table.Optional(Keys.Frame)?.Value),
    ];

    private static (string, string?) Reversing(TomlSection table) => ("reversing", table.Get(Keys.Reversing) ? "1" : null);

    private static (string, string?) Slot(TomlSection table) => ("slot", $"{table.Get(Keys.Slot)}");

    private void Broker(TomlSection table)
    {
        string? user = table.Optional(Keys.User)?.Value;
        string? authority = table.Optional(Keys.Authority)?.Value is { } ca
            ? table.Files.Read(ca.FileName()).ReplaceLineEndings("\n").TrimStart()
            : null;
        if (authority?.Contains("PRIVATE KEY", StringComparison.Ordinal) == true)
            throw table.At(Keys.Authority).Error("this file holds a private key. Give the authority's certificate alone.");
        Add(
            table.Place,
            "broker",
            [
                ("host", table.Get(Keys.Host)),
                ("port", table.Optional(Keys.BrokerPort)?.Value.ToString()),
                ("user", user),
                ("tls", authority is null ? null : "1"),
                ("ca", authority),
                ("reconnect-in-runs", table.Optional(Keys.Reconnects)?.Value switch { true => "1", false => "0", null => null }),
            ],
            user is null ? null : Password.Of(table, $"broker user {user}"));
    }

    private void Input(TomlValue input)
    {
        TomlSection table = input.Table();
        string type = table.Get(Keys.Type);
        (string, string?)[] fields = type switch
        {
            InstrumentTable.Max31865 =>
            [
                Slot(table),
                ("wires", $"{table.Get(Keys.Wires)}"),
                ("nominal", table.Get(Keys.NominalOhms)),
                ("reference", $"{table.Get(Keys.ReferenceResistor):0.######}"),
                ("mains", table.Get(Keys.Mains)),
            ],
            InstrumentTable.Ads1115 => [Slot(table), Reversing(table)],
            InstrumentTable.Ads1262 =>
            [
                Slot(table),
                ("channel", table.Optional(Keys.Channel)?.Value.ToString() ?? throw table.Error("give its 'channel': 1, 2 or 3.")),
                ("unit", table.Get(Keys.Measures).Choice(("resistance", "ohm"), ("voltage", "mV"), ("current", "mA"))),
                Reversing(table),
            ],
            InstrumentTable.Contact => [Slot(table)],
            InstrumentTable.Sht3x or InstrumentTable.Sht4x =>
                [("unit", table.Get(Keys.Measures).Choice(("temperature", "C"), ("humidity", "percent")))],
            _ => Readout(input, table, type),
        };
        Add(table.Place, "input", [("name", NameOf(input, input.Key.ToLowerInvariant())), ("type", type), .. fields]);
    }

    private (string, string?)[] Readout(TomlValue input, TomlSection table, string type)
    {
        string unit = table.Get(Keys.Measures).Choice(("resistance", "ohm"), ("voltage", "mV"), ("current", "mA"), ("temperature", "C"));
        _readoutChannels.Take(input.Key, table, InstrumentTable.Find(type)!, unit);
        return [("unit", unit), .. Serial(table), ("channel", table.Optional(Keys.Channel)?.Value.ToString()), Reversing(table)];
    }

    private void Add(Place place, string kind, (string, string?)[] fields, Password? password = null) =>
        _entries.Add(new Entry(place, kind, fields, password));

    /// <summary>One line of the configuration. A field that is null is left out.</summary>
    private sealed record Entry(Place Place, string Kind, (string Key, string? Value)[] Fields, Password? Password);
}
