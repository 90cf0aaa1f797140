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
        protected const int MissesTolerated = 2;

        // A separator and up to 3999.999999 Ω or °C.
        private const int ValueBytes = 11;

        // Type B stays within 3 µV of zero up to 42.1 °C. The rest is for a converter's offset.
        private const long ColdNanovolts = 50_000;

        private readonly ProbeErrors? _errors;

        // By channel, once a number has been typed: its last answer.
        private Prompt?[]? _answers;

        // A bit for each channel: no value in this pass, no value in some pass, and an unexpected value that was typed twice.
        private int _absent;
        private int _absentInWindow;
        private int _confirmed;

        protected PatternStep(Station station, Line line)
            : base(station)
        {
            Pattern = station.Named(line, "channels");
            if (Pattern.Length > 64)
                throw line.Problem("channels", "has more than 64 entries");
            Values = new long[Pattern.Length];
            Test = line.Text("test");
            if (line.Has("spare"))
                Spare = station.Bits(line, "spare") & ~station.Bits(line, "references");
            if (line.Has(Expectation.Key))
                _errors = new ProbeErrors(station, line, Pattern);
        }

        public override bool TakesReadings => true;

        public override int FindingsBytes => _errors != null && _errors.Judges ? Findings.VerdictBytes : 0;

        /// <summary>The records that open and close the window.</summary>
        public override int JournalBytes => (2 * base.JournalBytes) + (_errors == null ? 0 : _errors.RecordBytes);

        protected Channel[] Pattern { get; }

        protected long[] Values { get; }

        protected string Test { get; }

        /// <summary>A bit for each channel that the run goes on without.</summary>
        protected int Spare { get; }

        protected int SampleBytes => RecordBytes + (ValueBytes * Pattern.Length);

        /// <summary>A sound thermocouple, cold or short-circuited, whose curve has no one solution there: type B, or one that begins at 0 °C.</summary>
        public static bool IsTooColdToConvert(Channel channel) =>
            channel.Fault == Fault.OutOfRange && channel.Spec.Curve is Thermocouple curve && curve.MinCelsius >= 0
            && channel.Millionths > -ColdNanovolts && channel.Millionths < ColdNanovolts;

        public override void Conclude(LineWriter done, Findings findings) => _errors?.Conclude(done, _absentInWindow, findings);

        protected bool IsAbsent(Channel channel) => (_absentInWindow & channel.Bit) != 0;

        protected bool TryMeasure(int at)
        {
            Channel channel = Pattern[at];
            Station.Board.FeedWatchdog();
            channel.Read();
            Values[at] = channel.Millionths;
            if (channel.Fault != Fault.None)
                return IsTooColdToConvert(channel);
            _errors?.Add(channel);
            return true;
        }

        protected void RecordMiss(Recorder recorder, int at) =>
            recorder.Commit(recorder.Begin(RecordKind.Miss)
                .Add("channel", Pattern[at].Spec.Name).Add("fault", Faults.Name(Pattern[at].Fault)));

        protected void GoOnWithout(Channel channel)
        {
            _absent |= channel.Bit;
            _absentInWindow |= channel.Bit;
        }

        protected void RecordPass(Recorder recorder)
        {
            LineWriter sample = recorder.Begin(RecordKind.Sample).Add("v", Values);
            if (_absent != 0)
                sample.Add("absent", Station.Indices(_absent));
            if (_confirmed != 0)
                sample.Add("confirmed", Station.Indices(_confirmed));
            recorder.Commit(sample);
            _absent = _confirmed = 0;
        }

        /// <summary>The passes so far do not count, and the window begins again.</summary>
        protected void Reject(Recorder recorder, string check, long byMillionths, long limitMillionths)
        {
            recorder.Commit(recorder.Begin(RecordKind.Reject).Add("check", check).Add("by", byMillionths).Add("limit", limitMillionths));
            _absentInWindow = 0;
            _errors?.Clear();
        }

        /// <summary>Asks for a value that should be about that of the setpoint.</summary>
        protected bool TakeTyped(int at)
        {
            Channel channel = Pattern[at];
            double setpoint = Station.Guard.SetpointCelsius, agree = Station.Guard.AgreeKelvin;
            if (channel.Spec.Signal == Signal.Celsius)
                return TakeTyped(at, setpoint - agree, setpoint + agree);
            double least = 0, most = 0;
            bool known = Prompt == null && Station.Guard.HasSetpoint
                && ((_errors != null && _errors.TryRange(channel, agree, out least, out most))
                    || (IsStandard(channel)
                        && channel.TrySignal(setpoint - agree, out least)
                        && channel.TrySignal(setpoint + agree, out most)));
            return known ? TakeTyped(at, least, most) : TakeTyped(at, -Prompt.Largest, Prompt.Largest);
        }

        /// <param name="least">With <paramref name="most"/>, in the channel's unit. A value beyond them is asked for once more.</param>
        protected bool TakeTyped(int at, double least, double most)
        {
            Channel channel = Pattern[at];
            _answers ??= new Prompt[Station.Channels.Length];
            Prompt ??= new Prompt(channel.Spec, least, most, IsStandard(channel), (Spare & channel.Bit) != 0, _answers[channel.Index]);
            if (!Prompt.Answered)
                return false;
            Values[at] = Decimals.Millionths(Prompt.Number);
            channel.Take(Values[at]);
            _answers[channel.Index] = Prompt.IsUnexpected ? Prompt.Remembered() : null;
            if (Prompt.Skipped)
                GoOnWithout(channel);
            else
                _errors?.Add(channel);
            _confirmed |= Prompt.IsUnexpected && !Prompt.Skipped ? channel.Bit : 0;
            Prompt = null;
            return true;
        }

        /// <summary>Others are judged by it.</summary>
        protected virtual bool IsStandard(Channel channel) => channel.Spec.IsStandard;
    }
}
