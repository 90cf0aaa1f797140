namespace ThermoBench.Firmware.Panel
{
    /// <summary>The pins that the panel's thread serves.</summary>
    internal interface IPanelPins
    {
        bool StartIsDown { get; }

        bool StopIsDown { get; }

        /// <param name="heartbeat">For the external watchdog. It is written last, so that a lasting failure stops it.</param>
        void Signal(bool led, bool buzzer, bool heartbeat);

        /// <summary>Opens the interlock and restarts the board.</summary>
        void Restart();
    }
}
