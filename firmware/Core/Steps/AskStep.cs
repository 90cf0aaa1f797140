using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>Waits while the operator does something by hand.</summary>
    internal sealed class AskStep : Step
    {
        /// <param name="first">The plan begins with it, so a run that was stopped may have left any thermometer in the source.</param>
        public AskStep(Station station, Line line, bool first)
            : base(station) =>
                Prompt = new Prompt(line.Text("text") + (first && line.Has("place") ? " Leave no other thermometer in the source." : ""));

        public override string Doing => "Waiting for the operator";

        public override bool Advance(Recorder recorder, bool scan) => Prompt!.Answered;
    }
}
