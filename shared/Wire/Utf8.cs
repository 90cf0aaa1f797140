using System;

namespace ThermoBench.Shared.Wire
{
    /// <summary>
    /// UTF-8 for the Basic Multilingual Plane; the device's mscorlib has no Encoding. Anything else becomes a question
    /// mark, and so does a zero, at which the device would cut the string. Plain ASCII is copied four characters a turn, since
    /// those two loops are much of what a board executes.
    /// </summary>
    internal static class Utf8
    {
        private static readonly char[] Ascii = AllAscii();

        /// <summary>The characters below the space and two more, as a set for the runtime's native searches.</summary>
        public static char[] ControlsAnd(char one, char other)
        {
            var chars = new char[' ' + 2];
            for (int code = 0; code < ' '; code++)
                chars[code] = (char)code;
            chars[' '] = one;
            chars[' ' + 1] = other;
            return chars;
        }

        /// <summary>Whether each character is one byte. Trimming is native on the device, where a loop is not.</summary>
        public static bool IsAscii(string text) => text.TrimStart(Ascii).Length == 0;

        public static byte[] Bytes(string text)
        {
            char[] chars = text.ToCharArray();
            if (!IsAscii(text))
                return Encode(chars);
            var bytes = new byte[chars.Length];
            int left = chars.Length;
            while (left >= 4)
            {
                bytes[--left] = (byte)chars[left];
                bytes[--left] = (byte)chars[left];
                bytes[--left] = (byte)chars[left];
                bytes[--left] = (byte)chars[left];
            }

            while (left > 0)
                bytes[--left] = (byte)chars[left];
            return bytes;
        }

        public static string Text(byte[] bytes, int start, int count)
        {
            if (count == 0)
                return "";

            // In a copy, one index serves both arrays.
            var copy = new byte[count];
            var chars = new char[count];
            Array.Copy(bytes, start, copy, 0, count);
            int left = count;
            while (left >= 4)
            {
                chars[--left] = (char)copy[left];
                chars[--left] = (char)copy[left];
                chars[--left] = (char)copy[left];
                chars[--left] = (char)copy[left];
            }

            while (left > 0)
                chars[--left] = (char)copy[left];
            string text = new(chars);
            return text.Length == count && IsAscii(text) ? text : Decode(copy, chars);
        }

        /// <summary>How many bytes a character takes.</summary>
        public static int LengthOf(char c) => IsCarried(c) ? Length(c) : 1;

        // Letters first, since the search takes them in order.
        private static char[] AllAscii()
        {
            var chars = new char[0x7F];
            for (int i = 0; i < chars.Length; i++)
                chars[i] = (char)(0x7F - i);
            return chars;
        }

        private static string Decode(byte[] bytes, char[] chars)
        {
            int length = 0;
            for (int at = 0, end = bytes.Length; at < end;)
            {
                int first = bytes[at++];
                if (first is > 0 and < 0x80)
                {
                    chars[length++] = (char)first;
                    continue;
                }

                int following = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : first >= 0xC0 ? 1 : 0;
                int code = following == 0 ? first : first & (0x3F >> following);
                int missing = following;
                for (; missing > 0 && at < end && (bytes[at] & 0xC0) == 0x80; missing--)
                    code = (code << 6) | (bytes[at++] & 0x3F);
                bool whole = missing == 0 && following < 3 && Length(code) == following + 1;
                chars[length++] = whole && IsCarried(code) ? (char)code : '?';
            }

            return new string(chars, 0, length);
        }

        private static byte[] Encode(char[] chars)
        {
            var bytes = new byte[3 * chars.Length];
            int count = 0;
            foreach (char c in chars)
            {
                if (c is > '\0' and < '\x80')
                {
                    bytes[count++] = (byte)c;
                    continue;
                }

                int code = IsCarried(c) ? c : '?', length = Length(code);
                bytes[count++] = (byte)(length == 1 ? code : length == 2 ? 0xC0 | (code >> 6) : 0xE0 | (code >> 12));
                for (int shift = 6 * (length - 2); shift >= 0; shift -= 6)
                    bytes[count++] = (byte)(0x80 | ((code >> shift) & 0x3F));
            }

            return new ByteBuffer(count).Add(bytes, 0, count).ToArray();
        }

        private static int Length(int code) => code < 0x80 ? 1 : code < 0x800 ? 2 : 3;

        private static bool IsCarried(int code) => code != 0 && (code < 0xD800 || code > 0xDFFF);
    }
}
