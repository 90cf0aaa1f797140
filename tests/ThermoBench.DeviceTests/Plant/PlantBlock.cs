using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;

namespace ThermoBench.DeviceTests.Plant
{
    /// <summary>A dry block with one time constant, and thermometers in it with a little noise.</summary>
    internal sealed class PlantBlock : IHeatSource
    {
        private const double AmbientCelsius = 23;
        private const double TimeConstantSeconds = 90;

        private double _setpointCelsius = AmbientCelsius;
        private double _celsius = AmbientCelsius;
        private uint _draw = 1;

        public string Identity => "In-process block";

        public bool Powered { get; set; }

        public void Pass(double seconds) => _celsius += ((Powered ? _setpointCelsius : AmbientCelsius) - _celsius) * seconds / (TimeConstantSeconds + seconds);

        /// <summary>A linear congruential generator, since System.Random differs between the runtimes.</summary>
        public uint Draw() => _draw = (_draw * 1664525) + 1013904223;

        /// <summary>A Pt100 for a name that begins with <c>prt</c>, a type K thermocouple for <c>tc</c>.</summary>
        public IInput? Thermometer(string input) => input.StartsWith("prt") ? new Probe(this, Signal.Ohms) : input.StartsWith("tc") ? new Probe(this, Signal.Millivolts) : null;

        public Fault Open() => Check();

        public Fault Set(double celsius)
        {
            _setpointCelsius = celsius;
            return Check();
        }

        public Fault ReadIndication(out long millionths)
        {
            millionths = Decimals.Millionths(_celsius + 0.005) / 10_000 * 10_000;
            return Check();
        }

        public Fault Check() => Powered ? Fault.None : Fault.Silent;

        public Fault SwitchOff() => Check();

        private sealed class Probe : IInput
        {
            private readonly PlantBlock _block;

            public Probe(PlantBlock block, Signal signal)
            {
                _block = block;
                Signal = signal;
            }

            public string FrontEnd => Signal == Signal.Ohms ? "max31865" : "ads1115";

            public Signal Signal { get; }

            public Fault Read(out long millionths)
            {
                double t = (_block._celsius * 1.0005) + ((int)(_block.Draw() >> 24) * 1e-5);
                millionths = Decimals.Millionths(Signal == Signal.Ohms ? 100 * (1 + (CallendarVanDusen.StandardA * t) + (CallendarVanDusen.StandardB * t * t)) : 0.0408 * t);
                return Fault.None;
            }
        }
    }
}
