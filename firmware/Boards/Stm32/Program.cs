using System.Net.NetworkInformation;
using System.Threading;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards.Stm32
{
    internal static class Program
    {
        public static void Main() => new Startup(PinTable.Stm32(), @"D:\").Run(Join);

        private static bool Join(NetworkSettings ethernet, CancellationToken token) => Dhcp.AwaitAddress(NetworkInterfaceType.Ethernet, token);
    }
}
