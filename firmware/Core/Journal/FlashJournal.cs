using System;
using System.Collections;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Journal
{
    /// <summary>
    /// The records on the board's drive. Only a segment that the host has committed is ever deleted, and only when
    /// its room is needed, so a host restored from a backup can still be given what it lost.
    /// </summary>
    internal sealed class FlashJournal
    {
        private const int HeaderBytes = 200;

        private readonly IDrive _drive;
        private readonly Action? _feedWatchdog;
        private readonly ArrayList _segments = new();
        private int _nextOrdinal;
        private bool _loaded;

        // Null after a restart or a failed write: nothing is ever appended behind what may be a torn record.
        private Segment? _open;
        private int _openBytes;

        /// <param name="feedWatchdog">Called for each file that is read, since a full journal takes a board a while.</param>
        public FlashJournal(IDrive drive, Action? feedWatchdog = null)
        {
            _drive = drive;
            _feedWatchdog = feedWatchdog;
        }

        /// <summary>Files that are damaged or from newer firmware. They are left as they are.</summary>
        public int Unreadable { get; private set; }

        /// <summary>The highest format that a file has, if it is newer than this firmware's; otherwise 0.</summary>
        public int NewerFormat { get; private set; }

        /// <summary>A file that was written after the newest segment cannot be read, or is gone.</summary>
        public bool LacksItsEnd => Count > 0 && this[Count - 1].Ordinal != _nextOrdinal - 1;

        public int Count => _segments.Count;

        /// <summary>How many records have been written since power-up.</summary>
        public int Appends { get; private set; }

        /// <summary>The room for new records, counting what the host has committed as free.</summary>
        public int FreeBytes
        {
            get
            {
                int free = Slots;
                for (int i = Count - 1; i >= 0; i--)
                    free -= this[i].Stored ? 0 : 1;
                return (free * Segment.Bytes) + (_open == null ? 0 : Segment.Bytes - _openBytes);
            }
        }

        public int WholeBytes => _drive.JournalBytes;

        /// <summary>How many segments' room the plans of a day's jobs take up.</summary>
        public int LentSegments { get; set; }

        private int Slots => (_drive.JournalBytes / Segment.Bytes) - Unreadable - LentSegments;

        /// <summary>The segments, oldest first.</summary>
        public Segment this[int index] => (Segment)_segments[index]!;

        /// <summary>Finds what is on the drive, at power-up.</summary>
        public void Load()
        {
            foreach (string name in _drive.List())
            {
                int ordinal = Segment.OrdinalOf(name);
                if (ordinal >= 0)
                    Adopt(ordinal, name);
            }

            // Checking every seal would take a board most of a minute; they are checked as they are sent.
            for (int i = 0; i < Count; i++)
            {
                Segment segment = this[i];
                bool ends = IsLastOfRun(i);
                segment.Last = ends ? segment.LastNumber(Read(segment)) : this[i + 1].First - 1;
                segment.Stored |= segment.Last < segment.First;

                // A copy of the run's name in each segment would take 1.7 KB of the heap.
                if (!ends)
                    this[i + 1].Run = segment.Run;
            }

            _loaded = true;
        }

        public bool IsLastOfRun(int index) => index == Count - 1 || this[index + 1].Run != this[index].Run;

        /// <summary>Empty if the file has gone.</summary>
        public byte[] Read(Segment segment)
        {
            try
            {
                return ReadFile(Segment.NameOf(segment.Ordinal));
            }
            catch (Exception)
            {
                if (Exists(segment))
                    throw;
                return new byte[0];
            }
        }

        /// <summary>False if the journal is full.</summary>
        public bool Append(string run, string plan, int number, byte[] record)
        {
            // Not knowing what is on the drive, it could write over it.
            if (!_loaded)
                throw new InvalidOperationException();
            Segment? segment = _open;
            _open = null;
            if (segment == null || segment.Run != run || _openBytes + record.Length + Segment.StoredMark.Length > Segment.Bytes)
            {
                if (!MakeRoom(run, 1))
                    return false;
                segment = new Segment(_nextOrdinal, run, number);
                record = new ByteBuffer(0).Add(segment.Header(plan)).Add(record).ToArray();
                _openBytes = 0;

                // What a failed attempt to begin this file has left.
                _drive.Delete(Segment.NameOf(_nextOrdinal));
            }

            _drive.Append(Segment.NameOf(segment.Ordinal), record);
            if (_openBytes == 0)
            {
                _segments.Add(segment);
                _nextOrdinal++;
            }

            segment.Last = number;
            Appends++;
            _open = segment;
            _openBytes += record.Length;
            return true;
        }

        /// <summary>Sets <see cref="LentSegments"/>, and clears that room of what the host has committed. The caller has seen that it is free.</summary>
        public void Lend(int segments)
        {
            LentSegments = segments;
            if (Count > 0 && segments > 0 && !MakeRoom(this[Count - 1].Run, 0))
                throw new InvalidOperationException();
        }

        /// <summary>No more records will follow in the open segment.</summary>
        public void Close() => _open = null;

        /// <summary>Takes the host's word that it holds a run's records up to a number, and none after it.</summary>
        public void Acknowledge(string run, int through)
        {
            for (int i = 0, count = Count; i < count; i++)
            {
                var segment = (Segment)_segments[i]!;
                if (segment.Run != run)
                    continue;
                bool stored = segment != _open && segment.Last <= through;
                if (stored == segment.Stored)
                    continue;

                // First in memory: a drive too full to take the mark must still be able to make room.
                segment.Stored = stored;
                Mark(segment);
            }
        }

        /// <summary>The newest run's last whole record; null if there is none.</summary>
        /// <param name="kinds">Those wanted, with spaces between; null for any.</param>
        public Line? LastRecord(string? kinds)
        {
            for (int i = Count - 1; i >= 0 && this[i].Run == this[Count - 1].Run; i--)
            {
                Line? record = this[i].LastRecord(Read(this[i]), kinds);
                if (record != null)
                    return record;
            }

            return null;
        }

        private byte[] ReadFile(string name)
        {
            _feedWatchdog?.Invoke();
            return _drive.Read(name);
        }

        private bool Exists(Segment segment) => Array.IndexOf(_drive.List(), Segment.NameOf(segment.Ordinal)) >= 0;

        private void Mark(Segment segment)
        {
            try
            {
                // Two hosts can take turns to give and withdraw their word, and the file must not outgrow its room for that.
                byte[] content = Read(segment);
                bool fits = !segment.Stored || content.Length + Segment.StoredMark.Length <= Segment.Bytes;
                if (content.Length > 0 && fits && Segment.HasMark(content) != segment.Stored)
                    _drive.Append(Segment.NameOf(segment.Ordinal), Utf8.Bytes(segment.Stored ? Segment.StoredMark : "\n"));
            }
            catch (Exception)
            {
                // After a restart the host is asked again.
            }
        }

        private void Discard(string name)
        {
            try
            {
                _drive.Delete(name);
            }
            catch (Exception)
            {
                // A drive that refuses writes can still be read. The next power-up tries again.
            }
        }

        private void Adopt(int ordinal, string name)
        {
            if (ordinal >= _nextOrdinal)
                _nextOrdinal = ordinal + 1;
            byte[] content;
            try
            {
                content = ReadFile(name);
            }
            catch (Exception)
            {
                Unreadable++;
                return;
            }

            Segment? segment = Segment.Open(ordinal, content);
            if (segment != null)
            {
                int at = Count;
                while (at > 0 && this[at - 1].Ordinal > ordinal)
                    at--;
                _segments.Insert(at, segment);
            }
            else if (content.Length < HeaderBytes && Line.After(content, 0) > content.Length)
            {
                // Power went while the header was being written, so the file holds no record.
                Discard(name);
            }
            else
            {
                Unreadable++;
                int format = Segment.Number(new Line(content, 0), "format", 0);
                if (format > Segment.Format && format > NewerFormat)
                    NewerFormat = format;
            }
        }

        // The newest segment of the running run stays, since a restart finds its place from it.
        private bool MakeRoom(string run, int newSegments)
        {
            while (Count + newSegments > Slots)
            {
                int oldest = 0;
                while (oldest < Count && !this[oldest].Stored)
                    oldest++;
                if (oldest == Count || (oldest == Count - 1 && this[oldest].Run == run))
                    return false;
                _drive.Delete(Segment.NameOf(this[oldest].Ordinal));

                // A hole in a run must still be somebody's to report, or the host would wait for it for ever.
                if (oldest > 0 && !IsLastOfRun(oldest - 1))
                    this[oldest - 1].Last = this[oldest].Last;
                _segments.RemoveAt(oldest);
            }

            return true;
        }
    }
}
