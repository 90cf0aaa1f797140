using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Firmware.Instruments.Serial
{
    internal static class SerialLines
    {
        /// <summary>Four times the board's receive buffer: a line that never falls quiet must not hold the bench.</summary>
        private const int MostDiscarded = 1024;

        /// <summary>Drops what has arrived and returns the last byte of it, or -1.</summary>
        public static int Discard(ISerialLine line)
        {
            int last = -1;
            for (int count = 0; count < MostDiscarded; count++)
            {
                int next = line.ReadByte(0);
                if (next < 0)
                    break;
                last = next;
            }

            return last;
        }

        /// <summary>Fills part of a buffer and returns how many bytes came, each within the timeout.</summary>
        public static int Read(ISerialLine line, byte[] buffer, int start, int count, int timeoutMilliseconds)
        {
            for (int i = 0; i < count; i++)
            {
                int next = line.ReadByte(timeoutMilliseconds);
                if (next < 0)
                    return i;
                buffer[start + i] = (byte)next;
            }

            return count;
        }
    }
}
