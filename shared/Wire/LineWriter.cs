namespace ThermoBench.Shared.Wire
{
    /// <summary>Writes what <see cref="Line"/> reads. No text can break out of its value.</summary>
    internal sealed class LineWriter
    {
        private static readonly char[] Escaped = Utf8.ControlsAnd('"', '%');

        // Joining strings is native on the device, so the text becomes bytes only at the end.
        private string _text;

        public LineWriter(string kind) => _text = kind;

        public LineWriter Add(string key, string text)
        {
            string value = "";
            int from = 0;
            for (int at; (at = text.IndexOfAny(Escaped, from)) >= 0; from = at + 1)
                value += text.Substring(from, at - from) + "%" + Checksum.Hex(text[at]).Substring(6);
            value += text.Substring(from);
            return Field(key, text.IndexOf(' ') >= 0 ? "\"" + value + "\"" : value);
        }

        public LineWriter Add(string key, long value) => Field(key, value.ToString());

        public LineWriter Add(string key, long[] values)
        {
            string list = "";
            for (int i = 0; i < values.Length; i++)
                list += (i == 0 ? "" : ",") + values[i].ToString();
            return Field(key, list);
        }

        public byte[] End() => Utf8.Bytes(_text + "\n");

        /// <summary>Ends the line with a checksum of all that precedes it.</summary>
        public byte[] Seal(uint seed)
        {
            byte[] bytes = Utf8.Bytes(_text);
            string seal = " *" + Checksum.Hex(Checksum.Crc32(seed, bytes, 0, bytes.Length)) + "\n";
            return new ByteBuffer(bytes.Length + seal.Length).Add(bytes).Add(seal).ToArray();
        }

        private LineWriter Field(string key, string value)
        {
            string field = " " + key + "=" + value;
            _text += field;
            return this;
        }
    }
}
