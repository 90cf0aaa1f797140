using ThermoBench.Shared.Numerics;

namespace ThermoBench.Firmware.Instruments.Serial
{
    /// <summary>
    /// Finds three readings running that are printed alike and lie close together, and gives their median.
    /// One damaged reply cannot take the median outside the two sound ones.
    /// </summary>
    internal sealed class Agreement
    {
        public const int MostExchanges = 10;
        public const int MostTimeouts = 3;

        /// <summary>The most that a temperature moves between two replies, on a steep ramp at a slow baud rate.</summary>
        public const double RampKelvin = 2;

        private readonly double _absolute;
        private readonly double _relative;
        private Number? _first;
        private Number? _second;

        /// <summary>The most that the signal moves between two replies: in its own unit, plus a fraction of its size.</summary>
        public Agreement(double absolute, double relative = 0)
        {
            _absolute = absolute;
            _relative = relative;
        }

        /// <summary>Takes the next reading. Null until there is agreement.</summary>
        public Number? Add(Number third)
        {
            if (_first != null && _second != null && Agree(_first, _second) && Agree(_second, third))
            {
                Number low = _first.Value < _second.Value ? _first : _second;
                Number high = _first.Value < _second.Value ? _second : _first;
                return third.Value < low.Value ? low : third.Value > high.Value ? high : third;
            }

            _first = _second;
            _second = third;
            return null;
        }

        private bool Agree(Number a, Number b) =>
            a.Places == b.Places && a.Unit == b.Unit && Real.Abs(a.Value - b.Value) <= _absolute + (_relative * Real.Abs(a.Value));
    }
}
