using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments
{
    internal delegate void PolarityRelay(bool reversed);

    /// <summary>A voltage input behind a reversing relay. Half the difference of the two readings is free of the input's offset.</summary>
    internal sealed class ReversingInput : IInput
    {
        private const int SettleMilliseconds = 100;

        private readonly IInput _input;
        private readonly PolarityRelay _relay;
        private readonly IClock _clock;

        public ReversingInput(IInput input, PolarityRelay relay, IClock clock)
        {
            _input = input;
            _relay = relay;
            _clock = clock;
        }

        public string FrontEnd => _input.FrontEnd;

        public Signal Signal => _input.Signal;

        public Fault Read(out long millionths)
        {
            millionths = 0;
            Fault fault = _input.Read(out long forward);
            if (fault != Fault.None)
                return fault;
            Turn(true);
            fault = _input.Read(out long reversed);
            Turn(false);
            if (fault != Fault.None)
                return fault;

            // A stuck relay would give 0 V, which looks like the cold junction's temperature. No offset is as large as 0.1 mV.
            if (forward + reversed is > 200_000 or < -200_000)
                return Fault.RelayStuck;
            millionths = (forward - reversed) / 2;
            return Fault.None;
        }

        private void Turn(bool reversed)
        {
            _relay(reversed);
            _clock.Sleep(SettleMilliseconds);
        }
    }
}
