using System.Device.I2c;
using System.Device.Spi;
using ThermoBench.Adapters;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Boards;

public class WiringTests
{
    private const string Serial = "source dialect=hart port=A baud=1200\ninput name=a type=millik port=B unit=ohm frame=7E2\ninput name=b type=millik port=B unit=mV channel=2 frame=7E2";

    private readonly Buses _buses = new();

    [Theory]
    [InlineData("prt1", 110, 0.02), InlineData("prt2", 120, 0.02), InlineData("prt3", 130, 0.02), InlineData("prt4", 1400, 0.2)]
    [InlineData("tc1", 1, 0.01), InlineData("tc2", 2, 0.01), InlineData("tc3", 3, 0.01), InlineData("tc4", 4, 0.01)]
    [InlineData("air", 21, 0.01), InlineData("humidity", 40, 0.01)]
    public void Each_input_of_the_example_reads_its_own_chip(string name, double signal, double step)
    {
        foreach (Buses buses in new[] { _buses, new() { Stm32 = true } })
        {
            var wiring = new Wiring(new BenchConfiguration(ConfigurationTests.Example), buses, buses.Clock, false, buses.Stm32);
            wiring.OpenDisplay(0x3C)([.. Enumerable.Repeat("text", 8)]);
            Assert.Equal(Fault.None, wiring.Input(name).Read(out long millionths));
            Assert.Equal(signal, millionths / 1e6, step);
            Assert.Equal(name == "tc1" ? 2 : 0, buses.RelayTurns);
        }
    }

    [Fact]
    public void A_contact_takes_the_pin_of_a_slot_that_has_no_chip()
    {
        const string Contact = "input name=switch1 type=contact slot=4\n", Chip = "type=max31865 wires=4 nominal=100 reference=430 mains=50";
        var configuration = new BenchConfiguration(ConfigurationTests.With($"{Contact}input name=tc type=ads1115 slot=4\ninput name=prt slot=3 {Chip}"));
        IInput contact = new Wiring(configuration, _buses, _buses.Clock, false).Input("switch1");
        Assert.Equal((Fault.None, 0), (contact.Read(out long open), open));
        _buses.Grounded.Add(4);
        Assert.Equal((Fault.None, 1_000_000), (contact.Read(out long closed), closed));
        Assert.Contains("taken by switch1", Record.Exception(() => new BenchConfiguration(ConfigurationTests.With($"{Contact}input name=prt slot=4 {Chip}"))).Message);
    }

    [Theory, InlineData("", true), InlineData("source dialect=hart port=B", false)]
    public void An_STM32_opens_no_I2C_device_while_port_B_is_in_use(string source, bool cable)
    {
        var buses = new Buses { Stm32 = true };
        var configuration = new BenchConfiguration(ConfigurationTests.With($"{source}\ninput name=tc type=ads1115 slot=1"));
        var wiring = new Wiring(configuration, buses, buses.Clock, cable, stm32: true);

        Assert.Null(wiring.OpenDisplay(0x3C));
        Assert.Equal((Fault.NoChip, "ads1115", 0), (wiring.Input("tc").Read(out _), wiring.Input("tc").FrontEnd, buses.I2cOpenings));
    }

    [Theory]
    [InlineData("", true, false), InlineData("display type=none", true, true), InlineData("display type=none\ninput name=a type=sht4x unit=C", true, false)]
    [InlineData("display type=none\nsource dialect=hart port=B", false, false)]
    public void The_cable_has_port_B_unless_something_else_needs_it(string lines, bool onEsp32, bool onStm32)
    {
        var configuration = new BenchConfiguration(ConfigurationTests.With(lines));
        Assert.Equal((onEsp32, onStm32), (PinTable.Esp32().HasCableFree(configuration), PinTable.Stm32().HasCableFree(configuration)));
    }

    [Fact]
    public void Four_converters_are_read_on_a_bus_that_takes_three()
    {
        var wiring = new Wiring(new BenchConfiguration(ConfigurationTests.Example), _buses, _buses.Clock, false);
        Assert.All("1234341", slot => Assert.Equal(Fault.None, wiring.Input("prt" + slot).Read(out _)));
    }

    [Theory, InlineData(1, false), InlineData(4, false), InlineData(1, true), InlineData(4, true)]
    public void An_ADS1262_shares_the_bus_with_three_MAX31865s(int slot, bool stm32)
    {
        var buses = new Buses { Stm32 = stm32, Ads1262Slot = slot };
        int[] others = [.. Enumerable.Range(1, 4).Where(other => other != slot)];
        string lines =
            $"input name=r type=ads1262 slot={slot} channel=1 unit=ohm\ninput name=v type=ads1262 slot={slot} channel=3 unit=mV\n"
            + string.Join('\n',
                others.Select(other => $"input name=m{other} type=max31865 slot={other} wires=4 nominal=100 reference=430 mains=50"));
        var wiring = new Wiring(new BenchConfiguration(ConfigurationTests.With(lines)), buses, buses.Clock, false, stm32);
        double Read(string name) => wiring.Input(name).Read(out long millionths) == Fault.None ? millionths / 1e6 : double.NaN;

        Assert.Equal(125, Read("r"), 1e-5);
        Assert.All(others, other => Assert.True(Read($"m{other}") > 100));
        Assert.Equal(10, Read("v"), 1e-5);
    }

