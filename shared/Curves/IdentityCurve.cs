namespace ThermoBench.Shared.Curves
{
    /// <summary>For an instrument that indicates temperature itself. The range shuts out overload values such as 9.9E+37.</summary>
    internal sealed class IdentityCurve : SensorCurve
    {
        public const string KindName = "celsius";

        public override Signal Signal => Signal.Celsius;

        public override double MinCelsius => -273.15;

        public override double MaxCelsius => 4000;

        public override string Kind => KindName;

        public override double[] Parameters => new double[0];

        public override bool TrySignal(double celsius, out double signal)
        {
            bool covered = Covers(celsius);
            signal = covered ? celsius : 0;
            return covered;
        }

        public override bool TryCelsius(double signal, out double celsius) => TrySignal(signal, out celsius);

        public override double Slope(double celsius) => 1;
    }
}
