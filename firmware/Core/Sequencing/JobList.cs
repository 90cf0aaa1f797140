using System;
using System.Collections;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>
    /// The jobs that the bench holds, in the order in which they came. Its file only spares the bench from reading every
    /// plan at power-up: a plan that the file does not list is found again.
    /// </summary>
    internal sealed class JobList
    {
        public const int MostJobs = 8;

        private const string FileName = "held";

        private readonly IDrive _drive;
        private readonly ArrayList _jobs = new();
        private bool _hasFile;

        public JobList(IDrive drive) => _drive = drive;

        public int Count => _jobs.Count;

        /// <summary>Rises with every change but that of <see cref="Offered"/>.</summary>
        public int Edition { get; private set; }

        /// <summary>The job that was sent or started last. A start that names no plan runs it.</summary>
        public HeldJob? Chosen { get; private set; }

        /// <summary>The job that the panel shows, and would start.</summary>
        public HeldJob? Offered { get; private set; }

        /// <summary>The last run whose outcome has been noted.</summary>
        public string NotedRun { get; private set; } = "";

        /// <summary>The journal that the unfinished jobs need, apart from the chosen one.</summary>
        public int OthersJournalBytes => JobRoom.JournalBytes(_jobs, Chosen);

        public HeldJob this[int index] => (HeldJob)_jobs[index]!;

        /// <summary>The first has the name that firmware 0.2.0 gives its one plan.</summary>
        public static string FileOf(int slot) => slot == 0 ? "plan" : "plan" + slot.ToString();

        /// <summary>A copy, to try changes on.</summary>
        public ArrayList ToList() => (ArrayList)_jobs.Clone();

        public int IndexOf(HeldJob job) => _jobs.IndexOf(job);

        public HeldJob? Find(string plan)
        {
            foreach (HeldJob job in _jobs)
            {
                if (job.Plan == plan)
                    return job;
            }

            return null;
        }

        public bool Uses(int slot)
        {
            foreach (HeldJob job in _jobs)
            {
                if (job.Slot == slot)
                    return true;
            }

            return false;
        }

        public void Add(HeldJob job, int place = MostJobs)
        {
            _jobs.Insert(place < Count ? place : Count, job);
            Choose(job);
        }

        public void Choose(HeldJob job)
        {
            Chosen = Offered = job;
            Edition++;
        }

        public void OfferNext() => Offered = Count == 0 ? null : this[(IndexOf(Offered!) + 1) % Count];

        public void Remove(HeldJob job)
        {
            _jobs.Remove(job);
            Chosen = Chosen == job ? null : Chosen;
            Offered = Chosen ?? (Count == 0 ? null : this[0]);
            Edition++;
        }

        /// <summary>Notes how the status's run has ended, unless that has been done.</summary>
        /// <param name="isChosen">It is a run of the chosen job.</param>
        public void NoteEnd(BenchStatus status, bool isChosen)
        {
            if (status.Run == NotedRun)
                return;
            NotedRun = status.Run;
            if (isChosen)
                Chosen!.Conclude(status);
            Save();
        }

        /// <param name="files">The names on the drive.</param>
        public void Load(string[] files)
        {
            _hasFile = Array.IndexOf(files, FileName) >= 0;
            byte[] text = _hasFile ? _drive.Read(FileName) : new byte[0];
            for (var line = new Line(text, 0); line.Next <= text.Length && line.IsSealed(0); line = new Line(text, line.Next))
            {
                if (line.Kind != HeldJob.Kind)
                {
                    NotedRun = line.Text("run", "");
                    Chosen = Find(line.Text("chosen", ""));
                    continue;
                }

                var job = new HeldJob(line);
                if (Array.IndexOf(files, FileOf(job.Slot)) >= 0)
                    _jobs.Add(job);
            }

            Offered = Chosen ?? (Count == 0 ? null : this[0]);
        }

        public void Save()
        {
            Edition++;
            try
            {
                if (_hasFile)
                    _drive.Delete(FileName);
                _hasFile = JobRoom.NeedsList(_jobs);
                if (!_hasFile)
                    return;
                var text = new ByteBuffer(0);
                foreach (HeldJob job in _jobs)
                    text.Add(job.ToLine());
                text.Add(new LineWriter(FileName).Add("chosen", Chosen == null ? "" : Chosen.Plan).Add("run", NotedRun).Seal(0));
                _drive.Append(FileName, text.ToArray());
            }
            catch (Exception)
            {
                // A run must end safely whatever the drive does, and the plans themselves are not touched.
            }
        }
    }
}
