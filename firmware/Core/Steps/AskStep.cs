using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>Waits while the operator does something by hand.</summary>
    internal sealed class AskStep : Step
    {
        public AskStep(Station station, Line line)
            : base(station) => Prompt = new Prompt(line.Text("text"));

        public override string Doing => "Waiting for the operator";

        public override bool Advance(Recorder recorder, bool scan) => Prompt!.Answered;
    }
}
