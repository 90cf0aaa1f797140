using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>
    /// Moves the setpoint at a steady slope until a switch's contact changes. It first goes back as far as it must to find the
    /// contact in the other state and to have a run-up, so after an interruption it can begin anywhere.
    /// </summary>
    internal sealed class RampStep : Step
    {
        // A source and a slow bulb follow the setpoint within this time. A contact that has not changed by then never will.
        private const long DwellMilliseconds = 10 * 60_000;

        // A controller may keep each setpoint in an EEPROM, which wears. A source's own lag smooths steps of this length.
        private const long WriteMilliseconds = 30_000;

        // Further than this from where the run-up begins, the setpoint moves faster than it does in transit.
        private const double FarKelvin = 10;
        private const double FarFactor = 3;

        // A source that is this many times faster than its ramp is out of control. A step of the display's last digit is not.
        private const double RacingFactor = 3;
        private const double LeastRacingKelvin = 1.1;

        // A source that races every time must not keep the run for ever. The host then cautions.
        private const int MostRepeats = 2;

        // The fields of a sample, beside those of every record.
        private const int SampleBytes = 36;

        private readonly Channel _reference;
        private readonly Contact _contact;
        private readonly RampTrail _trail;
        private readonly bool _untilClosed;
        private readonly double _fromCelsius;
        private readonly double _toCelsius;
        private readonly double _kelvinPerMinute;
        private readonly double _transitKelvinPerMinute;
        private readonly double _agreeKelvin;
        private readonly SwitchPoints _points;

        // 1 on the way up, and -1 on the way down.
        private readonly int _sign;

        private double _setpointCelsius;
        private double _runUpCelsius;
        private bool _knowsRunUp;
        private bool _beganAtFrom;
        private bool _forward;
        private long _movedAt;
        private long _writeAt;
        private long _restingSince;
        private int _repeats;

        /// <exception cref="WireException">The step is malformed or not allowed.</exception>
        public RampStep(Station station, Line line)
            : base(station)
        {
            Channel[] channels = station.Named(line, "channels");
            if (channels.Length != 2 || !channels[0].Spec.Watched || channels[1].Spec.Signal != Signal.Contact || channels[1].Spec.IsManual)
                throw line.Problem("channels", "must be a watched thermometer and a contact");
            if (station.Source == null)
                throw new WireException("The bench can ramp only a source that it sets itself.");
            _reference = channels[0];
            _contact = new Contact(channels[1], line.Count("debounce", 1, 60_000));
            _trail = new RampTrail(station, _reference, _contact);
            _points = new SwitchPoints(line);
            _untilClosed = line.Count("until", 0, 1) == 1;
            station.CheckSetpoint(_fromCelsius = line.Number("from"));
            station.CheckSetpoint(_toCelsius = line.Number("to"));
            _sign = _toCelsius > _fromCelsius ? 1 : -1;
            _kelvinPerMinute = Slope(line, "slope");
            _transitKelvinPerMinute = Slope(line, "transit");
            _agreeKelvin = line.Number("agree");
        }

        public override string Doing =>
            !_forward ? "Getting ready for the next ramp"
            : _untilClosed ? "Waiting for the contact to close"
            : "Waiting for the contact to open";

        public override bool TakesReadings => true;

        public override int JournalBytes => (3 * base.JournalBytes) + (RampTrail.MostRecords * (RecordBytes + SampleBytes));

        public override int FindingsBytes => Findings.MostBytes;

        private bool IsArmed => _contact.IsClosed != _untilClosed;

        // A reference that is so far off is out of the source, or has been.
        private bool ReferenceIsPlausible => _reference.HasCelsius && Real.Abs(_reference.Celsius - _setpointCelsius) <= 2 * _agreeKelvin;

        private bool SourceRaces
        {
            get
            {
                double soundKelvin = Real.Max(RacingFactor * _transitKelvinPerMinute * _trail.MinutesSinceLast, LeastRacingKelvin);
                return _repeats < MostRepeats && _trail.KelvinSinceLast > soundKelvin;
            }
        }

        public override void Begin(Findings findings)
        {
            Guard guard = Station.Guard;
            _setpointCelsius = guard.HasSetpoint ? guard.SetpointCelsius : _fromCelsius;
            if (!guard.HasSetpoint)
                guard.Aim(_setpointCelsius, _agreeKelvin, Station.Now);
            _beganAtFrom = Real.Abs(_setpointCelsius - _fromCelsius) < 0.1;
            _movedAt = _restingSince = Station.Now;
            _knowsRunUp = _points.TryExpected(findings, out double expectedCelsius);
            _runUpCelsius = Within(expectedCelsius - (_sign * _points.RunUpKelvin));
        }

        public override bool Advance(Recorder recorder, bool scan)
        {
            if (scan && !_contact.IsChanging)
                FollowReference();
            if (_contact.Changes(Station.Now) && _forward && Crossed())
            {
                _trail.Record(recorder, true);
                return true;
            }

            if (!scan || _contact.IsChanging || AsksToCheck())
                return false;
            Move();
            if (Station.Now - _restingSince < DwellMilliseconds || !_trail.ShowsSlope)
                return false;
            EndsRun = true;
            _trail.Record(recorder, false);
            return true;
        }

        public override void Conclude(LineWriter done, Findings findings)
        {
            if (EndsRun)
                findings.Judge(_contact.Channel.Index, false);
            else
                _points.Conclude(_reference.Celsius, _contact.Channel.Index, done, findings);
        }

        private static double Slope(Line line, string key)
        {
            double slope = line.Number(key);
            return slope > 0 ? slope : throw line.Problem(key, "must be above zero");
        }

        private void FollowReference()
        {
            _reference.ReadOnce();
            if (!_reference.HasCelsius)
                return;
            bool plausible = ReferenceIsPlausible;
            if (!plausible || (_trail.IsDue && SourceRaces))
                _trail.Clear();
            if (plausible && _trail.IsDue)
                _trail.Add();
        }

        // A change that the reference did not see on a steady ramp is not recorded, and the ramp is made again.
        private bool Crossed()
        {
            _reference.Read();
            _forward = false;
            if (IsArmed || !ReferenceIsPlausible || !_trail.ShowsSlope || SourceRaces)
            {
                _repeats++;
                return false;
            }

            _trail.Add();
            return true;
        }

        // At the very start this is more likely a loose lead or a mistake in the job than a faulty switch.
        private bool AsksToCheck()
        {
            if (Prompt == null && _beganAtFrom && !_forward && !IsArmed && _trail.ShowsSlope)
            {
                Prompt = new Prompt(string.Concat(
                    _contact.IsClosed ? "The contact is closed already." : "The contact is open already.",
                    " Check its wiring, and whether the job has it normally open or normally closed. If it stays so, that is recorded as found."));
            }

            if (Prompt == null || Prompt.Answered)
                return false;
            _movedAt = _restingSince = Station.Now;
            return true;
        }

        private void Move()
        {
            long now = Station.Now;
            double beforeRunUp = _knowsRunUp ? _sign * (_runUpCelsius - _setpointCelsius) : 0;
            if (!_forward && IsArmed && beforeRunUp >= 0 && _trail.ShowsSlope)
            {
                _forward = true;
                _beganAtFrom = false;
                _restingSince = now;
            }

            // The ramp waits for a source that cannot keep up, and the guard halts one that comes no closer.
            bool follows = Station.Guard.Arrived;
            long most = 2L * Station.Plan.PeriodMilliseconds;
            double minutes = !follows ? 0 : (now - _movedAt < most ? now - _movedAt : most) / 60_000.0;
            double transit = Real.Abs(beforeRunUp) > FarKelvin ? FarFactor * _transitKelvinPerMinute : _transitKelvinPerMinute;
            double slope = _forward ? (beforeRunUp > 0 ? transit : _kelvinPerMinute) : IsArmed && beforeRunUp >= 0 ? 0 : -transit;
            _setpointCelsius = Within(_setpointCelsius + (_sign * slope * minutes));
            _movedAt = now;

            bool atItsEnd = _setpointCelsius == (_forward ? _toCelsius : _fromCelsius) && (_forward || !IsArmed);
            if (!atItsEnd || !follows)
                _restingSince = now;
            if (now >= _writeAt)
                Write(now);
        }

        // In tenths, which every source can take. Rounding must not carry it past an end.
        private void Write(long now)
        {
            double celsius = Within(Real.Round(10 * _setpointCelsius) / 10.0);
            _writeAt = now + WriteMilliseconds - (Station.Plan.PeriodMilliseconds / 2);
            Station.Board.FeedWatchdog();
            Fault fault = Station.Source!.Set(celsius);
            if (fault != Fault.None)
                throw HaltException.Of("The source", fault);
            Station.Guard.Follow(celsius, _agreeKelvin);
        }

        private double Within(double celsius) =>
            Real.Max(Real.Min(_fromCelsius, _toCelsius), Real.Min(Real.Max(_fromCelsius, _toCelsius), celsius));
    }
}
