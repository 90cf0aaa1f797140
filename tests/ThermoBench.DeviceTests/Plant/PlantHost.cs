using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.DeviceTests.Plant
{
    /// <summary>A host at the far end of a link that loses every fifth acknowledgement. It keeps only a checksum of the records.</summary>
    internal sealed class PlantHost : IMqttLink
    {
        private const string TokenKey = "\"token\":\"";

        private readonly IClock _clock;

        // For each run, known by the seed of its checksums, how many records have come: a bench offers old runs again.
        private readonly uint[] _seeds = new uint[16];
        private readonly int[] _through = new int[16];

        // A board's two queues. The outgoing one is kept full, as behind a network that has stalled.
        private readonly MessageQueue _incoming = new(4);
        private readonly MessageQueue _outgoing = new(4, MessageQueue.OutgoingBytes);
        private byte[] _status = new byte[0];
        private int _batches;

        // Of a plan that has not been answered yet.
        private int _orderBytes;

        public PlantHost(IClock clock) => _clock = clock;

        public int Connection { get; set; } = 1;

        /// <summary>Seconds of the bench to one of the network, as on any bench that runs fast.</summary>
        public int Speed { get; set; } = 1;

        public long Milliseconds => _clock.Milliseconds / Speed;

        /// <summary>Of all runs, each counted once.</summary>
        public int Records { get; private set; }

        public int Restarts { get; private set; }

        /// <summary>Records of a fault, a missed reading or a loss.</summary>
        public int Mishaps { get; private set; }

        /// <summary>The CRC-32 of every record, in order.</summary>
        public uint Crc { get; private set; }

        /// <summary>What the network's thread would hold.</summary>
        public MqttMessage? Sending { get; private set; }

        public string Reply { get; private set; } = "";

        /// <summary>Called while the core holds what it is sending.</summary>
        public Action? Busy { get; set; }

        public void Load(byte[] plan)
        {
            string status = Utf8.Text(_status, 0, _status.Length);
            byte[] order = new LineWriter("load").Add("token", status.Substring(status.IndexOf(TokenKey) + TokenKey.Length, 8)).End();
            var payload = new byte[order.Length + plan.Length];
            Array.Copy(order, payload, order.Length);
            Array.Copy(plan, 0, payload, order.Length, plan.Length);
            _orderBytes = payload.Length;
            Send(Topics.Command, payload);
        }

        public void Publish(MqttMessage message)
        {
            while (!_outgoing.Offer(message))
                Sending = _outgoing.Take();

            // An older host sends the plan again while the bench loads it.
            _orderBytes = message.Topic.EndsWith(Topics.Reply) ? 0 : _orderBytes;
            if (_orderBytes > Plan.MostBytes / 2)
                Send(Topics.Command, new byte[_orderBytes]);
            Busy?.Invoke();
            if (message.Topic.EndsWith(Topics.Status))
                _status = message.Payload;
            else if (message.Topic.EndsWith(Topics.Reply))
                Reply = new Line(message.Payload, 0).ToString();
            else if (message.Topic.EndsWith(Topics.Records))
                Store(message.Payload);
        }

        public MqttMessage? Receive() => _incoming.Take();

        /// <summary>Lets the outgoing queue run empty.</summary>
        public void Drain()
        {
            _outgoing.Clear();
            Sending = null;
        }

        private void Send(string leaf, byte[] payload) => _incoming.Offer(new MqttMessage(Topics.Of(PlantBoard.BenchName, leaf), payload, false));

        private void Store(byte[] batch)
        {
            var line = new Line(batch, 0);
            string name = line.Text("run");
            uint seed = Checksum.SeedOf(name);
            int run = 0;
            while (_through[run] > 0 && _seeds[run] != seed)
                run++;
            _seeds[run] = seed;
            for (int at = line.Next; at < batch.Length; at = line.Next)
            {
                line = new Line(batch, at);
                if (line.Integer("n") != _through[run] + 1 || !line.IsSealed(seed))
                    continue;
                _through[run]++;
                Records++;
                Restarts += line.Kind == RecordKind.Restart ? 1 : 0;
                Mishaps += line.Kind is RecordKind.Halt or RecordKind.Miss or RecordKind.Lost ? 1 : 0;
                Crc = Checksum.Crc32(Crc, batch, at, line.Next - at);
            }

            if (++_batches % 5 != 0)
                Send(Topics.Ack, new LineWriter("ack").Add("run", name).Add("through", _through[run]).Seal(0));
        }
    }
}
