using System;
using System.Collections;
using ThermoBench.Shared.Stability;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Plans
{
    /// <summary>What a bench is to do: a header, limits, channels and a flat list of steps, as text.</summary>
    internal sealed class Plan
    {
        public const int Format = 1;
        public const int MostBytes = 16 * 1024;

        /// <summary>A batch of 20 probes, two references, a reference junction and the source's display.</summary>
        public const int MostChannels = 24;

        private const int WeekSeconds = 7 * 86400;

        // Counted from the header.
        private readonly ushort[] _stepStarts;
        private readonly int _bodyLength;
        private readonly uint _crc;
        private int _start;

        // The header's rule, once a step has needed it.
        private StabilityRule? _rule;
        private int _timeoutSeconds;

        /// <param name="start">Where the plan begins, in the order that brought it: a board has no room for a copy.</param>
        /// <exception cref="WireException">The plan is damaged, too long or of a newer format.</exception>
        public Plan(byte[] bytes, int start = 0)
        {
            if (bytes.Length - start > MostBytes)
            {
                throw new WireException(
                    "The plan has " + (bytes.Length - start).ToString()
                    + " bytes and a bench holds " + MostBytes.ToString() + ". Split the job.");
            }

            Bytes = bytes;
            _start = start;
            Line header = Header;
            if (header.Kind != "plan")
                throw new WireException("This is not a plan.");
            if (header.Integer("format") != Format)
                throw new WireException("The plan has format " + header.Text("format") + " and this version reads format 1. Update it.");
            Id = header.Text("id");
            Title = header.Text("title", "");
            PeriodMilliseconds = header.Count("period", 1, 60) * 1000;
            ParkCelsius = header.Number("park");
            ManualSource = header.Flag("manual");
            HasSource = header.Text("source", "") != "none";
            ResumesAlone = header.Flag("resume");

            ArrayList limits = new(), channels = new();
            int at = header.Next, steps = 0;
            var starts = new ushort[32];
            for (Line line = Require(at); !line.Is("end"); at = line.Next, line = Require(at))
            {
                if (steps == starts.Length)
                    starts = Resized(starts, steps, 2 * steps);
                if (line.Is("limit"))
                    Add(new Limit(line), limits);
                else if (line.Is("channel"))
                    channels.Add(new PlanChannel(line, channels));
                else
                    starts[steps++] = (ushort)(at - start);
            }

            _bodyLength = at - start;
            _crc = Checksum.Crc32(0, bytes, start, _bodyLength);
            if (new Line(bytes, at).Text("crc", "") != Checksum.Hex(_crc))
                throw new WireException("The plan is damaged: its checksum is wrong. Send the job again.");
            if (limits.Count == 0 || steps == 0 || channels.Count == 0 || channels.Count > MostChannels)
                throw new WireException("A plan needs a limit, a step and 1 to " + MostChannels.ToString() + " channels.");
            Limits = (Limit[])limits.ToArray(typeof(Limit));
            Channels = (PlanChannel[])channels.ToArray(typeof(PlanChannel));
            _stepStarts = Resized(starts, steps, steps);
        }

        /// <summary>The text that it was made from.</summary>
        public byte[] Bytes { get; private set; }

        public bool IsShelved => Bytes.Length == 0;

        public Line Header => new(Bytes, _start);

        /// <summary>The host's name for the job that the plan was made from.</summary>
        public string Id { get; }

        public string Title { get; }

        /// <summary>How often the channels are read.</summary>
        public int PeriodMilliseconds { get; }

        /// <summary>The setpoint at which the source is left.</summary>
        public double ParkCelsius { get; }

        /// <summary>The operator sets the source, at a prompt.</summary>
        public bool ManualSource { get; }

        /// <summary>False for a plan that only reads. It cannot set a temperature, and the interlock stays open.</summary>
        public bool HasSource { get; }

        /// <summary>After a power cut the bench may heat again without being asked.</summary>
        public bool ResumesAlone { get; }

        public Limit[] Limits { get; }

        public PlanChannel[] Channels { get; }

        public int StepCount => _stepStarts.Length;

        public Line Step(int index) => new(Bytes, _start + _stepStarts[index]);

        /// <summary>When a step of settling is over: by its own limits, or else by the header's.</summary>
        public StabilityRule RuleOf(Line settle, out int timeoutSeconds)
        {
            if (settle.Has("window"))
                return ReadRule(settle, out timeoutSeconds);
            _rule ??= ReadRule(Header, out _timeoutSeconds);
            timeoutSeconds = _timeoutSeconds;
            return _rule;
        }

        /// <summary>Lets go of the text, to make room for another plan. The steps cannot be read until <see cref="TakeBack"/>.</summary>
        public void Shelve() => Bytes = new byte[0];

        /// <summary>False if this is not the text that it had.</summary>
        public bool TakeBack(byte[] bytes)
        {
            Bytes = bytes;
            _start = 0;
            return bytes.Length > _bodyLength && Checksum.Crc32(0, bytes, 0, _bodyLength) == _crc;
        }

        /// <summary>The last step of a kind at or before <paramref name="index"/>, or -1.</summary>
        public int Last(string kind, int index)
        {
            while (index >= 0 && !Step(index).Is(kind))
                index--;
            return index;
        }

        // A batch has one limit for each probe, at 100 bytes of a board's heap. A repeated one could never be the first to be broken.
        private static void Add(Limit limit, ArrayList limits)
        {
            Limit? last = limits.Count == 0 ? null : (Limit)limits[limits.Count - 1]!;
            if (last == null || last.MinCelsius != limit.MinCelsius || last.MaxCelsius != limit.MaxCelsius)
                limits.Add(limit);
        }

        private static ushort[] Resized(ushort[] values, int kept, int length)
        {
            var resized = new ushort[length];
            Array.Copy(values, resized, kept);
            return resized;
        }

        private StabilityRule ReadRule(Line limits, out int timeoutSeconds)
        {
            timeoutSeconds = limits.Count("timeout", 1, WeekSeconds);
            int windowSeconds = limits.Count("window", 10 * PeriodMilliseconds / 1000, WeekSeconds);
            return new StabilityRule(windowSeconds, limits.Number("band"), limits.Number("span"), limits.Number("drift"));
        }

        private Line Require(int at) =>
            at < Bytes.Length ? new Line(Bytes, at) : throw new WireException("The plan is cut short. Send the job again.");
    }
}
