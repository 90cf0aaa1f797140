namespace ThermoBench.Tests.Device;

public class FirmwareScanTests
{
    [Fact]
    public void The_core_and_the_shared_code_hold_nothing_that_is_wrong_on_the_device() => AssertClean(FirmwareBuild.Core);

    [Fact]
    public void The_adapters_hold_nothing_that_is_wrong_on_the_device() => AssertClean(FirmwareBuild.Adapters);

    [Fact]
    public void The_core_references_the_device_mscorlib_alone()
    {
        using var module = FirmwareBuild.Core.Read();
        Assert.Equal(["mscorlib 1.17.11.0"], module.AssemblyReferences.Select(name => $"{name.Name} {name.Version}"));
    }

    private static void AssertClean(FirmwareBuild build)
    {
        using var module = build.Read();
        var findings = TrapScan.Of(module);
        Assert.True(findings.Length == 0, string.Join('\n', findings.AsEnumerable()));
    }
}
