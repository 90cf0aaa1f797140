using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards.Esp32S3
{
    internal static class Program
    {
        public static void Main() => EspressifPlatform.Run(PinTable.Esp32S3());
    }
}
