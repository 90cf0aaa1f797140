using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments.Readouts
{
    /// <summary>A channel of a Fluke 1524 that shows °C. Its reply is a bare number, and no query for its unit is known.</summary>
    internal sealed class Fluke1524 : SerialReadout
    {
        public const string Drives = InstrumentTable.Fluke1524;

        private readonly TextLink _link;
        private readonly int _channel;

        public Fluke1524(ISerialLine line, IClock clock, int channel)
            : base(InstrumentTable.Fluke1524, Signal.Celsius)
        {
            _link = new TextLink(line, clock, "\r\n", 2000);
            _channel = channel;
        }

        protected override Fault Prepare() => Identify(new Query(_link, "*IDN?"), ",1524,");

        protected override Number? Measure(out Fault fault) =>
            new Query(_link, "MEAS? " + _channel.ToString()).Reading(NewAgreement(), out fault, Parse);

        /// <summary>Its reply to an open probe is not known, so a number with anything after it is no reading.</summary>
        private static Number? Parse(string reply) => Number.Parse(reply) is { Unit: "" } number ? number : null;
    }
}
