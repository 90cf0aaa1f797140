using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>A question to the operator. The button or a command answers it; a number needs a command.</summary>
    internal sealed class Prompt
    {
        // A channel whose name ends so is a radiation thermometer's detector, which is near the room and not the setpoint.
        private const string Detector = "detector";
        private const double DetectorFromCelsius = 0;
        private const double DetectorToCelsius = 60;

        private readonly double _least;
        private readonly double _most;

        public Prompt(string text)
        {
            Text = text;
        }

        /// <summary>Asks for a channel's value. One outside the limits is taken for a slip of the finger, and refused.</summary>
        public Prompt(PlanChannel channel, double least, double most)
        {
            Text = "Type in the " + channel.Name + ", in " + (channel.Signal == Signal.Celsius ? "°C" : PlanChannel.UnitOf(channel.Signal)) + ".";
            Channel = channel;
            bool detector = channel.Name.Length >= Detector.Length && channel.Name.Substring(channel.Name.Length - Detector.Length) == Detector;
            _least = detector ? DetectorFromCelsius : least;
            _most = detector ? DetectorToCelsius : most;
        }

        public string Text { get; }

        /// <summary>The channel whose value is wanted, if any.</summary>
        public PlanChannel? Channel { get; }

        public bool WantsNumber => Channel != null;

        public bool Answered { get; private set; }

        public double Number { get; private set; }

        /// <exception cref="WireException">The answer does not fit the question, which stays open.</exception>
        public void Answer(string? typed)
        {
            if (WantsNumber)
            {
                if (typed == null || !Decimals.TryParse(WithPoint(typed.Trim()), out double number))
                    throw new WireException("This prompt needs a number.");
                if (number < _least || number > _most)
                    throw new WireException("The number should lie between " + Decimals.Text(_least, 1) + " and " + Decimals.Text(_most, 1) + ". Check it and type it again.");
                Number = number;
            }

            Answered = true;
        }

        private static string WithPoint(string typed)
        {
            char[] chars = typed.ToCharArray();
            for (int i = 0; i < chars.Length; i++)
                chars[i] = chars[i] == ',' ? '.' : chars[i] == '−' ? '-' : chars[i];
            return chars.Length == 0 ? "" : new string(chars);
        }
    }
}
