using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Instruments;

/// <summary>A driver and its simulated source, over a controller whose temperature the test dictates.</summary>
internal sealed class SourceRig : IController
{
    private readonly SimulatedSource _source;

    public SourceRig(string dialect, int seed = 0) => _source = SimulatedSource.Create(dialect, this, Clock, seed);

    public VirtualClock Clock { get; } = new(DateTimeOffset.UnixEpoch);

    public IHeatSource Driver => _source.Driver;

    public SerialInstrument Instrument => _source.Instrument;

    public SourcePanel Panel => _source.Panel;

    public double SetpointCelsius { get; set; } = 25;

    public bool Controlling { get; set; }

    public double IndicationCelsius { get; set; } = 123.4;

    public long Indication()
    {
        Assert.Equal(Fault.None, Driver.ReadIndication(out long millionths));
        return millionths;
    }
}
