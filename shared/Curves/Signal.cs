namespace ThermoBench.Shared.Curves
{
    /// <summary>What a channel measures. Calculations use the signal's unit, and records hold millionths of it.</summary>
    internal enum Signal
    {
        Ohms,
        Millivolts,

        /// <summary>An instrument's own indication.</summary>
        Celsius,

        /// <summary>Relative humidity.</summary>
        Percent,

        /// <summary>The current in a transmitter's loop.</summary>
        Milliamperes,

        /// <summary>A switch's contact: 0 while it is open, and 1 while it is closed.</summary>
        Contact,
    }
}
