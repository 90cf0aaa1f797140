using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Configuration
{
    /// <summary>A source or a readout on one of the board's two serial ports.</summary>
    internal sealed class SerialSettings
    {
        public const string KeyNames = "port baud frame";
        public const int PortA = 0;
        public const int PortB = 1;

        public SerialSettings(Line line, string driver)
        {
            Driver = driver;
            Port = Keys.Choice(line, "port", "A B");
            Baud = line.Has("baud") ? line.Count("baud", 300, 115200) : 0;
            if (line.Has("frame"))
                Keys.Choice(line, "frame", "8N1 8N2 8E1 8O1 7E1 7E2 7O1 7O2");
            Frame = line.Text("frame", "");
            Address = line.Has("address") ? line.Count("address", 1, 254) : 1;
        }

        /// <summary>The dialect of a source, or the front end of a readout.</summary>
        public string Driver { get; }

        public int Port { get; }

        /// <summary>0 for the instrument's factory setting.</summary>
        public int Baud { get; }

        /// <summary>Data bits, parity and stop bits, as in <c>7E2</c>; empty for the instrument's factory setting.</summary>
        public string Frame { get; }

        public int Address { get; }

        public bool IsSameInstrument(SerialSettings other) => Driver == other.Driver && Baud == other.Baud && Frame == other.Frame;
    }
}
