namespace ThermoBench.Shared.Curves
{
    /// <summary>What a channel measures.</summary>
    internal enum Signal
    {
        /// <summary>Ω in calculations, µΩ in records.</summary>
        Ohms,

        /// <summary>mV in calculations, nV in records.</summary>
        Millivolts,

        /// <summary>An instrument's own indication: °C in calculations, millionths of a °C in records.</summary>
        Celsius,

        /// <summary>Relative humidity: per cent in calculations, millionths of a per cent in records.</summary>
        Percent,
    }
}
