using System;
using System.Threading;
using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Boards
{
    internal sealed class TickClock : IClock
    {
        // Until SNTP has answered, the runtime's date lies years before this firmware was written: 1 January 2026.
        private const long EarliestUnixMilliseconds = 1_767_225_600_000;

        // The ESP32's.
        private const int TickMilliseconds = 10;

        public long Milliseconds => Environment.TickCount64;

        public long UnixMilliseconds
        {
            get
            {
                long unix = (DateTime.UtcNow.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMillisecond;
                return unix < EarliestUnixMilliseconds ? 0 : unix;
            }
        }

        /// <summary>Never shorter than asked. The runtime counts from its last tick, and only the date is fine enough to show that.</summary>
        public void Sleep(int milliseconds)
        {
            long began = DateTime.UtcNow.Ticks;
            Thread.Sleep(milliseconds);
            if (DateTime.UtcNow.Ticks - began < milliseconds * TimeSpan.TicksPerMillisecond)
                Thread.Sleep(TickMilliseconds);
        }
    }
}
