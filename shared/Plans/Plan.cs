using System.Collections;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Plans
{
    /// <summary>What a bench is to do: a header, limits, channels and a flat list of steps, as text.</summary>
    internal sealed class Plan
    {
        public const int Format = 1;
        public const int MostBytes = 16 * 1024;
        public const int MostChannels = 16;

        private readonly int[] _stepStarts;

        /// <exception cref="WireException">The plan is damaged, too long or of a newer format.</exception>
        public Plan(byte[] bytes)
        {
            if (bytes.Length > MostBytes)
                throw new WireException("The plan has " + bytes.Length.ToString() + " bytes and a bench holds " + MostBytes.ToString() + ". Split the job.");
            Bytes = bytes;
            var header = new Line(bytes, 0);
            if (header.Kind != "plan")
                throw new WireException("This is not a plan.");
            if (header.Integer("format") != Format)
                throw new WireException("The plan has format " + header.Text("format") + " and this version reads format 1. Update it.");
            Id = header.Text("id");
            Title = header.Text("title", "");
            PeriodMilliseconds = header.Count("period", 1, 60) * 1000;
            ParkCelsius = header.Number("park");
            ManualSource = header.Flag("manual");
            ResumesAlone = header.Flag("resume");

            ArrayList limits = new(), channels = new(), steps = new();
            int at = header.Next;
            for (Line line = Require(at); line.Kind != "end"; at = line.Next, line = Require(at))
            {
                if (line.Kind == "limit")
                    limits.Add(new Limit(line));
                else if (line.Kind == "channel")
                    channels.Add(new PlanChannel(line, channels.Count));
                else
                    steps.Add(at);
            }

            if (new Line(bytes, at).Text("crc", "") != Checksum.Hex(Checksum.Crc32(0, bytes, 0, at)))
                throw new WireException("The plan is damaged: its checksum is wrong. Send the job again.");
            if (limits.Count == 0 || steps.Count == 0 || channels.Count == 0 || channels.Count > MostChannels)
                throw new WireException("A plan needs a limit, a step and 1 to " + MostChannels.ToString() + " channels.");
            Limits = (Limit[])limits.ToArray(typeof(Limit));
            Channels = (PlanChannel[])channels.ToArray(typeof(PlanChannel));
            _stepStarts = new int[steps.Count];
            for (int i = 0; i < steps.Count; i++)
                _stepStarts[i] = (int)steps[i]!;
        }

        public byte[] Bytes { get; }

        public Line Header => new(Bytes, 0);

        /// <summary>The host's name for the job that the plan was made from.</summary>
        public string Id { get; }

        public string Title { get; }

        /// <summary>How often the channels are read.</summary>
        public int PeriodMilliseconds { get; }

        /// <summary>The setpoint at which the source is left.</summary>
        public double ParkCelsius { get; }

        /// <summary>The operator sets the source, at a prompt.</summary>
        public bool ManualSource { get; }

        /// <summary>After a power cut the bench may heat again without being asked.</summary>
        public bool ResumesAlone { get; }

        public Limit[] Limits { get; }

        public PlanChannel[] Channels { get; }

        public int StepCount => _stepStarts.Length;

        public Line Step(int index) => new(Bytes, _stepStarts[index]);

        /// <summary>The last step of a kind at or before <paramref name="index"/>, or -1.</summary>
        public int Last(string kind, int index)
        {
            while (index >= 0 && Step(index).Kind != kind)
                index--;
            return index;
        }

        private Line Require(int at) =>
            at < Bytes.Length ? new Line(Bytes, at) : throw new WireException("The plan is cut short. Send the job again.");
    }
}
