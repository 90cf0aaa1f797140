using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Network
{
    /// <summary>The retained status, in a form that any MQTT app can show. Temperatures are °C and their differences K.</summary>
    internal sealed class StatusJson
    {
        // A job's title and a prompt hold what the user typed, and the status must keep within Session.MostBytes.
        private const int LongestTextBytes = 450;

        private readonly ByteBuffer _json = new(512);
        private bool _first = true;

        public static byte[] Write(BenchStatus status, string token, bool simulated, bool synced, long unixMilliseconds)
        {
            var json = new StatusJson();
            json._json.Add("{");
            json.Text("state", status.StateName).Text("doing", status.Doing);
            if (status.Prompt != null)
                json.Text("prompt", status.Prompt.Text).Flag("wantsNumber", status.Prompt.WantsNumber);
            if (status.Fault.Length > 0)
                json.Text("fault", status.Fault).Text("message", status.Message);
            if (status.Station != null)
                json.Progress(status, status.Station);
            json.Text("run", status.Run).Text("outcome", status.Outcome).Flag("synced", synced).Flag("simulated", simulated).Text("token", token);
            if (unixMilliseconds != 0)
                json.Raw("utc", unixMilliseconds.ToString());
            return json._json.Add("}").ToArray();
        }

        private void Progress(BenchStatus status, Station station)
        {
            Raw("step", status.Step.ToString()).Raw("steps", station.Plan.StepCount.ToString()).Raw("secondsLeft", status.SecondsLeft.ToString());
            if (station.Guard.HasSetpoint)
                Number("setpoint", station.Guard.SetpointCelsius);
            Open("temperatures");
            foreach (Channel channel in station.Channels)
            {
                if (channel.HasCelsius && channel.Fresh)
                    Number(channel.Spec.Name, channel.Celsius);
            }

            Close();
            if (status.Stability != null && status.Stability.HasWindow)
            {
                Open("stability");
                Number("span", status.Stability.SpanKelvin).Number("drift", status.Stability.DriftKelvin).Number("band", status.Stability.Rule.BandKelvin);
                Close();
            }

            Text("job", station.Plan.Title).Text("plan", station.Plan.Id);
        }

        private void Open(string key)
        {
            Raw(key, "{");
            _first = true;
        }

        private void Close()
        {
            _json.Add("}");
            _first = false;
        }

        private StatusJson Flag(string key, bool value) => Raw(key, value ? "true" : "false");

        private StatusJson Number(string key, double value) => Raw(key, Decimals.Text(value, 3));

        private StatusJson Text(string key, string value)
        {
            Raw(key, "");
            Quote(value);
            return this;
        }

        private StatusJson Raw(string key, string value)
        {
            _json.Add(_first ? "" : ",");
            _first = false;
            Quote(key);
            _json.Add(":").Add(value);
            return this;
        }

        private void Quote(string text)
        {
            _json.AddByte('"');
            int end = _json.Length + LongestTextBytes;
            foreach (char c in text.ToCharArray())
            {
                if (_json.Length >= end)
                {
                    _json.Add("…");
                    break;
                }

                if (c == '"' || c == '\\')
                    _json.AddByte('\\');
                Utf8.Encode(c < ' ' ? ' ' : c, _json);
            }

            _json.AddByte('"');
        }
    }
}
