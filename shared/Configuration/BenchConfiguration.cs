using System.Collections;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Configuration
{
    /// <summary>A board's configuration file: what is wired to it, and where its host is.</summary>
    internal sealed class BenchConfiguration
    {
        public const int Format = 1;
        public const int MostBytes = 6 * 1024;

        /// <summary>What the 256 KB drive of a 4 MB ESP32 holds beside the longest plan and configuration.</summary>
        public const int UsualJournalKilobytes = 192;

        private readonly ArrayList _inputs = new();
        private readonly ArrayList _kinds = new();

        /// <summary>For a board with no usable file: it has a display and the cable, and nothing else.</summary>
        public BenchConfiguration()
        {
        }

        /// <exception cref="WireException">The message names the line and the cause.</exception>
        public BenchConfiguration(byte[] bytes)
        {
            if (bytes.Length > MostBytes)
                throw new WireException("The configuration is longer than " + MostBytes.ToString() + " bytes.");
            bool ended = false;
            int at = bytes.Length >= 3 && bytes[0] == 0xEF && bytes[1] == 0xBB && bytes[2] == 0xBF ? 3 : 0;
            for (int number = 1; at < bytes.Length; number++)
            {
                while (at < bytes.Length && (bytes[at] == ' ' || bytes[at] == '\t'))
                    at++;
                int start = at;
                var line = new Line(bytes, start);
                at = line.Next;
                string text = line.ToString().Trim();
                if (text.Length == 0 || text[0] == '#')
                    continue;
                try
                {
                    if (ended)
                        throw new WireException("nothing may follow end.");
                    RequireUtf8(line, bytes, start);
                    ended = Take(line);
                }
                catch (WireException problem)
                {
                    throw new WireException("Configuration line " + number.ToString(), problem.Message);
                }
            }

            if (!ended)
                throw new WireException("The configuration is cut short: its last line must be end.");
            if (Broker != null && Network == null)
                throw new WireException("The configuration has a broker, but no wifi or ethernet line.");
        }

        public string Name { get; private set; } = "unconfigured";

        public int JournalBytes { get; private set; } = UsualJournalKilobytes * 1024;

        /// <summary>Null on a bench with no network.</summary>
        public NetworkSettings? Network { get; private set; }

        public BrokerSettings? Broker { get; private set; }

        /// <summary>Null if the source is set by hand.</summary>
        public SerialSettings? Source { get; private set; }

        /// <summary>The SSD1306's I2C address, or 0 for no display.</summary>
        public int DisplayAddress { get; private set; } = 0x3C;

        public InputSettings[] Inputs => (InputSettings[])_inputs.ToArray(typeof(InputSettings));

        public bool HasI2cInputs
        {
            get
            {
                foreach (InputSettings input in _inputs)
                {
                    if (input.Readout == null && !input.IsOnSpi)
                        return true;
                }

                return false;
            }
        }

        public bool UsesI2c => DisplayAddress != 0 || HasI2cInputs;

        /// <summary>The instrument on a serial port, or null.</summary>
        public SerialSettings? OnPort(int port)
        {
            foreach (InputSettings input in _inputs)
            {
                if (input.Readout != null && input.Readout.Port == port)
                    return input.Readout;
            }

            return Source != null && Source.Port == port ? Source : null;
        }

        // A letter from a Windows code page would otherwise turn into a question mark, in a password that then never works.
        private static void RequireUtf8(Line line, byte[] bytes, int start)
        {
            if (line.ToString().IndexOf('?') < 0)
                return;
            byte[] understood = Utf8.Bytes(line.ToString());
            for (int i = 0; i < understood.Length; i++)
            {
                if (understood[i] != bytes[start + i])
                    throw new WireException("it has a character that the bench cannot read. Save the file as UTF-8, with no emoji.");
            }
        }

        private bool Take(Line line)
        {
            string kind = line.Kind == "wifi" || line.Kind == "ethernet" ? "network" : line.Kind;
            if (_kinds.Count == 0 && kind != "bench")
                throw new WireException("the first line must begin with bench.");
            if (kind != "input" && _kinds.Contains(kind))
                throw new WireException("there is already a " + kind + " line.");
            _kinds.Add(kind);
            switch (line.Kind)
            {
                case "bench":
                    TakeBench(line);
                    break;
                case "wifi" or "ethernet":
                    Network = new NetworkSettings(line);
                    break;
                case "broker":
                    Broker = new BrokerSettings(line);
                    break;
                case "source":
                    Keys.Allow(line, "dialect address " + SerialSettings.KeyNames);
                    var source = new SerialSettings(line, line.Text("dialect"));
                    if (OnPort(source.Port) != null)
                        throw line.Problem("port", "is taken by another instrument");
                    Source = source;
                    break;
                case "input":
                    TakeInput(line);
                    break;
                case "display":
                    Keys.Allow(line, "type address");
                    DisplayAddress = Keys.Choice(line, "type", "none ssd1306") == 0
                        ? 0
                        : 0x3C + (line.Has("address") ? Keys.Choice(line, "address", "3c 3d") : 0);
                    break;
                case "end":
                    return true;
                default:
                    throw new WireException("a line begins with bench, wifi, ethernet, broker, source, input, display or end.");
            }

            return false;
        }

        private void TakeBench(Line line)
        {
            if (line.Integer("format") != Format)
                throw new WireException("it has format " + line.Text("format") + " and this version reads format 1. Update it.");
            Keys.Allow(line, "format name journal-kb");
            Name = Keys.Name(line);

            // Each 4 KB of journal costs some heap.
            if (line.Has("journal-kb"))
                JournalBytes = line.Count("journal-kb", 16, 1024) * 1024;
        }

        private void TakeInput(Line line)
        {
            var input = new InputSettings(line);
            foreach (InputSettings other in _inputs)
            {
                if (other.Name == input.Name)
                    throw line.Problem("name", "is that of another input");
                if (input.TakesSlotOf(other))
                    throw line.Problem("slot", "is taken by " + other.Name);

                // In a long list, a line that was copied and not changed would give one probe the readings of another.
                if (input.IsOnScannerChannelOf(other))
                    throw line.Problem("channel", "is taken by " + other.Name);
            }

            SerialSettings? sharing = input.Readout == null ? null : OnPort(input.Readout.Port);
            if (sharing != null && !sharing.IsSameInstrument(input.Readout!))
                throw line.Problem("port", "is taken by another instrument, or has other settings");
            _inputs.Add(input);
        }
    }
}
