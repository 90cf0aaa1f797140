using System.IO;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Fram
{
    /// <summary>
    /// Files on an SPI FRAM, for a board whose runtime has no file system: a directory, and then blocks of 2 KB. An append
    /// writes its bytes behind the file's end, and then a new entry beside the one in force. So a power cut at any byte
    /// leaves the file as it was or with the whole append. A new chip has no whole entry, and needs no formatting.
    /// </summary>
    internal sealed class FramDrive : IDrive
    {
        private const int BlockBytes = 2048;
        private const int BytesPerSlot = 2 * BlockBytes;

        // For the directory, the longest plan, two configurations, and journal files that have outgrown their two blocks.
        private const int ReservedBytes = 64 * 1024;

        private readonly FramMemory _memory;
        private int _chipBytes;
        private int _journalBytes;
        private bool[] _taken = new bool[0];

        // By slot. It is null while a change is under way, and so after one that has failed: the directory is then read again.
        private FramFile?[]? _files;

        public FramDrive(ISpiLine line) => _memory = new FramMemory(line);

        /// <summary>What is configured, or what the chip holds if that is less.</summary>
        public int JournalBytes
        {
            get => _chipBytes > 0 && _journalBytes > _chipBytes - ReservedBytes ? _chipBytes - ReservedBytes : _journalBytes;
            set => _journalBytes = value;
        }

        public string[] List()
        {
            FramFile?[] files = Mount();
            int count = 0;
            foreach (FramFile? file in files)
                count += file == null ? 0 : 1;
            var names = new string[count];
            foreach (FramFile? file in files)
            {
                if (file != null)
                    names[--count] = file.Name;
            }

            return names;
        }

        public byte[] Read(string name)
        {
            FramFile file = Find(Mount(), name) ?? throw new IOException();
            var bytes = new byte[file.Length];
            for (int at = 0; at < bytes.Length; at += BlockBytes)
                _memory.Read(file.Blocks[at / BlockBytes] * BlockBytes, bytes, at, Least(BlockBytes, bytes.Length - at));
            return bytes;
        }

        public void Append(string name, byte[] bytes)
        {
            FramFile?[] files = Mount();
            _files = null;
            FramFile file = Find(files, name) ?? Create(files, name);
            if (file.Length + bytes.Length > FramFile.MostBlocks * BlockBytes)
                throw new IOException();
            for (int at = 0, count; at < bytes.Length; at += count)
            {
                int block = file.Length / BlockBytes, offset = file.Length % BlockBytes;
                if (offset == 0)
                    file.Blocks[block] = TakeBlock();
                count = Least(BlockBytes - offset, bytes.Length - at);
                _memory.Write((file.Blocks[block] * BlockBytes) + offset, bytes, at, count);
                file.Length += count;
            }

            file.Half = 1 - file.Half;
            WriteEntry(file, file.Half, file.ToEntry());
            _files = files;
        }

        public void Delete(string name)
        {
            FramFile?[] files = Mount();
            if (Find(files, name) is not { } file)
                return;
            _files = null;
            Wipe(file);
            files[file.Slot] = null;
            MarkBlocks(file, false);
            _files = files;
        }

        private static int Least(int one, int other) => one < other ? one : other;

        private static FramFile? Find(FramFile?[] files, string name)
        {
            foreach (FramFile? file in files)
            {
                if (file != null && file.Name == name)
                    return file;
            }

            return null;
        }

        private FramFile?[] Mount()
        {
            if (_files != null)
                return _files;
            int chipBytes = _memory.Identify();
            if (chipBytes == 0 || _memory.Identify() != chipBytes)
                throw new IOException();
            _chipBytes = chipBytes;
            var files = new FramFile?[chipBytes / BytesPerSlot];
            var directory = new byte[files.Length * FramFile.SlotBytes];
            _taken = new bool[chipBytes / BlockBytes];
            for (int at = 0; at < directory.Length; at += BlockBytes)
            {
                _memory.Read(at, directory, at, Least(BlockBytes, directory.Length - at));
                _taken[at / BlockBytes] = true;
            }

            for (int slot = 0; slot < files.Length; slot++)
            {
                if ((files[slot] = FramFile.In(directory, slot)) is { } file)
                    MarkBlocks(file, true);
            }

            return _files = files;
        }

        private FramFile Create(FramFile?[] files, string name)
        {
            int slot = 0;
            while (slot < files.Length && files[slot] != null)
                slot++;
            if (slot == files.Length || Utf8.Bytes(name).Length > FramFile.MostNameBytes)
                throw new IOException();

            // The first bytes of a new entry could complete what a power cut has left of a deleted one.
            var file = new FramFile(slot, name);
            Wipe(file);
            return files[slot] = file;
        }

        // The entry in force goes last, so that the file never comes back shorter.
        private void Wipe(FramFile file)
        {
            var zeros = new byte[FramFile.EntryBytes];
            WriteEntry(file, 1 - file.Half, zeros);
            WriteEntry(file, file.Half, zeros);
        }

        private void WriteEntry(FramFile file, int half, byte[] entry) =>
            _memory.Write((file.Slot * FramFile.SlotBytes) + (half * FramFile.EntryBytes), entry, 0, entry.Length);

        private void MarkBlocks(FramFile file, bool taken)
        {
            for (int block = 0; block * BlockBytes < file.Length; block++)
                _taken[file.Blocks[block]] = taken;
        }

        private byte TakeBlock()
        {
            int block = 0;
            while (block < _taken.Length && _taken[block])
                block++;
            if (block == _taken.Length)
                throw new IOException();
            _taken[block] = true;
            return (byte)block;
        }
    }
}
