namespace ThermoBench.Shared.Configuration
{
    /// <summary>
    /// The one table of all that a board can drive. The bench file, the board's configuration, the readout files and the
    /// commands take their choices from it. It is made when it is asked for, so it takes none of a board's heap.
    /// </summary>
    internal static class InstrumentTable
    {
        public const string Hart = "hart";
        public const string FlukeScpi = "fluke-scpi";
        public const string Eurotherm = "eurotherm";
        public const string Wika = "wika";
        public const string Julabo = "julabo";
        public const string Huber = "huber";
        public const string Lauda = "lauda";
        public const string Max31865 = "max31865";
        public const string Ads1115 = "ads1115";
        public const string Ads1262 = "ads1262";
        public const string Contact = "contact";
        public const string Sht3x = "sht3x";
        public const string Sht4x = "sht4x";
        public const string Hp34401A = "34401a";
        public const string Keithley2000 = "keithley2000";
        public const string Fluke1502 = "fluke1502a";
        public const string MilliK = "millik";
        public const string Keysight34970A = "34970a";
        public const string Keithley2700 = "keithley2700";
        public const string Fluke1524 = "fluke1524";
        public const string Fluke1529 = "fluke1529";
        public const string OptrisCt = "optris-ct";

        public static InstrumentRow[] Rows() => new InstrumentRow[]
        {
            new(Hart, InstrumentRole.Source, "C", 2400),
            new(FlukeScpi, InstrumentRole.Source, "C", 9600),
            new(Eurotherm, InstrumentRole.Source, "C", 9600),
            new(Wika, InstrumentRole.Source, "C", 9600),
            new(Julabo, InstrumentRole.Source, "C", 4800, "7E1"),
            new(Huber, InstrumentRole.Source, "C", 9600),
            new(Lauda, InstrumentRole.Source, "C", 9600),
            new(Max31865, InstrumentRole.Converter, "ohm"),
            new(Ads1115, InstrumentRole.Converter, "mV"),
            new(Ads1262, InstrumentRole.Converter, "ohm mV mA", channels: new[] { 1, 3 }),
            new(Contact, InstrumentRole.Contact, "contact"),
            new(Sht3x, InstrumentRole.RoomSensor, "C percent"),
            new(Sht4x, InstrumentRole.RoomSensor, "C percent"),
            new(Hp34401A, InstrumentRole.Readout, "ohm mV mA", 9600, "7E2"),
            new(Keithley2000, InstrumentRole.Readout, "ohm mV mA", 4800),
            new(Fluke1502, InstrumentRole.Readout, "ohm C", 2400),
            new(Fluke1524, InstrumentRole.Readout, "C", 9600, channels: new[] { 1, 2 }),
            new(Fluke1529, InstrumentRole.Readout, "ohm C", 9600, channels: new[] { 1, 4 }),

            // Channel 3 is the 4-20 mA input, and each of up to four scanners adds eight.
            new(MilliK, InstrumentRole.Readout, "ohm mV", 9600, channels: new[] { 1, 2, 10, 17, 20, 27, 30, 37, 40, 47 }),

            // With no flow control, its guide asks for less than 9600 baud.
            new(Keysight34970A, InstrumentRole.Readout, "ohm mV", 4800, channels: new[] { 101, 120, 201, 220, 301, 320 }),
            new(Keithley2700, InstrumentRole.Readout, "ohm mV", 9600, channels: new[] { 101, 140, 201, 240 }),
            new(OptrisCt, InstrumentRole.Pyrometer, "C", 115200),
        };

        /// <summary>Null if no instrument has that name.</summary>
        public static InstrumentRow? Find(string name)
        {
            foreach (InstrumentRow row in Rows())
            {
                if (row.Name == name)
                    return row;
            }

            return null;
        }
    }
}
