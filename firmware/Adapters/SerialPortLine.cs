using System;
using System.IO.Ports;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;

namespace ThermoBench.Adapters
{
    /// <summary>A serial port, using only what the device and the desktop both have. A port that fails looks like silence.</summary>
    internal sealed class SerialPortLine : ICableLine, IDisposable
    {
        private const int PollMilliseconds = 2;

        private readonly SerialPort _port;
        private readonly IClock _clock;

        // The STM32's runtime sets a word length that does not exist for seven bits with parity, and neither runtime reports a
        // parity error. So such a character goes as eight bits with none, which is the same on the wire.
        private readonly LineParity _eighthBit;
        private readonly byte[] _buffer;
        private readonly int _quietMilliseconds;
        private int _next;
        private int _count;

        /// <summary>Opens the port, and throws if there is none of that name.</summary>
        /// <param name="readsWhenQuiet">The STM32's runtime miscounts if a byte arrives in the middle of a read, so it reads only in a pause.</param>
        public SerialPortLine(string portName, LineSettings settings, IClock clock, int bufferBytes = 256, bool readsWhenQuiet = false)
        {
            // Three characters of 11 bits.
            _quietMilliseconds = readsWhenQuiet ? PollMilliseconds + (33_000 / settings.Baud) : 0;
            _buffer = new byte[readsWhenQuiet ? bufferBytes / 2 : 64];
            _clock = clock;
            _eighthBit = settings.DataBits == 7 ? settings.Parity : LineParity.None;
            Parity parity = settings.Parity == _eighthBit ? Parity.None : settings.Parity == LineParity.Even ? Parity.Even : Parity.Odd;
            _port = new SerialPort(portName, settings.Baud, parity, 8, settings.StopBits == 2 ? StopBits.Two : StopBits.One)
            {
                // Both default to waiting for ever.
                ReadTimeout = 100,
                WriteTimeout = 2000,
                ReadBufferSize = bufferBytes,
            };
            _port.Open();
        }

        public void Write(byte[] bytes)
        {
            if (_eighthBit != LineParity.None)
            {
                byte[] text = bytes;
                bytes = new byte[text.Length];
                for (int i = 0; i < text.Length; i++)
                    bytes[i] = WithParity(text[i]);
            }

            try
            {
                _port.Write(bytes, 0, bytes.Length);
            }
            catch (Exception)
            {
                // The driver hears no reply, and reports that.
            }
        }

        public int ReadByte(int timeoutMilliseconds)
        {
            if (_next == _count && !Fill() && (timeoutMilliseconds == 0 || !Await(timeoutMilliseconds)))
                return -1;

            // A character with the wrong parity is given as one beyond ASCII, which spoils its line.
            byte next = _buffer[_next++];
            return _eighthBit == LineParity.None ? next : next == WithParity(next) ? next & 0x7F : 0xFF;
        }

        public int Read(byte[] into, int start, int most)
        {
            if (_next == _count && !Fill())
                return 0;
            int count = most < _count - _next ? most : _count - _next;
            Array.Copy(_buffer, _next, into, start, count);
            _next += count;
            return count;
        }

        public void Dispose() => _port.Dispose();

        private byte WithParity(byte character)
        {
            int parity = _eighthBit == LineParity.Odd ? 1 : 0;
            for (int bit = 0; bit < 7; bit++)
                parity ^= (character >> bit) & 1;
            return (byte)((parity << 7) | (character & 0x7F));
        }

        private bool Await(int timeoutMilliseconds)
        {
            for (long deadline = _clock.Milliseconds + timeoutMilliseconds; _clock.Milliseconds < deadline;)
            {
                _clock.Sleep(PollMilliseconds);
                if (Fill())
                    return true;
            }

            return false;
        }

        private bool Fill()
        {
            _next = 0;
            try
            {
                // On the ESP32, Read waits for the full count. So ask only for what has arrived.
                int waiting = _port.BytesToRead;
                for (int before = 0; _quietMilliseconds > 0 && waiting != before && waiting < _buffer.Length; waiting = _port.BytesToRead)
                {
                    before = waiting;
                    _clock.Sleep(_quietMilliseconds);
                }

                _count = waiting > 0 ? _port.Read(_buffer, 0, waiting < _buffer.Length ? waiting : _buffer.Length) : 0;
            }
            catch (Exception)
            {
                _count = 0;
            }

            return _count > 0;
        }
    }
}
