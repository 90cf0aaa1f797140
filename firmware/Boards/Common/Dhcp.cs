using System.Net.NetworkInformation;
using System.Threading;

namespace ThermoBench.Boards
{
    /// <summary>
    /// The runtime asks for an address, and then for the date, whenever a link comes up. Its network helpers are not used: each
    /// call can rewrite the settings in flash, and the one for Wi-Fi leaves an adapter on the heap for ever.
    /// </summary>
    internal static class Dhcp
    {
        private const int PollMilliseconds = 1000;

        public static bool HasAddress(NetworkInterfaceType type)
        {
            foreach (NetworkInterface network in NetworkInterface.GetAllNetworkInterfaces())
            {
                if (network.NetworkInterfaceType == type && network.IPv4Address != "0.0.0.0")
                    return true;
            }

            return false;
        }

        public static bool AwaitAddress(NetworkInterfaceType type, CancellationToken token)
        {
            while (!HasAddress(type))
            {
                if (token.IsCancellationRequested)
                    return false;
                Thread.Sleep(PollMilliseconds);
            }

            return true;
        }
    }
}
