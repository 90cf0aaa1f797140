namespace ThermoBench.Firmware.Panel
{
    /// <summary>
    /// Stands between the sequencer and the external watchdog. The panel's thread feeds that one through a driver's long
    /// waits, but only for a minute after the sequencer's last sign of life.
    /// </summary>
    internal sealed class Watchdog
    {
        /// <summary>A thermocouple and its junction on two silent readouts take 20 s each.</summary>
        public const int PatienceMilliseconds = 60_000;

        private readonly object _lock = new();
        private long _fedAt;
        private bool _bitten;

        public Watchdog(long now) => _fedAt = now;

        public void Feed(long now)
        {
            lock (_lock)
            {
                if (!HasBitten(now))
                    _fedAt = now;
            }
        }

        /// <summary>Once true it stays so: a sequencer that wakes late must not go on as though it had been watching.</summary>
        public bool HasBitten(long now)
        {
            lock (_lock)
                return _bitten |= now - _fedAt > PatienceMilliseconds;
        }
    }
}
