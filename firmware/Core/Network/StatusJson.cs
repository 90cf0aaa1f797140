using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Network
{
    /// <summary>The retained status, in a form that any MQTT app can show. Temperatures are °C and their differences K.</summary>
    internal sealed class StatusJson
    {
        // A job's title and a prompt hold what the user typed, and the status must keep within Session.MostBytes.
        private const int LongestTextBytes = 450;

        private static readonly char[] Special = Utf8.ControlsAnd('"', '\\');

        // The text while it is being written, and what goes before its next field.
        private string _json = "";
        private string _comma = "";

        // All but the time and the closing brace, and what it was made from. Most statuses differ from the last in the time alone.
        private byte[] _body = new byte[0];
        private int _edition;
        private string? _token;
        private bool _synced;

        // The list of jobs, which seldom changes, and the edition that it was made from.
        private byte[] _jobs = new byte[0];
        private int _jobsEdition = -1;

        // Kept only while the bench is idle, since a run needs the heap.
        private byte[]? _inputs;

        /// <summary>Its inputs are listed while it is idle, so that a host can offer them for a job.</summary>
        public IBoard? Board { get; set; }

        public byte[] Write(BenchStatus status, string token, bool simulated, bool synced, long unixMilliseconds)
        {
            if (status.Edition != _edition || token != _token || synced != _synced)
            {
                _body = Body(status, token, simulated, synced);
                _edition = status.Edition;
                _token = token;
                _synced = synced;
            }

            string end = unixMilliseconds == 0 ? "}" : ",\"utc\":" + unixMilliseconds.ToString() + "}";
            byte[] jobs = JobsOf(status, Session.MostBytes - _body.Length - end.Length);
            int length = _body.Length + jobs.Length + end.Length;
            if (status.State != BenchState.Idle)
                _inputs = null;
            if (status.State != BenchState.Idle || Inputs().Length + length > Session.MostBytes)
                return new ByteBuffer(length).Add(_body).Add(jobs).Add(end).ToArray();
            return new ByteBuffer(length + Inputs().Length).Add(_body).Add(jobs).Add(Inputs()).Add(end).ToArray();
        }

        private static string Escape(string text)
        {
            int length = text.Length;
            bool fits = 3 * length <= LongestTextBytes || (length <= LongestTextBytes && Utf8.IsAscii(text));
            return fits && text.IndexOfAny(Special) < 0 ? text : EscapeAndCut(text);
        }

        private static string EscapeAndCut(string text)
        {
            var escaped = new char[LongestTextBytes + 2];
            int length = 0, bytes = 0;
            foreach (char c in text.ToCharArray())
            {
                if (bytes >= LongestTextBytes)
                    return new string(escaped, 0, length) + "…";
                if (c is '"' or '\\')
                {
                    escaped[length++] = '\\';
                    bytes++;
                }

                escaped[length++] = c < ' ' ? ' ' : c;
                bytes += c < 0x80 ? 1 : Utf8.LengthOf(c);
            }

            return new string(escaped, 0, length);
        }

        private byte[] Body(BenchStatus status, string token, bool simulated, bool synced)
        {
            _json = "{";
            _comma = "";
            Text("state", status.StateName).Text("doing", status.Loading ? BenchStatus.LoadingText : status.Doing);
            if (status.Loading)
                Flag("loading", true);
            if (status.Prompt != null)
                Text("prompt", status.Prompt.Text).Flag("wantsNumber", status.Prompt.WantsNumber);
            if (status.Prompt != null && status.Prompt.CanSkip)
                Flag("canSkip", true);
            if (status.Fault.Length > 0)
                Text("fault", status.Fault).Text("message", status.Message);
            if (status.Station != null)
                Progress(status, status.Station);
            Text("run", status.Run).Text("outcome", status.Outcome)
                .Flag("synced", synced).Flag("simulated", simulated).Text("token", token);
            byte[] body = Utf8.Bytes(_json);
            _json = "";
            return body;
        }

        // A run has no time for the list and cannot change it. Where the titles do not fit, a host knows them by the plans' names.
        private byte[] JobsOf(BenchStatus status, int roomBytes)
        {
            if (status.Jobs == null || status.State is not (BenchState.Idle or BenchState.Cooling))
                return new byte[0];
            if (status.Jobs.Edition != _jobsEdition)
                _jobs = List(status.Jobs, true);
            _jobsEdition = status.Jobs.Edition;
            byte[] list = _jobs.Length <= roomBytes ? _jobs : List(status.Jobs, false);
            return list.Length <= roomBytes ? list : new byte[0];
        }

        private byte[] Inputs()
        {
            if (_inputs != null)
                return _inputs;
            if (Board is not IFixedInputs wired)
                return _inputs = new byte[0];
            _json = ",\"inputs\":[";
            string before = "{";
            foreach (string name in wired.InputNames)
            {
                IInput? input = Board.Input(name);
                if (input == null)
                    continue;
                _json += before;
                _comma = "";
                Text("name", name).Text("readout", input.FrontEnd).Text("unit", SignalTable.Of(input.Signal).Word).Close();
                before = ",{";
            }

            _inputs = Utf8.Bytes(_json + "]");
            _json = "";
            return _inputs;
        }

        private byte[] List(JobList jobs, bool withTitles)
        {
            _json = ",\"jobs\":[";
            for (int i = 0; i < jobs.Count; i++)
            {
                HeldJob job = jobs[i];
                _json += i == 0 ? "{" : ",{";
                _comma = "";
                Text("plan", job.Plan).Raw("seconds", job.Seconds.ToString());
                if (withTitles)
                    Text("title", job.Title);
                if (job.Outcome.Length > 0)
                    Text("outcome", job.Outcome).Text("verdict", job.Verdict);
                Close();
            }

            byte[] list = Utf8.Bytes(_json + "]");
            _json = "";
            return list;
        }

        private void Progress(BenchStatus status, Station station)
        {
            Raw("step", status.Step.ToString()).Raw("steps", station.Plan.StepCount.ToString())
                .Raw("secondsLeft", status.SecondsLeft.ToString());
            if (station.Guard.HasSetpoint)
                Number("setpoint", station.Guard.SetpointCelsius);
            Open("temperatures");
            foreach (Channel channel in station.Channels)
            {
                if (channel.HasCelsius && channel.Fresh)
                    Number(Escape(channel.Spec.Name), channel.Celsius);
            }

            Close();
            if (status.Stability != null && status.Stability.HasWindow)
            {
                Open("stability");
                Number("span", status.Stability.SpanKelvin).Number("drift", status.Stability.DriftKelvin)
                    .Number("band", status.Stability.Rule.BandKelvin);
                Close();
            }

            if (status.Findings.HasVerdicts && status.Outcome.Length > 0)
                Verdicts(status, station);
            Text("job", station.Plan.Title).Text("plan", station.Plan.Id);
        }

        private void Verdicts(BenchStatus status, Station station)
        {
            Open("verdicts");
            foreach (Channel channel in station.Channels)
            {
                if (status.Verdict(channel).Length > 0)
                    Text(Escape(channel.Spec.Name), status.Verdict(channel));
            }

            Close();
        }

        private void Open(string key)
        {
            Raw(key, "{");
            _comma = "";
        }

        private void Close()
        {
            _json += "}";
            _comma = ",";
        }

        private StatusJson Flag(string key, bool value) => Raw(key, value ? "true" : "false");

        private StatusJson Number(string key, double value) => Raw(key, Decimals.Text(value, 3));

        private StatusJson Text(string key, string value) => Raw(key, "\"" + Escape(value) + "\"");

        private StatusJson Raw(string key, string value)
        {
            string name = _comma + "\"" + key + "\":";
            _json = _json + name + value;
            _comma = ",";
            return this;
        }
    }
}
