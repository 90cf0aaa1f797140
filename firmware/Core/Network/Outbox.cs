using ThermoBench.Firmware.Journal;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Network
{
    /// <summary>
    /// Hands the journal to the host, oldest run first, one batch at a time until it is acknowledged. The host's word
    /// on what it holds is followed backwards as well as forwards.
    /// </summary>
    internal sealed class Outbox
    {
        private const int BatchBytes = 1400;

        private readonly FlashJournal _journal;

        // The run being sent, known by one of its segments' ordinals, and how much of it the host has.
        private int _ordinal;
        private string _run = "";
        private int _through;

        // Where that segment stood in the journal when it was last looked for. All before it has been handed over.
        private int _index;

        // The journal's count of appends when there was last nothing to send; -1 after any word from the host.
        private int _emptyAt = -1;

        // The batch on its way, which keeps its name when it is sent again, and where it ended the first time; 0 if there is none.
        private uint _batch;
        private int _shown;

        /// <param name="random">Makes this power-up's batches differ from any other's.</param>
        public Outbox(FlashJournal journal, uint random)
        {
            _journal = journal;
            _batch = random;
        }

        /// <summary>Whether the host is known to hold every record.</summary>
        public bool IsEmpty
        {
            get
            {
                if (_emptyAt != _journal.Appends && Pending() < 0)
                    _emptyAt = _journal.Appends;
                return _emptyAt == _journal.Appends;
            }
        }

        /// <summary>Offers every run again, to a host that may not be the one that acknowledged them.</summary>
        public void Rewind()
        {
            _ordinal = _index = 0;
            _run = "";
            Answered();
        }

        /// <summary>False if it tells nothing new, so that a host that cannot store is not flooded.</summary>
        public bool Acknowledge(Line ack)
        {
            string run = ack.Text("run");
            int through = ack.Count("through", 0, int.MaxValue);

            // A late answer to an earlier batch may be from before the host was restored.
            if (run != _run || _shown == 0 || ack.Text("batch", Checksum.Hex(_batch)) != Checksum.Hex(_batch))
                return false;

            // If the drive has lost its last records, their numbers were used again, and the host may hold the earlier ones.
            // So only what a host has been shown is passed over on its word, and the last of that is shown once more.
            int compared = LastCompared();
            int stored = through > compared ? compared : through;
            through = stored > _shown ? stored - 1 : stored;
            Answered();
            bool news = through != _through;
            _index = through < _through ? 0 : _index;
            _through = through;
            _journal.Acknowledge(run, stored);
            return news;
        }

        /// <summary>The next batch; null if there is nothing to send.</summary>
        /// <param name="latest">The recorder whose clock is running, if any.</param>
        public byte[]? Batch(Recorder? latest)
        {
            int index = Pending();
            if (index < 0)
                return null;
            Segment segment = _journal[index];
            int oldest = index;
            while (oldest > 0 && _journal[oldest - 1].Run == _run)
                oldest--;
            int newest = index;
            while (!_journal.IsLastOfRun(newest))
                newest++;
            LineWriter header = new LineWriter("records").Add("run", _run).Add("batch", Checksum.Hex(_batch));
            header.Add("oldest", _journal[oldest].First);
            if (newest > index)
                header.Add("newest", _journal[newest].Last);
            if (latest?.Of(_run) is { } clock)
                header.Add("since", clock.FirstSincePowerUp).Add("now", clock.Milliseconds);

            // It opens with a record that the host has, so that the host can see that both mean the same run.
            ByteBuffer batch = new ByteBuffer(BatchBytes + 200).Add(header.Seal(0));
            int last = Copy(segment, _through > segment.First ? _through : segment.First, batch);
            _shown = _shown == 0 ? last : _shown;
            return batch.ToArray();
        }

        private void Answered()
        {
            _batch++;
            _shown = 0;
            _emptyAt = -1;
        }

        // The end of the batch on its way, or of the stored segments that follow it without a break.
        private int LastCompared()
        {
            int last = _shown;
            for (int i = 0, count = _journal.Count; i < count; i++)
            {
                Segment segment = _journal[i];
                if (segment.Last <= last || segment.Run != _run)
                    continue;
                if (!segment.Stored)
                    break;
                last = segment.Last;
            }

            return last;
        }

        // Returns the number of the last record that it took.
        private int Copy(Segment segment, int next, ByteBuffer batch)
        {
            byte[] content = _journal.Read(segment);
            uint seed = Checksum.SeedOf(_run);

            // Records stand one to a line, so those before the first one wanted are passed without checking their seals.
            int at = Line.After(content, 0);
            for (int skip = next - segment.First; skip > 0 && at < content.Length; skip--)
                at = Line.After(content, at);
            bool guessed = true;

            // Of a run that a host has held before, one record is enough to ask whether it still does.
            int last = _through == 0 && segment.Stored ? next : segment.Last;
            while (next <= last && batch.Length < BatchBytes)
            {
                Line? line = at < content.Length ? new Line(content, at) : null;
                int number = line == null ? int.MaxValue : Segment.Number(line, "n", seed);

                // Damage has joined or split some lines, so the file is read from its start after all.
                bool misled = guessed && number != next;
                guessed = false;
                if (misled)
                {
                    at = 0;
                    continue;
                }

                if (number > next)
                {
                    batch.Add(new LineWriter(RecordKind.Lost).Add("n", next++).Add("t", 0).Seal(seed));
                    continue;
                }

                at = line!.Next;
                if (number < next)
                    continue;
                line.CopyTo(batch);
                next++;
            }

            return next - 1;
        }

        private int Pending()
        {
            int count = _journal.Count;
            for (int i = _index < count && _journal[_index].Ordinal == _ordinal ? _index : 0; i < count; i++)
            {
                Segment segment = _journal[i];
                if (segment.Run != _run)
                {
                    if (segment.Ordinal < _ordinal)
                        continue;
                    _run = segment.Run;
                    _through = 0;
                }

                _ordinal = segment.Ordinal;
                _index = i;
                if (segment.Last > _through && segment.Last >= segment.First)
                    return i;
            }

            return -1;
        }
    }
}
