using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments.Readouts
{
    /// <summary>An Optris CT pyrometer. Its replies are two bare bytes, so only the silence about them marks them out.</summary>
    internal sealed class OptrisCt : SerialReadout
    {
        public const string Drives = InstrumentTable.OptrisCt;

        private const byte ReadTemperature = 0x01;
        private const byte Burst = 0x52;
        private const int ReplyMilliseconds = 500;
        private const int GapMilliseconds = 10;

        /// <summary>Longer than a burst's period, or its next packet would pass unseen.</summary>
        private const int ListenMilliseconds = 300;

        private readonly ISerialLine _line;
        private readonly IClock _clock;
        private readonly byte[] _reply = new byte[3];

        public OptrisCt(ISerialLine line, IClock clock)
            : base(InstrumentTable.OptrisCt, Signal.Celsius)
        {
            _line = line;
            _clock = clock;
        }

        protected override Fault Prepare()
        {
            if (IsQuiet())
                return Fault.None;

            // Sources differ on whether the stop command has a checksum. A spare one would begin the command that starts a burst.
            _line.Write(new byte[] { Burst, 0 });
            if (IsQuiet())
                return Fault.None;
            _line.Write(new byte[] { Burst });
            return IsQuiet() ? Fault.None : Fault.Garbled;
        }

        protected override Number? Measure(out Fault fault)
        {
            fault = Fault.Silent;
            Agreement agreement = NewAgreement();
            int timeouts = 0;
            for (int exchanges = 0; exchanges < Agreement.MostExchanges && timeouts < Agreement.MostTimeouts; exchanges++)
            {
                // Bytes that nobody asked for: a burst, in which a reply cannot be told from the rest.
                if (SerialLines.Discard(_line) >= 0)
                {
                    fault = Fault.Garbled;
                    break;
                }

                _line.Write(new byte[] { ReadTemperature });
                if (SerialLines.Read(_line, _reply, 0, 1, ReplyMilliseconds) == 0)
                {
                    timeouts++;
                    continue;
                }

                fault = Fault.Garbled;
                if (SerialLines.Read(_line, _reply, 1, 2, GapMilliseconds) == 1
                    && agreement.Add(new Number((((_reply[0] << 8) | _reply[1]) - 1000) / 10.0, 1, "")) is Number median)
                {
                    fault = Fault.None;
                    return median;
                }
            }

            return null;
        }

        private bool IsQuiet()
        {
            _clock.Sleep(GapMilliseconds);
            SerialLines.Discard(_line);
            return _line.ReadByte(ListenMilliseconds) < 0;
        }
    }
}
