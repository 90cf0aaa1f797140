using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Safety;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Journal
{
    /// <summary>Numbers, times and seals the records of one run.</summary>
    internal sealed class Recorder
    {
        private const int ClockStepMilliseconds = 2000;

        private readonly FlashJournal _journal;
        private readonly IClock _clock;
        private readonly uint _seed;
        private readonly long _origin;
        private long _unixOffset;
        private int _next;

        /// <summary>Goes on after record <paramref name="last"/>, made <paramref name="lastMilliseconds"/> into the run; 0 and 0 for a new run.</summary>
        public Recorder(FlashJournal journal, IClock clock, string run, int last, long lastMilliseconds)
        {
            _journal = journal;
            _clock = clock;
            _seed = Checksum.SeedOf(run);
            _origin = clock.Milliseconds - lastMilliseconds;
            _next = last + 1;
            Run = run;
            FirstSincePowerUp = _next;
        }

        public string Run { get; }

        public int FirstSincePowerUp { get; }

        /// <summary>Time into the run. It stands still while the board has no power.</summary>
        public long Milliseconds => _clock.Milliseconds - _origin;

        public LineWriter Begin(string kind) => new LineWriter(kind).Add("n", _next).Add("t", Milliseconds);

        /// <exception cref="HaltException">The drive is full or has failed.</exception>
        public void Commit(LineWriter record)
        {
            bool written;
            try
            {
                written = _journal.Append(Run, _next, record.Seal(_seed));
            }
            catch (Exception)
            {
                throw new HaltException("drive-failed", "The drive refused a write. Check the SD card or the flash.");
            }

            if (!written)
                throw new HaltException("journal-full", "The journal is full. Connect the bench to its host, so that it can hand over its records.");
            _next++;
        }

        /// <summary>Records the date when the board first knows it, and whenever its clock is stepped.</summary>
        public void NoteClock()
        {
            long unix = _clock.UnixMilliseconds;
            long change = unix - Milliseconds - _unixOffset;
            if (unix == 0 || (change > -ClockStepMilliseconds && change < ClockStepMilliseconds))
                return;
            Commit(Begin(RecordKind.Clock).Add("utc", unix));
            _unixOffset += change;
        }
    }
}
