using System.Threading;
using nanoFramework.Networking;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards.Stm32
{
    internal static class Program
    {
        public static void Main() => new Startup(PinTable.Stm32(), @"D:\").Run(Join);

        private static bool Join(NetworkSettings ethernet, CancellationToken token) =>
            NetworkHelper.Status == NetworkHelperStatus.NetworkIsReady || NetworkHelper.SetupAndConnectNetwork(token);
    }
}
