using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments
{
    /// <summary>A source's own display, as an input.</summary>
    internal sealed class SourceDisplay : IInput
    {
        private readonly IHeatSource _source;

        public SourceDisplay(IHeatSource source) => _source = source;

        public string FrontEnd => "";

        public Signal Signal => Signal.Celsius;

        public Fault Read(out long millionths) => _source.ReadIndication(out millionths);
    }
}
