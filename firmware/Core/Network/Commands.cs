using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Network
{
    /// <summary>
    /// Carries out orders from outside. Each but <c>stop</c> must quote the token in the present status. The token
    /// changes with every order, prompt and change of state, so a repeated, late or replayed order does nothing.
    /// </summary>
    internal sealed class Commands
    {
        private readonly IBoard _board;
        private readonly Sequencer _sequencer;
        private string _token = "";
        private BenchState _tokenState;
        private Prompt? _tokenPrompt;
        private string _lastId = "";
        private byte[] _lastReply = new byte[0];

        public Commands(IBoard board, Sequencer sequencer)
        {
            _board = board;
            _sequencer = sequencer;
        }

        public string Token
        {
            get
            {
                BenchStatus status = _sequencer.Status;
                if (_token.Length == 0 || status.State != _tokenState || status.Prompt != _tokenPrompt)
                    _token = Checksum.Hex(_board.Random());
                _tokenState = status.State;
                _tokenPrompt = status.Prompt;
                return _token;
            }
        }

        /// <summary>Returns the reply. An order sent again under the same <c>id</c> gets the same reply, and is not repeated.</summary>
        public byte[] Obey(byte[] payload)
        {
            var order = new Line(payload, 0);
            string id = order.Text("id", "");
            if (id.Length > 0 && id == _lastId)
                return _lastReply;
            LineWriter reply;
            try
            {
                Obey(order, payload);
                _token = "";
                _sequencer.Status.Revision++;
                reply = new LineWriter("accepted").Add("id", id).Add("run", _sequencer.Status.Run);
            }
            catch (Exception problem)
            {
                reply = new LineWriter("refused").Add("id", id).Add("reason", problem is WireException ? problem.Message : "The bench failed: " + problem.Message);
            }

            _lastId = id;
            _lastReply = reply.Add("token", Token).End();
            return _lastReply;
        }

        private void Obey(Line order, byte[] payload)
        {
            if (order.Kind == "stop")
            {
                if (order.Text("run", _sequencer.Status.Run) != _sequencer.Status.Run)
                    throw new WireException("That run is over.");
                _sequencer.Stop();
                return;
            }

            if (order.Text("token", "") != Token)
                throw new WireException("The order does not carry the token of the present status.");
            switch (order.Kind)
            {
                case "load":
                    _sequencer.Load(payload, order.Next < payload.Length ? order.Next : payload.Length);
                    break;
                case "start":
                    Station? station = _sequencer.Status.Station;
                    if (station != null && order.Text("plan", station.Plan.Id) != station.Plan.Id)
                        throw new WireException("The bench now holds another plan.");
                    _sequencer.Start();
                    break;
                case "confirm":
                    _sequencer.Confirm(order.Has("value") ? order.Text("value") : null);
                    break;
                case "pause":
                    _sequencer.Pause();
                    break;
                case "resume":
                    _sequencer.Resume();
                    break;
                default:
                    throw new WireException("The orders are load, start, confirm, pause, resume and stop.");
            }
        }
    }
}
