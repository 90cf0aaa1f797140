namespace ThermoBench.Firmware.Hardware
{
    /// <summary>One chip on an SPI bus.</summary>
    internal interface ISpiLine
    {
        /// <summary>Selects the chip, exchanges two buffers of the same length with it, and releases it.</summary>
        void Exchange(byte[] sent, byte[] received);
    }
}
