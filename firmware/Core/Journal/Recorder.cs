using System;
using System.Collections;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Safety;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Journal
{
    /// <summary>Numbers, times and seals the records of one run.</summary>
    internal sealed class Recorder
    {
        private const int ClockStepMilliseconds = 2000;

        // A day's jobs, each stopped once and then run again.
        private const int MostUndatedRuns = 16;

        private readonly FlashJournal _journal;
        private readonly IClock _clock;
        private readonly ArrayList _owed = new();
        private readonly string _plan;
        private readonly uint _seed;
        private readonly long _origin;
        private long _unixOffset;
        private int _next;
        private Recorder? _earlier;

        // The checksum of the last record that was written; null if it is not known.
        private string? _previousSeal;

        // After a restart or a failed write, the drive may hold another record under the same number as the last one.
        private bool _namesPrevious = true;

        /// <summary>Goes on after record <paramref name="last"/>, made <paramref name="lastMilliseconds"/> into the run; 0 and 0 for a new run.</summary>
        /// <param name="lastSeal">That record's checksum, if it can be read.</param>
        public Recorder(
            FlashJournal journal, IClock clock, string run, string plan, int last, long lastMilliseconds, string? lastSeal = null)
        {
            _previousSeal = lastSeal;
            _journal = journal;
            _clock = clock;
            _plan = plan;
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

        /// <summary>Keeps the clocks of this power-up's earlier runs that have no date, since only by them can a host date those runs.</summary>
        public void Follow(Recorder? last)
        {
            _earlier = last == null || last._unixOffset == 0 ? last : last._earlier;
            Recorder? oldest = this;
            for (int i = 0; i < MostUndatedRuns && oldest != null; i++)
                oldest = oldest._earlier;
            if (oldest != null)
                oldest._earlier = null;
        }

        /// <summary>This recorder or an earlier one; null if that run's clock is not known.</summary>
        public Recorder? Of(string run) => run == Run ? this : _earlier?.Of(run);

        /// <exception cref="HaltException">An earlier record is still owed, and cannot be written.</exception>
        public LineWriter Begin(string kind)
        {
            Flush();
            return Numbered(kind);
        }

        /// <summary>For a change of state, which happens even if the drive has failed. It is written before any later record.</summary>
        /// <param name="record">Its kind, then keys and values in turn.</param>
        public void Owe(params string[] record) => _owed.Add(record);

        /// <summary>Writes what is owed.</summary>
        /// <exception cref="HaltException">The drive is full or has failed.</exception>
        public void Flush()
        {
            while (_owed.Count > 0)
            {
                var words = (string[])_owed[0]!;
                LineWriter record = Numbered(words[0]);
                for (int i = 1; i < words.Length; i += 2)
                    record.Add(words[i], words[i + 1]);
                Commit(record);
                _owed.RemoveAt(0);
                if (words[0] == RecordKind.End)
                    _journal.Close();
            }
        }

        /// <exception cref="HaltException">The drive is full or has failed.</exception>
        public void Commit(LineWriter record)
        {
            bool written;
            byte[] sealedRecord;
            try
            {
                sealedRecord = record.Seal(_seed);
                written = _journal.Append(Run, _plan, _next, sealedRecord);
            }
            catch (Exception)
            {
                _namesPrevious = true;
                throw new HaltException("drive-failed", "The drive refused a write. Check the flash or the FRAM.");
            }

            if (!written)
                throw new HaltException("journal-full", "The journal is full. Connect the bench to its host, so that it can hand over its records.");
            _next++;
            _namesPrevious = false;
            _previousSeal = Utf8.Text(sealedRecord, sealedRecord.Length - 1 - Checksum.HexLength, Checksum.HexLength);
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

        private LineWriter Numbered(string kind)
        {
            LineWriter record = new LineWriter(kind).Add("n", _next).Add("t", Milliseconds);
            return _namesPrevious && _previousSeal != null ? record.Add("after", _previousSeal) : record;
        }
    }
}
