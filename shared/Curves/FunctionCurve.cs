namespace ThermoBench.Shared.Curves
{
    /// <summary>A curve whose signal is one function of temperature.</summary>
    internal abstract class FunctionCurve : SensorCurve
    {
        protected FunctionCurve(RisingFunction function) => Function = function;

        public RisingFunction Function { get; }

        public override double MinCelsius => Function.MinCelsius;

        public override double MaxCelsius => Function.MaxCelsius;

        public override bool TrySignal(double celsius, out double signal)
        {
            bool covered = Covers(celsius);
            signal = covered ? Function.Evaluate(celsius, out _) : 0;
            return covered;
        }

        public override bool TryCelsius(double signal, out double celsius) => Function.TrySolve(signal, out celsius);

        public override double Slope(double celsius)
        {
            Function.Evaluate(celsius, out double slope);
            return slope;
        }
    }
}
