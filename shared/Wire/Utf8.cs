namespace ThermoBench.Shared.Wire
{
    /// <summary>
    /// UTF-8 for the Basic Multilingual Plane; the device's mscorlib has no Encoding. Anything else becomes a question
    /// mark, and so does a zero, at which the device would cut the string.
    /// </summary>
    internal static class Utf8
    {
        public static byte[] Bytes(string text) => new ByteBuffer(text.Length).Add(text).ToArray();

        public static string Text(byte[] bytes, int start, int count)
        {
            var chars = new char[count];
            int length = 0;
            for (int at = start, end = start + count; at < end;)
            {
                int first = bytes[at++];
                int following = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : first >= 0xC0 ? 1 : 0;
                int code = following == 0 ? first : first & (0x3F >> following);
                int missing = following;
                for (; missing > 0 && at < end && (bytes[at] & 0xC0) == 0x80; missing--)
                    code = (code << 6) | (bytes[at++] & 0x3F);
                bool whole = missing == 0 && following < 3 && Length(code) == following + 1;
                chars[length++] = whole && IsCarried(code) ? (char)code : '?';
            }

            return length == 0 ? "" : new string(chars, 0, length);
        }

        public static void Encode(char c, ByteBuffer into)
        {
            int code = IsCarried(c) ? c : '?';
            int length = Length(code);
            into.AddByte(length == 1 ? code : length == 2 ? 0xC0 | (code >> 6) : 0xE0 | (code >> 12));
            for (int shift = 6 * (length - 2); shift >= 0; shift -= 6)
                into.AddByte(0x80 | ((code >> shift) & 0x3F));
        }

        private static int Length(int code) => code < 0x80 ? 1 : code < 0x800 ? 2 : 3;

        private static bool IsCarried(int code) => code != 0 && (code < 0xD800 || code > 0xDFFF);
    }
}
