using System;
using System.Collections;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.DeviceSpeed
{
    internal sealed class Drive : IDrive
    {
        private readonly ArrayList _names = new();
        private readonly ArrayList _files = new();

        /// <summary>The usual journal and what a day's plans take of it, so that a workload can have the most of both.</summary>
        public int JournalBytes => (BenchConfiguration.UsualJournalKilobytes + 36) * 1024;

        public string[] List() => (string[])_names.ToArray(typeof(string));

        public byte[] Read(string name) => (byte[])_files[_names.IndexOf(name)]!;

        public void Append(string name, byte[] bytes)
        {
            if (!_names.Contains(name))
            {
                _names.Add(name);
                _files.Add(new byte[0]);
            }

            byte[] before = Read(name), after = new byte[before.Length + bytes.Length];
            Array.Copy(before, after, before.Length);
            Array.Copy(bytes, 0, after, before.Length, bytes.Length);
            _files[_names.IndexOf(name)] = after;
        }

        public void Delete(string name)
        {
            int index = _names.IndexOf(name);
            if (index < 0)
                return;
            _names.RemoveAt(index);
            _files.RemoveAt(index);
        }
    }
}
