using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>
    /// A question to the operator. A number outside its limits may be a slip of the finger or a faulty instrument,
    /// so it is asked for once more, and stands if it is given again. That of a standard never stands.
    /// </summary>
    internal sealed class Prompt
    {
        /// <summary>The answer for an instrument that shows nothing.</summary>
        public const string NoReading = "-";

        /// <summary>No instrument shows more, in any unit.</summary>
        public const double Largest = 1e5;

        // A channel whose name ends so is a radiation thermometer's detector, which is near the room and not the setpoint.
        private const string Detector = "detector";
        private const double DetectorFromCelsius = 0;
        private const double DetectorToCelsius = 60;

        // A faulty display wanders. Two numbers are the same reading if they differ by less than this share of the limits' width.
        private const double SameShare = 0.1;

        private readonly double _least;
        private readonly double _most;
        private readonly bool _isStandard;

        // An answer that was in doubt, and stands if it is given again.
        private readonly Prompt? _earlier;

        public Prompt(string text)
        {
            Text = text;
        }

        /// <summary>Asks for a channel's value.</summary>
        /// <param name="isStandard">Others are judged by it, so no result could come of a faulty one.</param>
        /// <param name="canSkip">The run goes on without this channel if it gives no reading.</param>
        /// <param name="earlier">The last prompt for it at this point. What was confirmed there is not doubted again.</param>
        public Prompt(PlanChannel channel, double least, double most, bool isStandard = false, bool canSkip = false, Prompt? earlier = null)
        {
            Text = "Type in the " + channel.Name + ", in " + UnitOf(channel) + ".";
            Channel = channel;
            CanSkip = canSkip;
            _earlier = earlier;
            bool detector = channel.Name.Length >= Detector.Length
                && channel.Name.Substring(channel.Name.Length - Detector.Length) == Detector;
            _isStandard = isStandard || detector;
            _least = detector ? DetectorFromCelsius : least;
            _most = detector ? DetectorToCelsius : most;
        }

        public string Text { get; private set; }

        /// <summary>The channel whose value is wanted, if any.</summary>
        public PlanChannel? Channel { get; }

        public bool WantsNumber => Channel != null;

        public bool CanSkip { get; }

        public bool Answered { get; private set; }

        public double Number { get; private set; }

        public bool Skipped { get; private set; }

        /// <summary>The answer is not what was expected. If it stands, the operator has given it twice.</summary>
        public bool IsUnexpected => Skipped || Number < _least || Number > _most;

        /// <summary>Why the answer was not taken at once.</summary>
        public string Doubt => Skipped
            ? "Check that it gives no reading, and answer again."
            : "The number should lie between " + Decimals.Text(_least, 1) + " and " + Decimals.Text(_most, 1)
                + ". Check it and type it again.";

        /// <summary>False if the answer is in doubt, and <see cref="Again"/> must be asked.</summary>
        /// <exception cref="WireException">The answer does not fit the question, which stays open.</exception>
        public bool Answer(string? typed)
        {
            if (!WantsNumber)
                return Answered = true;
            string text = typed == null ? "" : WithPoint(typed.Trim());
            double number = 0;
            bool skipped = CanSkip && text == NoReading;
            if (!skipped && (!Decimals.TryParse(text, out number) || Real.Abs(number) > Largest))
                throw new WireException("This prompt needs a number.");
            Number = number;
            Skipped = skipped;
            if (_isStandard && IsUnexpected)
                throw new WireException(Doubt);
            bool repeated = _earlier != null && _earlier.Skipped == skipped
                && Real.Abs(number - _earlier.Number) <= SameShare * (_most - _least);
            return Answered = !IsUnexpected || (repeated && _earlier!.IsUnexpected);
        }

        /// <summary>A prompt of its own, with a token of its own, so that an order that comes twice cannot confirm itself.</summary>
        public Prompt Again()
        {
            string again = "in the " + Channel!.Name + " again, in " + UnitOf(Channel);
            return new Prompt(Channel, _least, _most, false, CanSkip, Remembered())
            {
                Text = Skipped
                    ? "Type " + again + ", or - if it still gives no reading."
                    : Decimals.Text(Number, 2) + " is far from what was expected. Check it, and type " + again
                        + ". The same reading is then recorded as found.",
            };
        }

        /// <summary>Its answer alone, so that prompts form no chain on the heap.</summary>
        public Prompt Remembered() => new(Channel!, _least, _most) { Text = "", Number = Number, Skipped = Skipped };

        private static string UnitOf(PlanChannel channel) => SignalTable.Of(channel.Signal).Unit;

        private static string WithPoint(string typed)
        {
            char[] chars = typed.ToCharArray();
            for (int i = 0; i < chars.Length; i++)
                chars[i] = chars[i] == ',' ? '.' : chars[i] == '−' ? '-' : chars[i];
            return chars.Length == 0 ? "" : new string(chars);
        }
    }
}
