using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Safety;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>A channel of the plan, joined to its input, with its latest reading.</summary>
    internal sealed class Channel
    {
        private const int FailuresTolerated = 2;

        private readonly IInput? _input;
        private readonly Channel? _junction;
        private int _failures;

        // A thermocouple's. It is worked out once if the junction is kept at one temperature.
        private bool _hasJunctionSignal;
        private double _junctionSignal;

        /// <exception cref="WireException">The bench has no such input, or it is of another kind.</exception>
        public Channel(PlanChannel spec, int index, IBoard board, Channel? junction)
        {
            Spec = spec;
            Index = index;
            _junction = junction;
            if (spec.Immersed && (spec.IsManual || !spec.GivesTemperature))
                throw new WireException("The bench cannot watch " + spec.Name + ": it gives no temperature by itself.");
            if (spec.IsManual)
                return;
            if (spec.Input == PlanChannel.SourceInput)
            {
                _input = new SourceDisplay(
                    board.Source ?? throw new WireException("This bench has no serial source to read " + spec.Name + " from."));
                return;
            }

            _input = board.Input(spec.Input)
                ?? throw new WireException("This bench has no input called " + spec.Input + " for " + spec.Name + ".");
            if (_input.Signal != spec.Signal)
            {
                throw new WireException(
                    "Input " + spec.Input + " measures " + SignalTable.Of(_input.Signal).Word
                    + ", but " + spec.Name + " gives " + SignalTable.Of(spec.Signal).Word + ".");
            }

            if (spec.FrontEnd.Length > 0 && spec.FrontEnd != _input.FrontEnd)
            {
                throw new WireException(
                    "Input " + spec.Input + " is a " + _input.FrontEnd
                    + ", but the job's budget for " + spec.Name + " is that of a " + spec.FrontEnd + ".");
            }
        }

        public PlanChannel Spec { get; }

        /// <summary>Its place among the plan's channels.</summary>
        public int Index { get; }

        /// <summary>Stands for it in a set of channels.</summary>
        public int Bit => 1 << Index;

        /// <summary>Read since the present scan began.</summary>
        public bool Fresh { get; set; }

        /// <summary>It is in the source now, so the safety rules apply to it.</summary>
        public bool Guarded => Spec.Watched || (Spec.Immersed && Fresh);

        public Fault Fault { get; private set; }

        /// <summary>µΩ, nV or millionths of a °C; valid while there is no fault.</summary>
        public long Millionths { get; private set; }

        public bool HasCelsius { get; private set; }

        public double Celsius { get; private set; }

        public void ReadOnce()
        {
            if (!Fresh)
                Read();
        }

        public void Read()
        {
            Fresh = true;
            Fault = _input!.Read(out long millionths);
            Millionths = millionths;
            if (Fault == Fault.None && Spec.GivesTemperature)
                Fault = Convert(millionths / 1e6);
            HasCelsius = Fault == Fault.None && Spec.GivesTemperature;
            _failures = Fault == Fault.None ? 0 : _failures + 1;
        }

        /// <summary>A value that was typed in.</summary>
        public void Take(long millionths)
        {
            Millionths = millionths;
            HasCelsius = Spec.GivesTemperature && Convert(millionths / 1e6) == Fault.None;
        }

        /// <summary>What it would read at a temperature. False if its curve does not tell.</summary>
        public bool TrySignal(double celsius, out double signal)
        {
            signal = 0;
            if (Spec.Curve == null
                || (Spec.Signal == Signal.Millivolts && FindJunctionSignal() != Fault.None)
                || !Spec.Curve.TrySignal(celsius, out signal))
            {
                return false;
            }

            signal -= _junctionSignal;
            return true;
        }

        /// <summary>Drops the latest reading and any failures, when the channel is not expected to work.</summary>
        public void Forget()
        {
            HasCelsius = false;
            _failures = 0;
        }

        /// <summary>A glitch is retried on the next scan; a third failure in a row halts the run.</summary>
        public void CheckAlive()
        {
            if (_failures > FailuresTolerated)
                throw HaltException.Of(Spec.Name + " on " + Spec.Input, Fault);
        }

        public string Describe() => Spec.Name + (HasCelsius ? " reads " + Decimals.Text(Celsius, 1) + " °C" : " gives no reading");

        private Fault Convert(double signal)
        {
            SensorCurve? curve = Spec.Curve;
            double celsius = signal;
            Fault fault = curve != null && curve.Signal == Signal.Millivolts ? FindJunctionSignal() : Fault.None;
            if (fault != Fault.None)
                return fault;
            if (curve != null && !curve.TryCelsius(signal + _junctionSignal, out celsius))
                return Fault.OutOfRange;
            Celsius = celsius;
            return Fault.None;
        }

        private Fault FindJunctionSignal()
        {
            if (_junction != null)
            {
                _junction.ReadOnce();
                if (!_junction.HasCelsius)
                    return _junction.Fault;
            }

            if (_junction != null || !_hasJunctionSignal)
            {
                _hasJunctionSignal =
                    Spec.Curve!.TrySignal(_junction == null ? Spec.JunctionCelsius : _junction.Celsius, out _junctionSignal);
            }

            return _hasJunctionSignal ? Fault.None : Fault.OutOfRange;
        }
    }
}
