using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>Reads a pattern of channels, in order, a number of times. Each whole pass is one record.</summary>
    internal sealed class ReadStep : Step
    {
        // A separator and up to 3999.999999 Ω or °C.
        private const int ValueBytes = 11;

        private readonly Channel[] _pattern;
        private readonly long[] _values;
        private readonly int _count;
        private readonly long _everyMilliseconds;
        private readonly string _test;
        private int _taken;
        private long _firstAt;
        private long _dueAt;

        // Where the pass has got to; -1 between passes.
        private int _at = -1;

        public ReadStep(Station station, Line line)
            : base(station)
        {
            _pattern = station.Named(line, "channels");
            if (_pattern.Length > 64)
                throw line.Problem("channels", "has more than 64 entries");
            _values = new long[_pattern.Length];
            _count = line.Count("count", 1, 20_000);
            _everyMilliseconds = line.Count("every", 1, 3600) * 1000L;
            _test = line.Text("test");
        }

        public override string Doing => "Reading " + _test + ", " + _taken.ToString() + " of " + _count.ToString();

        public override int JournalBytes => (2 * base.JournalBytes) + (_count * (RecordBytes + (ValueBytes * _pattern.Length)));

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

            for (; _at < _pattern.Length; _at++)
            {
                if (!(_pattern[_at].Spec.IsManual ? TakeTyped() : Measure(recorder)))
                    return false;
            }

            _at = -1;
            if (_taken++ == 0)
                _firstAt = Station.Now;
            bool lasted = Station.Now - _firstAt >= (_count - 1) * _everyMilliseconds;
            recorder.Commit(recorder.Begin(RecordKind.Sample).Add("v", _values));

            // Jitter can leave the window a moment short of its length; one more pass then completes it.
            return _taken >= _count && lasted;
        }

        private bool Measure(Recorder recorder)
        {
            Channel channel = _pattern[_at];
            Station.Board.FeedWatchdog();
            channel.Read();
            _values[_at] = channel.Millionths;
            if (channel.Fault == Fault.None)
                return true;
            recorder.Commit(recorder.Begin(RecordKind.Miss).Add("channel", channel.Spec.Name).Add("fault", Faults.Name(channel.Fault)));
            _at = -1;
            _dueAt = 0;
            return false;
        }

        private bool TakeTyped()
        {
            PlanChannel spec = _pattern[_at].Spec;
            if (Prompt == null)
            {
                double setpoint = Station.Guard.SetpointCelsius, agree = Station.Guard.AgreeKelvin;
                Prompt = spec.Signal == Signal.Celsius ? new Prompt(spec, setpoint - agree, setpoint + agree) : new Prompt(spec, -1e5, 1e5);
            }

            if (!Prompt.Answered)
                return false;
            _values[_at] = Decimals.Millionths(Prompt.Number);
            Prompt = null;
            return true;
        }
    }
}
