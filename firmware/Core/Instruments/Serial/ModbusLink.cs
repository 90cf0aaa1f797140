using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Firmware.Instruments.Serial
{
    /// <summary>A Modbus RTU master for one unit: function 3 to read, function 16 to write.</summary>
    internal sealed class ModbusLink
    {
        private const byte ReadFunction = 3;
        private const byte WriteFunction = 16;
        private const int ExceptionFlag = 0x80;
        private const int MostAttempts = 3;

        /// <summary>Twice the longest latency in Eurotherm's handbook HA026230.</summary>
        private const int ReplyMilliseconds = 1000;

        /// <summary>3.5 characters at 1200 baud: the silence that parts two frames.</summary>
        private const int GapMilliseconds = 33;

        private readonly ISerialLine _line;
        private readonly IClock _clock;
        private readonly byte _unit;
        private readonly byte[] _reply = new byte[9];

        public ModbusLink(ISerialLine line, IClock clock, int unit)
        {
            _line = line;
            _clock = clock;
            _unit = (byte)unit;
        }

        /// <summary>Zero over a whole sound frame, its own two bytes included.</summary>
        public static int Crc(byte[] bytes, int count)
        {
            int crc = 0xFFFF;
            for (int i = 0; i < count; i++)
            {
                crc ^= bytes[i];
                for (int bit = 0; bit < 8; bit++)
                    crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0xA001 : 0);
            }

            return crc;
        }

        /// <summary>Puts the CRC, low byte first, in the frame's last two bytes.</summary>
        public static byte[] Seal(byte[] frame)
        {
            int crc = Crc(frame, frame.Length - 2);
            frame[frame.Length - 2] = (byte)crc;
            frame[frame.Length - 1] = (byte)(crc >> 8);
            return frame;
        }

        /// <summary>One or two registers, the first in the higher bits.</summary>
        public Fault Read(int address, int count, out int value)
        {
            value = 0;
            byte[] request = Seal(new byte[] { _unit, ReadFunction, (byte)(address >> 8), (byte)address, 0, (byte)count, 0, 0 });
            Fault fault = Fault.Silent;
            for (int attempt = 0; attempt < MostAttempts && fault is Fault.Silent or Fault.Garbled; attempt++)
                fault = Exchange(request, 5 + (2 * count));
            for (int i = 0; fault == Fault.None && i < 2 * count; i++)
                value = (value << 8) | _reply[3 + i];
            return fault;
        }

        /// <summary>Writes two registers, once. The reply proves nothing, so the caller reads them back.</summary>
        public void WritePair(int address, int value) => Exchange(
            Seal(new byte[]
            {
                _unit, WriteFunction, (byte)(address >> 8), (byte)address, 0, 2, 4,
                (byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value, 0, 0,
            }),
            8);

        private Fault Exchange(byte[] request, int replyLength)
        {
            _clock.Sleep(GapMilliseconds);
            SerialLines.Discard(_line);
            _line.Write(request);
            if (SerialLines.Read(_line, _reply, 0, 1, ReplyMilliseconds) == 0)
                return Fault.Silent;

            int length = 1 + SerialLines.Read(_line, _reply, 1, replyLength - 1, GapMilliseconds);
            if (_reply[0] != _unit || Crc(_reply, length) != 0)
                return Fault.Garbled;
            if (length == 5 && _reply[1] == (request[1] | ExceptionFlag))
                return Fault.Rejected;
            return length == replyLength && _reply[1] == request[1] ? Fault.None : Fault.Garbled;
        }
    }
}
