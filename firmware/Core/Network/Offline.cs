namespace ThermoBench.Firmware.Network
{
    /// <summary>Why a bench is not connected to its broker. Each name fits on one row of the display, after "offline".</summary>
    internal static class Offline
    {
        public const string Connecting = "connecting";
        public const string NoWifi = "no-wifi";
        public const string WifiPassword = "wifi-password";
        public const string NoAddress = "no-address";
        public const string BrokerName = "broker-name";
        public const string NoBroker = "no-broker";
        public const string Certificate = "certificate";
        public const string Login = "login";
        public const string Reading = "reading";
        public const string SourceOn = "source-on";
        public const string Stalled = "stalled";

        /// <summary>What it means and what to check. A reason from newer firmware is given as it came.</summary>
        public static string Explain(string reason) => reason switch
        {
            Connecting => "It is connecting.",
            NoWifi => "The Wi-Fi network was not found. Check its name, and that it has 2.4 GHz.",
            WifiPassword => "The Wi-Fi network refused the bench. Check its password.",
            NoAddress => "The bench has no address. Check the Wi-Fi signal or the Ethernet cable, and DHCP.",
            BrokerName => "The broker's name was not found. Check it, or give its address.",
            NoBroker => "The broker does not answer. Check that it runs, its address and its firewall.",
            Certificate => "TLS failed. Check the ca file, and that the broker's certificate names this host and is valid.",
            Login => "The broker refused the login. Check the user and the password.",
            Reading => "It connects when this reading window ends.",
            SourceOn => "It connects when the source is off.",
            Stalled => "The last attempt stalled the board. It tries again after 10 minutes.",
            _ => reason,
        };
    }
}
