using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Steps;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>The one plan that the board keeps, vetted against this bench before anything heats.</summary>
    internal sealed class PlanStore
    {
        private const string FileName = "plan";
        private const int PieceBytes = 2048;
        private const int StepsPerFeed = 16;

        private readonly IBoard _board;
        private readonly FlashJournal _journal;

        // From each step to the end of the plan.
        private int[] _bytesLeft = new int[1];
        private int[] _secondsLeft = new int[1];

        public PlanStore(IBoard board, FlashJournal journal)
        {
            _board = board;
            _journal = journal;
        }

        /// <summary>Null until the bench has a plan that it can run.</summary>
        public Station? Station { get; private set; }

        public int SecondsLeft(int step) => _secondsLeft[step];

        /// <summary>
        /// The journal that the rest of the plan needs: its records, a thirtieth for the heads and unfilled ends of
        /// segments, and two segments for the start, the end and a few interruptions.
        /// </summary>
        public int BytesLeft(int step) => WithMargin(_bytesLeft[step]);

        /// <exception cref="WireException">There is a plan on the drive, but it cannot be used.</exception>
        public void Load()
        {
            foreach (string name in _board.Drive.List())
            {
                if (name == FileName)
                    Adopt(_board.Drive.Read(name), 0, false);
            }
        }

        /// <exception cref="WireException">The plan is refused, and the one before it stays.</exception>
        public void Replace(byte[] bytes, int start)
        {
            // The heap cannot hold two long plans, so the old one's text waits on the drive.
            Station? old = Station;
            bool held = old != null && !old.Plan.IsShelved;
            old?.Plan.Shelve();
            try
            {
                Adopt(bytes, start, true);
            }
            finally
            {
                if (held && Station == old)
                    TakeBack();
            }
        }

        /// <summary>For an idle bench, which may be sent another plan at any moment. The heap could not take a long one beside a long one.</summary>
        public void ShelveIfLong()
        {
            if (Station != null && Station.Plan.Bytes.Length > Plan.MostBytes / 2)
                Station.Plan.Shelve();
        }

        /// <summary>Reads the text of a shelved plan again. If it has been damaged meanwhile, the bench is left with no plan.</summary>
        /// <exception cref="WireException">The drive cannot be read. The plan stays, for another try.</exception>
        public void TakeBack()
        {
            if (Station == null || !Station.Plan.IsShelved)
                return;
            byte[] bytes;
            try
            {
                bytes = _board.Drive.Read(FileName);
            }
            catch (Exception)
            {
                throw new WireException("The plan cannot be read from the drive. Check the drive, or send the job again.");
            }

            if (!Station.Plan.TakeBack(bytes))
                Station = null;
        }

        public void CheckRoom() => CheckRoom(BytesLeft(0));

        private static int WithMargin(int bytes) => bytes + (bytes / 30) + (2 * Segment.Bytes);

        private static string Kilobytes(int bytes) => (bytes / 1024).ToString() + " KB";

        private void CheckRoom(int needed)
        {
            if (needed <= _journal.FreeBytes)
                return;
            string advice = needed > _board.Drive.JournalBytes ? "Read less often, or split the job." : "Connect the bench to its host, so that it can hand over earlier runs.";
            throw new WireException("The plan needs " + Kilobytes(needed) + " of journal and " + Kilobytes(_journal.FreeBytes) + " are free. " + advice);
        }

        private void Adopt(byte[] bytes, int start, bool save)
        {
            _board.FeedWatchdog();
            var station = new Station(new Plan(bytes, start), _board);
            int count = station.Plan.StepCount;
            int[] bytesLeft = new int[count + 1], secondsLeft = new int[count + 1];
            for (int i = count - 1, finding = count; i >= 0; i--)
            {
                if (i % StepsPerFeed == 0)
                    _board.FeedWatchdog();
                Line line = station.Plan.Step(i);
                var step = Step.Make(station, i, line);
                int findingsBytes = step.FindingsBytes;
                bytesLeft[i] = bytesLeft[i + 1] + step.JournalBytes + (findingsBytes * (finding - i));
                finding = findingsBytes > 0 ? i : finding;
                if (bytesLeft[i] > 1 << 30)
                    throw new WireException("The plan needs more journal than any bench has. Read less often, or split the job.");
                secondsLeft[i] = secondsLeft[i + 1] + (line.Has("eta") ? line.Count("eta", 0, 1_000_000) : 0);
            }

            if (save)
            {
                CheckRoom(WithMargin(bytesLeft[0]));
                Station = null;
                _board.Drive.Delete(FileName);
                for (int at = start; at < bytes.Length; at += PieceBytes)
                {
                    var piece = new byte[bytes.Length - at < PieceBytes ? bytes.Length - at : PieceBytes];
                    Array.Copy(bytes, at, piece, 0, piece.Length);
                    _board.Drive.Append(FileName, piece);
                }
            }

            Station = station;
            _bytesLeft = bytesLeft;
            _secondsLeft = secondsLeft;
        }
    }
}
