using ThermoBench.Firmware.Journal;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>The newest run, as the journal tells it at power-up.</summary>
    internal sealed class LastRun
    {
        private const string States =
            RecordKind.Source + " " + RecordKind.Step + " "
            + RecordKind.Halt + " " + RecordKind.Pause + " " + RecordKind.Restart + " " + RecordKind.End;

        /// <param name="journal">One that is not empty.</param>
        public LastRun(FlashJournal journal)
        {
            Segment segment = journal[journal.Count - 1];
            Name = segment.Run;
            Number = segment.Last;
            Plan = new Line(journal.Read(segment), 0).Text("plan", "");
            Line? last = journal.LastRecord(null);
            Milliseconds = last == null ? 0 : last.Integer("t");
            Seal = last != null && last.Integer("n") == Number ? last.Seal : null;
            Line? state = journal.LastRecord(States);
            string kind = state == null ? "" : state.Kind;
            Step = kind == RecordKind.Step ? state : null;
            End = kind == RecordKind.End ? state : null;
            Outcome = End == null ? "" : End.Text("outcome");

            // What cannot be read may have been a halt.
            bool whole = Seal != null && !journal.LacksItsEnd;
            WasHeating = whole
                && (kind == RecordKind.Source || kind == RecordKind.Step || (kind == RecordKind.Restart && !state!.Flag("held")));
        }

        public string Name { get; }

        public string Plan { get; }

        /// <summary>Of its last record.</summary>
        public int Number { get; }

        /// <summary>The checksum of its last record; null if that cannot be read.</summary>
        public string? Seal { get; }

        public long Milliseconds { get; }

        /// <summary>Its last step's record, if its state has not changed since; that spares a second search of the journal.</summary>
        public Line? Step { get; }

        /// <summary>Null while it is open.</summary>
        public Line? End { get; }

        /// <summary>Empty while it is open.</summary>
        public string Outcome { get; }

        /// <summary>It is known to have been under way, and neither halted nor paused.</summary>
        public bool WasHeating { get; }
    }
}
