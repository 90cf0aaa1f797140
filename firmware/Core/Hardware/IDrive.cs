namespace ThermoBench.Firmware.Hardware
{
    /// <summary>A flat folder on flash. Any member may throw, and power may go at any byte of a write.</summary>
    internal interface IDrive
    {
        /// <summary>What the journal may fill. It is configured, since the ESP32 cannot tell its free space.</summary>
        int JournalBytes { get; }

        string[] List();

        byte[] Read(string name);

        /// <summary>Creates the file if need be, and returns once the bytes would survive a power cut.</summary>
        void Append(string name, byte[] bytes);

        /// <summary>Does nothing if there is no such file.</summary>
        void Delete(string name);
    }
}
