using ThermoBench.DeviceTests;
using ThermoBench.DeviceTests.Plant;

namespace ThermoBench.Tests.Boards;

public class SelfTestTests
{
    [Fact]
    public void The_device_tests_expect_the_records_that_the_desktop_makes()
    {
        string summary = SelfTest.Run(BlockJob.Plan);
        Assert.StartsWith("finished restarts=1 mishaps=0 ", summary);
        Generated.AssertCurrent("tests/ThermoBench.DeviceTests/DesktopRun.cs", $$"""
            namespace ThermoBench.DeviceTests
            {
                /// <summary>What the self-test gives on desktop .NET. SelfTestTests writes this file.</summary>
                internal static class DesktopRun
                {
                    public const string Summary = "{{summary}}";
                }
            }

            """);
    }
}
