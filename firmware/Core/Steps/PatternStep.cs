using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>A step that reads a pattern of channels in order. Each whole pass is one record.</summary>
    internal abstract class PatternStep : Step
    {
        // A separator and up to 3999.999999 Ω or °C.
        private const int ValueBytes = 11;

        // Type B stays within 3 µV of zero up to 42.1 °C. The rest is for a converter's offset.
        private const long ColdNanovolts = 50_000;

        protected PatternStep(Station station, Line line)
            : base(station)
        {
            Pattern = station.Named(line, "channels");
            if (Pattern.Length > 64)
                throw line.Problem("channels", "has more than 64 entries");
            Values = new long[Pattern.Length];
            Test = line.Text("test");
        }

        public override bool TakesReadings => true;

        protected Channel[] Pattern { get; }

        protected long[] Values { get; }

        protected string Test { get; }

        protected int SampleBytes => RecordBytes + (ValueBytes * Pattern.Length);

        /// <summary>A sound thermocouple, cold or short-circuited, whose curve has no one solution there: type B, or one that begins at 0 °C.</summary>
        public static bool IsTooColdToConvert(Channel channel) =>
            channel.Fault == Fault.OutOfRange && channel.Spec.Curve is Thermocouple curve && curve.MinCelsius >= 0
            && channel.Millionths > -ColdNanovolts && channel.Millionths < ColdNanovolts;

        protected bool TryMeasure(int at)
        {
            Channel channel = Pattern[at];
            Station.Board.FeedWatchdog();
            channel.Read();
            Values[at] = channel.Millionths;
            return channel.Fault == Fault.None || IsTooColdToConvert(channel);
        }

        protected void RecordMiss(Recorder recorder, int at) =>
            recorder.Commit(recorder.Begin(RecordKind.Miss).Add("channel", Pattern[at].Spec.Name).Add("fault", Faults.Name(Pattern[at].Fault)));

        /// <param name="withinKelvin">A temperature further from the setpoint is taken for a slip of the finger.</param>
        protected bool TakeTyped(int at, double withinKelvin) =>
            TakeTyped(at, Station.Guard.SetpointCelsius - withinKelvin, Station.Guard.SetpointCelsius + withinKelvin);

        protected bool TakeTyped(int at, double lowCelsius, double highCelsius)
        {
            PlanChannel spec = Pattern[at].Spec;
            if (Prompt == null)
                Prompt = spec.Signal == Signal.Celsius ? new Prompt(spec, lowCelsius, highCelsius) : new Prompt(spec, -1e5, 1e5);

            if (!Prompt.Answered)
                return false;
            Values[at] = Decimals.Millionths(Prompt.Number);
            Prompt = null;
            return true;
        }
    }
}
