using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Wire;

namespace ThermoBench.DeviceSpeed
{
    /// <summary>A host behind the board's two queues, which holds every record that the bench has.</summary>
    internal sealed class Host : IMqttLink
    {
        private const string TokenKey = "\"token\":\"";

        private readonly MessageQueue _outgoing = new(4, MessageQueue.OutgoingBytes);
        private readonly MessageQueue _incoming = new(4);
        private readonly IClock _clock;
        private string _token = "";

        public Host(IClock clock) => _clock = clock;

        public int Connection => 1;

        public long Milliseconds => _clock.Milliseconds;

        public void Publish(MqttMessage message) => _outgoing.Offer(message);

        public MqttMessage? Receive() => _incoming.Take();

        public byte[] LoadOrder(byte[] plan) =>
            new ByteBuffer(0).Add(new LineWriter("load").Add("id", "82a28dbccdeb").Add("token", _token).End()).Add(plan).ToArray();

        /// <summary>The host's own work, between two turns of the bench.</summary>
        public void Answer(FlashJournal journal)
        {
            while (_outgoing.Take() is { } message)
            {
                var line = new Line(message.Payload, 0);
                if (message.Topic.EndsWith(Topics.Status))
                    _token = line.ToString().Substring(line.ToString().IndexOf(TokenKey) + TokenKey.Length, 8);
                else if (message.Topic.EndsWith(Topics.Records))
                    Acknowledge(line, journal);
            }
        }

        private void Acknowledge(Line batch, FlashJournal journal)
        {
            int through = 0;
            for (int i = 0; i < journal.Count; i++)
                through = journal[i].Run == batch.Text("run") ? journal[i].Last : through;
            LineWriter ack = new LineWriter("ack").Add("run", batch.Text("run")).Add("through", through).Add("batch", batch.Text("batch"));
            _incoming.Offer(new MqttMessage(Topics.Of(Board.BenchName, Topics.Ack), ack.Seal(0), false));
        }
    }
}
