using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>The ambient sensors that a plan's header names. They are not channels, so their failure halts nothing.</summary>
    internal sealed class Room
    {
        public const long PeriodMilliseconds = 5 * 60_000;

        private const string Air = "air";
        private const string Humidity = "humidity";

        private readonly IBoard _board;
        private readonly IInput? _air;
        private readonly IInput? _humidity;

        /// <exception cref="WireException">The bench has no such input, or it is of another kind.</exception>
        public Room(Line header, IBoard board)
        {
            _board = board;
            _air = Find(header, Air, Signal.Celsius);
            _humidity = Find(header, Humidity, Signal.Percent);
        }

        public bool IsMeasured => _air != null || _humidity != null;

        /// <summary>In hundredths of a °C and of a per cent. What cannot be read is left out.</summary>
        public void Record(Recorder recorder)
        {
            LineWriter record = recorder.Begin(RecordKind.Ambient);
            if (Add(record, Air, _air) | Add(record, Humidity, _humidity))
                recorder.Commit(record);
        }

        private bool Add(LineWriter record, string key, IInput? input)
        {
            _board.FeedWatchdog();
            if (input == null || input.Read(out long millionths) != Fault.None)
                return false;
            record.Add(key, (millionths + (millionths < 0 ? -5000 : 5000)) / 10_000);
            return true;
        }

        private IInput? Find(Line header, string key, Signal signal)
        {
            if (!header.Has(key))
                return null;
            IInput? input = _board.Input(header.Text(key));
            return input != null && input.Signal == signal
                ? input
                : throw new WireException(
                    "This bench has no input called " + header.Text(key)
                    + " that measures the room in " + SignalTable.Of(signal).Word + ".");
        }
    }
}
