using System.Collections;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>Which step comes next: the plan's order, with a detour back to a settled source after an interruption.</summary>
    internal sealed class Route
    {
        // Nearer to its setpoint than this, a source only has to prove its stability again.
        private const double ArrivedKelvin = 2;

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

        /// <summary>The detour leads back to a prompt to move thermometers, which the operator may already have moved.</summary>
        public bool PlacesAreUnknown => OnDetour && _plan.Step(Position).Has("place");

        /// <summary>Whether a step waits for stability. Only the operator can judge that of thermometers which are read by hand.</summary>
        public bool Waits(int step)
        {
            Line line = _plan.Step(step);
            return line.Kind == StepKind.Settle || (line.Kind == StepKind.Ask && line.Flag("steady"));
        }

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
            // A pause holds the setpoint, so a detour that it interrupted goes on where it was.
            if (OnDetour && !sourceWasOff)
                return;
            _detour.Clear();
            int reached = Position;
            Position = (int)_plan.Step(Position).Number("restart", Position);
            int set = _plan.Last(StepKind.Set, Position);
            if (sourceWasOff && set >= 0)
            {
                // After a prompt the source may hold a thermometer that can stand this setpoint and no other.
                if (LastAsk(reached, set, steady: false) < 0)
                    Approach(set);
                Add(set);
            }

            int settle = _plan.Last(StepKind.Settle, Position);
            if (settle > set)
                Add(settle);

            int ask = LastAsk(Position, settle > set ? settle : set, steady: true);
            if (ask >= 0)
                Add(ask);
        }

        /// <summary>About how long the rest of the detour takes.</summary>
        /// <param name="celsius">Where the source is now.</param>
        public int DetourSeconds(double celsius)
        {
            int seconds = 0;
            foreach (int index in _detour)
            {
                double setpoint = Setpoint(_plan.Last(StepKind.Set, index));
                if (Real.Abs(setpoint - celsius) > ArrivedKelvin)
                    seconds += Travel.Seconds(celsius, setpoint) + Travel.ApproachSeconds;
                celsius = setpoint;
                Line step = _plan.Step(index);
                if (step.Kind == StepKind.Settle)
                    seconds += (int)(step.Has("window") ? step : _plan.Header).Number("window");
            }

            return seconds;
        }

        // A point of a falling series must again be reached from above, or its hysteresis is lost.
        private void Approach(int set)
        {
            int before = _plan.Last(StepKind.Set, set - 1);
            if (before < 0 || Real.Abs(Setpoint(before) - _plan.ParkCelsius) <= Real.Abs(Setpoint(set) - _plan.ParkCelsius))
                return;
            Add(before);
            for (int next = before + 1; Waits(next); next++)
                Add(next);
        }

        // The last prompt after a step that asks the operator to wait, or the last that asks for anything else; -1 if there is none.
        private int LastAsk(int from, int after, bool steady)
        {
            int ask = _plan.Last(StepKind.Ask, from);
            while (ask > after && Waits(ask) != steady)
                ask = _plan.Last(StepKind.Ask, ask - 1);
            return ask > after ? ask : -1;
        }

        private double Setpoint(int step) => step < 0 ? _plan.ParkCelsius : _plan.Step(step).Number("to");

        private void Add(int step)
        {
            if (step < Position)
                _detour.Add(step);
        }
    }
}
