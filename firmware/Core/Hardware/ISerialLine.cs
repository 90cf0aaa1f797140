namespace ThermoBench.Firmware.Hardware
{
    internal interface ISerialLine
    {
        void Write(byte[] bytes);

        /// <summary>The next byte, or -1 if none comes in time. A timeout of 0 takes only what has arrived.</summary>
        int ReadByte(int timeoutMilliseconds);
    }
}
