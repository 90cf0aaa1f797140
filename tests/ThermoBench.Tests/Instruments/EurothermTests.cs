using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Instruments;

namespace ThermoBench.Tests.Instruments;

public class EurothermTests
{
    private readonly SourceRig _rig = new("eurotherm");

    private EurothermSimulator Controller => (EurothermSimulator)_rig.Instrument;

    // Handbook HA026230: read 17.8 and 21.6, and write 25.0.
    [Theory, InlineData("02030001000295F8", "02030400B200D8694E"), InlineData("0206000200FAA87A", "0206000200FAA87A")]
    public void The_simulator_answers_as_the_handbook_does(string request, string reply)
    {
        (Controller.Address, _rig.Panel.Places, _rig.IndicationCelsius, _rig.SetpointCelsius) = (2, 1, 17.8, 21.6);
        Controller.Write(Convert.FromHexString(request));
        Assert.Equal(reply, Convert.ToHexString([.. Enumerable.Range(0, reply.Length / 2).Select(_ => (byte)Controller.ReadByte(100))]));
    }

    [Fact]
    public void The_frames_on_the_wire_are_those_worked_out_by_hand()
    {
        List<byte> wire = [];
        Controller.Tamper = value =>
        {
            wire.Add(value);
            return value;
        };
        _rig.IndicationCelsius = 100;
        Assert.Equal(Fault.None, _rig.Driver.Set(150));
        Assert.Equal(100_000_000, _rig.Indication());
        string hex = Convert.ToHexString([.. wire]);
        Assert.Contains("011080040002044316000067DA" + "01108004000229C9", hex);
        Assert.Contains("0103800200024C0B" + "01030442C800006FB5", hex);
        Assert.Equal("Eurotherm 2400", _rig.Driver.Identity);
    }

    [Fact]
    public void The_EEPROM_takes_one_write_for_each_new_setpoint_and_nothing_else()
    {
        foreach (double celsius in new[] { 25, 400, 400, -20.5, -20.5 })
        {
            Assert.Equal(Fault.None, _rig.Driver.Open());
            Assert.Equal(Fault.None, _rig.Driver.Set(celsius));
            Assert.Equal(Fault.None, _rig.Driver.SwitchOff());
        }

        Assert.Equal(["setpoint=400.00", "setpoint=-20.50"], Controller.Writes);
    }

    [Theory]
    [InlineData(4, "control-off", "none"), InlineData(5, "control-failure", "control-failure"), InlineData(6, "control-failure", "none")]
    [InlineData(7, "control-failure", "none"), InlineData(10, "control-failure", "control-failure"), InlineData(0, "none", "none")]
    public void Status_bits_are_named(int bit, string check, string reading)
    {
        Assert.Equal(Fault.None, _rig.Driver.Set(100));
        Controller.Status = 1 << bit;
        Assert.Equal(check, Faults.Name(_rig.Driver.Check()));
        Assert.Equal(reading, Faults.Name(_rig.Driver.ReadIndication(out _)));
    }

    [Fact]
    public void Standby_is_not_control()
    {
        _rig.Controlling = false;
        Assert.Equal(Fault.ControlOff, _rig.Driver.Set(100));
    }

    [Fact]
    public void A_controller_configured_for_Fahrenheit_is_left_alone()
    {
        _rig.Panel.Fahrenheit = true;
        Assert.Equal(Fault.WrongUnit, _rig.Driver.Set(100));
        Assert.Empty(Controller.Writes);
    }

    [Theory, InlineData(double.NaN), InlineData(double.NegativeInfinity), InlineData(3e38)]
    public void A_float_that_is_no_temperature_is_a_fault(double value)
    {
        _rig.IndicationCelsius = value;
        Assert.Equal(Fault.Garbled, _rig.Driver.ReadIndication(out _));
    }

    [Fact]
    public void Only_the_unit_at_the_address_answers()
    {
        Controller.Address = 7;
        Assert.Equal(Fault.Silent, _rig.Driver.Open());
        Assert.Equal(Fault.None, InstrumentCatalogue.Source("eurotherm", Controller, _rig.Clock, 7).Open());
        Assert.Null(InstrumentCatalogue.Source("eurotherm", Controller, _rig.Clock, 0));
    }
}
