using System.Collections;
using System.IO;
using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Boards
{
    /// <summary>The root folder of littlefs, to which nothing else writes.</summary>
    internal sealed class FileDrive : IDrive
    {
        private readonly string _root;

        // The runtime leaks native memory at each listing, for each of its own .sys files, and stops every thread meanwhile.
        // So the names are kept. They are null while a call is under way, and so after one that has failed.
        private ArrayList? _names;

        public FileDrive(string root) => _root = root;

        public int JournalBytes { get; set; }

        public string[] List()
        {
            if (_names == null)
            {
                var names = new ArrayList();
                foreach (string path in Directory.GetFiles(_root))
                    names.Add(Path.GetFileName(path));
                _names = names;
            }

            return (string[])_names.ToArray(typeof(string));
        }

        public byte[] Read(string name)
        {
            ArrayList? names = TakeNames();
            byte[] bytes = File.ReadAllBytes(_root + name);
            _names = names;
            return bytes;
        }

        public void Append(string name, byte[] bytes)
        {
            ArrayList? names = TakeNames();
            using var file = new FileStream(_root + name, FileMode.Append, FileAccess.Write);
            long length = file.Position + bytes.Length;
            file.Write(bytes, 0, bytes.Length);

            // Only closing the file reaches the flash, and Dispose would swallow a failure to do so.
            file.Close();

            // The ESP32's driver ignores a write that littlefs refuses, and littlefs then closes the file as it was, with no error.
            if (new FileInfo(_root + name).Length != length)
                throw new IOException();
            if (names != null && !names.Contains(name))
                names.Add(name);
            _names = names;
        }

        public void Delete(string name)
        {
            ArrayList? names = TakeNames();
            File.Delete(_root + name);
            names?.Remove(name);
            _names = names;
        }

        private ArrayList? TakeNames()
        {
            ArrayList? names = _names;
            _names = null;
            return names;
        }
    }
}
