using System;
using System.Collections;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Steps;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>The plans on the drive. The heap holds the chosen one, vetted against this bench before anything heats.</summary>
    internal sealed class PlanStore
    {
        private const int PieceBytes = 2048;
        private const int StepsPerFeed = 16;

        // A channel takes 600 bytes of the heap, so a batch of 20 probes takes nearly as much as the longest plan's text.
        private const int FewChannels = 8;

        private readonly IBoard _board;
        private readonly FlashJournal _journal;
        private readonly JobRoom _room;
        private Vetted? _chosen;

        public PlanStore(IBoard board, FlashJournal journal)
        {
            _board = board;
            _journal = journal;
            _room = new JobRoom(journal);
            Jobs = new JobList(board.Drive);
        }

        public JobList Jobs { get; }

        /// <summary>Null until a plan has been chosen that the bench can run.</summary>
        public Station? Station => _chosen?.Station;

        public int SecondsLeft(int step) => _chosen!.SecondsLeft[step];

        /// <summary>
        /// The journal that the rest of the plan needs: its records, a thirtieth for the heads and unfilled ends of
        /// segments, and two segments for the start, the end and a few interruptions.
        /// </summary>
        public int BytesLeft(int step) => WithMargin(_chosen!.BytesLeft[step]);

        /// <param name="last">The newest run. Its plan is chosen, unless its end has been noted in the list.</param>
        /// <exception cref="WireException">There is a plan on the drive that cannot be used.</exception>
        public void Load(LastRun? last = null)
        {
            string[] files = _board.Drive.List();
            Jobs.Load(files);
            WireException? problem = FindUnlisted(files);
            _journal.LentSegments = JobRoom.Segments(Jobs.ToList());
            bool unnoted = last != null && (last.End == null || last.Name != Jobs.NotedRun);
            if (((unnoted ? Jobs.Find(last!.Plan) : null) ?? Jobs.Chosen) is { } job)
                Choose(job);
            if (problem != null)
                throw problem;
        }

        /// <summary>Stores a plan and chooses it. Returns the titles of the unfinished jobs that gave way to it.</summary>
        /// <param name="keep">It gives way to no other job until it has been finished.</param>
        /// <exception cref="WireException">The plan is refused, and the bench holds what it held.</exception>
        public string Add(byte[] bytes, int start, bool keep)
        {
            Station? old = SetAside();
            try
            {
                Vetted plan = Vet(bytes, start);
                HeldJob job = Describe(plan, 0, bytes.Length - start);
                HeldJob? earlier = Jobs.Find(job.Plan);
                int place = earlier == null ? JobList.MostJobs : Jobs.IndexOf(earlier);
                job.IsKept = keep || (earlier != null && earlier.IsKept);
                ArrayList staying = Jobs.ToList();
                _room.Admit(staying, job);
                string dropped = DropAllBut(staying, job.Plan);
                _journal.Lend(JobRoom.Segments(staying));
                while (Jobs.Uses(job.Slot))
                    job.Slot++;
                Write(JobList.FileOf(job.Slot), bytes, start);
                _chosen = plan;
                Jobs.Add(job, place);
                Jobs.Save();
                return dropped;
            }
            finally
            {
                Restore(old);
            }
        }

        /// <exception cref="WireException">Its plan cannot be used, and the one before it stays chosen.</exception>
        public void Choose(HeldJob job)
        {
            if (Station == null || Jobs.Chosen != job)
            {
                Station? old = SetAside();
                try
                {
                    Vetted plan = Vet(Read(job), 0);
                    _chosen = plan.Station.Plan.Id == job.Plan
                        ? plan
                        : throw new WireException("The plan is gone from the drive. Send the job again.");
                }
                finally
                {
                    Restore(old);
                }
            }

            Jobs.Choose(job);
        }

        /// <summary>
        /// Lets go of the chosen plan's channels and steps if the heap could not hold them beside a plan of this length.
        /// Returns its job, for <see cref="ChooseAgain"/>, or null if it stays.
        /// </summary>
        public HeldJob? MakeRoomFor(int bytes)
        {
            if (Station == null || (bytes <= Plan.MostBytes / 2 && Station.Channels.Length <= FewChannels))
                return null;
            _chosen = null;
            return Jobs.Chosen;
        }

        /// <summary>True if the plan that was let go of is back, because no other took its place.</summary>
        public bool ChooseAgain(HeldJob job)
        {
            if (Station != null || Jobs.Chosen != job)
                return false;
            try
            {
                Choose(job);
                return true;
            }
            catch (WireException)
            {
                // The job stays in the list, and whoever chooses it is told why it cannot be used.
                return false;
            }
        }

        public void Remove(HeldJob job)
        {
            Drop(job);
            Jobs.Save();
            _journal.LentSegments = JobRoom.Segments(Jobs.ToList());
        }

        /// <summary>For an idle bench, which may be sent another plan at any moment. The heap could not take a long one beside a long one.</summary>
        public void ShelveIfLong()
        {
            if (_chosen != null && _chosen.Station.Plan.Bytes.Length > Plan.MostBytes / 2)
                _chosen.Station.Plan.Shelve();
        }

        /// <summary>Reads the text of a shelved plan again. If it has been damaged meanwhile, the bench is left with no plan.</summary>
        /// <exception cref="WireException">The drive cannot be read. The plan stays, for another try.</exception>
        public void TakeBack()
        {
            if (Station != null && Station.Plan.IsShelved && !Station.Plan.TakeBack(Read(Jobs.Chosen!)))
                _chosen = null;
        }

        public void CheckRoom() => _room.Require(BytesLeft(0));

        private static int WithMargin(int bytes) => bytes + (bytes / 30) + (2 * Segment.Bytes);

        private static HeldJob Describe(Vetted plan, int slot, int bytes) =>
            new(plan.Station.Plan.Id, plan.Station.Plan.Title, bytes, WithMargin(plan.BytesLeft[0]), plan.SecondsLeft[0]) { Slot = slot };

        // The heap cannot hold two long plans, so the chosen one's text waits on the drive. Null if it was not in the heap.
        private Station? SetAside()
        {
            Station? held = Station != null && !Station.Plan.IsShelved ? Station : null;
            held?.Plan.Shelve();
            return held;
        }

        private void Restore(Station? old)
        {
            if (old != null && Station == old)
                TakeBack();
        }

        private byte[] Read(HeldJob job)
        {
            try
            {
                return _board.Drive.Read(JobList.FileOf(job.Slot));
            }
            catch (Exception)
            {
                throw new WireException("The plan cannot be read from the drive. Check the drive, or send the job again.");
            }
        }

        private void Write(string file, byte[] bytes, int start)
        {
            _board.Drive.Delete(file);
            for (int at = start; at < bytes.Length; at += PieceBytes)
            {
                var piece = new byte[bytes.Length - at < PieceBytes ? bytes.Length - at : PieceBytes];
                Array.Copy(bytes, at, piece, 0, piece.Length);
                _board.Drive.Append(file, piece);
            }
        }

        private void Drop(HeldJob job)
        {
            _board.Drive.Delete(JobList.FileOf(job.Slot));
            _chosen = Jobs.Chosen == job ? null : _chosen;
            Jobs.Remove(job);
        }

        private string DropAllBut(ArrayList staying, string newcomer)
        {
            string titles = "";
            int count = Jobs.Count;
            foreach (HeldJob job in Jobs.ToList())
            {
                if (staying.Contains(job))
                    continue;
                Drop(job);
                if (job.Outcome.Length == 0 && job.Plan != newcomer)
                    titles += (titles.Length == 0 ? "" : "; ") + job.Title;
            }

            // The list must not name a file that is about to hold another plan.
            if (Jobs.Count < count)
                Jobs.Save();
            return titles;
        }

        // The one plan of a drive with no list, and any whose entry a power cut has cost.
        private WireException? FindUnlisted(string[] files)
        {
            WireException? problem = null;
            bool found = false;
            for (int slot = 0; slot < JobList.MostJobs; slot++)
            {
                string file = JobList.FileOf(slot);
                if (Array.IndexOf(files, file) < 0 || Jobs.Uses(slot))
                    continue;
                try
                {
                    _chosen = null;
                    byte[] bytes = _board.Drive.Read(file);
                    _chosen = Vet(bytes, 0);
                    Jobs.Add(Describe(_chosen, slot, bytes.Length));
                    found = true;
                }
                catch (WireException unusable)
                {
                    problem = unusable;

                    // Beside other plans, it would take room that is counted as the journal's.
                    if (slot > 0 || Jobs.Count > 0)
                        _board.Drive.Delete(file);
                }
            }

            if (found)
                Jobs.Save();
            return problem;
        }

        private Vetted Vet(byte[] bytes, int start)
        {
            _board.FeedWatchdog();
            var plan = new Vetted(new Station(new Plan(bytes, start), _board));
            Station station = plan.Station;
            int[] bytesLeft = plan.BytesLeft, secondsLeft = plan.SecondsLeft;
            for (int i = station.Plan.StepCount - 1, finding = i + 1; i >= 0; i--)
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

            return plan;
        }

        /// <summary>A plan that this bench can run, with what it needs from each step to its end.</summary>
        private sealed class Vetted
        {
            public Vetted(Station station)
            {
                Station = station;
                BytesLeft = new int[station.Plan.StepCount + 1];
                SecondsLeft = new int[station.Plan.StepCount + 1];
            }

            public Station Station { get; }

            public int[] BytesLeft { get; }

            public int[] SecondsLeft { get; }
        }
    }
}
