using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Trials.Radiation;

internal sealed class SoundRadiationJobs : ISoundJobs
{
    public string Name => "radiation";

    // Most swaps show in the digits or against the setpoint. None does where both displays have the same step,
    // and the source is as far from its setpoint as the instrument is from the truth.
    public IReadOnlyList<string> Unseen => ["Probes swapped in one window"];

    public SoundJob Draw(Random random) => new DrawnCalibration(random, anyDegree: false).Job;
}
