using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>
    /// What a ramp takes from the temperatures at which a switch has changed so far, and what it adds to them. The run keeps
    /// four: the last trip and reset at the fast slope, and then those at the slow one. The certificate never uses them.
    /// </summary>
    internal sealed class SwitchPoints
    {
        private const int Trip = 0;
        private const int Reset = 1;
        private const int Slow = 2;

        // The trip, the reset and the dead band.
        private const int Results = 3;

        private readonly int _keep;
        private readonly int _near;
        private readonly double[] _least;
        private readonly double[] _most;

        // How far zero slope lies beyond the slow slope, as a share of the difference between the two slopes.
        private readonly double _beyond;

        /// <exception cref="WireException">The step is malformed.</exception>
        public SwitchPoints(Line ramp)
        {
            _keep = ramp.Count("keep", 0, Findings.Temperatures - 1);
            _near = ramp.Has("near") ? ramp.Count("near", 0, Findings.Temperatures - 1) : -1;
            RunUpKelvin = ramp.Number("run-up", 0);
            _least = ramp.Numbers("least");
            _most = ramp.Numbers("most");
            _beyond = ramp.Number("beyond", 0);
            if (_least.Length != _most.Length || (_least.Length != 0 && _least.Length != Results))
                throw ramp.Problem("least", "and most must each have a trip, a reset and a dead band");
        }

        /// <summary>How far before the expected temperature the ramp takes its own slope.</summary>
        public double RunUpKelvin { get; }

        public bool TryExpected(Findings findings, out double celsius)
        {
            celsius = 0;
            return _near >= 0 && findings.TryCelsius(_near, out celsius);
        }

        /// <param name="celsius">The reference's, as the contact changed.</param>
        public void Conclude(double celsius, int channel, LineWriter done, Findings findings)
        {
            findings.Keep(_keep, celsius);
            done.Add("at", Decimals.Millionths(celsius));
            if (_least.Length == 0 || !TryWithoutLag(findings, Trip, out double trip) || !TryWithoutLag(findings, Reset, out double reset))
                return;
            double[] results = { trip, reset, Real.Abs(trip - reset) };
            for (int i = 0; i < Results; i++)
                findings.Judge(channel, results[i] >= _least[i] && results[i] <= _most[i]);
        }

        private bool TryWithoutLag(Findings findings, int side, out double celsius)
        {
            bool known = findings.TryCelsius(side, out double fast) & findings.TryCelsius(Slow + side, out double slow);
            celsius = slow - (_beyond * (fast - slow));
            return known;
        }
    }
}
