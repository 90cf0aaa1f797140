using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Stability;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>Waits until every thermometer that it names is stable at the same time, about at the setpoint.</summary>
    internal sealed class SettleStep : Step
    {
        private readonly Channel[] _channels;
        private readonly StabilityDetector[] _detectors;
        private readonly int _timeoutSeconds;
        private long _began = -1;

        /// <param name="watchedOnly">It waits for the thermometers that never leave the source, and not for those that it names.</param>
        public SettleStep(Station station, Line line, bool watchedOnly = false)
            : base(station)
        {
            _channels = watchedOnly ? station.Watched() : station.Named(line, "channels");
            StabilityRule rule = station.Plan.RuleOf(line, out _timeoutSeconds);
            _detectors = new StabilityDetector[_channels.Length];
            for (int i = 0; i < _channels.Length; i++)
            {
                PlanChannel spec = _channels[i].Spec;
                if (spec.IsManual || !spec.GivesTemperature)
                    throw line.Problem("channels", "names " + spec.Name + ", which gives no temperature by itself");
                _detectors[i] = new StabilityDetector(rule, spec.ResolutionKelvin);
            }
        }

        public override string Doing => "Settling";

        /// <summary>The first thermometer that is not yet stable, or the first of all.</summary>
        public StabilityDetector Judged => _detectors[FirstUnstable() < 0 ? 0 : FirstUnstable()];

        public override bool Advance(Recorder recorder, bool scan)
        {
            if (!scan)
                return false;
            if (_began < 0)
                _began = Station.Now;

            // The time of the scan's slot, so that a slow serial reply cannot move a reading into another bin.
            long slot = (Station.Now - _began + (Station.Plan.PeriodMilliseconds / 2))
                / Station.Plan.PeriodMilliseconds * Station.Plan.PeriodMilliseconds;
            bool allRead = true;
            for (int i = 0; i < _channels.Length; i++)
            {
                Station.Board.FeedWatchdog();
                _channels[i].ReadOnce();
                allRead &= _channels[i].HasCelsius;
                if (_channels[i].HasCelsius)
                    _detectors[i].Add(slot, _channels[i].Celsius);
            }

            int unstable = FirstUnstable();
            if (allRead && unstable < 0 && Station.Guard.Arrived)
                return true;
            if (Station.Now - _began > _timeoutSeconds * 1000L)
                throw TimedOut(unstable < 0 ? 0 : unstable);
            return false;
        }

        private int FirstUnstable()
        {
            for (int i = 0; i < _detectors.Length; i++)
            {
                if (!_detectors[i].IsStable)
                    return i;
            }

            return -1;
        }

        private HaltException TimedOut(int index) => new(
            "unstable",
            "No stability after " + (_timeoutSeconds / 60).ToString() + " minutes: " + _channels[index].Describe() + " with a span of "
            + Decimals.Text(_detectors[index].SpanKelvin, 3) + " K and a drift of " + Decimals.Text(_detectors[index].DriftKelvin, 3)
            + " K. Check for draughts and a loose probe, or widen the job's band.");
    }
}
