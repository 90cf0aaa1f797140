using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Safety
{
    /// <summary>Watches the temperatures against the limits, the setpoint and each other, after every scan.</summary>
    internal sealed class Guard
    {
        /// <summary>Beyond the agreement that the plan allows: more than any sound controller overshoots.</summary>
        private const double RunawayKelvin = 15;

        private const double ProgressKelvin = 1;
        private const long PatienceMilliseconds = 10 * 60_000;

        private readonly Channel[] _channels;

        // The thermometer by which the source's progress is judged: its own display if there is one. Null with no source.
        private readonly Channel? _lead;
        private double _closestKelvin;
        private long _progressAt;
        private Channel? _lagging;
        private double _leastLagKelvin;
        private long _agreedAt;
        private OldSetpointWatch? _oldSetpoint;

        public Guard(Plan plan, Channel[] channels)
        {
            _channels = channels;
            Channel? lead = null;
            foreach (Channel channel in channels)
            {
                if (channel.Spec.Watched && (lead == null || channel.Spec.Input == PlanChannel.SourceInput))
                    lead = channel;
            }

            // An operator who sets the source and types in the reference watches both.
            if (lead == null && plan.HasSource && !(plan.ManualSource && plan.Last(StepKind.Compare, plan.StepCount - 1) >= 0))
                throw new WireException("The plan watches no thermometer, so nothing would notice overheating.");
            _lead = lead;
            Limits = plan.Limits;
        }

        /// <summary>The bench reads a thermometer in the source by itself.</summary>
        public bool CanWatch => _lead != null;

        /// <summary>Of the source and of every probe that may be in it now.</summary>
        public Limit[] Limits { get; set; }

        /// <summary>The source has been given power, and the operator has not yet confirmed a setpoint.</summary>
        public bool MayHaveOldSetpoint => _oldSetpoint != null;

        public bool HasSetpoint { get; private set; }

        public double SetpointCelsius { get; private set; }

        /// <summary>How far from the setpoint a thermometer in the source can plausibly end up.</summary>
        public double AgreeKelvin { get; private set; }

        /// <summary>Every thermometer in the source is about at the setpoint.</summary>
        public bool Arrived => FirstAstray() == null;

        public void Aim(double setpointCelsius, double agreeKelvin, long now)
        {
            HasSetpoint = true;
            _oldSetpoint = null;
            SetpointCelsius = setpointCelsius;
            AgreeKelvin = agreeKelvin;
            _closestKelvin = 1e9;
            _progressAt = _agreedAt = now;
        }

        /// <summary>A ramp has moved the setpoint. Unlike a new aim, this gives a source that has stalled no more time.</summary>
        public void Follow(double setpointCelsius, double agreeKelvin)
        {
            SetpointCelsius = setpointCelsius;
            AgreeKelvin = agreeKelvin;
        }

        /// <summary>The setpoint is not known: it is being changed by hand, or the source is parked.</summary>
        public void Release() => HasSetpoint = false;

        public void WatchOldSetpoint(double wantedCelsius, double agreeKelvin, long now) =>
            _oldSetpoint = new OldSetpointWatch(wantedCelsius, agreeKelvin, Limits, now);

        public void ForgetOldSetpoint() => _oldSetpoint = null;

        public void CheckLimits()
        {
            foreach (Channel channel in _channels)
            {
                foreach (Limit limit in Limits)
                {
                    if (channel.Guarded && channel.HasCelsius && !limit.Allows(channel.Celsius))
                    {
                        throw new HaltException(
                            "limit", channel.Describe() + ", outside " + limit.ToString() + ". Check the source's controller.");
                    }
                }
            }
        }

        /// <param name="handled">The operator has been asked to move probes, so they may be out of the source.</param>
        /// <param name="reading">Samples are being recorded, so a thermometer must not stray even briefly.</param>
        public void CheckCourse(long now, bool handled, bool reading)
        {
            _oldSetpoint?.Check(_lead, now);
            if (!HasSetpoint || _lead == null || !_lead.HasCelsius || (handled && _lead.Spec.Input != PlanChannel.SourceInput))
            {
                _closestKelvin = 1e9;
                _progressAt = _agreedAt = now;
                return;
            }

            double distance = Real.Abs(_lead.Celsius - SetpointCelsius);
            bool near = distance <= AgreeKelvin;
            if (near || distance < _closestKelvin - ProgressKelvin)
            {
                _closestKelvin = Real.Min(_closestKelvin, distance);
                _progressAt = now;
            }

            if (_lead.Celsius > SetpointCelsius && distance > _closestKelvin + AgreeKelvin + RunawayKelvin)
                throw new HaltException("runaway", _lead.Describe() + Against() + " and is rising. Switch the source off and have its heater circuit checked.");
            if (now - _progressAt > PatienceMilliseconds)
                throw new HaltException("stalled", _lead.Describe() + Against() + " and has come no closer for 10 minutes. Check the source's fuse, cutout and range, and that the probe is in it.");

            Channel? astray = FirstAstray();
            double lag = astray != null && astray.HasCelsius ? Real.Abs(astray.Celsius - SetpointCelsius) : _leastLagKelvin;

            // A slow probe is given time for as long as it keeps catching up.
            if (astray == null || handled || (!reading && (!near || astray != _lagging || lag < _leastLagKelvin - ProgressKelvin)))
            {
                _agreedAt = now;
                _lagging = astray;
                _leastLagKelvin = lag;
            }
            else if ((reading && astray.HasCelsius) || now - _agreedAt > PatienceMilliseconds)
            {
                throw new HaltException("disagrees", astray.Describe() + Against()
                    + ". Check that it is fully in the source and that the job names the right probe."
                    + " Check also that no instrument is set to Fahrenheit.");
            }
        }

        private string Against() => " with the setpoint at " + Decimals.Text(SetpointCelsius, 1) + " °C";

        private Channel? FirstAstray()
        {
            foreach (Channel channel in _channels)
            {
                if (channel.Guarded && (!channel.HasCelsius || Real.Abs(channel.Celsius - SetpointCelsius) > AgreeKelvin))
                    return channel;
            }

            return null;
        }
    }
}
