namespace ThermoBench.Shared.Wire
{
    /// <summary>
    /// One line of a plan, journal or command: <c>kind key=value key="two words"</c>. It is a view of the bytes, which
    /// it reads only when asked, since the board has no room for a parsed plan.
    /// </summary>
    internal sealed class Line
    {
        private readonly byte[] _bytes;
        private readonly int _start;
        private readonly int _end;

        /// <summary>The line that begins at <paramref name="start"/>.</summary>
        public Line(byte[] bytes, int start)
        {
            _bytes = bytes;
            _start = start;
            int end = start;
            while (end < bytes.Length && bytes[end] != '\n')
                end++;
            Next = end + 1;
            _end = end > start && bytes[end - 1] == '\r' ? end - 1 : end;
        }

        /// <summary>Where the following line begins; at or past the end of the bytes if there is none.</summary>
        public int Next { get; }

        public string Kind => Utf8.Text(_bytes, _start, WordEnd(_start) - _start);

        /// <summary>Whether it was written to its end, be its checksum right or wrong.</summary>
        public bool HasSeal => _end - Checksum.SealLength > _start && _bytes[_end - Checksum.SealLength] == ' ' && _bytes[_end - Checksum.SealLength + 1] == '*';

        /// <summary>Whether it ends in the checksum that <see cref="LineWriter.Seal"/> gives it.</summary>
        public bool IsSealed(uint seed) =>
            HasSeal && Utf8.Text(_bytes, _end - 8, 8) == Checksum.Hex(Checksum.Crc32(seed, _bytes, _start, _end - Checksum.SealLength - _start));

        public void CopyTo(ByteBuffer buffer) => buffer.Add(_bytes, _start, _end - _start).AddByte('\n');

        public override string ToString() => Utf8.Text(_bytes, _start, _end - _start);

        public bool Has(string key) => ValueStart(key) >= 0;

        public string Text(string key, string fallback) => Has(key) ? Text(key) : fallback;

        public string Text(string key)
        {
            int start = ValueStart(key);
            if (start < 0)
                throw Problem(key, "is missing");
            int end = WordEnd(start);
            var plain = new ByteBuffer(end - start);
            for (int at = start; at < end; at++)
            {
                if (_bytes[at] == '%' && at + 2 < end && Nibble(at + 1) >= 0 && Nibble(at + 2) >= 0)
                {
                    plain.AddByte((Nibble(at + 1) << 4) | Nibble(at + 2));
                    at += 2;
                }
                else if (_bytes[at] != '"')
                {
                    plain.AddByte(_bytes[at]);
                }
            }

            return Utf8.Text(plain.ToArray(), 0, plain.Length);
        }

        public bool Flag(string key) => Has(key) && Count(key, 0, 1) == 1;

        public long Integer(string key) => ToInteger(key, Text(key));

        /// <summary>A whole number within limits.</summary>
        public int Count(string key, int least, int most) => Within(key, Integer(key), least, most);

        public long[] Integers(string key)
        {
            string[] items = Items(key);
            var values = new long[items.Length];
            for (int i = 0; i < items.Length; i++)
                values[i] = ToInteger(key, items[i]);
            return values;
        }

        /// <summary>One or more positions in a list of <paramref name="count"/> things.</summary>
        public int[] Indices(string key, int count)
        {
            long[] values = Integers(key);
            if (values.Length == 0)
                throw Problem(key, "is empty");
            var indices = new int[values.Length];
            for (int i = 0; i < values.Length; i++)
                indices[i] = Within(key, values[i], 0, count - 1);
            return indices;
        }

        public double Number(string key, double fallback) => Has(key) ? Number(key) : fallback;

        /// <summary>A temperature, a limit or the like: below 10⁹ in size, so that its millionths fit a long.</summary>
        public double Number(string key)
        {
            double value = ToNumber(key, Text(key));
            return value > -1e9 && value < 1e9 ? value : throw Problem(key, "is too large");
        }

        public double[] Numbers(string key)
        {
            string[] items = Items(key);
            var values = new double[items.Length];
            for (int i = 0; i < items.Length; i++)
                values[i] = ToNumber(key, items[i]);
            return values;
        }

        public WireException Problem(string key, string cause) => new(Kind + ": " + key + " " + cause + ".");

        private string[] Items(string key)
        {
            string text = Text(key, "");
            return text.Length == 0 ? new string[0] : text.Split(",".ToCharArray());
        }

        private int Within(string key, long value, int least, int most) =>
            value >= least && value <= most ? (int)value : throw Problem(key, "must be from " + least.ToString() + " to " + most.ToString());

        private double ToNumber(string key, string text) =>
            Decimals.TryParse(text, out double value) ? value : throw Problem(key, "is not a number");

        private long ToInteger(string key, string text)
        {
            char[] chars = text.ToCharArray();
            int first = chars.Length > 0 && chars[0] == '-' ? 1 : 0;
            bool valid = chars.Length > first && chars.Length - first <= 18;
            long value = 0;
            for (int i = first; valid && i < chars.Length; i++)
            {
                valid = chars[i] >= '0' && chars[i] <= '9';
                value = (value * 10) + (chars[i] - '0');
            }

            return valid ? (first == 1 ? -value : value) : throw Problem(key, "is not a whole number");
        }

        private int ValueStart(string key)
        {
            char[] name = key.ToCharArray();
            for (int at = WordEnd(_start) + 1; at + name.Length < _end; at = WordEnd(at) + 1)
            {
                int same = 0;
                while (same < name.Length && _bytes[at + same] == name[same])
                    same++;
                if (same == name.Length && _bytes[at + same] == '=')
                    return at + same + 1;
            }

            return -1;
        }

        private int WordEnd(int at)
        {
            for (bool quoted = false; at < _end && (quoted || _bytes[at] != ' '); at++)
                quoted ^= _bytes[at] == '"';
            return at;
        }

        private int Nibble(int at)
        {
            int digit = _bytes[at], letter = digit | 0x20;
            return digit >= '0' && digit <= '9' ? digit - '0' : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
        }
    }
}
