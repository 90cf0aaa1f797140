using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Firmware.Safety
{
    /// <summary>
    /// Switches the source on and off. The board cannot tell whether an interlock is fitted, so a source that it has not
    /// seen take the parking setpoint may still be heating, and is sought until it answers.
    /// </summary>
    internal sealed class Supply
    {
        /// <summary>A source that has just been powered takes a while to answer.</summary>
        public const long WakingMilliseconds = 60_000;

        // Each try at a silent source holds the bench up for some seconds, so after an hour it tries less often.
        private const long EagerMilliseconds = 3_600_000;
        private const long RetryMilliseconds = 20_000;
        private const long LateRetryMilliseconds = 120_000;

        // With no plan to name a parking setpoint.
        private const double RoomCelsius = 23;

        private readonly IBoard _board;
        private bool _closed;
        private bool _seeking;
        private long _seekAt;
        private long _eagerUntil;

        public Supply(IBoard board) => _board = board;

        /// <summary>A run is under way, or is cooling under guard.</summary>
        public bool IsOn { get; private set; }

        /// <summary>Who must still turn the source down, once the run no longer needs it.</summary>
        public Parker Parker { get; private set; }

        public bool IsParked => Parker == Parker.Nobody;

        public static double ParkCelsius(Station? station) => station == null ? RoomCelsius : station.Plan.ParkCelsius;

        public static Parker ParkerOf(Station station) =>
            !station.Plan.HasSource ? Parker.Nobody : station.Source != null ? Parker.Bench : Parker.Operator;

        /// <summary>A source that is set by hand gets no power yet, since it would go to its old setpoint.</summary>
        public void SwitchOn(Station station)
        {
            if (station.Source != null)
                Unpark(Parker.Bench);
            SetInterlock(station.Source != null);
            IsOn = true;
        }

        /// <summary>For a step that sets the source. True if it is set by hand and had no power until now.</summary>
        public bool Connect()
        {
            if (_closed)
                return false;
            Unpark(Parker.Operator);
            SetInterlock(true);
            return true;
        }

        public void Unpark(Parker parker)
        {
            Parker = parker;
            _seeking = parker == Parker.Bench;
            _eagerUntil = _board.Clock.Milliseconds + EagerMilliseconds;
        }

        /// <summary>The operator has turned the source down, or has switched it off.</summary>
        public void TakeAsParked() => Unpark(Parker.Nobody);

        /// <summary>Writes the parking setpoint to a source that has a port. It is tried even with the interlock open.</summary>
        public void Park(Station station)
        {
            if (station.Guard.MayHaveOldSetpoint)
                SetInterlock(false);
            station.Guard.Release();
            station.Guard.ForgetOldSetpoint();
            _board.FeedWatchdog();
            if (IsParked || station.Source == null)
                return;
            Unpark(station.Source.Set(station.Plan.ParkCelsius) == Fault.None ? Parker.Nobody : Parker.Bench);
            _seekAt = _board.Clock.Milliseconds + RetryMilliseconds;
            _board.FeedWatchdog();
            if (IsParked && !IsOn)
                station.Source.SwitchOff();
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
                SetInterlock(false);
                IsOn = false;
            }
        }

        /// <summary>After power-up. On a bench with no interlock the source comes back at its old setpoint.</summary>
        public void SeekBriefly()
        {
            _seeking = true;
            _eagerUntil = _board.Clock.Milliseconds + WakingMilliseconds;
        }

        /// <summary>Parks a source that is being sought, if it now answers. True if that was owed.</summary>
        public bool Poll(Station? station)
        {
            if (!_seeking || IsOn)
                return false;
            long now = _board.Clock.Milliseconds;
            if (now < _seekAt)
                return false;
            bool owed = Parker == Parker.Bench;
            _seeking = owed || now < _eagerUntil;
            _seekAt = now + (now < _eagerUntil ? RetryMilliseconds : LateRetryMilliseconds);
            IHeatSource? source = owed || station == null ? _board.Source : station.Source;
            if (source == null || source.Open() != Fault.None)
                return false;
            _board.FeedWatchdog();
            if (source.Set(ParkCelsius(station)) == Fault.None)
                Unpark(owed ? Parker.Nobody : Parker);
            _board.FeedWatchdog();
            source.SwitchOff();
            return owed && IsParked;
        }

        private void SetInterlock(bool closed)
        {
            _board.SetInterlock(closed);
            _closed = closed;
        }
    }
}
