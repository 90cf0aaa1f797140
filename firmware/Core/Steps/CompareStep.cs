using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Stability;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>
    /// Reads a pattern once, a channel at a time, and checks the references in it: the first against itself, and against
    /// the second if there is one. A pass that fails stays in the journal and is taken again. A pass in which a probe's
    /// two readings contradict each other is taken again once, and then stands: an unsteady probe is a result.
    /// </summary>
    internal sealed class CompareStep : PatternStep
    {
        // The fields of a reject record, and the list of absent channels.
        private const int VerdictBytes = 100;

        private readonly Channel _first;

        // The first again, in a cycle with one reference.
        private readonly Channel _second;
        private readonly double _stabilityKelvin;
        private readonly double _uniformityKelvin;

        // What corrections that the board does not hold add to first − second.
        private readonly double _offsetKelvin;
        private readonly int _tries;
        private readonly long _everyMilliseconds;
        private readonly long _pauseMilliseconds;

        // For the probes in the pattern's order, in millionths: the signal of one kelvin, and the limit in K between two readings.
        private readonly long[] _slopes;
        private readonly long[] _pairLimits;
        private bool _repeated;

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
            _first = references[0];
            _second = references[references.Length - 1];
            if (references.Length > 2 || !CanServe(_first) || !CanServe(_second))
                throw line.Problem("references", "must be one or two of its channels that give a temperature");
            _stabilityKelvin = line.Number("stability");
            _uniformityKelvin = _second == _first ? 0 : line.Number("uniformity");
            _offsetKelvin = line.Number("offset", 0);
            _tries = line.Count("tries", 1, 20);
            _everyMilliseconds = line.Count("every", 1, 3600) * 1000L;
            _pauseMilliseconds = line.Count("pause", 0, 86_400) * 1000L;
            _pairLimits = line.Integers("pairs");
            _slopes = line.Integers("slopes");
            if (_slopes.Length != _pairLimits.Length || _slopes.Length >= Pattern.Length)
                throw line.Problem("pairs", "and slopes must each have one entry for each probe");
            foreach (Channel channel in line.Has("reversing") ? station.Named(line, "reversing") : new Channel[0])
            {
                if (!(station.Board.Input(channel.Spec.Input) is ReversingInput))
                {
                    throw new WireException(
                        "The job reverses the polarity of " + channel.Spec.Name
                        + ", but input " + channel.Spec.Input + " has no reversing relay.");
                }
            }
        }

        public override string Doing => "Reading " + Test + ", try " + (_failures + 1).ToString() + " of " + _tries.ToString();

        public override int JournalBytes => base.JournalBytes + ((_tries + 1) * (SampleBytes + RecordBytes + VerdictBytes));

        public override bool Advance(Recorder recorder, bool scan)
        {
            // Half a period early is this scan and not the next.
            if (Prompt == null && (!scan || Station.Now + (Station.Plan.PeriodMilliseconds / 2) < _dueAt))
                return false;
            if (!(Pattern[_at].Spec.IsManual ? Ask() : Measure(recorder)))
                return false;
            _dueAt = Station.Now + _everyMilliseconds;
            if (++_at < Pattern.Length)
                return false;
            RecordPass(recorder);
            _at = 0;
            return Judge(recorder) && JudgeProbes(recorder);
        }

        protected override bool IsStandard(Channel channel) => channel == _first || channel == _second;

        private bool CanServe(Channel reference) => reference.Spec.GivesTemperature && Place(reference, false) >= 0;

        private bool Ask()
        {
            if (!TakeTyped(_at))
                return false;
            Channel channel = Pattern[_at];
            _celsius[_at] = channel.Celsius;
            if (!channel.HasCelsius && IsStandard(channel))
                throw HaltException.Of(channel.Spec.Name, Fault.OutOfRange);
            return true;
        }

        private bool Measure(Recorder recorder)
        {
            Channel channel = Pattern[_at];
            bool read = TryMeasure(_at) && channel.Fault == Fault.None, spare = (Spare & channel.Bit) != 0;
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
            GoOnWithout(channel);
            return true;
        }

        private bool Judge(Recorder recorder)
        {
            double opening = Reading(_first, false), closing = Reading(_first, true);
            double second = ((Reading(_second, false) + Reading(_second, true)) / 2) - _offsetKelvin;
            CycleCheck? failure = CycleCheck.OfStability(opening, closing, _stabilityKelvin).IfFailed()
                ?? (_second == _first ? null : CycleCheck.OfUniformity(opening, closing, second, _uniformityKelvin).IfFailed());
            if (failure == null)
                return true;

            string check = failure.Name;
            double by = failure.DifferenceKelvin, limit = failure.LimitKelvin;
            Repeat(recorder, check, Decimals.Millionths(by), Decimals.Millionths(limit));
            if (++_failures < _tries)
                return false;

            string figures = Decimals.Text(by, 3) + " K, and the limit is " + Decimals.Text(limit, 3) + " K. ";
            string failed = "The " + check + " check failed at " + Decimals.Text(Station.Guard.SetpointCelsius, 1)
                + " °C on try " + _tries.ToString() + " of " + _tries.ToString() + ": ";
            throw new HaltException(check, failed + (check == CycleCheck.Stability
                ? _first.Spec.Name + " changed by " + figures + "Check the source's controller and for draughts, or let it settle for longer."
                : _first.Spec.Name + " and " + _second.Spec.Name + " differ by " + figures
                    + "Check that both are fully immersed, then replace one to find which is wrong."));
        }

        // The probes follow the first reference. One that is read only once cannot contradict itself.
        private bool JudgeProbes(Recorder recorder)
        {
            for (int probe = 0; probe < _slopes.Length && !_repeated; probe++)
            {
                Channel channel = Pattern[1 + probe];
                long apart = Values[1 + probe] - Values[Place(channel, true)];
                long microkelvins = _slopes[probe] == 0 ? 0 : apart * 1_000_000 / _slopes[probe];
                microkelvins = microkelvins < 0 ? -microkelvins : microkelvins;
                if (microkelvins <= _pairLimits[probe] || IsAbsent(channel))
                    continue;
                Repeat(recorder, channel.Spec.Name, microkelvins, _pairLimits[probe]);
                _repeated = true;
                return false;
            }

            return true;
        }

        private void Repeat(Recorder recorder, string check, long byMicrokelvins, long limitMicrokelvins)
        {
            Reject(recorder, check, byMicrokelvins, limitMicrokelvins);
            _dueAt = Station.Now + _pauseMilliseconds;
        }

        private double Reading(Channel channel, bool last) => _celsius[Place(channel, last)];

        // -1 if the pattern lacks it.
        private int Place(Channel channel, bool last)
        {
            for (int i = 0; i < Pattern.Length; i++)
            {
                int at = last ? Pattern.Length - 1 - i : i;
                if (Pattern[at] == channel)
                    return at;
            }

            return -1;
        }
    }
}
