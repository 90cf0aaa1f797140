using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>The firmware's driver for one channel of a readout, joined to a simulated readout.</summary>
internal sealed class SimulatedReadout
{
    private readonly InstrumentRow _row;
    private readonly Dictionary<int, Terminals> _wired;
    private readonly VirtualClock _clock;

    private SimulatedReadout(
        InstrumentRow row, Dictionary<int, Terminals> wired, VirtualClock clock, SerialInstrument instrument, int channel)
    {
        (_row, _wired, _clock, Instrument, Channel) = (row, wired, clock, instrument, channel);
        Driver = InstrumentCatalogue.Readout(row.Name, wired[channel].Signal, instrument, clock, channel)
            ?? throw new ArgumentException($"A '{row.Name}' does not measure {wired[channel].Signal}.", nameof(wired));
    }

    /// <summary>What the sequencer uses.</summary>
    public IInput Driver { get; }

    /// <summary>The cable and the readout's quirks.</summary>
    public SerialInstrument Instrument { get; }

    public int Channel { get; }

    /// <summary>The value is in Ω, mV or °C. The readout adds no error of its own but the rounding of its reply.</summary>
    public static SimulatedReadout Create(string frontEnd, Signal signal, Func<double> value, VirtualClock clock, int seed = 0)
    {
        InstrumentRow row = InstrumentTable.Find(frontEnd)
            ?? throw new ArgumentException($"No readout is a '{frontEnd}'.", nameof(frontEnd));
        int channel = Usable(row).First();
        Dictionary<int, Terminals> wired = new() { [channel] = new Terminals(signal, value) };
        return new SimulatedReadout(row, wired, clock, SimulatesAttribute.Make(frontEnd, wired, wired[channel], clock, seed), channel);
    }

    /// <summary>The next free channel of the same instrument, on the same cable; null if it has none.</summary>
    public SimulatedReadout? Beside(Signal signal, Func<double> value)
    {
        if (Usable(_row).Except(_wired.Keys).ToArray() is not [int channel, ..])
            return null;
        _wired[channel] = new Terminals(signal, value);
        return new SimulatedReadout(_row, _wired, _clock, Instrument, channel);
    }

    // The upper half of a scanner's card takes the sense leads of the lower half.
    private static IEnumerable<int> Usable(InstrumentRow row) =>
        from run in (row.Channels ?? [1, 1]).Chunk(2)
        from channel in Enumerable.Range(run[0], (run[1] - run[0] + 1) / (run[0] > 100 ? 2 : 1))
        select channel;
}
