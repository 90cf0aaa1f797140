// DriversTests writes this file from each driver's constant Drives. Edit it only to take out a deleted driver.
using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments
{
    /// <summary>Makes a serial driver by its instrument's name; null for an unknown one.</summary>
    internal static class Drivers
    {
        public static IHeatSource? Source(string name, ISerialLine line, IClock clock, int address) => name switch
        {
            "eurotherm" => new Sources.EurothermSource(line, clock, address),
            "fluke-scpi" => new Sources.FlukeScpiSource(line, clock),
            "hart" => new Sources.HartSource(line, clock),
            "huber" => new Sources.HuberSource(line, clock),
            "julabo" => new Sources.JulaboSource(line, clock),
            "lauda" => new Sources.LaudaSource(line, clock),
            "wika" => new Sources.WikaSource(line, clock, address),
            _ => null,
        };

        public static IInput? Readout(string name, ISerialLine line, IClock clock, Signal signal, int channel) => name switch
        {
            "34401a" => new Readouts.Multimeter(name, line, clock, signal),
            "34970a" => new Readouts.Scanner(name, line, clock, signal, channel),
            "fluke1502a" => new Readouts.Fluke1502(line, clock, signal),
            "fluke1524" => new Readouts.Fluke1524(line, clock, channel),
            "fluke1529" => new Readouts.Fluke1529(line, clock, signal, channel),
            "keithley2000" => new Readouts.Multimeter(name, line, clock, signal),
            "keithley2700" => new Readouts.Scanner(name, line, clock, signal, channel),
            "millik" => new Readouts.MilliK(line, clock, signal, channel),
            "optris-ct" => new Readouts.OptrisCt(line, clock),
            _ => null,
        };
    }
}
