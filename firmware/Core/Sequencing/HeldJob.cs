using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>What the bench knows of a job without reading its plan, which takes a board some seconds.</summary>
    internal sealed class HeldJob
    {
        public const string Kind = "job";

        // Three rows of the display.
        private const int MostCharacters = 60;

        public HeldJob(string plan, string title, int planBytes, int journalBytes, int seconds)
        {
            Plan = plan;
            Title = Cut(title);
            PlanBytes = planBytes;
            JournalBytes = journalBytes;
            Seconds = seconds;
        }

        /// <exception cref="WireException">The line is malformed.</exception>
        public HeldJob(Line line)
            : this(line.Text("plan"), line.Text("title"), Whole(line, "bytes"), Whole(line, "journal"), Whole(line, "seconds"))
        {
            Slot = line.Count("slot", 0, JobList.MostJobs - 1);
            IsKept = line.Flag("keep");
            Outcome = line.Text("outcome", "");
            Verdict = line.Text("verdict", "");
            Failed = line.Text("failed", "");
        }

        /// <summary>Which of the drive's files holds its plan.</summary>
        public int Slot { get; set; }

        /// <summary>Its plan's name.</summary>
        public string Plan { get; }

        public string Title { get; }

        public int PlanBytes { get; }

        /// <summary>What one run of it needs.</summary>
        public int JournalBytes { get; }

        public int Seconds { get; }

        /// <summary>Until it has been finished, it does not give way to another job.</summary>
        public bool IsKept { get; set; }

        /// <summary>Of its last run: <c>finished</c> or <c>stopped</c>. Empty if it has had none.</summary>
        public string Outcome { get; private set; } = "";

        /// <summary>Provisional, of all its probes together: <c>pass</c> or <c>fail</c>. Empty if that is not known.</summary>
        public string Verdict { get; private set; } = "";

        /// <summary>The names of the probes that failed.</summary>
        public string Failed { get; private set; } = "";

        public bool IsFinished => Outcome == "finished";

        /// <param name="status">At the end of a run of this job.</param>
        public void Conclude(BenchStatus status)
        {
            string failed = "";
            foreach (Channel channel in status.Station!.Channels)
            {
                if (status.Verdict(channel) == "fail")
                    failed += (failed.Length == 0 ? "" : ", ") + channel.Spec.Name;
            }

            Outcome = status.Outcome;
            Verdict = failed.Length > 0 ? "fail" : IsFinished && status.Findings.HasVerdicts ? "pass" : "";
            Failed = Cut(failed);
        }

        public byte[] ToLine()
        {
            LineWriter line = new LineWriter(Kind).Add("slot", Slot).Add("plan", Plan).Add("title", Title).Add("bytes", PlanBytes);
            line.Add("journal", JournalBytes).Add("seconds", Seconds).Add("keep", IsKept ? 1 : 0);
            return (Outcome.Length == 0 ? line : line.Add("outcome", Outcome).Add("verdict", Verdict).Add("failed", Failed)).Seal(0);
        }

        private static int Whole(Line line, string key) => line.Count(key, 0, int.MaxValue);

        private static string Cut(string text) => text.Length > MostCharacters ? text.Substring(0, MostCharacters - 3) + "..." : text;
    }
}
