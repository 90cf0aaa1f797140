namespace ThermoBench.Shared.Wire
{
    /// <summary>Writes what <see cref="Line"/> reads. No text can break out of its value.</summary>
    internal sealed class LineWriter
    {
        private readonly ByteBuffer _bytes = new(80);

        public LineWriter(string kind) => _bytes.Add(kind);

        public LineWriter Add(string key, string text)
        {
            string quote = text.IndexOf(' ') >= 0 ? "\"" : "";
            Key(key).Add(quote);
            foreach (char c in text.ToCharArray())
            {
                if (c < ' ' || c == '"' || c == '%')
                    _bytes.AddByte('%').AddByte(Checksum.HexDigit(c >> 4)).AddByte(Checksum.HexDigit(c & 15));
                else
                    Utf8.Encode(c, _bytes);
            }

            _bytes.Add(quote);
            return this;
        }

        public LineWriter Add(string key, long value)
        {
            Key(key).Add(value.ToString());
            return this;
        }

        public LineWriter Add(string key, long[] values)
        {
            Key(key);
            for (int i = 0; i < values.Length; i++)
                _bytes.Add(i == 0 ? "" : ",").Add(values[i].ToString());
            return this;
        }

        public byte[] End() => _bytes.AddByte('\n').ToArray();

        /// <summary>Ends the line with a checksum of all that precedes it.</summary>
        public byte[] Seal(uint seed)
        {
            uint crc = Checksum.Crc32(seed, _bytes.ToArray(), 0, _bytes.Length);
            _bytes.Add(" *").Add(Checksum.Hex(crc));
            return End();
        }

        private ByteBuffer Key(string key) => _bytes.AddByte(' ').Add(key).AddByte('=');
    }
}
