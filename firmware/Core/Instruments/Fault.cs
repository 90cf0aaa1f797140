namespace ThermoBench.Firmware.Instruments
{
    /// <summary>Why an instrument gave no reading or did not obey.</summary>
    internal enum Fault
    {
        None,
        Silent,
        OutOfRange,
    }

    internal static class Faults
    {
        /// <summary>The name in records and status. The device prints an enum as its number.</summary>
        public static string Name(Fault fault) => fault switch
        {
            Fault.Silent => "silent",
            Fault.OutOfRange => "out-of-range",
            _ => "none",
        };

        public static string Advice(Fault fault) => fault switch
        {
            Fault.Silent => "It does not answer. Check its power, the serial cable and the baud rate.",
            Fault.OutOfRange => "The signal lies outside the sensor's curve. Check the wiring and that the job names the right probe.",
            _ => "",
        };
    }
}
