using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>
    /// The reference's readings of the last two minutes of a ramp. They are recorded only when the ramp ends, each with its
    /// age, so that a ramp takes the same room in the journal however long it lasts.
    /// </summary>
    internal sealed class RampTrail
    {
        /// <summary>The readings, and two of the contact.</summary>
        public const int MostRecords = Length + 2;

        private const int Length = 10;
        private const int SpacingMilliseconds = 14_000;

        // For a straight line, and one to spare.
        private const int FewestReadings = 3;

        private readonly Station _station;
        private readonly Channel _reference;
        private readonly Contact _contact;
        private readonly long[] _times = new long[Length];
        private readonly long[] _values = new long[Length];
        private int _added;
        private double _lastCelsius;

        public RampTrail(Station station, Channel reference, Contact contact)
        {
            _station = station;
            _reference = reference;
            _contact = contact;
        }

        public bool ShowsSlope => _added >= FewestReadings;

        public bool IsDue => _added == 0 || _station.Now - _times[(_added - 1) % Length] >= SpacingMilliseconds;

        /// <summary>How far the reference has moved since the last reading; 0 if there is none.</summary>
        public double KelvinSinceLast => _added == 0 ? 0 : Real.Abs(_reference.Celsius - _lastCelsius);

        public double MinutesSinceLast => _added == 0 ? 0 : (_station.Now - _times[(_added - 1) % Length]) / 60_000.0;

        public void Clear() => _added = 0;

        /// <summary>Takes the reference's latest reading.</summary>
        public void Add()
        {
            _lastCelsius = _reference.Celsius;
            _times[_added % Length] = _station.Now;
            _values[_added++ % Length] = _reference.Millionths;
        }

        /// <summary>In order of time, with the contact as it was last seen before its change and first seen after it.</summary>
        /// <param name="changed">False to record only the state in which the contact has stayed.</param>
        public void Record(Recorder recorder, bool changed)
        {
            int next = RecordUntil(recorder, _added > Length ? _added - Length : 0, _contact.SteadyAt);
            RecordContact(recorder, _contact.SteadyAt, _contact.IsClosed != changed);
            if (changed)
            {
                next = RecordUntil(recorder, next, _contact.ChangedAt);
                RecordContact(recorder, _contact.ChangedAt, _contact.IsClosed);
            }

            RecordUntil(recorder, next, long.MaxValue);
        }

        private int RecordUntil(Recorder recorder, int next, long milliseconds)
        {
            for (; next < _added && _times[next % Length] <= milliseconds; next++)
                Commit(recorder, _times[next % Length], _values[next % Length], 0, _contact.Channel);
            return next;
        }

        private void RecordContact(Recorder recorder, long at, bool closed) => Commit(recorder, at, 0, closed ? 1_000_000 : 0, _reference);

        private void Commit(Recorder recorder, long at, long reference, long contact, Channel absent)
        {
            _station.Board.FeedWatchdog();
            LineWriter sample = recorder.Begin(RecordKind.Sample).Add("ago", _station.Now - at);
            recorder.Commit(sample.Add("v", new[] { reference, contact }).Add("absent", absent.Index));
        }
    }
}
