using System.Collections;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Panel
{
    /// <summary>The words on the display: a heading, a body that turns its pages when it is long, and what the buttons do.</summary>
    internal static class Screen
    {
        public const int Rows = 8;
        public const int Columns = 21;
        public const int PageMilliseconds = 5000;

        /// <param name="entry">Null unless the prompt wants a number.</param>
        /// <param name="milliseconds">Since this prompt, fault or state first showed, so that it opens at its first page.</param>
        public static string[] Compose(string name, BenchStatus status, NumberEntry? entry, long milliseconds)
        {
            var body = new ArrayList();
            if (status.Loading)
                Wrap(BenchStatus.LoadingText, body);
            else if (status.Prompt != null)
                Wrap(entry != null && entry.Refusal.Length > 0 ? entry.Refusal : status.Prompt.Text, body);
            else if (status.Fault.Length > 0)
                Wrap(status.Message, body);
            else
                Progress(status, body);
            if (status.Prompt != null && status.Prompt.CanSkip)
                body.Add("No reading: type " + Prompt.NoReading);
            bool browsing = status.OffersChoice && status.Jobs!.Offered != status.Jobs.Chosen;
            if (status.Station != null && entry == null && !status.Loading && !browsing)
            {
                if (status.Findings.HasVerdicts)
                    Verdicts(status, body);
                Temperatures(status.Station, body);
            }

            int room = Rows - (entry == null ? 2 : 3);
            if (status.Offline.Length > 0 && entry == null)
                WhyOffline(status, body, room);

            int pages = body.Count <= room ? 1 : (body.Count + room - 1) / room;
            int page = (int)(milliseconds / PageMilliseconds % pages);
            var rows = new string[Rows];
            rows[0] = Heading(name, status);
            for (int row = 0, at = page * room; row < room; row++, at++)
                rows[1 + row] = at < body.Count ? (string)body[at]! : "";
            if (entry != null)
                rows[Rows - 2] = "> " + entry.Typed + "[" + entry.Offered + "]";
            rows[Rows - 1] = Spread(
                entry != null ? "tap:next hold:take" : Hint(status),
                pages > 1 && entry == null ? (page + 1).ToString() + "/" + pages.ToString() : "");
            return rows;
        }

        private static string Heading(string name, BenchStatus status)
        {
            if (status.Fault.Length > 0 && status.Prompt == null)
                return Spread("! " + status.Fault, "");
            bool inRun = status.Station != null && status.State != BenchState.Idle && status.State != BenchState.Cooling;
            return inRun
                ? Spread(status.StateName, "step " + status.Step.ToString() + "/" + status.Station!.Plan.StepCount.ToString())
                : Spread(name, status.StateName);
        }

        private static string Hint(BenchStatus status) => status.State switch
        {
            _ when status.Loading => "",
            _ when status.Prompt != null => "START when done",
            _ when status.OffersChoice => "tap:next hold:run",
            BenchState.Idle => status.Jobs?.Offered == null ? "" : "START runs it",
            BenchState.Halted or BenchState.Paused => "START goes on",
            BenchState.Cooling => "STOP switches off",
            _ => Duration(status.SecondsLeft) + " left",
        };

        private static string Duration(int seconds) => (seconds / 3600).ToString() + " h " + (seconds / 60 % 60).ToString() + " min";

        private static void Progress(BenchStatus status, ArrayList body)
        {
            if (status.State != BenchState.Idle)
                Wrap(status.Doing, body);
            else if (status.Jobs?.Offered is { } job)
                Offer(status, job, body);
            else
                Wrap("No job. Send one from the host.", body);
            if (status.Stability != null && status.Stability.HasWindow)
                body.Add(Spread("span", Decimals.Text(status.Stability.SpanKelvin, 3) + " K"));
        }

        private static void Offer(BenchStatus status, HeldJob job, ArrayList body)
        {
            JobList jobs = status.Jobs!;
            if (jobs.Count > 1)
            {
                string place = "Job " + (jobs.IndexOf(job) + 1).ToString() + "/" + jobs.Count.ToString();
                body.Add(Spread(place, job.Outcome.Length > 0 ? job.Outcome : Duration(job.Seconds)));
            }

            Wrap(jobs.Count == 1 && job.Outcome.Length > 0 ? "Last run " + job.Outcome + ". Job: " + job.Title : job.Title, body);

            // The last run's verdicts are shown probe by probe.
            if (job.Verdict.Length > 0 && !(job == jobs.Chosen && status.Findings.HasVerdicts))
                Wrap(job.Verdict == "pass" ? "Provisional result: all pass" : "Provisional result: FAIL " + job.Failed, body);
        }

        // In a run it takes one row, so that the temperatures stay in sight. Advice is never split over two pages.
        private static void WhyOffline(BenchStatus status, ArrayList body, int room)
        {
            int first = body.Count;
            body.Add(Spread("offline", status.Offline));
            if (status.State != BenchState.Idle || status.Offline == Offline.Connecting)
                return;
            Wrap(Offline.Explain(status.Offline), body);
            while (first % room != 0 && first / room != (body.Count - 1) / room)
                body.Insert(first++, "");
        }

        // In a run only a failure is news, and it comes at once, since it may be a loose lead.
        private static void Verdicts(BenchStatus status, ArrayList body)
        {
            bool over = status.Outcome.Length > 0;
            if (over)
                body.Add("Provisional result:");
            foreach (Channel channel in status.Station!.Channels)
            {
                string verdict = status.Verdict(channel);
                if (verdict == "fail" || (over && verdict.Length > 0))
                    body.Add(Spread(channel.Spec.Name, verdict == "fail" ? "FAIL" : verdict == "open" ? "unfinished" : verdict));
            }
        }

        private static void Temperatures(Station station, ArrayList body)
        {
            if (station.Guard.HasSetpoint)
                body.Add(Spread("setpoint", Decimals.Text(station.Guard.SetpointCelsius, 2) + "°C"));
            foreach (Channel channel in station.Channels)
            {
                if (channel.Fresh && channel.HasCelsius)
                    body.Add(Spread(channel.Spec.Name, Decimals.Text(channel.Celsius, 2) + "°C"));
                else if (channel.Spec.Watched)
                    body.Add(Spread(channel.Spec.Name, "--"));
            }
        }

        /// <summary>One row. The left part gives way, so that a number is never cut.</summary>
        private static string Spread(string left, string right)
        {
            int room = Columns - right.Length - (right.Length > 0 ? 1 : 0);
            return (left.Length > room ? left.Substring(0, room) : left).PadRight(Columns - right.Length) + right;
        }

        private static void Wrap(string text, ArrayList body)
        {
            char[] chars = text.ToCharArray();
            for (int start = 0; start < chars.Length;)
            {
                int end = start + Columns;
                while (end < chars.Length && end > start && chars[end] != ' ')
                    end--;
                end = end == start ? start + Columns : end > chars.Length ? chars.Length : end;
                body.Add(new string(chars, start, end - start));
                start = end < chars.Length && chars[end] == ' ' ? end + 1 : end;
            }
        }
    }
}
