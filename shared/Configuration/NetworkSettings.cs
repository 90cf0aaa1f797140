using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Configuration
{
    /// <summary>A <c>wifi</c> or <c>ethernet</c> line. The address always comes by DHCP.</summary>
    internal sealed class NetworkSettings
    {
        public NetworkSettings(Line line)
        {
            IsWifi = line.Kind == "wifi";
            Keys.Allow(line, IsWifi ? "ssid password" : "");
            Ssid = IsWifi ? Keys.Filled(line, "ssid") : "";
            Password = line.Text("password", "");

            // IEEE 802.11 sets both limits.
            if (Utf8.Bytes(Ssid).Length > 32)
                throw line.Problem("ssid", "is longer than 32 bytes");
            if (Password.Length is (> 0 and < 8) or > 63)
                throw line.Problem("password", "must have 8 to 63 characters");
        }

        public bool IsWifi { get; }

        public string Ssid { get; }

        /// <summary>Empty for an open network.</summary>
        public string Password { get; }
    }
}
