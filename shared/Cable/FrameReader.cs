using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Cable
{
    /// <summary>Finds whole, undamaged frames in a stream of bytes. All else is dropped, and the sender tries again.</summary>
    internal sealed class FrameReader
    {
        private readonly byte[] _header = new byte[80];
        private int _count;
        private string _leaf = "";
        private string _crc = "";

        // Null while a header is being looked for.
        private byte[]? _payload;

        /// <summary>Gives some of the bytes that have arrived, and returns their number.</summary>
        public delegate int Source(byte[] into, int start, int most);

        /// <summary>How much of a payload has come.</summary>
        public int PayloadBytes => _payload == null ? 0 : _count;

        /// <summary>A header has come, and not yet all of its payload.</summary>
        public bool InFrame => _payload != null;

        /// <summary>Gives up a frame whose rest has not come.</summary>
        public void Reset()
        {
            _payload = null;
            _count = 0;
        }

        /// <summary>Takes many bytes of a payload at once, but never its last, and returns their number.</summary>
        public int Fill(Source source)
        {
            int count = _payload == null || _count + 1 >= _payload.Length ? 0 : source(_payload, _count, _payload.Length - _count - 1);
            _count += count;
            return count;
        }

        /// <summary>The frame that this byte completes, or null.</summary>
        public CableFrame? Take(byte next)
        {
            if (_payload != null)
            {
                _payload[_count++] = next;
            }
            else
            {
                if (_count < _header.Length)
                    _header[_count++] = next;
                if (next == '\n')
                    ReadHeader();
            }

            byte[]? payload = _payload;
            if (payload == null || _count < payload.Length)
                return null;
            Reset();
            return CableFrame.CrcOf(payload) == _crc ? new CableFrame(_leaf, payload) : null;
        }

        private void ReadHeader()
        {
            _count = 0;
            var line = new Line(_header, 0);
            if (!line.Is("frame") || !line.IsSealed(0))
                return;
            try
            {
                _leaf = line.Text("leaf");
                _crc = line.Text("crc");
                _payload = new byte[line.Count("size", 0, CableFrame.MostBytes)];
            }
            catch (WireException)
            {
                // Not a frame of this format, or too long for a bench.
            }
        }
    }
}
