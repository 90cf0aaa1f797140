using System;
using System.IO.Ports;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;

namespace ThermoBench.Adapters
{
    /// <summary>A serial port, using only what the device and the desktop both have. A port that fails looks like silence.</summary>
    internal sealed class SerialPortLine : ISerialLine, IDisposable
    {
        private const int PollMilliseconds = 2;

        private readonly SerialPort _port;
        private readonly IClock _clock;
        private readonly byte[] _buffer = new byte[64];
        private int _next;
        private int _count;

        /// <summary>Opens the port, and throws if there is none of that name.</summary>
        public SerialPortLine(string portName, LineSettings settings, IClock clock, int bufferBytes = 256)
        {
            _clock = clock;
            Parity parity = settings.Parity == LineParity.Even ? Parity.Even : settings.Parity == LineParity.Odd ? Parity.Odd : Parity.None;
            _port = new SerialPort(portName, settings.Baud, parity, settings.DataBits, settings.StopBits == 2 ? StopBits.Two : StopBits.One)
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
            long deadline = _clock.Milliseconds + timeoutMilliseconds;
            while (_next == _count && !Fill())
            {
                if (_clock.Milliseconds >= deadline)
                    return -1;
                _clock.Sleep(PollMilliseconds);
            }

            return _buffer[_next++];
        }

        public void Dispose() => _port.Dispose();

        private bool Fill()
        {
            _next = 0;
            try
            {
                // On the ESP32, Read waits for the full count. So ask only for what has arrived.
                int waiting = _port.BytesToRead;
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
