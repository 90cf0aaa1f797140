using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards.Esp32
{
    internal static class Program
    {
        public static void Main() => EspressifPlatform.Run(PinTable.Esp32());
    }
}
