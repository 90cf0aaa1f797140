using System;
using System.Threading;
using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Boards
{
    internal sealed class TickClock : IClock
    {
        // Until SNTP has answered, the runtime's date lies years before this firmware was written: 1 January 2026.
        private const long EarliestUnixMilliseconds = 1_767_225_600_000;

        public long Milliseconds => Environment.TickCount64;

        public long UnixMilliseconds
        {
            get
            {
                long unix = (DateTime.UtcNow.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMillisecond;
                return unix < EarliestUnixMilliseconds ? 0 : unix;
            }
        }

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
