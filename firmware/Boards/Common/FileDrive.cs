using System.IO;
using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Boards
{
    /// <summary>The root folder of littlefs or of an SD card.</summary>
    internal sealed class FileDrive : IDrive
    {
        private readonly string _root;

        public FileDrive(string root) => _root = root;

        public int JournalBytes { get; set; }

        public string[] List()
        {
            string[] names = Directory.GetFiles(_root);

            // FAT may give back in capitals what was written in small letters.
            for (int i = 0; i < names.Length; i++)
                names[i] = Path.GetFileName(names[i]).ToLower();
            return names;
        }

        public byte[] Read(string name) => File.ReadAllBytes(_root + name);

        public void Append(string name, byte[] bytes)
        {
            // Flush does not reach the flash; only closing the file does.
            using var file = new FileStream(_root + name, FileMode.Append, FileAccess.Write);
            file.Write(bytes, 0, bytes.Length);
        }

        public void Delete(string name) => File.Delete(_root + name);
    }
}
