using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Loggers;

public sealed class UploadTests
{
    [Fact]
    public void An_uploaded_log_is_kept_and_certified_by_its_job()
    {
        using var lab = new SmallLab();
        byte[] log = File.ReadAllBytes(Repository.Path("examples/block-logger/readings.csv"));
        long run = lab.Lab.Jobs.Upload(lab.Save(File.ReadAllText(Repository.Path("examples/block-logger/job.toml"))), "dat00001.csv", log, SmallLab.Operator);
        Metrology.Certificates.CalibrationResult result = lab.Lab.Certifier.Evaluate(lab.Lab.Runs.Raw(run), monteCarlo: null)[0].Result;
        Assert.Equal(100 - ((99.85 + 99.87) / 2), result.Points[1].Deviation, 0.005);
        Assert.True(result.Simulated);
    }
}
