using System;
using nanoFramework.Runtime.Native;
using ThermoBench.Adapters;
using ThermoBench.Firmware;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Boards
{
    /// <summary>From power-up to the main loop. A configuration that cannot be used leaves a bench that says so and can take another.</summary>
    internal sealed class Startup
    {
        private const string ConfigurationFault = "configuration";
        private const int MountSeconds = 5;

        // For the last reply to leave the port.
        private const int ReplyMilliseconds = 200;

        private readonly TickClock _clock = new();
        private readonly PinTable _table;
        private readonly Pins _pins;
        private CableService? _service;
        private string _problem = "";

        /// <summary>Opens the interlock before any drive, bus or network is touched.</summary>
        public Startup(PinTable table)
        {
            Inlining.Prevent();
            _table = table;
            _pins = new Pins(table, _clock);
        }

        public void Run(IPlatform platform)
        {
            try
            {
                Bench bench = Assemble(platform);
                BenchStatus status = bench.Sequencer.Status;
                while (_service == null || !_service.Reconfigured)
                {
                    if (_problem.Length > 0 && status.Fault != ConfigurationFault)
                        status.Report(ConfigurationFault, _problem);
                    bench.Turn();
                }

                _clock.Sleep(ReplyMilliseconds);
                Power.RebootDevice();
            }
            finally
            {
                // After an exception nothing feeds the watchdog, and it restarts the board.
                _pins.SetInterlock(false);
                _pins.Signals.Begin(Mood.Fault, _clock.Milliseconds);
            }
        }

        private Bench Assemble(IPlatform platform)
        {
            BenchConfiguration configuration = Configure(platform.Drive);
            platform.LimitJournal(configuration.JournalBytes);
            bool cable = _pins.StopIsDown || _problem.Length > 0 || _table.HasCableFree(configuration);
            Wiring wiring = Wire(configuration, cable);
            Painter? painter = wiring.OpenDisplay(configuration.DisplayAddress);
            var panel = new FrontPanel(configuration.Name, _clock, _pins.Buttons, _pins.Signals, painter);
            var board = new Board(configuration.Name, _clock, platform.Drive, _pins, wiring, panel);

            M2MqttLink? network = configuration.Broker == null
                ? null
                : new M2MqttLink(configuration.Name, configuration.Network!, configuration.Broker, platform, _clock);
            IMqttLink? link = network;
            if (cable)
            {
                _service = new CableService(board, _table, _problem);
                var line = new SerialPortLine(
                    _table.Ports[SerialSettings.PortB], new LineSettings(CableFrame.Baud), _clock, CableFrame.PortBytes, _table.IsStm32);
                link = new CableLink(board, line, _service, link);
            }

            var bench = new Bench(board, link, network?.Dialler);
            panel.Sequencer = bench.Sequencer;
            if (_service != null)
                _service.Status = bench.Sequencer.Status;
            network?.Start();
            return bench;
        }

        private BenchConfiguration Configure(IDrive drive)
        {
            // The drive may not be ready at once.
            for (int second = 0; second < MountSeconds; second++)
            {
                try
                {
                    return ConfigurationFile.Load(drive, _table);
                }
                catch (WireException problem)
                {
                    _problem = problem.Message;
                    return new BenchConfiguration();
                }
                catch (Exception)
                {
                    _clock.Sleep(1000);
                }
            }

            _problem = _table.IsStm32
                ? "The FRAM does not answer. Check its type and its wiring."
                : "The drive cannot be read. Check the flash.";
            return new BenchConfiguration();
        }

        private Wiring Wire(BenchConfiguration configuration, bool cable)
        {
            try
            {
                return new Wiring(configuration, _pins, _clock, cable, _table.IsStm32);
            }
            catch (Exception)
            {
                _problem = "The board cannot open a bus or a port as configured. Check each baud and frame.";
                return new Wiring(new BenchConfiguration(), _pins, _clock, cable, _table.IsStm32);
            }
        }
    }
}
