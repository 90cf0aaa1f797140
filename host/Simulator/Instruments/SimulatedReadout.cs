using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>The firmware's driver for a readout, joined to a simulated one.</summary>
/// <param name="Driver">What the sequencer uses.</param>
/// <param name="Instrument">The cable and the readout's quirks.</param>
internal sealed record SimulatedReadout(IInput Driver, SerialInstrument Instrument)
{
    /// <summary>The value is in Ω, mV or °C. The readout adds no error of its own but the rounding of its reply.</summary>
    public static SimulatedReadout Create(string frontEnd, Signal signal, Func<double> value, VirtualClock clock, int seed = 0)
    {
        var terminals = new Terminals(signal, value);
        SerialInstrument instrument = frontEnd switch
        {
            InstrumentTable.Hp34401A => new MultimeterSimulator(keithley: false, terminals, clock, seed),
            InstrumentTable.Keithley2000 => new MultimeterSimulator(keithley: true, terminals, clock, seed),
            InstrumentTable.Fluke1502 => new Fluke1502Simulator(terminals, clock, seed),
            InstrumentTable.MilliK => new MilliKSimulator(clock, seed) { Channels = { [1] = terminals } },
            InstrumentTable.OptrisCt => new OptrisSimulator(terminals, clock, seed),
            _ => throw new ArgumentException($"No simulator is a '{frontEnd}'.", nameof(frontEnd)),
        };
        IInput driver = InstrumentCatalogue.Readout(frontEnd, signal, instrument, clock)
            ?? throw new ArgumentException($"A '{frontEnd}' does not measure {signal}.", nameof(signal));
        return new SimulatedReadout(driver, instrument);
    }
}
