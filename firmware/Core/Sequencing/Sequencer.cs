using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>
    /// The bench's states and the ways between them. It needs no network. An order that does not fit the state throws
    /// a <see cref="WireException"/> and changes nothing.
    /// </summary>
    internal sealed partial class Sequencer
    {
        public const string FirmwareVersion = "0.3.1";
        public const string RunIsOpen = "A run is open. Let it finish, or stop it.";
        public const string StillCooling = "The source is still cooling. Wait for it, or press stop.";

        // Until it answers, a source that has just been powered makes for its old setpoint.
        private const long WakingRetryMilliseconds = 1000;

        private readonly IBoard _board;
        private readonly FlashJournal _journal;
        private readonly PlanStore _plans;
        private readonly Supply _supply;
        private readonly AfterRun _afterRun;
        private Run? _run;
        private long _scanAt;
        private long _deadline;

        public Sequencer(IBoard board, FlashJournal journal)
        {
            _board = board;
            _journal = journal;
            _plans = new PlanStore(board, journal);
            _supply = new Supply(board);
            _afterRun = new AfterRun(board.Drive, _supply, Status);
            Status.Jobs = _plans.Jobs;
        }

        public BenchStatus Status { get; } = new();

        /// <summary>Called before a plan is read, which takes a board some seconds.</summary>
        public Action? FallingSilent { get; set; }

        /// <summary>The clock of the latest run of this power-up, by which a host can date its records.</summary>
        public Recorder? Recorder { get; private set; }

        public long MillisecondsToScan => Status.Station == null ? long.MaxValue : _scanAt - Now;

        /// <summary>Nothing is being heated, cooled, read or guarded.</summary>
        public bool SourceIsOff => !_supply.IsOn;

        /// <summary>A reading window is open, and nothing may hold up its samples.</summary>
        public bool IsReading => Status.State == BenchState.Running && _run!.IsReading;

        private long Now => _board.Clock.Milliseconds;

        public void Start()
        {
            RequireNoRun();
            Require(
                _plans.Station != null,
                _plans.Jobs.Count == 0 ? "The bench has no plan. Send it a job." : "No job is chosen. Name the one to start.");
            RequireWritten();
            _plans.CheckRoom();
            _plans.TakeBack();
            Status.Station = _plans.Station;
            Station station = _plans.Station ?? throw new WireException("The plan has been damaged on the drive. Send the job again.");
            Require(station.Plan.HasSource || _supply.IsParked, "The source of the last run may still be on. Turn it down, and confirm that first.");
            var recorder = new Recorder(
                _journal, _board.Clock, Checksum.Hex(_board.Random()) + Checksum.Hex(_board.Random()), station.Plan.Id, 0, 0);
            try
            {
                LineWriter start = recorder.Begin(RecordKind.Start)
                    .Add("plan", station.Plan.Id).Add("simulated", _board.Simulated ? 1 : 0).Add("firmware", FirmwareVersion);
                long[] reversing = station.Reversing();
                recorder.Commit(reversing.Length == 0 ? start : start.Add("reversing", reversing));
            }
            catch (HaltException halt)
            {
                throw new WireException(halt.Message);
            }

            recorder.Follow(Recorder);
            Recorder = recorder;
            Status.Findings = new Findings();
            Open(0);
            PowerSource();
        }

        public void Confirm(string? typed)
        {
            Prompt prompt = Status.Prompt ?? throw new WireException("No prompt is open.");
            if (!prompt.Answer(typed))
            {
                _run!.AskAgain();
                throw new WireException(prompt.Doubt);
            }

            if (_run != null)
                Status.Enter(BenchState.Running, Status.Doing);
            else
                _afterRun.EndWarning();
        }

        public void Pause()
        {
            Require(Status.State == BenchState.Running, "Only a running job can be paused.");
            _run!.Interrupt();
            Note(RecordKind.Pause);
            Status.Enter(BenchState.Paused, "Paused");
        }

        /// <summary>Goes on after a pause or a halt.</summary>
        public void Resume()
        {
            Require(Status.State == BenchState.Paused || Status.State == BenchState.Halted, "There is no paused or halted run.");
            RequireWritten();
            _run!.Retrace(Status.State == BenchState.Halted);
            if (Status.State == BenchState.Halted)
                PowerSource();
            else
                Status.Enter(BenchState.Running, "Resuming");
        }

        /// <summary>Ends the run and cools the source. Given again while cooling, it switches the source off at once.</summary>
        public void Stop()
        {
            if (_run != null)
                End("stopped");
            else if (Status.State == BenchState.Cooling)
                Rest();
        }

        /// <summary>After the board has stood still between two steps, the next one counts its periods from a second later.</summary>
        public void CatchUp()
        {
            if (_run != null && _run.IsBetweenSteps && Now > _scanAt)
                _scanAt = Now + 1000;
        }

        public void Poll()
        {
            Station? station = Status.Station;
            if (_supply.Poll(station) && _run == null)
                _afterRun.EndWarning();
            bool scan = Now >= _scanAt;
            if (scan)
            {
                int period = station == null || Status.State == BenchState.Idle
                    ? IdlePeriodMilliseconds(station)
                    : station.Plan.PeriodMilliseconds;
                _scanAt += ((Now - _scanAt) / period * period) + period;
                station?.BeginScan();
                Status.Scans++;
                Flush();
            }

            if (station == null)
                return;
            try
            {
                if (Status.State == BenchState.Running)
                {
                    if (_run!.Advance(scan))
                        End("finished");
                }
                else if (scan)
                {
                    Scan(station);
                }
            }
            catch (HaltException halt)
            {
                Halt(halt.Fault, halt.Message);
            }
            catch (Exception problem)
            {
                Halt("internal", "The firmware failed: " + problem.Message);
            }

            if (Status.State == BenchState.Idle)
                _plans.ShelveIfLong();
        }

        // An idle bench reads only for its display and its status.
        private static int IdlePeriodMilliseconds(Station? station) =>
            station == null || station.Channels.Length < 5 ? 10_000 : 2000 * station.Channels.Length;

        private static void Require(bool condition, string otherwise)
        {
            if (!condition)
                throw new WireException(otherwise);
        }

        private void RequireNoRun() => Require(_run == null, RunIsOpen);

        private void RequireWritten() => Require(Flush(), "The bench cannot write its journal. Connect it to its host if the journal is full, or check the drive.");

        private void Scan(Station station)
        {
            if (Status.State == BenchState.Paused)
            {
                _run!.Watch(true, false);
                return;
            }

            station.FinishScan(_supply.IsOn && Status.State == BenchState.Cooling);
            if (Status.State == BenchState.Cooling && _afterRun.CoolingIsOver(station))
                Rest();
            if (_supply.IsOn)
                station.Guard.CheckLimits();
            if (Status.State == BenchState.Starting)
                FindSource(station);
        }

        private void Open(int position)
        {
            _run = new Run(_plans, _journal, Recorder!, Status, _supply, position);
            Status.Run = Recorder!.Run;
            Status.Outcome = "";
        }

        private void PowerSource()
        {
            foreach (Channel channel in _plans.Station!.Channels)
                channel.Forget();
            _run!.Interrupt();
            _run.FindLimits();
            _supply.SwitchOn(_plans.Station);
            _scanAt = Now;
            _deadline = Now + Supply.WakingMilliseconds;
            Status.Report("", "");
            Status.Enter(BenchState.Starting, "Looking for the source");
        }

        private void FindSource(Station station)
        {
            Fault fault = station.Source == null ? Fault.None : station.Source.Open();
            if (fault != Fault.None && Now > _deadline)
                throw HaltException.Of("The source", fault);
            if (fault != Fault.None)
            {
                _scanAt = Now + WakingRetryMilliseconds;
                return;
            }

            // It came on at its old setpoint, and the first step may be a prompt that stays open for hours.
            _board.FeedWatchdog();
            fault = station.Source == null ? Fault.None : station.Source.Set(station.Plan.ParkCelsius);
            if (fault != Fault.None)
                throw HaltException.Of("The source", fault);
            Recorder recorder = _run!.Recorder;
            recorder.NoteClock();
            recorder.Commit(recorder.Begin(RecordKind.Source).Add("identity", station.Source == null ? "" : station.Source.Identity));
            Status.Enter(BenchState.Running, "Starting");
        }

        private void Halt(string fault, string message)
        {
            try
            {
                _supply.Park(_plans.Station!);
            }
            finally
            {
                _supply.SwitchOff(_plans.Station!);
            }

            message += _supply.IsParked ? "" : AfterRun.ByHand;
            Status.Report(fault, message);
            if (_run == null)
            {
                Rest();
                return;
            }

            Status.Enter(BenchState.Halted, "Halted");
            Note(RecordKind.Halt, "fault", fault, "text", message);
        }

        private void End(string outcome)
        {
            Station station = _plans.Station!;
            _supply.Park(station);
            _run = null;
            Status.Report("", "");
            if (Status.Findings.Text.Length == 0)
                Note(RecordKind.End, "outcome", outcome);
            else
                Note(RecordKind.End, "outcome", outcome, Findings.Key, Status.Findings.Text);
            Status.Outcome = outcome;
            Status.SecondsLeft = 0;
            if (!station.Plan.HasSource || _supply.Parker == Parker.Bench)
                Rest();
            else
                _afterRun.BeginCooling(station);
            _plans.Jobs.NoteEnd(Status, true);
        }

        private void Rest()
        {
            _supply.SwitchOff(_plans.Station!);
            Status.Enter(BenchState.Idle, "");
            _afterRun.EndCooling();
            _afterRun.Warn();
            _afterRun.Remember(false);
        }

        private bool Note(params string[] record)
        {
            Recorder!.Owe(record);
            return Flush();
        }

        // False while a record of a change of state is still owed.
        private bool Flush()
        {
            _afterRun.Remember(_run != null && _plans.Station!.Plan.HasSource);
            try
            {
                Recorder?.Flush();
                return true;
            }
            catch (HaltException halt)
            {
                if (Status.Fault.Length == 0)
                    Status.Report(halt.Fault, halt.Message);
                return false;
            }
        }
    }
}
