namespace ThermoBench.DeviceTests
{
    /// <summary>What the self-test gives on desktop .NET. SelfTestTests writes this file.</summary>
    internal static class DesktopRun
    {
        public const string Summary = "finished restarts=1 mishaps=0 records=1743 minutes=536 crc=a476155b";
    }
}
