namespace ThermoBench.Shared.Wire
{
    /// <summary>CRC-32 as in IEEE 802.3 and zlib, four bits at a time to keep the table small.</summary>
    internal static class Checksum
    {
        /// <summary>The length of <c> *1a2b3c4d</c> at the end of a sealed line.</summary>
        public const int SealLength = 10;

        private static readonly uint[] Table = BuildTable();

        /// <summary>Continues <paramref name="crc"/> over more bytes; start with 0.</summary>
        public static uint Crc32(uint crc, byte[] bytes, int start, int count)
        {
            uint[] table = Table;
            crc = ~crc;
            for (int at = start, end = start + count; at < end; at++)
            {
                crc ^= bytes[at];
                crc = table[crc & 15] ^ (crc >> 4);
                crc = table[crc & 15] ^ (crc >> 4);
            }

            return ~crc;
        }

        /// <summary>Where the seals of a run's records start from, so that no record can pass for another run's.</summary>
        public static uint SeedOf(string run)
        {
            byte[] bytes = Utf8.Bytes(run);
            return Crc32(0, bytes, 0, bytes.Length);
        }

        public static string Hex(uint value)
        {
            var digits = new char[8];
            for (int i = 7; i >= 0; i--, value >>= 4)
                digits[i] = HexDigit((int)(value & 15));
            return new string(digits);
        }

        public static char HexDigit(int nibble) => (char)(nibble < 10 ? '0' + nibble : 'a' + nibble - 10);

        private static uint[] BuildTable()
        {
            var table = new uint[16];
            for (uint i = 0; i < 16; i++)
            {
                uint entry = i;
                for (int bit = 0; bit < 4; bit++)
                    entry = (entry & 1) == 0 ? entry >> 1 : (entry >> 1) ^ 0xEDB88320;
                table[i] = entry;
            }

            return table;
        }
    }
}
