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
        public const string FirmwareVersion = "0.1.0";

        // A source that the interlock has just powered takes a while to answer.
        private const long PowerUpMilliseconds = 60_000;
        private const long CoolingMilliseconds = 8 * 3_600_000;

        private readonly IBoard _board;
        private readonly FlashJournal _journal;
        private readonly PlanStore _plans;
        private Run? _run;
        private bool _powered;
        private long _scanAt;
        private long _deadline;

        public Sequencer(IBoard board, FlashJournal journal)
        {
            _board = board;
            _journal = journal;
            _plans = new PlanStore(board, journal);
        }

        public BenchStatus Status { get; } = new();

        /// <summary>The clock of the latest run of this power-up, by which a host can date its records.</summary>
        public Recorder? Recorder { get; private set; }

        public long MillisecondsToScan => Status.Station == null ? long.MaxValue : _scanAt - Now;

        private long Now => _board.Clock.Milliseconds;

        /// <summary>Reads the drive, and takes up a run that a power cut left open.</summary>
        public void PowerUp()
        {
            try
            {
                _journal.Load();
                if (_journal.Unreadable > 0)
                    Status.Report("journal-damaged", "Part of the journal is damaged or from newer firmware. It has been left on the drive.");
                _plans.Load();
                Status.Station = _plans.Station;
                Reopen();
            }
            catch (WireException problem)
            {
                Status.Report("plan-unusable", problem.Message);
            }
            catch (Exception)
            {
                Status.Report("drive-failed", "The drive cannot be read. Check the SD card or the flash.");
            }
        }

        public void Load(byte[] plan, int start = 0)
        {
            RequireNoRun();
            Require(Status.State == BenchState.Idle, "The source is still cooling. Wait for it, or press stop.");
            try
            {
                _plans.Replace(plan, start);
            }
            finally
            {
                Status.Station = _plans.Station;
            }

            Status.Step = 0;
            Status.SecondsLeft = _plans.SecondsLeft(0);
            Status.Report("", "");
        }

        public void Start()
        {
            RequireNoRun();
            Station station = _plans.Station ?? throw new WireException("The bench has no plan. Send it a job.");
            _plans.CheckRoom();
            Recorder recorder = Open(Checksum.Hex(_board.Random()) + Checksum.Hex(_board.Random()), 0, 0, 0);
            Note(recorder.Begin(RecordKind.Start).Add("plan", station.Plan.Id).Add("simulated", _board.Simulated ? 1 : 0).Add("firmware", FirmwareVersion));
            PowerSource();
        }

        public void Confirm(string? typed)
        {
            Prompt prompt = Status.Prompt ?? throw new WireException("No prompt is open.");
            prompt.Answer(typed);
            Status.Enter(BenchState.Running, Status.Doing);
        }

        public void Pause()
        {
            Require(Status.State == BenchState.Running, "Only a running job can be paused.");
            _run!.Interrupt();
            Note(_run.Recorder.Begin(RecordKind.Pause));
            Status.Enter(BenchState.Paused, "Paused");
        }

        /// <summary>Goes on after a pause or a halt.</summary>
        public void Resume()
        {
            Require(Status.State == BenchState.Paused || Status.State == BenchState.Halted, "There is no paused or halted run.");
            _run!.Route.Retrace(Status.State == BenchState.Halted);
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

        public void Poll()
        {
            Station? station = Status.Station;
            if (station == null)
                return;
            bool scan = Now >= _scanAt;
            if (scan)
            {
                _scanAt += ((Now - _scanAt) / station.Plan.PeriodMilliseconds * station.Plan.PeriodMilliseconds) + station.Plan.PeriodMilliseconds;
                station.BeginScan();
            }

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
        }

        private static void Require(bool condition, string otherwise)
        {
            if (!condition)
                throw new WireException(otherwise);
        }

        private void RequireNoRun() => Require(_run == null, "A run is open. Let it finish, or stop it.");

        private void Scan(Station station)
        {
            if (Status.State == BenchState.Paused)
            {
                _run!.Watch(true, false);
                return;
            }

            station.FinishScan(_powered && Status.State == BenchState.Cooling);
            if (Status.State == BenchState.Starting)
                FindSource(station);
            else if (Status.State == BenchState.Cooling && (station.IsSafeToLeave || Now > _deadline))
                Rest();
            else if (_powered)
                station.Guard.CheckLimits();
        }

        private Recorder Open(string run, int last, long lastMilliseconds, int position)
        {
            Recorder = new Recorder(_journal, _board.Clock, run, last, lastMilliseconds);
            _run = new Run(_plans, _journal, Recorder, Status, position);
            Status.Run = run;
            Status.Outcome = "";
            return Recorder;
        }

        private void Reopen()
        {
            Line? last = _journal.LastRecord(null);
            if (last == null)
                return;
            Status.Run = _journal[_journal.Count - 1].Run;
            Status.Outcome = last.Kind == RecordKind.End ? last.Text("outcome") : "";
            Station? station = _plans.Station;
            Line? start = _journal.LastRecord(RecordKind.Start);
            if (last.Kind == RecordKind.End || station == null || (start != null && start.Text("plan") != station.Plan.Id))
                return;

            // Once begun again, a run that was halted or paused before the cut waits for the operator, as it did then.
            Line? step = _journal.LastRecord(RecordKind.Step);
            bool attended = last.Kind == RecordKind.Halt || last.Kind == RecordKind.Pause || (last.Kind == RecordKind.Restart && last.Flag("held"));
            bool held = attended || !station.Plan.ResumesAlone;
            int position = step == null ? 0 : step.Count(step.Has("towards") ? "towards" : "i", 0, station.Plan.StepCount - 1);
            Recorder recorder = Open(Status.Run, (int)last.Integer("n"), last.Integer("t"), position);
            Note(recorder.Begin(RecordKind.Restart).Add("held", held ? 1 : 0));
            Status.Enter(BenchState.Halted, "Halted");
            if (!held)
            {
                Resume();
                return;
            }

            // On a bench with no interlock the source has come back at its old setpoint.
            _powered = station.Source != null && station.Source.Open() == Fault.None;
            MakeSafe();
            Status.Report("power-cut", "The bench lost power during the run. Press start to continue or stop to end it.");
        }

        private void PowerSource()
        {
            foreach (Channel channel in _plans.Station!.Channels)
                channel.Forget();
            _run!.Interrupt();
            _board.SetInterlock(_plans.Station.Plan.HasSource);
            _powered = true;
            _deadline = Now + PowerUpMilliseconds;
            Status.Report("", "");
            Status.Enter(BenchState.Starting, "Looking for the source");
        }

        private void FindSource(Station station)
        {
            Fault fault = station.Source == null ? Fault.None : station.Source.Open();
            if (fault != Fault.None && Now > _deadline)
                throw HaltException.Of("The source", fault);
            if (fault != Fault.None)
                return;
            Recorder recorder = _run!.Recorder;
            recorder.NoteClock();
            recorder.Commit(recorder.Begin(RecordKind.Source).Add("identity", station.Source == null ? "" : station.Source.Identity));
            Status.Enter(BenchState.Running, "Starting");
        }

        private void Halt(string fault, string message)
        {
            MakeSafe();
            Status.Report(fault, message);
            Status.Enter(_run == null ? BenchState.Idle : BenchState.Halted, _run == null ? "" : "Halted");
            if (_run != null)
                Note(_run.Recorder.Begin(RecordKind.Halt).Add("fault", fault).Add("text", message));
        }

        private void End(string outcome)
        {
            Station station = _plans.Station!;
            bool parked = !_powered || station.Park();
            Status.Report("", "");
            Note(_run!.Recorder.Begin(RecordKind.End).Add("outcome", outcome));
            _journal.Close();
            _run = null;
            _deadline = Now + CoolingMilliseconds;
            Status.Outcome = outcome;
            Status.SecondsLeft = 0;
            Status.Enter(BenchState.Cooling, station.Source != null ? "Cooling" : "Set the source to " + Decimals.Text(station.Plan.ParkCelsius, 0) + " °C");
            if (!station.Plan.HasSource)
                Rest();
            if (parked)
                return;
            SwitchOff();
            Status.Report("not-parked", "The source did not take the parking setpoint. Switch it off by hand.");
        }

        private void Rest()
        {
            SwitchOff();
            Status.Enter(BenchState.Idle, "");
        }

        private void MakeSafe()
        {
            try
            {
                _plans.Station!.Guard.Release();
                if (_powered)
                    _plans.Station.Park();
            }
            finally
            {
                SwitchOff();
            }
        }

        private void SwitchOff()
        {
            if (_powered)
                _plans.Station!.SwitchOff();
            _powered = false;
        }

        // For records around a change of state, which must happen even if the drive has failed.
        private void Note(LineWriter record)
        {
            try
            {
                _run!.Recorder.Commit(record);
            }
            catch (HaltException halt)
            {
                if (Status.Fault.Length == 0)
                    Status.Report(halt.Fault, halt.Message);
            }
        }
    }
}
