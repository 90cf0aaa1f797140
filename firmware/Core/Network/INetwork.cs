namespace ThermoBench.Firmware.Network
{
    /// <summary>The runtime's calls that reach the broker. Any of them may throw.</summary>
    internal interface INetwork
    {
        bool HasAddress { get; }

        /// <summary>Asks the runtime to join the network and to stay on it. Gives the <see cref="Offline"/> reason if no address follows.</summary>
        string Join();

        /// <summary>Gives a name's address. It stops every thread.</summary>
        string Resolve(string name);

        /// <summary>Opens a plain connection to the broker's port and closes it.</summary>
        void Probe(string address);

        /// <summary>Empty once logged in, or else the <see cref="Offline"/> reason. With a name or with TLS it stops every thread.</summary>
        string LogIn(string host);
    }
}
