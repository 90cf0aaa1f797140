namespace ThermoBench.Firmware.Instruments.Serial
{
    internal enum LineParity
    {
        None,
        Even,
        Odd,
    }

    /// <summary>The speed and frame of a serial line. No flow control is used.</summary>
    internal sealed class LineSettings
    {
        public LineSettings(int baud, int dataBits = 8, LineParity parity = LineParity.None, int stopBits = 1)
        {
            Baud = baud;
            DataBits = dataBits;
            Parity = parity;
            StopBits = stopBits;
        }

        public int Baud { get; }

        public int DataBits { get; }

        public LineParity Parity { get; }

        public int StopBits { get; }
    }
}
