namespace ThermoBench.Shared.Curves
{
    /// <summary>A curve whose signal is one function of temperature.</summary>
    internal abstract class FunctionCurve : SensorCurve
    {
        private readonly RisingFunction _function;

        protected FunctionCurve(RisingFunction function) => _function = function;

        public override double MinCelsius => _function.MinCelsius;

        public override double MaxCelsius => _function.MaxCelsius;

        public override bool TrySignal(double celsius, out double signal)
        {
            bool covered = Covers(celsius);
            signal = covered ? _function.Evaluate(celsius, out _) : 0;
            return covered;
        }

        public override bool TryCelsius(double signal, out double celsius) => _function.TrySolve(signal, out celsius);

        public override double Slope(double celsius)
        {
            _function.Evaluate(celsius, out double slope);
            return slope;
        }
    }
}
