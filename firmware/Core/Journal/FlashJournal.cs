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
        private readonly IDrive _drive;
        private readonly ArrayList _segments = new();
        private int _nextOrdinal;

        // Null after a restart or a failed write: nothing is ever appended behind what may be a torn record.
        private Segment? _open;
        private int _openBytes;

        public FlashJournal(IDrive drive) => _drive = drive;

        /// <summary>Files that are damaged or from newer firmware. They are left as they are.</summary>
        public int Unreadable { get; private set; }

        public int Count => _segments.Count;

        /// <summary>The room for new records, counting what the host has committed as free.</summary>
        public int FreeBytes
        {
            get
            {
                int free = Slots;
                foreach (Segment segment in _segments)
                    free -= segment.Stored ? 0 : 1;
                return (free * Segment.Bytes) + (_open == null ? 0 : Segment.Bytes - _openBytes);
            }
        }

        private int Slots => (_drive.JournalBytes / Segment.Bytes) - Unreadable;

        /// <summary>The segments, oldest first.</summary>
        public Segment this[int index] => (Segment)_segments[index]!;

        /// <summary>Finds what is on the drive, at power-up.</summary>
        public void Load()
        {
            foreach (string name in _drive.List())
            {
                int ordinal = Segment.OrdinalOf(name);
                if (ordinal >= 0)
                    Adopt(ordinal, _drive.Read(name));
            }

            // Checking every seal would take a board most of a minute; they are checked as they are sent.
            for (int i = 0; i < Count; i++)
            {
                Segment segment = this[i];
                Line? last = IsLastOfRun(i) ? segment.LastRecord(Read(segment), null) : null;
                segment.Last = !IsLastOfRun(i) ? this[i + 1].First - 1 : last == null ? segment.First - 1 : (int)last.Integer("n");
            }
        }

        public bool IsLastOfRun(int index) => index == Count - 1 || this[index + 1].Run != this[index].Run;

        public byte[] Read(Segment segment) => _drive.Read(Segment.NameOf(segment.Ordinal));

        /// <summary>False if the journal is full.</summary>
        public bool Append(string run, int number, byte[] record)
        {
            Segment? segment = _open;
            _open = null;
            if (segment == null || segment.Run != run || _openBytes + record.Length + Segment.StoredMark.Length > Segment.Bytes)
            {
                if (!MakeRoom(run))
                    return false;
                segment = new Segment(_nextOrdinal++, run, number);
                _segments.Add(segment);
                record = new ByteBuffer(0).Add(segment.Header()).Add(record).ToArray();
                _openBytes = 0;
            }

            _drive.Append(Segment.NameOf(segment.Ordinal), record);
            segment.Last = number;
            _open = segment;
            _openBytes += record.Length;
            return true;
        }

        /// <summary>No more records will follow in the open segment.</summary>
        public void Close() => _open = null;

        /// <summary>Takes the host's word that it holds a run's records up to a number, and none after it.</summary>
        public void Acknowledge(string run, int through)
        {
            foreach (Segment segment in _segments)
            {
                if (segment.Run != run)
                    continue;
                bool stored = segment != _open && segment.Last <= through;
                if (stored != segment.Stored)
                    _drive.Append(Segment.NameOf(segment.Ordinal), Utf8.Bytes(stored ? Segment.StoredMark : "\n"));
                segment.Stored = stored;
            }
        }

        /// <summary>The newest run's last whole record: of any kind, or of the given one.</summary>
        public Line? LastRecord(string? kind)
        {
            for (int i = Count - 1; i >= 0 && this[i].Run == this[Count - 1].Run; i--)
            {
                Line? record = this[i].LastRecord(Read(this[i]), kind);
                if (record != null)
                    return record;
            }

            return null;
        }

        private void Adopt(int ordinal, byte[] content)
        {
            if (ordinal >= _nextOrdinal)
                _nextOrdinal = ordinal + 1;
            Segment? segment = Segment.Open(ordinal, content);
            if (segment != null)
            {
                int at = Count;
                while (at > 0 && this[at - 1].Ordinal > ordinal)
                    at--;
                _segments.Insert(at, segment);
            }
            else if (content.Length < 100 && new Line(content, 0).Next > content.Length)
            {
                // Power went while the header was being written, so the file holds no record.
                _drive.Delete(Segment.NameOf(ordinal));
            }
            else
            {
                Unreadable++;
            }
        }

        // The newest segment of the running run stays, since a restart finds its place from it.
        private bool MakeRoom(string run)
        {
            while (Count >= Slots)
            {
                int oldest = 0;
                while (oldest < Count && !this[oldest].Stored)
                    oldest++;
                if (oldest == Count || (oldest == Count - 1 && this[oldest].Run == run))
                    return false;
                _drive.Delete(Segment.NameOf(this[oldest].Ordinal));
                _segments.RemoveAt(oldest);
            }

            return true;
        }
    }
}
