using System.Collections;
using ThermoBench.Firmware.Journal;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>Decides whether jobs fit on the bench: their plans on the drive, and all their readings in the journal with no host.</summary>
    internal sealed class JobRoom
    {
        // What a block of littlefs holds of a file of some blocks, beside its links to the others.
        private const int BlockBytes = Segment.Bytes - 16;

        // Every drive has this much beside its journal, since it must hold the longest plan.
        private const int OwnBlocks = 4;

        private readonly FlashJournal _journal;

        public JobRoom(FlashJournal journal) => _journal = journal;

        /// <summary>One job that is not kept needs no list, so the drive is then as firmware 0.2.0 has it.</summary>
        public static bool NeedsList(ArrayList jobs) => jobs.Count > 1 || (jobs.Count == 1 && ((HeldJob)jobs[0]!).IsKept);

        /// <summary>What the unfinished ones need, apart from one.</summary>
        public static int JournalBytes(ArrayList jobs, HeldJob? except)
        {
            int bytes = 0;
            foreach (HeldJob job in jobs)
                bytes += job == except || job.IsFinished ? 0 : job.JournalBytes;
            return bytes;
        }

        /// <summary>How many of the journal's segments the plans and their list take up.</summary>
        public static int Segments(ArrayList jobs)
        {
            int blocks = 1;
            foreach (HeldJob job in jobs)
                blocks += (job.PlanBytes + BlockBytes - 1) / BlockBytes;
            return NeedsList(jobs) && blocks > OwnBlocks ? blocks - OwnBlocks : 0;
        }

        /// <summary>Leaves in <paramref name="jobs"/> those that the bench is to hold, with the new one last.</summary>
        /// <exception cref="WireException">It does not fit beside those that must stay.</exception>
        public void Admit(ArrayList jobs, HeldJob newcomer)
        {
            for (int i = jobs.Count - 1; i >= 0; i--)
            {
                var job = (HeldJob)jobs[i]!;
                if (job.Plan == newcomer.Plan || (!job.IsKept && job.Outcome.Length > 0))
                    jobs.RemoveAt(i);
            }

            jobs.Add(newcomer);
            while (jobs.Count > JobList.MostJobs || newcomer.JournalBytes > FreeBytes(jobs, newcomer))
                jobs.Remove(Dispensable(jobs, newcomer) ?? throw Refusal(jobs, newcomer));
        }

        /// <exception cref="WireException">A run of this size does not fit in the free journal.</exception>
        public void Require(int neededBytes)
        {
            if (neededBytes > _journal.FreeBytes)
                throw Shortage(neededBytes, _journal.FreeBytes, false);
        }

        // The oldest finished job, or else the oldest that is not kept.
        private static HeldJob? Dispensable(ArrayList jobs, HeldJob newcomer)
        {
            HeldJob? unkept = null;
            foreach (HeldJob job in jobs)
            {
                if (job.IsFinished)
                    return job;
                if (unkept == null && !job.IsKept && job != newcomer)
                    unkept = job;
            }

            return unkept;
        }

        private static string Kilobytes(int bytes) => (bytes < 0 ? 0 : bytes / 1024).ToString() + " KB";

        private int FreeBytes(ArrayList jobs, HeldJob newcomer) =>
            _journal.FreeBytes + ((_journal.LentSegments - Segments(jobs)) * Segment.Bytes) - JournalBytes(jobs, newcomer);

        private WireException Refusal(ArrayList jobs, HeldJob newcomer) => jobs.Count > JobList.MostJobs
            ? new WireException("The bench already holds eight jobs that are still to be run. Run or remove one first.")
            : Shortage(newcomer.JournalBytes, FreeBytes(jobs, newcomer), jobs.Count > 1);

        private WireException Shortage(int neededBytes, int freeBytes, bool othersWait)
        {
            string advice = neededBytes > _journal.WholeBytes ? "Read less often, or split the job."
                : othersWait ? "The jobs that wait on the bench need the rest. Run or remove one first."
                : "Connect the bench to its host, so that it can hand over earlier runs.";
            return new WireException(
                "The plan needs " + Kilobytes(neededBytes) + " of journal and " + Kilobytes(freeBytes) + " are free. " + advice);
        }
    }
}
