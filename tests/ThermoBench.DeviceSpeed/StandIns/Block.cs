using System.IO.Ports;
using ThermoBench.Shared.Wire;

namespace ThermoBench.DeviceSpeed
{
    /// <summary>A dry block that speaks the Hart dialect. It jumps to near its setpoint, and creeps the rest of the way over several windows.</summary>
    internal sealed class Block
    {
        private const string SetCommand = "setpoint=";

        private double _setpointCelsius = 23;
        private double _lagKelvin;
        private uint _draw = 1;

        /// <summary>With noise of a few codes of either converter, so that every reading has to be shown anew.</summary>
        public double Celsius => _setpointCelsius - _lagKelvin + ((int)(Draw() >> 24) * 2e-3);

        public uint Draw() => _draw = (_draw * 1664525) + 1013904223;

        public void Answer(SerialPort port, byte[] bytes)
        {
            Meter.Stop();
            string command = Utf8.Text(bytes, 0, bytes.Length - 1);
            _lagKelvin = command.StartsWith(SetCommand) ? 6 : command == "t" ? 0.985 * _lagKelvin : _lagKelvin;
            if (command.StartsWith(SetCommand))
                Decimals.TryParse(command.Substring(SetCommand.Length), out _setpointCelsius);
            byte[] reply = Utf8.Bytes(command + "\r\n" + command switch
            {
                "*ver" => "ver.9141,1.21\r\n",
                "u" => "u: C\r\n",
                "c" => "cu: 380 C, in\r\n",
                "s" => "set: " + Decimals.Text(_setpointCelsius, 2) + " C\r\n",
                "t" => "t: " + Decimals.Text(Celsius, 2) + " C\r\n",
                _ => "",
            });
            port.Arrive(reply, 0, reply.Length);
            Meter.Start();
        }
    }
}
