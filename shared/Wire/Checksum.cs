using System;

namespace ThermoBench.Shared.Wire
{
    /// <summary>CRC-32 as in IEEE 802.3 and zlib.</summary>
    internal static class Checksum
    {
        /// <summary>The length of <c> *1a2b3c4d</c> at the end of a sealed line.</summary>
        public const int SealLength = 10;

        /// <summary>The length of what <see cref="Hex"/> writes.</summary>
        public const int HexLength = 8;

        private static readonly uint[] Table = BuildTable();
        private static readonly char[] Hyphen = { '-' };

        /// <summary>Continues <paramref name="crc"/> over more bytes; start with 0.</summary>
        public static uint Crc32(uint crc, byte[] bytes, int start, int count)
        {
            uint[] table = Table;
            crc = ~crc;
            int at = start, end = start + count;

            // Four bytes a turn halve the device's work. Boards and hosts alike put the low byte first.
            for (int last = end - 4; at <= last; at += 4)
            {
                crc ^= BitConverter.ToUInt32(bytes, at);
                crc = table[crc & 255] ^ (crc >> 8);
                crc = table[crc & 255] ^ (crc >> 8);
                crc = table[crc & 255] ^ (crc >> 8);
                crc = table[crc & 255] ^ (crc >> 8);
            }

            for (; at < end; at++)
                crc = table[(crc ^ bytes[at]) & 255] ^ (crc >> 8);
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
            string[] bytes = BitConverter.ToString(BitConverter.GetBytes(value)).Split(Hyphen);
#pragma warning disable CA1304, CA1311 // The device has no cultures.
            return (bytes[3] + bytes[2] + bytes[1] + bytes[0]).ToLower();
#pragma warning restore CA1304, CA1311
        }

        private static uint[] BuildTable()
        {
            var table = new uint[256];
            for (uint i = 0; i < 256; i++)
            {
                uint entry = i;
                for (int bit = 0; bit < 8; bit++)
                    entry = (entry & 1) == 0 ? entry >> 1 : (entry >> 1) ^ 0xEDB88320;
                table[i] = entry;
            }

            return table;
        }
    }
}
