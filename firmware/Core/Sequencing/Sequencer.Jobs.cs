using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>Adding, choosing and removing the jobs that the bench holds.</summary>
    internal sealed partial class Sequencer
    {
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
    }
}
