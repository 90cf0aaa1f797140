namespace ThermoBench.Firmware.Instruments.Serial
{
    /// <summary>
    /// A question to an instrument whose replies carry no checksum. With one byte lost, 150.00 reads 15.00,
    /// so no single reply is believed.
    /// </summary>
    internal sealed class Query
    {
        private const int MostExchanges = 10;
        private const int MostTimeouts = 3;

        private readonly TextLink _link;
        private readonly string _command;
        private readonly string _label;
        private int _exchanges;
        private int _timeouts;
        private bool _heard;

        /// <summary>Good for one answer. The label is what the reply starts with, if anything.</summary>
        public Query(TextLink link, string command, string label = "")
        {
            _link = link;
            _command = command;
            _label = label;
        }

        private Fault Failure => _heard ? Fault.Garbled : Fault.Silent;

        /// <summary>A reply that does not change by itself: the same text twice running.</summary>
        public Fault Text(out string text)
        {
            string? previous = null;
            while (Next(out text))
            {
                if (text == previous)
                    return Fault.None;
                previous = text;
            }

            return Failure;
        }

        /// <summary>A reply that must be one of two words.</summary>
        public Fault Flag(string no, string yes, out bool value)
        {
            Fault fault = Text(out string text);
            value = text == yes;
            return fault == Fault.None && !value && text != no ? Fault.Garbled : fault;
        }

        /// <summary>A number that does not change by itself. Null exactly when there is a fault.</summary>
        public Number? Setting(out Fault fault)
        {
            fault = Text(out string text);
            if (fault != Fault.None)
                return null;
            if (Number.Parse(text) is { FitsMillionths: true } number)
                return number;
            fault = Fault.Garbled;
            return null;
        }

        /// <summary>
        /// A number that moves: the median of three running that are printed alike and lie within the spread.
        /// One damaged reply cannot take the median outside the two sound ones. Null exactly when there is a fault.
        /// </summary>
        public Number? Reading(double spread, out Fault fault)
        {
            Number? first = null;
            Number? second = null;
            while (Next(out string text))
            {
                if (Number.Parse(text) is not Number third)
                    continue;
                if (first != null && second != null && Agree(first, second, spread) && Agree(second, third, spread))
                {
                    fault = Fault.None;
                    return Median(first, second, third);
                }

                first = second;
                second = third;
            }

            fault = Failure;
            return null;
        }

        private static bool Agree(Number a, Number b, double spread) =>
            a.Places == b.Places && a.Unit == b.Unit && a.Value - b.Value <= spread && b.Value - a.Value <= spread;

        private static Number Median(Number a, Number b, Number c)
        {
            Number low = a.Value < b.Value ? a : b;
            Number high = a.Value < b.Value ? b : a;
            return c.Value < low.Value ? low : c.Value > high.Value ? high : c;
        }

        private bool Next(out string text)
        {
            while (_exchanges++ < MostExchanges && _timeouts < MostTimeouts)
            {
                Fault fault = _link.Ask(_command, _label, out text);
                _heard |= fault != Fault.Silent;
                if (fault == Fault.None)
                    return true;
                _timeouts++;
            }

            text = "";
            return false;
        }
    }
}
