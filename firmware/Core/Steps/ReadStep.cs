using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>Reads a pattern of channels, in order, a number of times. Each whole pass is one record.</summary>
    internal sealed class ReadStep : PatternStep
    {
        // The fields of a record of rejection.
        private const int VerdictBytes = 50;

        private readonly int _count;
        private readonly long _everyMilliseconds;

        // Of a typed temperature that has nothing to do with the setpoint. Equal if the step gives none.
        private readonly double _lowCelsius;
        private readonly double _highCelsius;

        // How far the readings of the pattern's last channel may lie apart, in millionths; zero for no check.
        private readonly long _scatterLimit;

        private long _lowest;
        private long _highest;
        private bool _repeated;
        private int _taken;
        private int _misses;
        private long _firstAt;
        private long _dueAt;

        // Where the pass has got to; -1 between passes.
        private int _at = -1;

        public ReadStep(Station station, Line line)
            : base(station, line)
        {
            _count = line.Count("count", 1, 20_000);
            _everyMilliseconds = line.Count("every", 1, 3600) * 1000L;
            _lowCelsius = line.Number("low", 0);
            _highCelsius = line.Number("high", 0);
            _scatterLimit = line.Has("scatter") ? Decimals.Millionths(line.Number("scatter")) : 0;
        }

        public override string Doing =>
            "Reading " + Test + (_repeated ? " again, as the readings disagreed, " : ", ")
            + _taken.ToString() + " of " + _count.ToString();

        public override int JournalBytes =>
            base.JournalBytes + (_count * PassBytes * (_scatterLimit > 0 ? 2 : 1))
            + (_scatterLimit > 0 ? RecordBytes + VerdictBytes : 0);

        // A dead probe adds the record of its miss, and its place in the list of absent channels.
        private int PassBytes => SampleBytes + (Spare == 0 ? 0 : RecordBytes + VerdictBytes);

        public override bool Advance(Recorder recorder, bool scan)
        {
            if (_at < 0)
            {
                // Half a period early is this scan and not the next.
                long now = Station.Now;
                if (!scan || now + (Station.Plan.PeriodMilliseconds / 2) < _dueAt)
                    return false;
                _at = 0;
                _dueAt = now + _everyMilliseconds;
            }

            for (; _at < Pattern.Length; _at++)
            {
                if (!(Pattern[_at].Spec.IsManual ? TakeTyped() : Measure(recorder)))
                    return false;
            }

            _at = -1;
            if (_taken++ == 0)
                _firstAt = Station.Now;
            bool lasted = Station.Now - _firstAt >= (_count - 1) * _everyMilliseconds;
            RecordPass(recorder);

            // Jitter can leave the window a moment short of its length; one more pass then completes it.
            bool whole = _taken >= _count && lasted;
            return _scatterLimit == 0 || _repeated ? whole : CheckScatter(recorder, whole);
        }

        // The second set is kept whatever it shows: an unsteady thermometer is a result, and the host says so.
        private bool CheckScatter(Recorder recorder, bool whole)
        {
            long value = Values[Values.Length - 1];
            _lowest = _taken == 1 || value < _lowest ? value : _lowest;
            _highest = _taken == 1 || value > _highest ? value : _highest;
            if (!whole || _highest - _lowest <= _scatterLimit)
                return whole;
            Reject(recorder, "scatter", _highest - _lowest, _scatterLimit);
            _repeated = true;
            _taken = 0;
            return false;
        }

        private bool TakeTyped() =>
            _lowCelsius < _highCelsius && Pattern[_at].Spec.Signal == Signal.Celsius
                ? TakeTyped(_at, _lowCelsius, _highCelsius)
                : TakeTyped(_at);

        private bool Measure(Recorder recorder)
        {
            if (TryMeasure(_at))
            {
                _misses = 0;
                return true;
            }

            if ((Spare & Pattern[_at].Bit) != 0)
                return GivesUpOn(Pattern[_at], recorder);
            RecordMiss(recorder, _at);
            _at = -1;
            _dueAt = 0;
            return false;
        }

        // The pass waits for it, so that nobody has to type the others again.
        private bool GivesUpOn(Channel spare, Recorder recorder)
        {
            spare.Forget();
            if (!IsAbsent(spare) && ++_misses <= MissesTolerated)
                return false;
            _misses = 0;
            RecordMiss(recorder, _at);
            GoOnWithout(spare);
            return true;
        }
    }
}
