using System.Text;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Instruments;

namespace ThermoBench.Tests.Instruments;

public class BathTests
{
    // Huber's frames are the examples of its Data Communication manual.
    [Theory]
    [InlineData("huber", 20, "{M0007D0\r"), InlineData("huber", -23.15, "{M00F6F5\r"), InlineData("huber", 20, "{S011010\r")]
    [InlineData("huber", 350, "{M0088B8\r")]
    [InlineData("julabo", 55.5, "OUT_SP_00 55.50\r"), InlineData("lauda", -5.25, "OUT_SP_00_-5.25\r")]
    public void The_bytes_are_those_of_the_manuals(string dialect, double celsius, string expected)
    {
        var heard = new StringBuilder();
        var rig = new SourceRig(dialect) { IndicationCelsius = 41.12 };
        rig.Instrument.Tamper = value => heard.Append((char)value)[^1];
        Assert.Equal(Fault.None, rig.Driver.Set(celsius));
        Assert.Equal(41_120_000, rig.Indication());
        Assert.Contains(expected, heard.ToString());
    }

    [Theory, InlineData("julabo"), InlineData("huber"), InlineData("lauda")]
    public void No_single_damaged_byte_leaves_a_bath_running(string dialect) => Damage.EveryByte(damage =>
    {
        var rig = new SourceRig(dialect);
        rig.Controlling = true;
        damage(rig.Instrument);
        Assert.Equal((Fault.None, false), (rig.Driver.SwitchOff(), rig.Controlling));
    });

    [Theory, InlineData("julabo", "cutout"), InlineData("huber", "control-failure"), InlineData("lauda", "control-failure")]
    public void An_alarm_is_named_and_the_bath_can_still_be_turned_down(string dialect, string fault)
    {
        var rig = new SourceRig(dialect);
        Assert.Equal(Fault.None, rig.Driver.Set(80));
        rig.Panel.TripCutout();
        Assert.Equal(fault, Faults.Name(rig.Driver.Check()));
        Assert.Equal((fault, 23, false), (Faults.Name(rig.Driver.Set(23)), rig.SetpointCelsius, rig.Controlling));
    }

    [Theory, InlineData("julabo"), InlineData("huber"), InlineData("lauda")]
    public void A_bath_that_was_stopped_is_noticed_and_started_again(string dialect)
    {
        var rig = new SourceRig(dialect);
        Assert.Equal(Fault.None, rig.Driver.Set(80));
        rig.Controlling = false;
        Assert.Equal(Fault.ControlOff, rig.Driver.Check());
        Assert.Equal((Fault.None, true), (rig.Driver.Set(80), rig.Controlling));
    }

    [Fact]
    public void A_Julabo_must_be_in_remote_mode_on_its_first_setpoint_and_free_of_alarms()
    {
        var rig = new SourceRig("julabo");
        var bath = (JulaboSimulator)rig.Instrument;
        (bath.Remote, bath.SendsFlowControl) = (false, true);
        Assert.Equal(Fault.SetpointRefused, rig.Driver.Set(80));
        bath.Remote = true;
        Assert.Equal(Fault.None, rig.Driver.Set(80));
        bath.Remote = false;
        Assert.Equal(Fault.ControlOff, rig.Driver.Check());

        // -13 is its complaint of a value beyond its warning limits, and -1 is a low level.
        (bath.Remote, bath.Alarm) = (true, -13);
        Assert.Equal(Fault.None, rig.Driver.Check());
        bath.Alarm = -1;
        Assert.Equal(Fault.ControlFailure, rig.Driver.Check());

        // The other setpoint may be anything, so the bath must not be started.
        (bath.Alarm, bath.ChosenSetpoint, rig.Controlling) = (0, 1, false);
        Assert.Equal((Fault.SetpointChanged, false), (rig.Driver.Set(80), rig.Controlling));
    }

    // The lists of commands of Julabo's FL and Magnum 91 lack IN_MODE_01, and that of Lauda's Microcool lacks IN_MODE_02.
    [Theory, InlineData("julabo"), InlineData("lauda")]
    public void A_model_with_fewer_commands_is_set_and_stopped(string dialect)
    {
        var rig = new SourceRig(dialect);
        (rig.Instrument as JulaboSimulator)?.ChosenSetpoint = null;
        (rig.Instrument as LaudaSimulator)?.TellsStandby = false;
        Assert.Equal((Fault.None, -20, true), (rig.Driver.Set(-20), rig.SetpointCelsius, rig.Controlling));
        Assert.Equal(Fault.None, rig.Driver.Check());
        Assert.Equal((Fault.None, false), (rig.Driver.SwitchOff(), rig.Controlling));
    }

    // Its manual: the words 8000 to C4F8 are 327.68 °C to 504.24 °C. The highest setpoint is then such a word too.
    [Fact]
    public void A_Huber_that_goes_above_327_C_takes_low_and_high_setpoints()
    {
        var rig = new SourceRig("huber") { Panel = { HighestCelsius = 425 }, IndicationCelsius = 400.12 };
        Assert.Equal((Fault.None, 80), (rig.Driver.Set(80), rig.SetpointCelsius));
        Assert.Equal((Fault.None, 400), (rig.Driver.Set(400), rig.SetpointCelsius));
        Assert.Equal(400_120_000, rig.Indication());
        Assert.Equal((Fault.SetpointRefused, 400), (rig.Driver.Set(426), rig.SetpointCelsius));
    }

    [Theory, InlineData(327.67), InlineData(400), InlineData(660), InlineData(-160)]
    public void A_setpoint_above_327_C_is_never_sent_to_a_Huber_that_does_not_state_its_range(double celsius)
    {
        var rig = new SourceRig("huber");
        ((HuberSimulator)rig.Instrument).Lacking.UnionWith([0x1B, 0x1C, 0x30, 0x31]);
        Assert.Equal(Fault.SetpointRefused, rig.Driver.Set(celsius));
        Assert.Empty(rig.Instrument.Writes);
        Assert.Equal(Fault.None, rig.Driver.Set(80));
    }

    [Fact]
    public void A_Huber_gives_its_serial_number_and_no_temperature_from_a_broken_sensor()
    {
        var rig = new SourceRig("huber");
        ((HuberSimulator)rig.Instrument).SensorIsBroken = true;
        Assert.Equal((Fault.ControlFailure, 0), (rig.Driver.ReadIndication(out long millionths), millionths));
        Assert.Equal("serial number 123456", rig.Driver.Identity);
    }
}
