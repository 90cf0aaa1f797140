namespace ThermoBench.Firmware.Instruments
{
    /// <summary>A block, bath, furnace or infrared source. No member throws, and each returns within seconds.</summary>
    internal interface IHeatSource
    {
        /// <summary>What the instrument called itself at the last <see cref="Open"/>.</summary>
        string Identity { get; }

        /// <summary>Finds the instrument and brings the line to a known state. It does not heat.</summary>
        Fault Open();

        /// <summary>Writes the setpoint if it differs, reads it back, and enables control where the dialect can.</summary>
        Fault Set(double celsius);

        /// <summary>The source's own display, in millionths of a °C.</summary>
        Fault ReadIndication(out long millionths);

        /// <summary>Whether it still controls at the last setpoint: no tripped cutout, no restart, no change of unit.</summary>
        Fault Check();

        /// <summary>Stops heating and cooling where the dialect can; otherwise does nothing.</summary>
        Fault SwitchOff();
    }
}
