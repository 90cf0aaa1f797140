using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>One go at one step of a plan. Making it checks the step and touches nothing, so a plan is vetted by making them all.</summary>
    internal abstract class Step
    {
        /// <summary>A record with no fields of its own, at the largest number and time that a run reaches.</summary>
        protected const int RecordBytes = 38;

        protected Step(Station station) => Station = station;

        /// <summary>For the status and the display.</summary>
        public abstract string Doing { get; }

        /// <summary>The most that it writes to the journal when nothing goes wrong, with the record that opens it.</summary>
        public virtual int JournalBytes => RecordBytes + 6;

        /// <summary>The most that its findings add to the record of each later step.</summary>
        public virtual int FindingsBytes => 0;

        /// <summary>It records a window of readings, which counts only once the step is over.</summary>
        public virtual bool TakesReadings => false;

        /// <summary>It has found that the rest of the plan has no use, and the run is finished with it.</summary>
        public bool EndsRun { get; protected set; }

        /// <summary>What the operator has been asked, if anything.</summary>
        public Prompt? Prompt { get; protected set; }

        protected Station Station { get; }

        /// <exception cref="WireException">The step is malformed or not allowed.</exception>
        public static Step Make(Station station, int index) => Make(station, index, station.Plan.Step(index));

        /// <summary>For a caller that needs the step's line too, so that it is read only once.</summary>
        public static Step Make(Station station, int index, Line line)
        {
            if (line.Has("restart"))
                line.Count("restart", 0, index);
            return line.Kind switch
            {
                StepKind.Set => new SetStep(station, line),
                StepKind.Settle => new SettleStep(station, line),
                StepKind.Read => new ReadStep(station, line),
                StepKind.Compare => new CompareStep(station, line),
                StepKind.Ramp => new RampStep(station, line),
                StepKind.Ask => new AskStep(station, line, index == 0),
                _ => throw new WireException("This firmware has no step called " + line.Kind + ". Update it."),
            };
        }

        /// <summary>Puts a second question in place of one whose answer is in doubt.</summary>
        public Prompt AskAgain() => Prompt = Prompt!.Again();

        /// <summary>Called once before it first advances, with what the run has found so far.</summary>
        public virtual void Begin(Findings findings)
        {
        }

        /// <summary>Adds to the record that closes its window, and to what the run has found.</summary>
        public virtual void Conclude(LineWriter done, Findings findings)
        {
        }

        /// <summary>Does what can be done now, and returns true when the step is over.</summary>
        /// <param name="scan">A period has begun, so channels are due to be read.</param>
        public abstract bool Advance(Recorder recorder, bool scan);
    }
}
