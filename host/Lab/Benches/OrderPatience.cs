namespace ThermoBench.Lab.Benches;

/// <summary>
/// How long the host waits for the answer to an order that carries a file. A copy would only fill the board's heap, so one
/// is sent only when the bench has plainly not got the first.
/// </summary>
internal static class OrderPatience
{
    /// <summary>
    /// A bench sends its status every 2 s, but none while it loads; firmware 0.2.0 does not even say that it has begun. So this many
    /// with no answer mean that the order or its answer was lost.
    /// </summary>
    public const int LostAfterStatuses = 4;

    /// <summary>The most that loading may take. Firmware 0.2.0 needs up to 15 ms a byte on an ESP32.</summary>
    public static long MillisecondsFor(int bytes) => 20L * bytes;
}
