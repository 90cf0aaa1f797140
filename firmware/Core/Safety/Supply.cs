using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Firmware.Safety
{
    /// <summary>
    /// Switches the source on and off. The board cannot tell whether an interlock is fitted, so a source that it has not
    /// seen take the parking setpoint may still be heating, and is sought for a while.
    /// </summary>
    internal sealed class Supply
    {
        /// <summary>A source that has just been powered takes a while to answer.</summary>
        public const long WakingMilliseconds = 60_000;

        public const long SeekingMilliseconds = 3_600_000;

        private const long RetryMilliseconds = 20_000;

        // With no plan to name a parking setpoint.
        private const double RoomCelsius = 23;

        private readonly IBoard _board;
        private long _seekAt;
        private long _seekUntil = -1;

        public Supply(IBoard board) => _board = board;

        public bool IsOn { get; private set; }

        public void SwitchOn(Station station)
        {
            _seekUntil = -1;
            _board.SetInterlock(station.Plan.HasSource);
            IsOn = true;
        }

        /// <summary>False if the source is on and did not take the parking setpoint.</summary>
        public bool Park(Station station)
        {
            station.Guard.Release();
            _board.FeedWatchdog();
            if (!IsOn || station.Source == null || station.Source.Set(station.Plan.ParkCelsius) == Fault.None)
                return true;
            Seek(RetryMilliseconds, SeekingMilliseconds);
            return false;
        }

        public void SwitchOff(Station station)
        {
            try
            {
                _board.FeedWatchdog();
                if (IsOn && station.Source != null)
                    station.Source.SwitchOff();
            }
            finally
            {
                _board.SetInterlock(false);
                IsOn = false;
            }
        }

        public void Seek(long afterMilliseconds, long forMilliseconds)
        {
            _seekAt = _board.Clock.Milliseconds + afterMilliseconds;
            _seekUntil = _seekAt + forMilliseconds;
        }

        /// <summary>Parks a source that is being sought, if it now answers.</summary>
        public void Poll(Station? station)
        {
            long now = _board.Clock.Milliseconds;
            if (_seekUntil < 0 || now < _seekAt)
                return;
            _seekAt = now + RetryMilliseconds;
            if (now >= _seekUntil)
                _seekUntil = -1;
            IHeatSource? source = station == null ? _board.Source : station.Source;
            if (source == null || source.Open() != Fault.None)
                return;
            _board.FeedWatchdog();
            if (source.Set(station == null ? RoomCelsius : station.Plan.ParkCelsius) == Fault.None)
                _seekUntil = -1;
            _board.FeedWatchdog();
            source.SwitchOff();
        }
    }
}
