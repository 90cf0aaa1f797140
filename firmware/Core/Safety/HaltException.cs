using System;
using ThermoBench.Firmware.Instruments;

namespace ThermoBench.Firmware.Safety
{
    /// <summary>Stops the run in the safe state. The message says what to check.</summary>
    internal sealed class HaltException : Exception
    {
        public HaltException(string fault, string message)
            : base(message) => Fault = fault;

        /// <summary>A short name that programs can rely on.</summary>
        public string Fault { get; }

        public static HaltException Of(string instrument, Fault fault) => new(Faults.Name(fault), instrument + ": " + Faults.Advice(fault));
    }
}
