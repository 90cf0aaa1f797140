using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Firmware.Steps;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>Takes an open run through the steps of its plan, under guard.</summary>
    internal sealed class Run
    {
        private const long SourceCheckMilliseconds = 60_000;
        private const long TraceMilliseconds = 120_000;

        // Longer than lunch, shorter than a night.
        private const long UnattendedMilliseconds = 4 * 3_600_000;

        private readonly PlanStore _plans;
        private readonly Station _station;
        private readonly FlashJournal _journal;
        private readonly BenchStatus _status;
        private readonly Supply _supply;

        // The journal that the day's other jobs need.
        private readonly int _othersBytes;
        private Step? _step;
        private long _stepAt;
        private long _detourUntil;
        private long _attendedAt;
        private long _sourceCheckAt;
        private long _traceAt;
        private long _roomAt;

        public Run(PlanStore plans, FlashJournal journal, Recorder recorder, BenchStatus status, Supply supply, int position)
        {
            _plans = plans;
            _station = plans.Station!;
            _journal = journal;
            _status = status;
            _supply = supply;
            _othersBytes = plans.Jobs.OthersJournalBytes;
            Recorder = recorder;
            Route = new Route(_station.Plan, position);
            status.Step = position + 1;
        }

        public Recorder Recorder { get; }

        public Route Route { get; }

        public bool IsBetweenSteps => _step == null;

        public bool IsReading => _step != null && _step.TakesReadings;

        private int SpareBytes => _journal.FreeBytes - _plans.BytesLeft(Route.Position) - _othersBytes;

        /// <summary>Drops the step in hand. Its readings stay in the journal, but it is never completed.</summary>
        public void Interrupt()
        {
            _step = null;
            _attendedAt = _station.Now;
        }

        /// <summary>The answer to the open prompt is in doubt.</summary>
        public void AskAgain()
        {
            _status.Prompt = _step!.AskAgain();
            _status.Revision++;
            _attendedAt = _station.Now;
        }

        /// <summary>Finds the way back after an interruption.</summary>
        /// <param name="sourceWasOff">It was a halt, and not a pause.</param>
        public void Retrace(bool sourceWasOff)
        {
            Route.Retrace(sourceWasOff);
            int seconds = Route.DetourSeconds(_station.Celsius);
            _detourUntil = _station.Now + (seconds * 1000L);
            _status.SecondsLeft = _plans.SecondsLeft(Route.Position) + seconds;
        }

        /// <summary>Applies the limits of the probes that may be in the source at this point of the plan.</summary>
        public void FindLimits() => _station.Guard.Limits = _station.Visitors.LimitsAt(Route.Position);

        /// <summary>Returns true once the last step is over.</summary>
        /// <exception cref="HaltException">The run must go to the safe state.</exception>
        public bool Advance(bool scan)
        {
            Step step = _step ?? Begin();
            bool over = step.Advance(Recorder, scan);
            Prompt? open = step.Prompt == null || step.Prompt.Answered ? null : step.Prompt;
            if (open != _status.Prompt)
            {
                _status.Prompt = open;
                _status.Revision++;
                _attendedAt = _station.Now;
            }

            long sourceCheckAt = _sourceCheckAt;
            if (scan)
            {
                // On a ramp every thermometer trails the setpoint.
                Watch(open != null, step.TakesReadings && step is not RampStep);
                Show(step);
                NoteRoom();
                if (step is SettleStep)
                    Trace();
            }

            if (!over)
                return false;
            if (step.TakesReadings)
            {
                // The watch of this very scan may have asked it, after the last reading.
                if (_sourceCheckAt == sourceCheckAt)
                    CheckSource();
                LineWriter done = Recorder.Begin(RecordKind.Done);
                step.Conclude(done, _status.Findings);
                Recorder.Commit(done);
            }

            _step = null;
            bool settled = _detourUntil != 0 && Route.Waits(Route.Current);
            Route.Next();
            if (settled && !Route.OnDetour)
                _detourUntil = 0;
            return Route.IsOver || step.EndsRun;
        }

        /// <summary>Reads the watched thermometers and applies every safety rule.</summary>
        /// <param name="waiting">For the operator, who may have probes in hand.</param>
        public void Watch(bool waiting, bool reading)
        {
            _station.FinishScan(true);
            _station.Guard.CheckLimits();
            foreach (Channel channel in _station.Channels)
            {
                if ((waiting && (!channel.Spec.Watched || IsBeingRewired(channel))) || PatternStep.IsTooColdToConvert(channel))
                    channel.Forget();
                channel.CheckAlive();
            }

            long now = _station.Now;
            _station.Guard.CheckCourse(now, waiting, reading);
            if (waiting && now - _attendedAt > UnattendedMilliseconds)
                throw new HaltException("unattended", "Nobody came for 4 hours, so the run was halted.");
            if (now >= _sourceCheckAt)
                CheckSource();
            Recorder.NoteClock();
        }

        // Before the first setpoint, an operator who short-circuits a thermocouple's input leaves it open for a while.
        private bool IsBeingRewired(Channel channel) =>
            channel.Fault != Fault.None && channel.Spec.Signal == Signal.Millivolts && _station.Plan.Last(StepKind.Set, Route.Position) < 0;

        private Step Begin()
        {
            Step step = Step.Make(_station, Route.Current);
            if (step is SettleStep && Route.PlacesAreUnknown)
                step = new SettleStep(_station, _station.Plan.Step(Route.Current), true);
            LineWriter record = Recorder.Begin(RecordKind.Step).Add("i", Route.Current);
            if (_status.Findings.Text.Length > 0)
                record.Add(Findings.Key, _status.Findings.Text);
            Recorder.Commit(Route.OnDetour ? record.Add("towards", Route.Position) : record);
            FindLimits();
            if (step is SetStep set && _supply.Connect())
                set.WatchOldSetpoint();
            step.Begin(_status.Findings);
            _step = step;
            _stepAt = _station.Now;
            _status.Step = Route.Position + 1;
            _status.InHand = Route.Current;
            _status.Enter(BenchState.Running, step.Doing);
            Show(step);
            return step;
        }

        private void Show(Step step)
        {
            int left = _plans.SecondsLeft(Route.Position), after = _plans.SecondsLeft(Route.Position + 1);
            long now = _station.Now;
            if (now < _detourUntil)
                left += (int)((_detourUntil - now) / 1000);
            else if (!Route.OnDetour)
                left -= (int)((now - (_detourUntil > _stepAt ? _detourUntil : _stepAt)) / 1000);
            _status.SecondsLeft = left > after ? left : after;
            _status.Doing = step.Doing;
            _status.Stability = step is SettleStep settle ? settle.Judged : null;
        }

        private void CheckSource()
        {
            _sourceCheckAt = _station.Now + SourceCheckMilliseconds;
            _station.Board.FeedWatchdog();
            Fault fault = _station.Source == null || !_station.Guard.HasSetpoint ? Fault.None : _station.Source.Check();
            if (fault != Fault.None)
                throw HaltException.Of("The source", fault);
        }

        // Never from the room that the readings need. The host sees what is missing, and says so.
        private void NoteRoom()
        {
            if (_station.Now < _roomAt || !_station.Room.IsMeasured)
                return;
            _roomAt = _station.Now + Room.PeriodMilliseconds;
            if (SpareBytes > 0)
                _station.Room.Record(Recorder);
        }

        // The approach is worth a plot but is no part of the result, so it gets only room that the readings do not need.
        private void Trace()
        {
            if (_station.Now < _traceAt || SpareBytes <= Segment.Bytes)
                return;
            int count = 0;
            foreach (Channel channel in _station.Channels)
                count += channel.Fresh && channel.HasCelsius ? 1 : 0;
            long[] indices = new long[count], values = new long[count];
            for (int i = _station.Channels.Length - 1; i >= 0; i--)
            {
                if (!_station.Channels[i].Fresh || !_station.Channels[i].HasCelsius)
                    continue;
                indices[--count] = i;
                values[count] = _station.Channels[i].Millionths;
            }

            _traceAt = _station.Now + TraceMilliseconds;
            Recorder.Commit(Recorder.Begin(RecordKind.Trace).Add("channels", indices).Add("v", values));
        }
    }
}
