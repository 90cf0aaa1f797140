using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>Reads a pattern of channels, in order, a number of times. Each whole pass is one record.</summary>
    internal sealed class ReadStep : PatternStep
    {
        private readonly int _count;
        private readonly long _everyMilliseconds;

        // Of a typed temperature that has nothing to do with the setpoint. Equal if the step gives none.
        private readonly double _lowCelsius;
        private readonly double _highCelsius;

        private int _taken;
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
        }

        public override string Doing => "Reading " + Test + ", " + _taken.ToString() + " of " + _count.ToString();

        public override int JournalBytes => (2 * base.JournalBytes) + (_count * SampleBytes);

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
            recorder.Commit(recorder.Begin(RecordKind.Sample).Add("v", Values));

            // Jitter can leave the window a moment short of its length; one more pass then completes it.
            return _taken >= _count && lasted;
        }

        private bool TakeTyped() => _lowCelsius < _highCelsius ? TakeTyped(_at, _lowCelsius, _highCelsius) : TakeTyped(_at, Station.Guard.AgreeKelvin);

        private bool Measure(Recorder recorder)
        {
            if (TryMeasure(_at))
                return true;
            RecordMiss(recorder, _at);
            _at = -1;
            _dueAt = 0;
            return false;
        }
    }
}
