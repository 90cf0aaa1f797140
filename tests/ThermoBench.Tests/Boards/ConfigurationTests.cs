using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using ThermoBench.Firmware.Cable;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Boards;

public class ConfigurationTests
{
    private const string Prt = "input name=a type=max31865 slot=1 wires=4 nominal=100 reference=430 mains=50";

    internal static byte[] Example => File.ReadAllBytes(Repository.Path("hardware/bench.cfg"));

    internal static byte[] With(string lines, string name = "b") => Encoding.UTF8.GetBytes($"bench format=1 name={name}\n{lines}\nend\n");

    [Theory, InlineData(false), InlineData(true)]
    public void The_example_is_read_however_it_was_saved(bool byNotepad)
    {
        byte[] bytes = byNotepad ? Encoding.UTF8.GetBytes("\uFEFF" + Encoding.UTF8.GetString(Example).Replace("\n", "\r\n")) : Example;
        BenchConfiguration read = ConfigurationFile.Check(bytes, PinTable.Esp32());

        Assert.Equal(("bench-1", 192 * 1024, "Calibration lab", 1883, "hart"), (read.Name, read.JournalBytes, read.Network.Ssid, read.Broker.Port, read.Source.Driver));
        Assert.Equal(["prt1", "prt2", "prt3", "prt4", "tc1", "tc2", "tc3", "tc4", "air", "humidity"], read.Inputs.Select(input => input.Name));
        Assert.Equal((4, 3, 1000, 4300.0, 50), (read.Inputs[3].Slot, read.Inputs[3].Wires, read.Inputs[3].NominalOhms, read.Inputs[3].ReferenceOhms, read.Inputs[3].MainsHertz));
        Assert.Equal(Signal.Percent, read.Inputs[9].Signal);
    }

    [Fact]
    public void Any_password_and_a_certificate_come_back_as_written()
    {
        const string Password = "a \"b\" 100% ü #=", Pem = "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n";
        byte[] line = new LineWriter("broker").Add("host", "h").Add("user", "u").Add("password", Password).Add("tls", 1).Add("ca", Pem).End();
        BrokerSettings broker = new BenchConfiguration(With("ethernet\n" + Encoding.UTF8.GetString(line))).Broker;
        Assert.Equal((Password, Pem, 8883), (broker.Password, broker.Authority, broker.Port));
    }

    [Theory]
    [InlineData(Prt + " wirs=3", "line 2: input: wirs is not a key")]
    [InlineData(Prt + " wires=3", "wires is given twice")]
    [InlineData("input name=a type=max31865 slot=1 wires=4 nominal=100 mains=50", "reference is missing")]
    [InlineData("input name=a type=max31865 slot=1 wires=4 nominal=100 reference=4300 mains=50", "1 to 7 times")]
    [InlineData(Prt + "\n" + Prt, "line 3: input: name is that of another")]
    [InlineData("input name=a type=ads1115 slot=2\ninput name=c type=ads1115 slot=2", "slot is taken by a")]
    [InlineData("input name=source type=ads1115 slot=1", "cannot be source or manual")]
    [InlineData("input name=a type=max3186 slot=1", "type must be max31865")]
    [InlineData("source dialect=hart port=A\ninput name=a type=34401a port=A unit=ohm", "port is taken")]
    [InlineData("input name=a type=34401a port=A unit=ohm\nsource dialect=hart port=A", "port is taken")]
    [InlineData("input name=a type=optris-ct port=B unit=ohm", "no readout called optris-ct with that unit")]
    [InlineData("source dialect=fluke port=A", "no source dialect called fluke")]
    [InlineData("source dialect=eurotherm port=A address=0", "address must be from 1 to 254")]
    [InlineData("wifi ssid=Calibration lab", "quotes around")]
    [InlineData("wifi ssid=\"Calibration lab", "quote is not closed")]
    [InlineData("ethernet", "needs a wifi line")]
    [InlineData("broker host=h", "no wifi or ethernet line")]
    [InlineData("wifi ssid=x\nbroker host=h tls=1", "ca must hold")]
    [InlineData("wifi ssid=x\nbroker host=h tls=yes", "tls must be one of")]
    [InlineData("end\n" + Prt, "nothing may follow end")]
    public void A_mistake_is_named(string lines, string cause) =>
        Assert.Contains(cause, Assert.Throws<WireException>(() => ConfigurationFile.Check(With(lines), PinTable.Esp32())).Message);

    [Theory, InlineData("latin1"), InlineData("utf-16")]
    public void A_file_that_is_not_UTF_8_is_refused(string encoding) => Assert.Contains(
        "Save the file as UTF-8",
        Assert.Throws<WireException>(() => new BenchConfiguration(Encoding.GetEncoding(encoding).GetBytes("bench format=1 name=b\nwifi ssid=Büro\nend\n"))).Message);

