using System;

namespace ThermoBench.Shared.Wire
{
    /// <summary>
    /// One line of a plan, journal or command: <c>kind key=value key="two words"</c>. It is a view of the bytes, which
    /// it reads only when asked, since the board has no room for a parsed plan. Searching is left to the runtime,
    /// which does it natively where the device would interpret a loop.
    /// </summary>
    internal sealed class Line
    {
        private const int MostDigits = 18;

        private static readonly char[] SpaceOrQuote = { ' ', '"' };
        private static readonly char[] Quote = { '"' };
        private static readonly char[] Percent = { '%' };
        private static readonly char[] Comma = { ',' };

        private readonly byte[] _bytes;
        private readonly int _start;
        private readonly int _end;
        private string? _text;

        /// <summary>The line that begins at <paramref name="start"/>.</summary>
        public Line(byte[] bytes, int start)
        {
            _bytes = bytes;
            _start = start;
            Next = After(bytes, start);
            int end = Next - 1;
            _end = end > start && bytes[end - 1] == '\r' ? end - 1 : end;
        }

        /// <summary>Where the following line begins; at or past the end of the bytes if there is none.</summary>
        public int Next { get; }

        public string Kind => WordAt(ToString(), 0);

        /// <summary>Whether it was written to its end, be its checksum right or wrong.</summary>
        public bool HasSeal =>
            _end - Checksum.SealLength > _start && _bytes[_end - Checksum.SealLength] == ' '
            && _bytes[_end - Checksum.SealLength + 1] == '*';

        /// <summary>The checksum as it is written, of a line that <see cref="HasSeal"/>.</summary>
        public string Seal => Utf8.Text(_bytes, _end - Checksum.HexLength, Checksum.HexLength);

        /// <summary>What <see cref="Next"/> would be for the line at <paramref name="start"/>.</summary>
        public static int After(byte[] bytes, int start)
        {
            int count = bytes.Length - start;
            if (count <= 0)
                return start + 1;
            int end = Array.IndexOf(bytes, (byte)'\n', start, count);
            return (end < 0 ? bytes.Length : end) + 1;
        }

        /// <summary>Whether it is of a kind that has two letters or more. Most lines of other kinds are not read to tell.</summary>
        public bool Is(string kind) => _start + 1 < _end && _bytes[_start] == kind[0] && _bytes[_start + 1] == kind[1] && Kind == kind;

        /// <summary>Whether it ends in the checksum that <see cref="LineWriter.Seal"/> gives it.</summary>
        public bool IsSealed(uint seed) =>
            HasSeal && Seal == Checksum.Hex(Checksum.Crc32(seed, _bytes, _start, _end - Checksum.SealLength - _start));

        public void CopyTo(ByteBuffer buffer) => buffer.Add(_bytes, _start, _end - _start).AddByte('\n');

        public override string ToString() => _text ??= Utf8.Text(_bytes, _start, _end - _start);

        public bool Has(string key) => Find(_text ?? ToString(), " " + key + "=") >= 0;

        public string Text(string key, string fallback) => Value(key) ?? fallback;

        public string Text(string key) => Value(key) ?? throw Problem(key, "is missing");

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
            string[] items = Items(key);
            if (items.Length == 0)
                throw Problem(key, "is empty");
            var indices = new int[items.Length];
            int at = 0;
            foreach (string item in items)
            {
                // Nearly all have one digit, which is its own place among the numerals.
                int digit = item.Length == 1 ? "0123456789".IndexOf(item) : -1;
                indices[at++] = digit >= 0 && digit < count ? digit : Within(key, ToInteger(key, item), 0, count - 1);
            }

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

        // Where a text that begins with a space first stands outside quotes, or -1.
        private static int Find(string line, string wanted)
        {
            int at = line.IndexOf(wanted);
            for (int quote = line.IndexOf('"'); quote >= 0 && quote < at; quote = line.IndexOf('"', quote + 1))
            {
                quote = line.IndexOf('"', quote + 1);
                if (quote < 0)
                    return -1;
                if (quote > at)
                    at = line.IndexOf(wanted, quote);
            }

            return at;
        }

        // Up to the first space outside quotes.
        private static string WordAt(string line, int start)
        {
            int at = line.IndexOfAny(SpaceOrQuote, start);
            while (at >= 0 && line[at] == '"')
            {
                at = line.IndexOf('"', at + 1);
                at = at < 0 ? at : line.IndexOfAny(SpaceOrQuote, at + 1);
            }

            return at < 0 ? line.Substring(start) : line.Substring(start, at - start);
        }

        private static string Unquoted(string word) => string.Concat(word.Split(Quote));

        private static string Unescaped(string word)
        {
            string[] parts = word.Split(Percent);
            ByteBuffer plain = new ByteBuffer(word.Length).Add(Unquoted(parts[0]));
            for (int i = 1; i < parts.Length; i++)
            {
                string part = parts[i];
                bool escape = part.Length >= 2 && Nibble(part[0]) >= 0 && Nibble(part[1]) >= 0;
                plain.AddByte(escape ? (Nibble(part[0]) << 4) | Nibble(part[1]) : '%').Add(Unquoted(escape ? part.Substring(2) : part));
            }

            return Utf8.Text(plain.ToArray(), 0, plain.Length);
        }

        private static int Nibble(int digit)
        {
            int letter = digit | 0x20;
            return digit >= '0' && digit <= '9' ? digit - '0' : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
        }

        private string? Value(string key)
        {
            string line = _text ?? ToString(), opening = " " + key + "=";
            int at = Find(line, opening);
            if (at < 0)
                return null;
            string word = WordAt(line, at + opening.Length);
            return word.IndexOf('%') >= 0 ? Unescaped(word) : word.IndexOf('"') >= 0 ? Unquoted(word) : word;
        }

        private string[] Items(string key)
        {
            string text = Text(key, "");
            return text.Length == 0 ? new string[0] : text.Split(Comma);
        }

        private int Within(string key, long value, int least, int most) =>
            value >= least && value <= most
                ? (int)value
                : throw Problem(key, "must be from " + least.ToString() + " to " + most.ToString());

        private double ToNumber(string key, string text) =>
            Decimals.TryParse(text, out double value) ? value : throw Problem(key, "is not a number");

        private long ToInteger(string key, string text)
        {
            if (Decimals.IsDigits(text))
                return long.Parse(text);
            char[] chars = text.ToCharArray();
            int first = chars.Length > 0 && chars[0] == '-' ? 1 : 0;
            if (chars.Length == first || chars.Length - first > MostDigits)
                throw Problem(key, "is not a whole number");
            long value = 0;
            for (int i = first; i < chars.Length; i++)
            {
                int digit = chars[i] - '0';
                value = digit is >= 0 and <= 9 ? (value * 10) + digit : throw Problem(key, "is not a whole number");
            }

            return first == 1 ? -value : value;
        }
    }
}
