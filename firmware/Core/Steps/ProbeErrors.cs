using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>Finds each probe's error from the passes of one window, and holds it against its limits. The certificate never uses it.</summary>
    internal sealed class ProbeErrors
    {
        // A separator, a sign and ten digits.
        private const int ErrorBytes = 12;

        private readonly Station _station;
        private readonly Expectation _expectation;
        private readonly Channel[] _pattern;
        private readonly int _references;

        // By channel. A reference and a junction count in °C, and a probe in millionths of its unit.
        private readonly double[] _sums;
        private readonly int[] _counts;

        /// <exception cref="WireException">The step judges what it does not read.</exception>
        public ProbeErrors(Station station, Line line, Channel[] pattern)
        {
            _station = station;
            _pattern = pattern;
            _expectation = new Expectation(line, station.Channels.Length);
            _references = station.Bits(line, "references");
            _sums = new double[station.Channels.Length];
            _counts = new int[station.Channels.Length];
            int unread = _references | station.Bits(line, Expectation.Key);
            foreach (Channel channel in pattern)
                unread &= ~channel.Bit;
            if (unread != 0)
                throw line.Problem(Expectation.Key, "and references must be among its channels");
        }

        /// <summary>What it adds to the record that closes the window.</summary>
        public int RecordBytes => 16 + ((ErrorBytes + 3) * _expectation.Probes.Length);

        public bool Judges => _expectation.HasLimits;

        private Channel Junction => _pattern[_pattern.Length - 1];

        /// <summary>What a probe would give within so many kelvins of the setpoint. False for any other channel.</summary>
        public bool TryRange(Channel channel, double kelvin, out double least, out double most)
        {
            int probe = _expectation.Probes.Length - 1;
            while (probe >= 0 && _expectation.Probes[probe] != channel.Index)
                probe--;
            double cold = probe < 0 ? 0 : _expectation.Signal(probe, -kelvin), hot = probe < 0 ? 0 : _expectation.Signal(probe, kelvin);
            least = cold < hot ? cold : hot;
            most = cold < hot ? hot : cold;
            return probe >= 0;
        }

        /// <summary>For a pass that does not count.</summary>
        public void Clear()
        {
            for (int i = 0; i < _sums.Length; i++)
                _sums[i] = _counts[i] = 0;
        }

        /// <summary>Takes in a channel's latest reading.</summary>
        public void Add(Channel channel)
        {
            bool inCelsius = (_references & channel.Bit) != 0 || (_expectation.HasJunction && channel == Junction);
            _sums[channel.Index] += inCelsius ? channel.Celsius : channel.Millionths;
            _counts[channel.Index]++;
        }

        /// <param name="absent">A bit for each channel that gave no value in some pass. Such a probe fails.</param>
        public void Conclude(LineWriter done, int absent, Findings findings)
        {
            double referenceKelvin = 0;
            int references = 0;
            foreach (Channel channel in _station.Channels)
            {
                if ((_references & channel.Bit) == 0)
                    continue;
                referenceKelvin += Mean(channel.Index) - _station.Guard.SetpointCelsius;
                references++;
            }

            referenceKelvin /= references == 0 ? 1 : references;
            var errors = new long[_expectation.Probes.Length];
            for (int probe = 0; probe < errors.Length; probe++)
            {
                int channel = _expectation.Probes[probe];
                bool read = ((absent >> channel) & 1) == 0;
                long error = errors[probe] = read
                    ? _expectation.ErrorMicrokelvins(probe, Mean(channel), referenceKelvin, Mean(Junction.Index))
                    : 0;
                if (_expectation.TryLimits(probe, out long lower, out long upper))
                    findings.Judge(channel, read && error >= lower && error <= upper);
            }

            done.Add("errors", errors);
            if (absent != 0)
                done.Add("absent", _station.Indices(absent));
        }

        private double Mean(int channel) => _counts[channel] == 0 ? 0 : _sums[channel] / _counts[channel];
    }
}
