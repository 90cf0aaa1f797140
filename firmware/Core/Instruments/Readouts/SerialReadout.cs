using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Numerics;

namespace ThermoBench.Firmware.Instruments.Readouts
{
    /// <summary>A readout as a channel. It is set up before the first reading and again after any that fails.</summary>
    internal abstract class SerialReadout : IInput
    {
        private const double Overload = 9e37;

        private readonly double _millionthsPerMeterUnit;

        protected SerialReadout(string frontEnd, Signal signal)
        {
            FrontEnd = frontEnd;
            Signal = signal;
            _millionthsPerMeterUnit = SignalTable.Of(signal).PerMeterUnit * 1e6;
        }

        public string FrontEnd { get; }

        public Signal Signal { get; }

        protected bool Prepared { get; set; }

        public Fault Read(out long millionths)
        {
            millionths = 0;
            Fault fault = Fault.None;

            // The second attempt mends a readout that was switched off and on, or set to something else, since the last reading.
            for (int attempt = 0; attempt < 2; attempt++)
            {
                if (!Prepared && (fault = Prepare()) != Fault.None)
                    return fault;
                Prepared = true;
                if (Measure(out fault) is Number number)
                    return Scale(number, out millionths);
                Prepared = false;
            }

            return fault;
        }

        protected abstract Fault Prepare();

        /// <summary>In ohms, volts, amperes or °C. Null exactly when there is a fault.</summary>
        protected abstract Number? Measure(out Fault fault);

        /// <summary>Room for a ramp of some kelvin a second, on a thermistor, a type E thermocouple or a transmitter.</summary>
        protected Agreement NewAgreement() => Signal switch
        {
            Signal.Ohms => new Agreement(0.01, 0.05),
            Signal.Millivolts => new Agreement(0.0005, 0.002),
            Signal.Milliamperes => new Agreement(0.0005),
            Signal.Celsius => new Agreement(Agreement.RampKelvin),
            _ => throw SignalTable.Unknown(Signal),
        };

        protected static Fault Identify(Query query, string model)
        {
            Fault fault = query.Text(out string identity);
            return fault == Fault.None && identity.IndexOf(model) < 0 ? Fault.WrongInstrument : fault;
        }

        private Fault Scale(Number number, out long millionths)
        {
            millionths = 0;
            if (!number.FitsMillionths)
                return Real.Abs(number.Value) > Overload ? Fault.Saturated : Fault.Garbled;
            millionths = Real.Round(number.Value * _millionthsPerMeterUnit);
            return Fault.None;
        }
    }
}
