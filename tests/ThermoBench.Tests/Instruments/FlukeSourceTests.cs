using System.Text;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Instruments;

namespace ThermoBench.Tests.Instruments;

public class FlukeSourceTests
{
    public static MatrixTheoryData<string, bool, string, int> Lines => new(["hart", "fluke-scpi"], [false, true], ["\r", "\r\n", "\n"], [0, 1]);

    [Theory, MemberData(nameof(Lines))]
    public void Echo_line_ends_and_streamed_readings_make_no_difference(string dialect, bool echo, string lineEnd, int streamSeconds)
    {
        var rig = new SourceRig(dialect);
        var text = (TextInstrument)rig.Instrument;
        (text.Echo, text.LineEnd, text.StreamSeconds) = (echo, lineEnd, streamSeconds);
        for (int i = 0; i < 200; i++)
        {
            for (int second = 0; second < i % 40; second++)
                rig.Clock.Sleep(1000);
            rig.Clock.Sleep(i * 7);
            rig.IndicationCelsius = 100 + i;
            Assert.Equal((100 + i) * 1_000_000L, rig.Indication());
            Assert.Equal(Fault.None, rig.Driver.Set(50 + i));
            Assert.Equal(Fault.None, rig.Driver.Check());
        }

        Assert.Equal(200, rig.Instrument.Writes.Count(write => !write.StartsWith("OUTP", StringComparison.Ordinal)));
    }

    [Fact]
    public void No_damaged_byte_writes_a_Hart_calibration_constant() => Damage.EveryByte(damage =>
    {
        var rig = new SourceRig("hart") { Panel = { Fahrenheit = true } };
        damage(rig.Instrument);
        Assert.Equal(Fault.None, rig.Driver.Set(100));
        Assert.False(((HartSimulator)rig.Instrument).CalibrationChanged);
    });

    [Theory, InlineData("r=100\r"), InlineData("a=0\r"), InlineData("d=h\r")]
    public void The_short_forms_would_after_one_damaged_byte(string damaged)
    {
        var hart = (HartSimulator)new SourceRig("hart").Instrument;
        hart.Write(Encoding.ASCII.GetBytes(damaged));
        Assert.True(hart.CalibrationChanged);
    }

    [Theory, InlineData("hart"), InlineData("fluke-scpi")]
    public void A_tripped_cutout_is_named_and_the_source_can_still_be_turned_down(string dialect)
    {
        var rig = new SourceRig(dialect);
        (rig.Instrument as HartSimulator)?.TrippedWord = "anything";
        Assert.Equal(Fault.None, rig.Driver.Set(300));
        rig.Panel.TripCutout();
        Assert.Equal(Fault.Cutout, rig.Driver.Check());
        Assert.Equal(Fault.Cutout, rig.Driver.Set(30));
        Assert.Equal(30, rig.SetpointCelsius);
        Assert.False(rig.Controlling);
    }

    [Fact]
    public void Heating_is_off_until_a_setpoint_and_after_a_power_cut()
    {
        var rig = new SourceRig("fluke-scpi");
        Assert.Equal(Fault.None, rig.Driver.Open());
        Assert.False(rig.Controlling);
        Assert.Equal(Fault.None, rig.Driver.Set(100));
        ((FlukeScpiSimulator)rig.Instrument).PowerCycle();
        Assert.Equal(Fault.ControlOff, rig.Driver.Check());
        Assert.Equal(Fault.None, rig.Driver.Set(100));
        Assert.True(rig.Controlling);
        Assert.Equal(Fault.None, rig.Driver.SwitchOff());
        Assert.False(rig.Controlling);
    }

    [Fact]
    public void A_source_that_stays_on_is_reported()
    {
        var rig = new SourceRig("fluke-scpi");
        rig.Clock.Advanced += _ => rig.Controlling = true;
        Assert.Equal(Fault.StillHeating, rig.Driver.SwitchOff());
    }

    [Fact]
    public void A_protected_setpoint_leaves_the_heating_off()
    {
        var rig = new SourceRig("fluke-scpi");
        ((FlukeScpiSimulator)rig.Instrument).Protected = true;
        Assert.Equal(Fault.SetpointRefused, rig.Driver.Set(100));
        Assert.False(rig.Controlling);
    }

    [Theory, InlineData("9173", false), InlineData("9144", true), InlineData("4181", false)]
    public void Each_model_is_read_and_the_stray_1000_never_is(string model, bool appendsUnit)
    {
        var rig = new SourceRig("fluke-scpi");
        var well = (FlukeScpiSimulator)rig.Instrument;
        (well.Model, well.AppendsUnit, well.StrayRate) = (model, appendsUnit, 0.02);
        for (int i = 0; i < 300; i++)
            Assert.Equal(123_400_000, rig.Indication());
        well.StrayRate = 1;
        Assert.Equal(Fault.Garbled, rig.Driver.ReadIndication(out _));
    }
}
