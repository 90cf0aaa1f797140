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
    internal sealed class Sequencer
    {
        public const string FirmwareVersion = "0.3.0";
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

        /// <summary>Reads the drive, and takes up a run that a power cut left open.</summary>
        /// <param name="stalled">The watchdog had to end a call to the network, so the run does not reheat by itself.</param>
        public void PowerUp(bool stalled = false)
        {
            _supply.SeekBriefly();
            try
            {
                _afterRun.Recall();
                _journal.Load();
                if (_journal.NewerFormat > 0)
                    Status.Report("journal-newer", "Part of the journal has format " + _journal.NewerFormat.ToString() + " and this firmware reads format 1. It has been left on the drive. Update the firmware.");
                else if (_journal.Unreadable > 0)
                    Status.Report("journal-damaged", "Part of the journal is damaged. It has been left on the drive. Check the flash or the FRAM.");
                LastRun? last = _journal.Count > 0 ? new LastRun(_journal) : null;

                // If power went before its first record was whole, it never began.
                last = last != null && last.Number > 0 ? last : null;
                LoadPlan(last);
                if (last != null)
                    Reopen(last, stalled);
            }
            catch (Exception)
            {
                Status.Report("drive-failed", "The drive cannot be read. Check the flash or the FRAM.");
            }

            if (_run == null)
                _afterRun.Warn();
        }

        /// <summary>Adds a job and chooses it. Returns the titles of the jobs that gave way to it though they had not been run.</summary>
        /// <param name="keep">It gives way to no other job until it has been finished.</param>
        public string Load(byte[] plan, int start = 0, bool keep = false)
        {
            HeldJob? dropped = BeginLoading(plan.Length - start);
            try
            {
                return _plans.Add(plan, start, keep);
            }
            finally
            {
                EndLoading(dropped);
            }
        }

        /// <summary>Makes a job the one that <see cref="Start"/> runs.</summary>
        public void Choose(string plan)
        {
            RequireNoRun();
            HeldJob job = Held(plan);
            if (job == _plans.Jobs.Chosen && _plans.Station != null)
                return;
            HeldJob? dropped = BeginLoading(job.PlanBytes);
            try
            {
                _plans.Choose(job);
            }
            finally
            {
                EndLoading(dropped);
            }
        }

        /// <summary>The records of its runs stay in the journal.</summary>
        public void Remove(string plan)
        {
            RequireIdle();
            _plans.Remove(Held(plan));
            EndLoading(null);
        }

        public void Start()
        {
            RequireNoRun();
            Require(_plans.Station != null, _plans.Jobs.Count == 0 ? "The bench has no plan. Send it a job." : "No job is chosen. Name the one to start.");
            RequireWritten();
            _plans.CheckRoom();
            _plans.TakeBack();
            Status.Station = _plans.Station;
            Station station = _plans.Station ?? throw new WireException("The plan has been damaged on the drive. Send the job again.");
            Require(station.Plan.HasSource || _supply.IsParked, "The source of the last run may still be on. Turn it down, and confirm that first.");
            var recorder = new Recorder(_journal, _board.Clock, Checksum.Hex(_board.Random()) + Checksum.Hex(_board.Random()), station.Plan.Id, 0, 0);
            try
            {
                LineWriter start = recorder.Begin(RecordKind.Start).Add("plan", station.Plan.Id).Add("simulated", _board.Simulated ? 1 : 0).Add("firmware", FirmwareVersion);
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
                int period = station == null || Status.State == BenchState.Idle ? IdlePeriodMilliseconds(station) : station.Plan.PeriodMilliseconds;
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

        private void RequireIdle()
        {
            RequireNoRun();
            RequireWritten();
            Require(Status.State == BenchState.Idle, StillCooling);
        }

        private HeldJob Held(string plan) => _plans.Jobs.Find(plan) ?? throw new WireException(_plans.Jobs.Count == 0
            ? "The bench has no plan. Send it a job."
            : "The bench now holds another plan, and none called " + plan + ".");

        // Returns the job whose plan has left the heap to make room, if any.
        private HeldJob? BeginLoading(int bytes)
        {
            RequireIdle();
            Status.Loading = true;
            Status.Revision++;
            FallingSilent?.Invoke();
            _board.Show(Status);
            HeldJob? dropped = _plans.MakeRoomFor(bytes);
            if (dropped != null)
                Status.Station = null;
            return dropped;
        }

        // What the status says of a run belongs to the plan that was chosen then.
        private void EndLoading(HeldJob? dropped)
        {
            if (dropped != null && _plans.ChooseAgain(dropped))
                Status.Station = _plans.Station;
            Status.Loading = false;
            Status.Revision++;
            if (Status.Station == _plans.Station)
                return;
            Status.Station = _plans.Station;
            Status.Step = 0;
            Status.Findings = new Findings();
            Status.SecondsLeft = _plans.Station == null ? 0 : _plans.SecondsLeft(0);
            Status.Report("", "");
            _afterRun.Warn();
        }

        private void LoadPlan(LastRun? last)
        {
            try
            {
                _plans.Load(last);
            }
            catch (WireException problem)
            {
                Status.Report("plan-unusable", problem.Message);
            }

            Status.Station = _plans.Station;
        }

        private void Open(int position)
        {
            _run = new Run(_plans, _journal, Recorder!, Status, _supply, position);
            Status.Run = Recorder!.Run;
            Status.Outcome = "";
        }

        private void Reopen(LastRun last, bool stalled)
        {
            Status.Run = last.Name;
            Status.Outcome = last.Outcome;
            Station? station = _plans.Station;
            bool known = station != null && station.Plan.Id == last.Plan;
            if (last.End != null)
            {
                Status.Findings = new Findings(known ? last.End : null);
                _plans.Jobs.NoteEnd(Status, known);
                return;
            }

            // Another job's damaged plan is no reason to hold this run.
            if (known && Status.Fault == "plan-unusable")
                Status.Report("", "");
            bool held = stalled || !known || !last.WasHeating || !station!.Plan.ResumesAlone;
            Line? step = known ? last.Step ?? _journal.LastRecord(RecordKind.Step) : null;
            int position = step == null ? 0 : step.Count(step.Has("towards") ? "towards" : "i", 0, station!.Plan.StepCount - 1);
            Status.Findings = new Findings(step);
            Recorder = new Recorder(_journal, _board.Clock, last.Name, last.Plan, last.Number, last.Milliseconds, last.Seal);
            if (!Note(RecordKind.Restart, "held", held ? "1" : "0") && !held)
            {
                held = true;
                Note(RecordKind.Halt, "fault", Status.Fault, "text", Status.Message);
            }

            if (!known || station!.Plan.HasSource)
                _supply.Unpark(known ? Supply.ParkerOf(station!) : _board.Source != null ? Parker.Bench : Parker.Operator);
            if (!known)
            {
                Note(RecordKind.End, "outcome", Status.Outcome = "stopped");
                _plans.Jobs.NoteEnd(Status, false);
                Status.Report("plan-lost", "The plan of the open run is damaged or gone, so the run was stopped. Check the drive and that the source is off, then send the job again.");
                return;
            }

            Open(position);
            Status.Enter(BenchState.Halted, "Halted");
            if (!held)
                Resume();
            else if (stalled && Status.Fault.Length == 0)
                Status.Report("network-stall", "The board restarted while it was connecting to its broker. Press start to continue or stop to end the run.");
            else if (Status.Fault.Length == 0)
                Status.Report("power-cut", "The bench lost power during the run. Press start to continue or stop to end it." + (_supply.Parker == Parker.Operator ? AfterRun.ByHand : ""));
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
