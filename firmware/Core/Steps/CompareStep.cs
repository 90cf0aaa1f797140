using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>
    /// Reads a pattern once, a channel at a time, and checks two references in it: the first against itself, and against
    /// the second. A pass that fails stays in the journal and is taken again. A pass in which a probe's two readings
    /// contradict each other is taken again once, and then stands: an unsteady probe is a result.
    /// </summary>
    internal sealed class CompareStep : PatternStep
    {
        private const int MissesTolerated = 2;

        // The fields of a reject record, and the list of absent channels.
        private const int VerdictBytes = 100;

        // A display under test may be much further off than a reference.
        private const double DisplayKelvin = 20;

        private readonly Channel _first;
        private readonly Channel _second;
        private readonly double _stabilityKelvin;
        private readonly double _uniformityKelvin;

        // What corrections that the board does not hold add to first − second.
        private readonly double _offsetKelvin;
        private readonly int _tries;
        private readonly long _everyMilliseconds;
        private readonly long _pauseMilliseconds;

        // Bits by index in the plan: the channels that the run goes on without, and those of them that failed in this pass.
        private readonly int _spare;
        private int _absent;

        // For the probes in the pattern's order, in millionths: the signal of one kelvin, and the limit in K between two readings.
        private readonly long[] _slopes;
        private readonly long[] _pairLimits;
        private bool _confirmed;

        private readonly double[] _celsius;
        private int _at;
        private int _misses;
        private int _failures;
        private long _dueAt;

        public CompareStep(Station station, Line line)
            : base(station, line)
        {
            _celsius = new double[Pattern.Length];
            Channel[] references = station.Named(line, "references");
            if (references.Length != 2 || !IsReference(references[0]) || !IsReference(references[1]))
                throw line.Problem("references", "must be two of its channels that give a temperature by themselves");
            _first = references[0];
            _second = references[1];
            _stabilityKelvin = line.Number("stability");
            _uniformityKelvin = line.Number("uniformity");
            _offsetKelvin = line.Number("offset", 0);
            _tries = line.Count("tries", 1, 20);
            _everyMilliseconds = line.Count("every", 1, 3600) * 1000L;
            _pauseMilliseconds = line.Count("pause", 0, 86_400) * 1000L;
            _pairLimits = line.Has("pairs") ? line.Integers("pairs") : new long[0];
            _slopes = line.Has("slopes") ? line.Integers("slopes") : new long[0];
            if (_slopes.Length != _pairLimits.Length || (2 * _slopes.Length) + 2 > Pattern.Length)
                throw line.Problem("pairs", "and slopes must each have one entry for each probe");
            foreach (Channel channel in line.Has("spare") ? station.Named(line, "spare") : new Channel[0])
                _spare |= channel == _first || channel == _second ? 0 : Bit(channel);
            foreach (Channel channel in line.Has("reversing") ? station.Named(line, "reversing") : new Channel[0])
            {
                if (!(station.Board.Input(channel.Spec.Input) is ReversingInput))
                    throw new WireException("The job reverses the polarity of " + channel.Spec.Name + ", but input " + channel.Spec.Input + " has no reversing relay.");
            }
        }

        public override string Doing => "Reading " + Test + ", try " + (_failures + 1).ToString() + " of " + _tries.ToString();

        public override int JournalBytes => (2 * base.JournalBytes) + ((_tries + 1) * (SampleBytes + RecordBytes + VerdictBytes));

        public override bool Advance(Recorder recorder, bool scan)
        {
            // Half a period early is this scan and not the next.
            if (Prompt == null && (!scan || Station.Now + (Station.Plan.PeriodMilliseconds / 2) < _dueAt))
                return false;
            if (!(Pattern[_at].Spec.IsManual ? TakeTyped(_at, Station.Guard.AgreeKelvin + DisplayKelvin) : Measure(recorder)))
                return false;
            _dueAt = Station.Now + _everyMilliseconds;
            if (++_at < Pattern.Length)
                return false;

            LineWriter sample = recorder.Begin(RecordKind.Sample).Add("v", Values);
            recorder.Commit(_absent == 0 ? sample : sample.Add("absent", Station.Indices(_absent)));
            int absent = _absent;
            _at = _absent = 0;
            return Judge(recorder) && JudgeProbes(recorder, absent);
        }

        private bool IsReference(Channel channel)
        {
            foreach (Channel read in Pattern)
            {
                if (read == channel)
                    return !channel.Spec.IsManual && channel.Spec.GivesTemperature;
            }

            return false;
        }

        private int Bit(Channel channel)
        {
            int index = 0;
            while (Station.Channels[index] != channel)
                index++;
            return 1 << index;
        }

        private bool Measure(Recorder recorder)
        {
            Channel channel = Pattern[_at];
            bool read = TryMeasure(_at) && channel.Fault == Fault.None, spare = (_spare & Bit(channel)) != 0;
            _celsius[_at] = channel.Celsius;
            if (spare)
                channel.Forget();
            if (!read && ++_misses <= MissesTolerated)
                return false;
            _misses = 0;
            if (read)
                return true;
            RecordMiss(recorder, _at);
            if (!spare)
                throw HaltException.Of(channel.Spec.Name + " on " + channel.Spec.Input, channel.Fault);
            _absent |= Bit(channel);
            return true;
        }

        private bool Judge(Recorder recorder)
        {
            double opening = Reading(_first, false), closing = Reading(_first, true);
            double change = Real.Abs(opening - closing);
            double difference = Real.Abs(((opening + closing - Reading(_second, false) - Reading(_second, true)) / 2) + _offsetKelvin);
            bool unstable = change > _stabilityKelvin;
            if (!unstable && difference <= _uniformityKelvin)
                return true;

            string check = unstable ? "stability" : "uniformity";
            double by = unstable ? change : difference, limit = unstable ? _stabilityKelvin : _uniformityKelvin;
            Reject(recorder, check, Decimals.Millionths(by), Decimals.Millionths(limit));
            if (++_failures < _tries)
                return false;

            string figures = Decimals.Text(by, 3) + " K, and the limit is " + Decimals.Text(limit, 3) + " K. ";
            string failed = "The " + check + " check failed at " + Decimals.Text(Station.Guard.SetpointCelsius, 1) + " °C on try " + _tries.ToString() + " of " + _tries.ToString() + ": ";
            throw new HaltException(check, failed + (unstable
                ? _first.Spec.Name + " changed by " + figures + "Check the source's controller and for draughts, or let it settle for longer."
                : _first.Spec.Name + " and " + _second.Spec.Name + " differ by " + figures + "Check that both are fully immersed, then replace one to find which is wrong."));
        }

        // The pattern is reference 1, the probes, reference 2, and the probes in reverse.
        private bool JudgeProbes(Recorder recorder, int absent)
        {
            for (int probe = 0; probe < _slopes.Length && !_confirmed; probe++)
            {
                Channel channel = Pattern[1 + probe];
                long apart = Values[1 + probe] - Values[(2 * _slopes.Length) + 1 - probe];
                long microkelvins = _slopes[probe] > 0 ? (apart < 0 ? -apart : apart) * 1_000_000 / _slopes[probe] : 0;
                if (microkelvins <= _pairLimits[probe] || (absent & Bit(channel)) != 0)
                    continue;
                Reject(recorder, channel.Spec.Name, microkelvins, _pairLimits[probe]);
                _confirmed = true;
                return false;
            }

            return true;
        }

        private void Reject(Recorder recorder, string check, long byMicrokelvins, long limitMicrokelvins)
        {
            recorder.Commit(recorder.Begin(RecordKind.Reject).Add("check", check).Add("by", byMicrokelvins).Add("limit", limitMicrokelvins));
            _dueAt = Station.Now + _pauseMilliseconds;
        }

        private double Reading(Channel channel, bool last)
        {
            int at = last ? Pattern.Length - 1 : 0;
            while (Pattern[at] != channel)
                at += last ? -1 : 1;
            return _celsius[at];
        }
    }
}
