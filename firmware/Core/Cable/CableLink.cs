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
        private const int MostBytesPerPoll = 2048;

        private readonly IBoard _board;
        private readonly ISerialLine _line;
        private readonly CableService _service;
        private readonly IMqttLink? _network;
        private readonly FrameReader _reader = new();
        private MqttMessage? _arrived;
        private long _byteAt;
        private long _attachedUntil;

        // The network's connection, or -1 for the cable, when last looked at.
        private int _way;
        private int _connection;

        /// <param name="network">Null on a bench with no broker.</param>
        public CableLink(IBoard board, ISerialLine line, CableService service, IMqttLink? network)
        {
            _board = board;
            _line = line;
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
            int count = 0;
            for (int next; count < MostBytesPerPoll && _arrived == null && (next = _line.ReadByte(0)) >= 0; count++)
            {
                if (_reader.Take((byte)next) is { } frame)
                    Hear(frame);
            }

            if (count > 0)
                _byteAt = Milliseconds;
            else if (_arrived == null && Milliseconds - _byteAt > GapMilliseconds)
                _reader.Reset();

            // A plan takes longer to come than a host may otherwise be silent.
            if (count > 0 && _reader.InFrame && Attached)
                _attachedUntil = Milliseconds + SilenceMilliseconds;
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
