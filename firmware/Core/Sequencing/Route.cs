using System.Collections;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>Which step comes next: the plan's order, with a detour back to a settled source after an interruption.</summary>
    internal sealed class Route
    {
        private readonly Plan _plan;
        private readonly ArrayList _detour = new();

        public Route(Plan plan, int position)
        {
            _plan = plan;
            Position = position;
        }

        /// <summary>How far the run has got. A detour leads back here.</summary>
        public int Position { get; private set; }

        public int Current => _detour.Count > 0 ? (int)_detour[0]! : Position;

        public bool OnDetour => _detour.Count > 0;

        public bool IsOver => Position >= _plan.StepCount;

        public void Next()
        {
            if (OnDetour)
                _detour.RemoveAt(0);
            else
                Position++;
        }

        /// <summary>Goes back to the start of the interrupted step, or of its group, by way of settling again.</summary>
        /// <param name="sourceWasOff">The setpoint must be restored too.</param>
        public void Retrace(bool sourceWasOff)
        {
            sourceWasOff |= OnDetour;
            _detour.Clear();
            Position = (int)_plan.Step(Position).Number("restart", Position);
            int set = _plan.Last(StepKind.Set, Position);
            if (sourceWasOff && set >= 0)
            {
                // A point of a falling series must again be reached from above, or its hysteresis is lost.
                int before = _plan.Last(StepKind.Set, set - 1);
                if (before >= 0 && Real.Abs(Setpoint(before) - _plan.ParkCelsius) > Real.Abs(Setpoint(set) - _plan.ParkCelsius))
                {
                    Add(before);
                    if (_plan.Step(before + 1).Kind == StepKind.Settle)
                        Add(before + 1);
                }

                Add(set);
            }

            int settle = _plan.Last(StepKind.Settle, Position);
            if (settle > set)
                Add(settle);
        }

        private double Setpoint(int step) => _plan.Step(step).Number("to");

        private void Add(int step)
        {
            if (step < Position)
                _detour.Add(step);
        }
    }
}
