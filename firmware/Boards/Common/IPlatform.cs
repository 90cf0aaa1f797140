using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards
{
    /// <summary>The drive and the network, which each family of boards has in its own way.</summary>
    internal interface IPlatform
    {
        IDrive Drive { get; }

        void LimitJournal(int bytes);

        /// <summary>Called once. Gives the reason for being offline if no address follows.</summary>
        string Join(NetworkSettings network);
    }
}
