using System;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Curves
{
    /// <summary>The one table of signals. A row is made when it is asked for, so the table takes none of a board's heap.</summary>
    internal static class SignalTable
    {
        public static SignalRow Of(Signal signal) => signal switch
        {
            Signal.Ohms => new SignalRow("ohm", "resistance", "ohm", "Ω"),
            Signal.Millivolts => new SignalRow("mV", "voltage", "mV", "µV") { StatedPerUnit = 1000, PerMeterUnit = 1000 },
            Signal.Celsius => new SignalRow("C", "temperature", "°C", "K"),
            Signal.Percent => new SignalRow("percent", "humidity", "%", "%"),
            Signal.Milliamperes => new SignalRow("mA", "current", "mA", "mA") { PerMeterUnit = 1000 },
            Signal.Contact => new SignalRow("contact", "contact", "contact", ""),
            _ => throw Unknown(signal),
        };

        /// <summary>The signal that a line of a plan or of a configuration names as its <c>unit</c>.</summary>
        public static Signal In(Line line)
        {
            string word = line.Text("unit");
            for (var signal = Signal.Ohms; signal <= Signal.Contact; signal++)
            {
                if (Of(signal).Word == word)
                    return signal;
            }

            throw line.Problem("unit", "is not known");
        }

        /// <summary>For code that is given a signal which it was not written for. It must never take it for another.</summary>
        public static ArgumentException Unknown(Signal signal) =>
            new("This code does not know signal " + ((int)signal).ToString() + ".");
    }

    /// <summary>The names and units of one signal.</summary>
    internal sealed class SignalRow
    {
        public SignalRow(string word, string quantity, string unit, string statedUnit)
        {
            Word = word;
            Quantity = quantity;
            Unit = unit;
            StatedUnit = statedUnit;
        }

        /// <summary>In plans and in a board's configuration.</summary>
        public string Word { get; }

        /// <summary>What an input <c>measures</c>, in a bench file.</summary>
        public string Quantity { get; }

        /// <summary>Of readings, in prompts, messages and the headings of a readings file.</summary>
        public string Unit { get; }

        /// <summary>Of deviations and uncertainties on a certificate.</summary>
        public string StatedUnit { get; }

        public int StatedPerUnit { get; set; } = 1;

        /// <summary>A meter answers in volts and amperes. This many of the signal's unit make one of those.</summary>
        public int PerMeterUnit { get; set; } = 1;
    }
}
