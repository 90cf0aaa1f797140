using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Cable
{
    /// <summary>What only the cable can do: say which board this is, and take a new configuration. It never gives one back.</summary>
    internal sealed class CableService
    {
        private readonly IBoard _board;
        private readonly PinTable _pins;
        private readonly string _problem;

        /// <param name="problem">Why the configuration is unusable; empty if it is not.</param>
        public CableService(IBoard board, PinTable pins, string problem)
        {
            _board = board;
            _pins = pins;
            _problem = problem;
        }

        /// <summary>Set once the bench exists. Only an idle bench takes a configuration.</summary>
        public BenchStatus? Status { get; set; }

        /// <summary>A new configuration is on the drive, and the board should restart.</summary>
        public bool Reconfigured { get; private set; }

        public byte[] Hello()
        {
            LineWriter hello = new LineWriter("bench")
                .Add("format", CableFrame.Format).Add("name", _board.Name)
                .Add("board", _pins.Board).Add("firmware", Sequencer.FirmwareVersion);
            hello.Add("window", CableFrame.WindowBytes);
            if (Status != null && Status.Offline.Length > 0)
                hello.Add("offline", Status.Offline);
            return (_problem.Length == 0 ? hello : hello.Add("problem", _problem)).End();
        }

        /// <summary>Returns the reply.</summary>
        public byte[] Configure(byte[] payload)
        {
            var order = new Line(payload, 0);
            string id = order.Text("id", "");
            try
            {
                if (Status != null && Status.State != BenchState.Idle)
                    throw new WireException("The bench is not idle. Let it finish and cool, or stop it.");
                ConfigurationFile.Replace(
                    _board.Drive,
                    _pins,
                    new ByteBuffer(0).Add(payload, order.Next, payload.Length > order.Next ? payload.Length - order.Next : 0).ToArray());
                Reconfigured = true;
                return new LineWriter("accepted").Add("id", id).End();
            }
            catch (Exception problem)
            {
                string reason = problem is WireException ? problem.Message : "The drive refused the file. Check the flash or the FRAM.";
                return new LineWriter("refused").Add("id", id).Add("reason", reason).End();
            }
        }
    }
}
