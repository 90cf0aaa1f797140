namespace System.IO.Ports
{
    internal enum Parity { None, Odd, Even }

    internal enum StopBits { One, Two }

    /// <summary>A port whose buffer overruns as a board's does: what finds no room is lost.</summary>
    internal sealed class SerialPort
    {
        private byte[] _buffer = new byte[0];

        public SerialPort(string name, int baud, Parity parity, int dataBits, StopBits stopBits) => Newest = this;

        public delegate void Listener(byte[] bytes);

        public static SerialPort? Newest { get; private set; }

        /// <summary>What is at the far end.</summary>
        public Listener? Written { get; set; }

        public int ReadTimeout { get; set; }

        public int WriteTimeout { get; set; }

        public int ReadBufferSize { get; set; }

        public int BytesToRead { get; private set; }

        public int LostBytes { get; private set; }

        public void Open() => _buffer = new byte[ReadBufferSize];

        public void Arrive(byte[] bytes, int start, int count)
        {
            int kept = count < _buffer.Length - BytesToRead ? count : _buffer.Length - BytesToRead;
            Array.Copy(bytes, start, _buffer, BytesToRead, kept);
            BytesToRead += kept;
            LostBytes += count - kept;
        }

        public int Read(byte[] into, int start, int count)
        {
            Array.Copy(_buffer, 0, into, start, count);
            BytesToRead -= count;
            Array.Copy(_buffer, count, _buffer, 0, BytesToRead);
            return count;
        }

        public void Write(byte[] bytes, int start, int count) => Written?.Invoke(bytes);

        public void Dispose()
        {
        }
    }
}
