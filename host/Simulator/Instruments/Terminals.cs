using ThermoBench.Shared.Curves;

namespace ThermoBench.Simulator.Instruments;

/// <summary>What is wired to a readout's input. The value is in Ω, mV or °C, and carries any error that the readout makes.</summary>
internal sealed record Terminals(Signal Signal, Func<double> Value)
{
    /// <summary>On the wrong function a meter finds next to nothing.</summary>
    public double InOhmsOrVolts(Signal function) => function != Signal ? 0 : Value() / SignalTable.Of(Signal).PerMeterUnit;
}
