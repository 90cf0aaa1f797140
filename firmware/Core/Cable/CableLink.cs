using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Cable
{
    /// <summary>
    /// The service cable as a link, in front of the network's. While a host is on the cable the records go to it
    /// alone, since the outbox follows one host's word. Status, orders and replies go both ways.
    /// </summary>
    internal sealed class CableLink : IMqttLink
    {
        private const int SilenceMilliseconds = 5 * CableFrame.HelloMilliseconds;
        private const int GapMilliseconds = 1000;

        // So that noise on an open port cannot hold the main loop.
        private const int MostStepsPerPoll = 512;

        private const int ReportBytes = CableFrame.WindowBytes / 2;

        private readonly IBoard _board;
        private readonly ICableLine _line;
        private readonly CableService _service;
        private readonly IMqttLink? _network;
        private readonly FrameReader _reader = new();
        private readonly FrameReader.Source _read;
        private MqttMessage? _arrived;
        private bool _mayHoldMore;
        private int _reportedBytes;
        private long _attachedUntil;

        // When the last byte came; -1 once the gap after it has been noticed.
        private long _byteAt = -1;

        // The network's connection, or -1 for the cable, when last looked at.
        private int _way;
        private int _connection;

        /// <param name="network">Null on a bench with no broker.</param>
        public CableLink(IBoard board, ICableLine line, CableService service, IMqttLink? network)
        {
            _board = board;
            _line = line;
            _read = line.Read;
            _service = service;
            _network = network;
        }

        public int Connection
        {
            get
            {
                Listen();
                int way = Milliseconds < _attachedUntil ? -1 : _network == null ? 0 : _network.Connection;
                if (way != _way)
                    _connection++;
                _way = way;
                return way == 0 ? 0 : _connection;
            }
        }

        public long Milliseconds => _board.Clock.Milliseconds;

        private bool Attached => _way < 0;

        public void Publish(MqttMessage message)
        {
            string leaf = message.Topic.Substring(message.Topic.LastIndexOf('/') + 1);
            if (Attached)
                Send(leaf, message.Payload);
            if (!Attached || leaf != Topics.Records)
                _network?.Publish(message);
        }

        public MqttMessage? Receive()
        {
            // The port has been looked at in this turn, when the connection was asked for.
            if (_mayHoldMore)
                Listen();
            MqttMessage? message = _arrived;
            _arrived = null;
            if (message != null || _network == null)
                return message;
            message = _network.Receive();
            return message != null && Attached && message.Topic == Topics.Of(_board.Name, Topics.Ack) ? null : message;
        }

        private void Listen()
        {
            int steps = 0;
            while (steps < MostStepsPerPoll && _arrived == null && Step())
                steps++;
            _mayHoldMore = _arrived != null;
            if (steps == 0)
            {
                if (_byteAt >= 0 && _arrived == null && Milliseconds - _byteAt > GapMilliseconds)
                {
                    _reader.Reset();
                    _byteAt = -1;
                }

                return;
            }

            ReportProgress();
            _byteAt = Milliseconds;

            // A plan takes longer to come than a host may otherwise be silent.
            if (_reader.InFrame && Attached)
                _attachedUntil = _byteAt + SilenceMilliseconds;
        }

        // Takes a piece of a payload, or one byte. False if nothing has arrived.
        private bool Step()
        {
            if (!_reader.InFrame)
                _reportedBytes = 0;
            else if (_reader.Fill(_read) > 0)
                return true;
            int next = _line.ReadByte(0);
            if (next >= 0 && _reader.Take((byte)next) is { } frame)
                Hear(frame);
            return next >= 0;
        }

        private void ReportProgress()
        {
            if (_reader.PayloadBytes - _reportedBytes < ReportBytes)
                return;
            _reportedBytes = _reader.PayloadBytes;
            Send(CableFrame.Received, new LineWriter(CableFrame.Received).Add("bytes", _reportedBytes).End());
        }

        private void Hear(CableFrame frame)
        {
            if (frame.Leaf == CableFrame.Hello && frame.Payload.Length == 0)
                Send(CableFrame.Hello, _service.Hello());
            else if (frame.Leaf == CableFrame.Configure)
                Send(Topics.Reply, _service.Configure(frame.Payload));
            else if (frame.Leaf == Topics.Command || frame.Leaf == Topics.Ack)
                _arrived = new MqttMessage(Topics.Of(_board.Name, frame.Leaf), frame.Payload, false);
            else
                return;
            _attachedUntil = Milliseconds + SilenceMilliseconds;
        }

        private void Send(string leaf, byte[] payload) => _line.Write(new CableFrame(leaf, payload).ToBytes());
    }
}
