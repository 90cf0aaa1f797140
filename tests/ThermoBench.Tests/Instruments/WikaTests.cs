using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Instruments;

namespace ThermoBench.Tests.Instruments;

public class WikaTests
{
    [Theory, InlineData(false), InlineData(true)]
    public void Plain_and_padded_numbers_are_read(bool padded)
    {
        var rig = new SourceRig("wika") { IndicationCelsius = -15.25, Panel = { Fahrenheit = true } };
        ((WikaSimulator)rig.Instrument).Padded = padded;
        Assert.Equal(Fault.None, rig.Driver.Set(132.4));
        Assert.Equal(-15_250_000, rig.Indication());
        Assert.Equal(["10=0", "0=132.4"], rig.Instrument.Writes);
    }
}
