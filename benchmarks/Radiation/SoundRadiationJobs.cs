using ThermoBench.Benchmarks.Mistakes;

namespace ThermoBench.Benchmarks.Radiation;

internal sealed class SoundRadiationJobs : ISoundJobs
{
    public string Name => "radiation";

    public SoundJob Draw(Random random) => new DrawnCalibration(random, anyDegree: false).Job;
}
