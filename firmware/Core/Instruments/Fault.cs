namespace ThermoBench.Firmware.Instruments
{
    /// <summary>Why an instrument gave no reading or did not obey.</summary>
    internal enum Fault
    {
        None,
        Silent,
        OutOfRange,
        Garbled,
        WrongInstrument,
        Rejected,
        WrongUnit,
        SetpointRefused,
        SetpointChanged,
        ControlOff,
        StillHeating,
        Cutout,
        ControlFailure,
        Open,
        Short,
        Saturated,
        OverVoltage,
        NoChip,
        Stale,
        RelayStuck,
        WrongResistor,
    }

    internal static class Faults
    {
        /// <summary>The name in records and status. The device prints an enum as its number.</summary>
        public static string Name(Fault fault) => fault switch
        {
            Fault.Silent => "silent",
            Fault.OutOfRange => "out-of-range",
            Fault.Garbled => "garbled",
            Fault.WrongInstrument => "wrong-instrument",
            Fault.Rejected => "rejected",
            Fault.WrongUnit => "wrong-unit",
            Fault.SetpointRefused => "setpoint-refused",
            Fault.SetpointChanged => "setpoint-changed",
            Fault.ControlOff => "control-off",
            Fault.StillHeating => "still-heating",
            Fault.Cutout => "cutout",
            Fault.ControlFailure => "control-failure",
            Fault.Open => "open",
            Fault.Short => "short",
            Fault.Saturated => "saturated",
            Fault.OverVoltage => "over-voltage",
            Fault.NoChip => "no-chip",
            Fault.Stale => "stale",
            Fault.RelayStuck => "relay-stuck",
            Fault.WrongResistor => "wrong-resistor",
            _ => "none",
        };

        public static string Advice(Fault fault) => fault switch
        {
            Fault.Silent => "It does not answer. Check its power, the serial cable and the baud rate.",
            Fault.OutOfRange => "The signal lies outside the sensor's curve. Check the wiring and that the job names the right probe.",
            Fault.Garbled => "Its replies are damaged or disagree. Check the baud rate, the parity, and the cable's screen and length.",
            Fault.WrongInstrument => "Another kind of instrument answers. Check the port and the dialect in the bench's configuration.",
            Fault.Rejected => "It refuses a command. Check its model, its communication settings, and that it has that channel.",
            Fault.WrongUnit => "It shows another unit. Set it back on its front panel: Celsius on a source, ohms on a readout.",
            Fault.SetpointRefused => "It did not take the setpoint. Check its range, its high limit, its password and its remote mode.",
            Fault.SetpointChanged => "Its setpoint is not the one that the bench wrote. Check for a ramp, a program or a hand on its keys.",
            Fault.ControlOff => "It is not controlling. Check for a power cut, and for standby or manual mode.",
            Fault.StillHeating => "It did not switch off. Switch it off by hand.",
            Fault.Cutout => "Its cutout has tripped. Find the cause, let it cool, and reset the cutout on its front panel.",
            Fault.ControlFailure => "It reports an alarm, such as a low level or a broken sensor or heater. Read the cause on its display.",
            Fault.Open => "The sensor's circuit is open. Check each lead and terminal, and the jumpers for 2, 3 or 4 wires.",
            Fault.Short => "The sensor is short-circuited, or a lead touches ground. Check its leads, and that a Pt100 is not on a Pt1000 channel.",
            Fault.Saturated => "The signal is beyond the input's range. Check for an open lead and that the probe suits the channel.",
            Fault.OverVoltage => "A foreign voltage is on the sensor's leads. Check its insulation and the source's earth.",
            Fault.NoChip => "The chip does not answer as it should. Check its supply, the bus wires and its select pin or address.",
            Fault.Stale => "No new measurement came. Check that a readout is measuring this channel, or a chip's supply.",
            Fault.RelayStuck => "The signal did not reverse. Check the polarity relay and its driver.",
            Fault.WrongResistor => "The reference resistor does not read as it should. Check it, the bias resistor, and their leads.",
            _ => "",
        };
    }
}
