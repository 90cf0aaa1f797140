using System;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>Finding out at power-up where the bench had got to.</summary>
    internal sealed partial class Sequencer
    {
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
                {
                    Status.Report(
                        "journal-newer",
                        "Part of the journal has format " + _journal.NewerFormat.ToString()
                        + " and this firmware reads format 1. It has been left on the drive. Update the firmware.");
                }
                else if (_journal.Unreadable > 0)
                {
                    Status.Report("journal-damaged", "Part of the journal is damaged. It has been left on the drive. Check the flash or the FRAM.");
                }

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
            {
                Resume();
            }
            else if (stalled && Status.Fault.Length == 0)
            {
                Status.Report("network-stall", "The board restarted while it was connecting to its broker. Press start to continue or stop to end the run.");
            }
            else if (Status.Fault.Length == 0)
            {
                Status.Report(
                    "power-cut",
                    "The bench lost power during the run. Press start to continue or stop to end it."
                        + (_supply.Parker == Parker.Operator ? AfterRun.ByHand : ""));
            }
        }
    }
}
