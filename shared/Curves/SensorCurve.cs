using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    /// <summary>A thermometer's signal as a function of temperature. Board and host run the same code.</summary>
    internal abstract class SensorCurve
    {
        public abstract Signal Signal { get; }

        public abstract double MinCelsius { get; }

        public abstract double MaxCelsius { get; }

        /// <summary>With <see cref="Parameters"/>, all that a plan needs to rebuild the curve on the board.</summary>
        public abstract string Kind { get; }

        public abstract double[] Parameters { get; }

        /// <summary>False outside the curve's range.</summary>
        public abstract bool TrySignal(double celsius, out double signal);

        /// <summary>False where the signal has no solution in the range, or more than one.</summary>
        public abstract bool TryCelsius(double signal, out double celsius);

        /// <summary>Signal per kelvin, at a temperature within the range.</summary>
        public abstract double Slope(double celsius);

        public bool Covers(double celsius) => Real.IsFinite(celsius) && celsius >= MinCelsius && celsius <= MaxCelsius;
    }
}