    [Fact]
    public void A_newer_format_is_refused_before_its_keys_are() =>
        Assert.Contains("format 2", Assert.Throws<WireException>(() => new BenchConfiguration("bench format=2 colour=red\nend\n"u8.ToArray())).Message);

    [Fact]
    public void A_damaged_file_is_read_or_refused_and_nothing_else()
    {
        byte[] example = Example;
        Gen.Select(Gen.Int[0, example.Length - 1], Gen.Byte).Array[1, 4].ForAll(3000, damage =>
        {
            byte[] bytes = [.. example];
            foreach ((int at, byte value) in damage)
                bytes[at] = value;
            if (Record.Exception(() => ConfigurationFile.Check(bytes, PinTable.Esp32())) is { } problem)
                Assert.IsType<WireException>(problem, exactMatch: false);
        });
    }

    [Fact]
    public void A_power_cut_at_any_byte_leaves_the_old_configuration_or_the_new()
    {
        byte[] next = With(Prt, "new");
        var names = new List<string>();
        for (int cut = 1; cut <= 2 * next.Length; cut++)
        {
            var drive = new MemoryDrive();
            ConfigurationFile.Replace(drive, PinTable.Esp32(), With("", "old"));
            drive.BytesToPowerCut = cut;
            Assert.Throws<IOException>(() => ConfigurationFile.Replace(drive, PinTable.Esp32(), next));
            drive.Dead = false;
            names.Add(ConfigurationFile.Load(drive, PinTable.Esp32()).Name);
            Assert.Equal(["bench.cfg"], drive.List());
        }

        Assert.Matches("^(old )+(new ?)+$", string.Join(' ', names));
    }

    [Fact]
    public void The_pin_page_gives_the_firmwares_own_pins()
    {
        var rows = Regex.Matches(File.ReadAllText(Repository.Path("hardware/pins.md")), @"(?m)^\| `(\w+)` \| GPIO(\d+) \| GPIO(\d+) \| P([A-K])(\d+) \|")
            .Select(row => (Enum.Parse<PinUse>(row.Groups[1].Value), Number(row.Groups[2]), Number(row.Groups[3]), ((row.Groups[4].Value[0] - 'A') * 16) + Number(row.Groups[5]))).ToList();
        Assert.Equal(Enum.GetValues<PinUse>().Select(use => (use, PinTable.Esp32()[use], PinTable.Esp32S3()[use], PinTable.Stm32()[use])), rows);
        Assert.Distinct(rows.Select(row => row.Item2));
        Assert.Distinct(rows.Select(row => row.Item3));
        int fram = PinTable.Stm32().FramSelect;
        Assert.Distinct(rows.Select(row => row.Item4).Append(fram));
        Assert.Contains($"| `FramSelect` | | | P{(char)('A' + (fram / 16))}{fram % 16} |", File.ReadAllText(Repository.Path("hardware/pins.md")));
    }

    [Fact]
    public void The_wiring_diagram_gives_the_firmwares_own_pins()
    {
        var labels = Regex.Matches(File.ReadAllText(Repository.Path("hardware/wiring.svg")), @"id=""(\w+)""[^>]*>GPIO(\d+)<");
        Assert.Equal(
            Enum.GetValues<PinUse>().Select(use => (use, PinTable.Esp32()[use])),
            labels.Select(label => (Enum.Parse<PinUse>(label.Groups[1].Value), Number(label.Groups[2]))).Order());
    }

    [Fact]
    public void The_ESP32_pins_can_do_what_is_asked_of_them()
    {
        // 0 and 12 decide how it boots, 1 and 3 are the USB port, 6 to 11 the flash, 16 and 17 the PSRAM; from 34 up they are inputs only.
        int[] reserved = [0, 1, 3, 6, 7, 8, 9, 10, 11, 12, 16, 17], movingAtBoot = [2, 5, 14, 15];
        PinUse[] inputs = [PinUse.SpiIn, PinUse.ReceiveA, PinUse.ReceiveB, PinUse.StartButton, PinUse.StopButton];
        PinTable pins = PinTable.Esp32();
        Assert.All(Enum.GetValues<PinUse>(), use => Assert.True(!reserved.Contains(pins[use]) && (pins[use] < 34 || inputs.Contains(use))));
        Assert.DoesNotContain(pins[PinUse.Interlock], movingAtBoot);
    }

    [Fact]
    public void The_ESP32_S3_pins_are_free_on_every_module()
    {
        // 0, 3, 45 and 46 decide how it boots, 19 and 20 are USB, 22 to 25 do not exist, 26 to 37 are the memories,
        // 38 and 48 a board's own LED, 43 and 44 the debugger's port; 47 and 48 have 1.8 V on some modules.
        int[] free = [1, 2, .. Enumerable.Range(4, 15), 21, 39, 40, 41, 42];
        Assert.All(Enum.GetValues<PinUse>(), use => Assert.Contains(PinTable.Esp32S3()[use], free));
    }

    private static int Number(Group digits) => int.Parse(digits.Value, System.Globalization.CultureInfo.InvariantCulture);
}
