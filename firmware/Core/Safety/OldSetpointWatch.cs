using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Firmware.Safety
{
    /// <summary>
    /// A source needs power before an operator can set it, and meanwhile it makes for its old setpoint. This stops it
    /// when it passes the wanted setpoint or comes near a limit, or after a short time if the bench reads no thermometer in it.
    /// </summary>
    internal sealed class OldSetpointWatch
    {
        private const double MovedKelvin = 5;

        // A source that is switched off in a ramp goes on this far.
        private const double CoastingKelvin = 40;

        // A source that is colder than any room is being cooled, and is not merely losing its heat.
        private const double ChilledCelsius = 10;

        // Time enough to turn a dial. A fast dry block gains about 80 K in it.
        private const long UnseenMilliseconds = 2 * 60_000;

        private readonly long _poweredAt;
        private readonly double _ceilingCelsius;
        private readonly double _floorCelsius;
        private double _lowestCelsius = 1e9;
        private double _highestCelsius = -1e9;

        public OldSetpointWatch(double wantedCelsius, double agreeKelvin, Limit[] limits, long now)
        {
            _poweredAt = now;
            _ceilingCelsius = wantedCelsius + agreeKelvin;
            double floor = wantedCelsius - agreeKelvin;
            foreach (Limit limit in limits)
            {
                _ceilingCelsius = Real.Min(_ceilingCelsius, limit.MaxCelsius - CoastingKelvin);
                floor = Real.Max(floor, limit.MinCelsius + CoastingKelvin);
            }

            _floorCelsius = Real.Min(floor, ChilledCelsius);
        }

        /// <param name="lead">Null if every thermometer in the source is read by hand.</param>
        /// <exception cref="HaltException">The source must be switched off.</exception>
        public void Check(Channel? lead, long now)
        {
            if (lead == null && now - _poweredAt > UnseenMilliseconds)
                throw new HaltException("not-set", "Nobody confirmed the setpoint within 2 minutes. Press start, then set the source at once.");
            if (lead == null || !lead.HasCelsius)
                return;
            double celsius = lead.Celsius;
            _lowestCelsius = Real.Min(_lowestCelsius, celsius);
            _highestCelsius = Real.Max(_highestCelsius, celsius);
            bool heats = celsius > _ceilingCelsius && celsius > _lowestCelsius + MovedKelvin;
            bool chills = celsius < _floorCelsius && celsius < _highestCelsius - MovedKelvin;
            if (heats || chills)
                throw new HaltException("not-set", lead.Describe() + ", and nobody has confirmed the setpoint. Press start, then set the source at once.");
        }
    }
}
