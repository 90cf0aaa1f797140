using System;
using System.IO;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Fram
{
    /// <summary>
    /// A file's entry in the directory: the format (1 byte), the name (16, padded with zeros), the length (2), the numbers of
    /// its blocks (17) and a CRC-32 (4). Numbers have their low byte first. A slot of the directory has room for two entries.
    /// </summary>
    internal sealed class FramFile
    {
        public const int EntryBytes = 40;
        public const int SlotBytes = 2 * EntryBytes;
        public const int MostNameBytes = 16;
        public const int MostBlocks = 17;

        private const byte Format = 1;
        private const int LengthAt = 1 + MostNameBytes;
        private const int BlocksAt = LengthAt + 2;
        private const int CrcAt = BlocksAt + MostBlocks;

        public FramFile(int slot, string name)
        {
            Slot = slot;
            Name = name;
        }

        public int Slot { get; }

        public string Name { get; }

        public int Length { get; set; }

        public byte[] Blocks { get; } = new byte[MostBlocks];

        /// <summary>Which of the slot's two entries is in force: 0 or 1.</summary>
        public int Half { get; set; }

        /// <summary>Files only grow, so of a slot's two entries the longer one that is whole is in force. Null if neither is whole.</summary>
        /// <exception cref="IOException">The entry is from newer firmware.</exception>
        public static FramFile? In(byte[] directory, int slot)
        {
            int first = slot * SlotBytes;
            if (directory[first] == 0 && directory[first + EntryBytes] == 0)
                return null;
            int longer = LengthOf(directory, first + EntryBytes) > LengthOf(directory, first) ? 1 : 0;
            return In(directory, slot, longer) ?? In(directory, slot, 1 - longer);
        }

        public byte[] ToEntry()
        {
            byte[] entry = new byte[EntryBytes], name = Utf8.Bytes(Name);
            entry[0] = Format;
            Array.Copy(name, 0, entry, 1, name.Length);
            entry[LengthAt] = (byte)Length;
            entry[LengthAt + 1] = (byte)(Length >> 8);
            Array.Copy(Blocks, 0, entry, BlocksAt, MostBlocks);
            Array.Copy(BitConverter.GetBytes(Checksum.Crc32(0, entry, 0, CrcAt)), 0, entry, CrcAt, 4);
            return entry;
        }

        private static int LengthOf(byte[] directory, int at) => directory[at + LengthAt] | (directory[at + LengthAt + 1] << 8);

        private static FramFile? In(byte[] directory, int slot, int half)
        {
            int at = (slot * SlotBytes) + (half * EntryBytes);
            if (directory[at] == 0 || Checksum.Crc32(0, directory, at, CrcAt) != BitConverter.ToUInt32(directory, at + CrcAt))
                return null;
            if (directory[at] != Format)
                throw new IOException();
            int nameBytes = 0;
            while (nameBytes < MostNameBytes && directory[at + 1 + nameBytes] != 0)
                nameBytes++;
            var file = new FramFile(slot, Utf8.Text(directory, at + 1, nameBytes)) { Length = LengthOf(directory, at), Half = half };
            Array.Copy(directory, at + BlocksAt, file.Blocks, 0, MostBlocks);
            return file;
        }
    }
}
