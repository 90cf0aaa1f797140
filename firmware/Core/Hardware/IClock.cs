namespace ThermoBench.Firmware.Hardware
{
    internal interface IClock
    {
        /// <summary>Time since power-up. It never steps, so every dwell and timeout uses it.</summary>
        long Milliseconds { get; }

        /// <summary>UTC, or 0 while the board does not know the date. It can step either way.</summary>
        long UnixMilliseconds { get; }

        void Sleep(int milliseconds);
    }
}
