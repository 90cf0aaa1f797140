using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>
    /// What a run has found so far and needs later. Every record of a step, and that of the end, repeats it,
    /// so a power-up has it back from the one record that it reads anyway.
    /// </summary>
    internal sealed class Findings
    {
        public const string Key = "found";

        /// <summary>What the verdicts add to such a record, at most.</summary>
        public const int VerdictBytes = 18;

        /// <summary>How many temperatures it can keep.</summary>
        public const int Temperatures = 4;

        /// <summary>With those temperatures too.</summary>
        public const int MostBytes = VerdictBytes + (8 * Temperatures);

        private const int Judged = 0;
        private const int Failed = 1;

        // They are in millikelvins from absolute zero, so that 0 stands for none.
        private const int FirstTemperature = 2;
        private const double ZeroCelsiusKelvin = 273.15;

        private readonly long[] _values = new long[FirstTemperature + Temperatures];

        /// <param name="record">The run's last record of a step or of its end; null for a new run.</param>
        public Findings(Line? record = null)
        {
            long[] values = record == null ? new long[0] : record.Integers(Key);
            for (int i = 0; i < values.Length && i < _values.Length; i++)
                _values[i] = values[i];
            Write();
        }

        /// <summary>As the records carry it; empty while nothing has been found.</summary>
        public string Text { get; private set; } = "";

        public bool HasVerdicts => _values[Judged] != 0;

        public void Judge(int channel, bool passes)
        {
            _values[Judged] |= 1L << channel;
            _values[Failed] |= passes ? 0 : 1L << channel;
            Write();
        }

        public void Keep(int index, double celsius)
        {
            _values[FirstTemperature + index] = (long)(1000 * (celsius + ZeroCelsiusKelvin));
            Write();
        }

        public bool TryCelsius(int index, out double celsius)
        {
            celsius = (_values[FirstTemperature + index] / 1000.0) - ZeroCelsiusKelvin;
            return _values[FirstTemperature + index] != 0;
        }

        /// <summary>Provisional: <c>pass</c>, <c>fail</c>, or <c>open</c> for a probe that has not had all its points. Empty if it was not judged.</summary>
        public string Verdict(int channel, bool finished) =>
            ((_values[Judged] >> channel) & 1) == 0 ? "" : ((_values[Failed] >> channel) & 1) != 0 ? "fail" : finished ? "pass" : "open";

        private void Write()
        {
            Text = "";
            for (int i = _values.Length - 1; i >= 0; i--)
            {
                if (Text.Length > 0 || _values[i] != 0)
                    Text = _values[i].ToString() + (Text.Length > 0 ? "," : "") + Text;
            }
        }
    }
}
