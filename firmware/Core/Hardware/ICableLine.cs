namespace ThermoBench.Firmware.Hardware
{
    /// <summary>The service cable's port. Byte by byte, a board could not read a plan as fast as it comes.</summary>
    internal interface ICableLine : ISerialLine
    {
        /// <summary>Takes some of what has arrived, and returns how many bytes that was: 0 only if there is none.</summary>
        int Read(byte[] into, int start, int most);
    }
}
