using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Configuration
{
    /// <summary>The <c>broker</c> line.</summary>
    internal sealed class BrokerSettings
    {
        public BrokerSettings(Line line)
        {
            Keys.Allow(line, "host port user password tls ca reconnect-in-runs");
            Host = Keys.Filled(line, "host");
            if (Host.IndexOf('/') >= 0 || Host.IndexOf(' ') >= 0)
                throw line.Problem("host", "must be a name or an address, not a URL");
            Tls = Keys.Switch(line, "tls");
            Port = line.Has("port") ? line.Count("port", 1, 65535) : Tls ? 8883 : 1883;
            User = line.Text("user", "");
            Password = line.Text("password", "");
            Authority = line.Text("ca", "");
            ReconnectsInRuns = !line.Has("reconnect-in-runs") || Keys.Switch(line, "reconnect-in-runs");
            if (Password.Length > 0 && User.Length == 0)
                throw line.Problem("password", "needs a user");
            if (Tls && (!Authority.StartsWith("-----BEGIN CERTIFICATE-----") || Authority.IndexOf("-----END CERTIFICATE-----") < 0))
                throw line.Problem("ca", "must hold the certificate of the broker's authority, as PEM");
            if (!Tls && Authority.Length > 0)
                throw line.Problem("ca", "needs tls=1");
        }

        public string Host { get; }

        public int Port { get; }

        /// <summary>Empty for no login.</summary>
        public string User { get; }

        public string Password { get; }

        public bool Tls { get; }

        /// <summary>The PEM certificate that the broker's own must be signed by. There is no TLS without one.</summary>
        public string Authority { get; }

        /// <summary>The bench has its external watchdog, so it may shake hands or look up the name between the reading windows of a run.</summary>
        public bool ReconnectsInRuns { get; }
    }
}