    [Theory, InlineData(false, "0 1200 8None1, 1 9600 7Even2"), InlineData(true, "0 1200 8None1")]
    public void Each_port_is_opened_once_and_port_B_gives_way_to_the_cable(bool cable, string opened)
    {
        var wiring = new Wiring(new BenchConfiguration(ConfigurationTests.With(Serial)), _buses, _buses.Clock, cable);
        Assert.Equal(opened, string.Join(", ", _buses.Ports));
        Assert.Equal((true, cable), (wiring.Source is not null, wiring.Input("b") is null));
    }

    private sealed class Buses : IBuses, ISerialLine
    {
        private int _open;
        private int _openI2c;

        /// <summary>It then fails wherever that board's runtime goes wrong.</summary>
        public bool Stm32 { get; init; }

        public int Ads1262Slot { get; init; }

        public int I2cOpenings { get; private set; }

        public VirtualClock Clock { get; } = new(DateTimeOffset.UnixEpoch);

        public List<string> Ports { get; } = [];

        public int RelayTurns { get; private set; }

        public SpiDevice OpenSpi(int slot) => ++_open > (Stm32 ? 4 : 3)
            ? throw new InvalidOperationException("The bus is full.")
            : slot == Ads1262Slot
            ? new Handle(
                new Ads1262Chip(Clock) { Channels = { [1] = new(Signal.Ohms, () => 125), [3] = new(Signal.Millivolts, () => 10) } }, this)
            : new Handle(slot == 4 ? new Max31865Chip(() => 1400, Clock, referenceOhms: 4300) : new Max31865Chip(() => 100 + (10 * slot), Clock), this);

        /// <summary>The slots whose pin a contact holds at ground.</summary>
        public HashSet<int> Grounded { get; } = [];

        public ContactPin OpenContact(int slot) => () => Grounded.Contains(slot);

        public I2cDevice OpenI2c(int address)
        {
            I2cOpenings++;
            Assert.False(++_openI2c > 1 && Stm32);
            I2cDevice chip = address switch
            {
                0x3C => new Ssd1306Chip(),
                0x44 => new ShtChip(() => 21, () => 40, Clock),
                _ => new Ads1115Chip(pair => (1 + pair + (2 * (address - 0x48))) * (RelayTurns % 2 == 0 ? 1 : -1), Clock),
            };
            return new I2cHandle(chip, this);
        }

        public ISerialLine OpenPort(int port, LineSettings settings)
        {
            Ports.Add($"{port} {settings.Baud} {settings.DataBits}{settings.Parity}{settings.StopBits}");
            return this;
        }

        public void SetPolarity(bool reversed) => RelayTurns++;

        public void Write(byte[] bytes) => Assert.Fail("Wiring must not touch an instrument.");

        public int ReadByte(int timeoutMilliseconds) => -1;

        private sealed class I2cHandle(I2cDevice chip, Buses buses) : I2cDevice
        {
            public override I2cConnectionSettings ConnectionSettings => chip.ConnectionSettings;

            public override void Read(Span<byte> buffer) => chip.Read(buffer);

            public override void Write(ReadOnlySpan<byte> buffer) => chip.Write(buffer);

            public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => chip.WriteRead(writeBuffer, readBuffer);

            protected override void Dispose(bool disposing)
            {
                buses._openI2c--;
                base.Dispose(disposing);
            }
        }

        // The binding waits in real time here, so each transfer finds that a conversion's time has passed.
        private sealed class Handle(SpiDevice chip, Buses buses) : SpiDevice
        {
            public override SpiConnectionSettings ConnectionSettings => chip.ConnectionSettings;

            public override void Read(Span<byte> buffer) => TransferFullDuplex(buses.Stm32 ? [] : new byte[buffer.Length], buffer);

            public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, buses.Stm32 ? [] : new byte[buffer.Length]);

            public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
            {
                Assert.Equal(writeBuffer.Length, readBuffer.Length);
                buses.Clock.Sleep(buses.Stm32 ? 0 : 70);
                chip.TransferFullDuplex(writeBuffer, readBuffer);
            }

            protected override void Dispose(bool disposing)
            {
                buses._open--;
                base.Dispose(disposing);
            }
        }
    }
}
