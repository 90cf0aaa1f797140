using ThermoBench.Simulator.Instruments;

namespace ThermoBench.Tests.Instruments;

internal static class Damage
{
    /// <summary>Runs an exchange once for each of its bytes lost, and once for each of its bits flipped, in either direction.</summary>
    public static void EveryByte(Action<Action<SerialInstrument>> exchange)
    {
        int bytes = 0;
        exchange(instrument => instrument.Tamper = value =>
        {
            bytes++;
            return value;
        });
        Assert.True(bytes > 0);

        for (int victim = 0; victim < bytes; victim++)
        {
            for (int bit = -1; bit < 8; bit++)
            {
                int seen = 0;
                exchange(instrument => instrument.Tamper = value => seen++ != victim ? value : bit < 0 ? -1 : value ^ (1 << bit));
            }
        }
    }
}
