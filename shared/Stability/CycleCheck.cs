using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Stability
{
    /// <summary>
    /// The two checks of a cycle of readings: TH-003 §5.4, equations 3 and 4. A board makes them during a run, and the host
    /// makes them on a log and again when it evaluates.
    /// </summary>
    internal sealed class CycleCheck
    {
        public const string Stability = "stability";
        public const string Uniformity = "uniformity";

        private CycleCheck(string name, double differenceKelvin, double limitKelvin)
        {
            Name = name;
            DifferenceKelvin = Real.Abs(differenceKelvin);
            LimitKelvin = limitKelvin;
        }

        public string Name { get; }

        public double DifferenceKelvin { get; }

        public double LimitKelvin { get; }

        /// <summary>Equation 3: the first reference at the end of the cycle, against itself at the start.</summary>
        public static CycleCheck OfStability(double t11, double t12, double limitKelvin) => new(Stability, t11 - t12, limitKelvin);

        /// <summary>Equation 4: the mean of those two readings, against the second reference.</summary>
        public static CycleCheck OfUniformity(double t11, double t12, double t2, double limitKelvin) =>
            new(Uniformity, ((t11 + t12) / 2) - t2, limitKelvin);

        /// <summary>This check if it has failed, or null. A board's records hold millionths, so less than one does not count.</summary>
        /// <param name="slack">A factor on the limit.</param>
        public CycleCheck? IfFailed(double slack = 1) => DifferenceKelvin > (slack * LimitKelvin) + 1e-6 ? this : null;
    }
}
