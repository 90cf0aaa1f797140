using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>The firmware's driver for a dialect, joined to a simulated instrument that speaks it.</summary>
/// <param name="Driver">What the sequencer uses.</param>
/// <param name="Instrument">The cable and the dialect's quirks.</param>
/// <param name="Panel">The unit, range, resolution and cutout.</param>
internal sealed record SimulatedSource(IHeatSource Driver, SerialInstrument Instrument, SourcePanel Panel)
{
    public static SimulatedSource Create(string dialect, IController controller, VirtualClock clock, int seed = 0)
    {
        var panel = new SourcePanel(controller);
        SerialInstrument instrument = SimulatesAttribute.Make(dialect, panel, clock, seed);
        return new SimulatedSource(InstrumentCatalogue.Source(dialect, instrument, clock)!, instrument, panel);
    }
}
