using ThermoBench.Shared.Curves;

namespace ThermoBench.Shared.Configuration
{
    internal enum InstrumentRole
    {
        /// <summary>A block, bath, furnace or infrared source on a serial port.</summary>
        Source,

        /// <summary>A chip that measures a sensor's signal.</summary>
        Converter,

        RoomSensor,

        /// <summary>A switch's contact on a pin of the board.</summary>
        Contact,

        /// <summary>An instrument on a serial port that a contact thermometer is wired to.</summary>
        Readout,

        /// <summary>A radiation thermometer on a serial port.</summary>
        Pyrometer,
    }

    /// <summary>One row of the <see cref="InstrumentTable"/>.</summary>
    internal sealed class InstrumentRow
    {
        public readonly string Name;
        public readonly InstrumentRole Role;

        /// <summary>The words of the signals that it measures, with a space between each two.</summary>
        public readonly string Units;

        /// <summary>The usual setting of its serial port; 0 if it has no port.</summary>
        public readonly int Baud;

        /// <summary>Data bits, parity and stop bits.</summary>
        public readonly string Frame;

        /// <summary>The first and the last number of each run of channels; null if it has only channel 1.</summary>
        public readonly int[]? Channels;

        public InstrumentRow(string name, InstrumentRole role, string units, int baud = 0, string frame = "8N1", int[]? channels = null)
        {
            Name = name;
            Role = role;
            Units = units;
            Baud = baud;
            Frame = frame;
            Channels = channels;
        }

        public bool HasChannel(int channel)
        {
            if (Channels == null)
                return channel == 1;
            for (int i = 0; i < Channels.Length; i += 2)
            {
                if (channel >= Channels[i] && channel <= Channels[i + 1])
                    return true;
            }

            return false;
        }

        public bool Measures(Signal signal) => (" " + Units + " ").IndexOf(" " + SignalTable.Of(signal).Word + " ") >= 0;
    }
}
