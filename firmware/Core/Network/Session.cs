using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Network
{
    /// <summary>All that the bench says and hears over MQTT. It relies on no QoS, and never waits.</summary>
    internal sealed class Session
    {
        /// <summary>
        /// What a message must keep within. The runtime lets other threads run until a socket can take about 2.8 KB, but
        /// then stops them until TLS has written all that it was given.
        /// </summary>
        public const int MostBytes = 2600;

        private const int RetryMilliseconds = 3000;
        private const int StatusMilliseconds = 2000;
        private const int MessagesPerPoll = 8;

        // A host may be restored from a backup while it runs, and its request to hear everything again may be lost.
        private const int RewindMilliseconds = 5 * 60_000;

        private readonly IBoard _board;
        private readonly IMqttLink _link;
        private readonly Sequencer _sequencer;
        private readonly Commands _commands;
        private readonly Outbox _outbox;
        private readonly StatusJson _status = new();
        private int _connection;
        private long _batchAt;
        private long _statusAt;
        private long _rewindAt;
        private int _revision;
        private bool _synced;
        private bool _connected;

        public Session(IBoard board, IMqttLink link, Sequencer sequencer, FlashJournal journal)
        {
            _board = board;
            _status.Board = board;
            _link = link;
            _sequencer = sequencer;
            _commands = new Commands(board, sequencer);
            sequencer.FallingSilent = SendLastStatus;
            _outbox = new Outbox(journal, board.Random());
        }

        /// <summary>Whether the host is known to hold every record.</summary>
        public bool Synced => _outbox.IsEmpty;

        /// <summary>A batch has gone in the last moments, and more may follow its answer.</summary>
        public bool IsHandingOver => _link.Milliseconds < _batchAt;

        public void Poll()
        {
            _commands.Follow();
            int connection = _link.Connection;
            _connected = connection != 0;
            if (!_connected)
                return;
            if (connection != _connection)
            {
                _connection = connection;
                Publish(Topics.Online, Utf8.Bytes("online"), true);
                Rewind();
            }

            for (int i = 0; i < MessagesPerPoll && _link.Receive() is { } message; i++)
                Hear(message);
            SendStatus();
            if (_link.Milliseconds >= _rewindAt && Synced)
                Rewind();
            SendRecords();
        }

        private void Rewind()
        {
            _outbox.Rewind();
            _batchAt = _statusAt = 0;
            _rewindAt = _link.Milliseconds + RewindMilliseconds;
        }

        private void Hear(MqttMessage message)
        {
            // What a broker has retained was meant for an earlier moment.
            if (message.Retained || message.Payload.Length == 0)
                return;
            if (message.Topic == Topics.Of(_board.Name, Topics.Command))
            {
                Publish(Topics.Reply, _commands.Obey(message.Payload), false);
                return;
            }

            var line = new Line(message.Payload, 0);
            if (line.Kind == "sync")
                Rewind();
            else if (line.Kind == "ack" && line.IsSealed(0) && _outbox.Acknowledge(line))
                _batchAt = 0;
        }

        private void SendLastStatus()
        {
            if (_connected)
                SendStatus();
        }

        private void SendStatus()
        {
            BenchStatus status = _sequencer.Status;
            bool synced = Synced;
            bool news = status.Revision != _revision || (synced && !_synced && status.State != BenchState.Running);
            if (!news && _link.Milliseconds < _statusAt)
                return;
            _revision = status.Revision;
            _synced = synced;
            _statusAt = _link.Milliseconds + StatusMilliseconds;
            Publish(Topics.Status, _status.Write(status, _commands.Token, _board.Simulated, synced, _board.Clock.UnixMilliseconds), true);
        }

        private void SendRecords()
        {
            if (_link.Milliseconds < _batchAt || Synced)
                return;
            _batchAt = _link.Milliseconds + RetryMilliseconds;
            Publish(Topics.Records, _outbox.Batch(_sequencer.Recorder)!, false);
        }

        private void Publish(string leaf, byte[] payload, bool retained) =>
            _link.Publish(new MqttMessage(Topics.Of(_board.Name, leaf), payload, retained));
    }
}
