using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Firmware.Safety
{
    /// <summary>Judges whether a source still comes nearer to its parking setpoint after a run.</summary>
    internal sealed class CoolingWatch
    {
        // A large bath at 50 °C loses this much. The buzzer has given up five minutes earlier.
        private const double ProgressKelvin = 0.5;
        private const long PatienceMilliseconds = 15 * 60_000;

        private readonly Station _station;
        private double _closestKelvin = 1e9;
        private long _progressAt;

        public CoolingWatch(Station station)
        {
            _station = station;
            _progressAt = station.Now;
        }

        /// <summary>For a source with no thermometer that the bench reads: a usual one would be at its parking setpoint by now.</summary>
        public bool HasHadItsTime =>
            _station.Now - _progressAt > 1000L * Travel.Seconds(_station.Guard.SetpointCelsius, _station.Plan.ParkCelsius);

        /// <summary>Asked after every scan.</summary>
        public bool HasStalled()
        {
            double distance = -1;
            foreach (Channel channel in _station.Channels)
            {
                if (channel.Spec.Watched && channel.HasCelsius)
                    distance = Real.Max(distance, Real.Abs(channel.Celsius - _station.Plan.ParkCelsius));
            }

            if (distance >= 0 && distance < _closestKelvin - ProgressKelvin)
            {
                _closestKelvin = distance;
                _progressAt = _station.Now;
            }

            return _station.Now - _progressAt > PatienceMilliseconds;
        }
    }
}
