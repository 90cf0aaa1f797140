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

        // Tokens count up from a random start while a run is open, so that a stop can quote any of that run's.
        private uint _firstToken;
        private uint _token;
        private BenchState _tokenState;
        private Prompt? _tokenPrompt;
        private string _lastId = "";
        private byte[] _lastReply = new byte[0];

        public Commands(IBoard board, Sequencer sequencer)
        {
            _board = board;
            _sequencer = sequencer;
            _firstToken = _token = board.Random();
        }

        public string Token
        {
            get
            {
                Follow();
                return Checksum.Hex(_token);
            }
        }

        /// <summary>Called on every turn, connected or not, so that no token outlives its state.</summary>
        public void Follow()
        {
            BenchStatus status = _sequencer.Status;
            if (status.State == _tokenState && status.Prompt == _tokenPrompt)
                return;
            if (status.State != _tokenState && !(IsOpen(status.State) && IsOpen(_tokenState)))
                _firstToken = _token = _board.Random();
            else
                _token++;
            _tokenState = status.State;
            _tokenPrompt = status.Prompt;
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
                BenchState before = _sequencer.Status.State;
                string dropped = Obey(order, payload);
                _token++;
                _sequencer.Status.Revision++;
                reply = new LineWriter("accepted").Add("id", id).Add("run", _sequencer.Status.Run);
                if (dropped.Length > 0)
                    reply.Add("dropped", dropped);
                if (order.Kind == "stop")
                    reply.Add("text", AfterStop(before, _sequencer.Status));
            }
            catch (Exception problem)
            {
                reply = new LineWriter("refused").Add("id", id)
                    .Add("reason", problem is WireException ? problem.Message : "The bench failed: " + problem.Message);
            }

            _lastId = id;
            _lastReply = reply.Add("token", Token).End();
            return _lastReply;
        }

        private static bool IsOpen(BenchState state) => state != BenchState.Idle && state != BenchState.Cooling;

        // The same order ends a run or switches its source off, and the source may not have obeyed.
        private static string AfterStop(BenchState before, BenchStatus status)
        {
            string done = before == BenchState.Idle ? "No run was open."
                : before == BenchState.Cooling ? "The run was over already, so this has cut the cooling short."
                : "The run has ended.";
            if (status.Prompt != null)
                return done + " The source is not parked. " + status.Prompt.Text;
            if (status.State == BenchState.Cooling)
                return done + " The source now cools. A second stop would switch it off before it has cooled.";
            if (before != BenchState.Cooling)
                return done;
            bool cold = status.Station!.Celsius < status.Station.Plan.ParkCelsius;
            return done + " The source is switched off while it is still " + (cold ? "cold." : "hot.");
        }

        // A late stop must not end a later run, nor a repeated one cut the cooling short.
        private bool IsTimely(Line stop)
        {
            Follow();
            if (stop.Has("run") && stop.Text("run") != _sequencer.Status.Run)
                return false;
            string token = stop.Text("token", "");
            if (token.Length == 0 || (stop.Has("run") && _tokenState != BenchState.Cooling))
                return true;
            for (uint issued = _token; token != Checksum.Hex(issued); issued--)
            {
                if (issued == _firstToken)
                    return false;
            }

            return true;
        }

        // Returns the titles of any jobs that had to give way.
        private string Obey(Line order, byte[] payload)
        {
            bool stop = order.Kind == "stop";
            if (stop ? !IsTimely(order) : order.Text("token", "") != Token)
            {
                throw new WireException(
                    stop && order.Has("run") ? "That run is over." : "The order does not carry the token of the present status.");
            }

            switch (order.Kind)
            {
                case "load":
                    return _sequencer.Load(payload, order.Next < payload.Length ? order.Next : payload.Length, order.Flag("keep"));
                case "remove":
                    _sequencer.Remove(order.Text("plan"));
                    break;
                case "start":
                    if (order.Has("plan"))
                        _sequencer.Choose(order.Text("plan"));
                    _sequencer.Start();
                    break;
                case "confirm":
                    _sequencer.Confirm(order.Has("value") ? order.Text("value") : null);
                    break;
                case "stop":
                    _sequencer.Stop();
                    break;
                case "pause":
                    _sequencer.Pause();
                    break;
                case "resume":
                    _sequencer.Resume();
                    break;
                default:
                    throw new WireException("The orders are load, remove, start, confirm, pause, resume and stop.");
            }

            return "";
        }
    }
}
