using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards.Stm32
{
    internal static class Program
    {
        public static void Main()
        {
            PinTable pins = PinTable.Stm32();
            var startup = new Startup(pins);
            startup.Run(new Stm32Platform(pins));
        }
    }
}
