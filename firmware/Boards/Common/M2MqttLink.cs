using System;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Boards
{
    /// <summary>Brings the network up if it is down, and gives up when the token does.</summary>
    internal delegate bool NetworkJoiner(NetworkSettings settings, CancellationToken token);

    /// <summary>M2Mqtt on a thread of its own. The main loop touches only two short queues.</summary>
    internal sealed class M2MqttLink : IMqttLink
    {
        private const int QueueLength = 4;
        private const ushort KeepAliveSeconds = 30;
        private const int JoinMilliseconds = 30_000;
        private const int FirstRetryMilliseconds = 1000;
        private const int LastRetryMilliseconds = 60_000;
        private const int SlowLookUpMilliseconds = 1000;
        private const int AfterSlowLookUpMilliseconds = 600_000;

        private readonly string _bench;
        private readonly NetworkSettings _network;
        private readonly BrokerSettings _broker;
        private readonly NetworkJoiner _join;
        private readonly IClock _clock;
        private readonly MessageQueue _outgoing = new(QueueLength);
        private readonly MessageQueue _incoming = new(QueueLength);
        private readonly AutoResetEvent _wake = new(false);
        private int _connections;

        public M2MqttLink(string bench, NetworkSettings network, BrokerSettings broker, NetworkJoiner join, IClock clock)
        {
            _bench = bench;
            _network = network;
            _broker = broker;
            _join = join;
            _clock = clock;

            // Otherwise M2Mqtt queues without limit behind a slow broker.
            MqttSettings.Instance.InflightQueueSize = QueueLength + 1;
            new Thread(KeepUp).Start();
        }

        public int Connection { get; private set; }

        public long Milliseconds => _clock.Milliseconds;

        public void Publish(MqttMessage message)
        {
            if (Connection != 0 && _outgoing.Offer(message))
                _wake.Set();
        }

        public MqttMessage? Receive() => _incoming.Take();

        private void KeepUp()
        {
            var random = new Random();
            for (int retry = FirstRetryMilliseconds; ; retry = retry < LastRetryMilliseconds / 2 ? 2 * retry : LastRetryMilliseconds)
            {
                long began = Milliseconds;
                try
                {
                    using var patience = new CancellationTokenSource(JoinMilliseconds);
                    if (_join(_network, patience.Token))
                        Converse();
                }
                catch (Exception)
                {
                    // Whatever failed, the cure is the same: start again with a new client.
                }

                if (Connection != 0 && Milliseconds - began > LastRetryMilliseconds)
                    retry = FirstRetryMilliseconds;
                Connection = 0;

                // At random, so that a lab's benches do not all return to a restarted broker together.
                Thread.Sleep((retry / 2) + random.Next(retry / 2));
            }
        }

        // A new client each time, since one looks the broker's name up only when it is made.
        private void Converse()
        {
            using MqttClient client = LookUp();
            client.MqttMsgPublishReceived += Hear;
            string? user = _broker.User.Length == 0 ? null : _broker.User, password = _broker.Password.Length == 0 ? null : _broker.Password;
            string will = Topics.Of(_bench, Topics.Online);
            if (client.Connect(_bench, user, password, true, MqttQoSLevel.AtMostOnce, true, will, "offline", true, KeepAliveSeconds) != MqttReasonCode.Success)
                return;
            client.Subscribe(new[] { Topics.Of(_bench, Topics.Command), Topics.Of(_bench, Topics.Ack) }, new MqttQoSLevel[2]);
            _outgoing.Clear();
            _incoming.Clear();
            Connection = ++_connections;
            while (client.IsConnected)
            {
                if (_outgoing.Take() is { } message)
                    Send(client, message);
                else
                    _wake.WaitOne(1000, false);
            }
        }

        // The runtime stops every thread while it waits for a name server, so one that does not answer is seldom asked.
        private MqttClient LookUp()
        {
            X509Certificate? authority = _broker.Tls ? new X509Certificate(_broker.Authority) : null;
            long began = Milliseconds;
            try
            {
                return new MqttClient(_broker.Host, _broker.Port, _broker.Tls, authority, null, _broker.Tls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None);
            }
            catch (Exception)
            {
                if (Milliseconds - began > SlowLookUpMilliseconds)
                    Thread.Sleep(AfterSlowLookUpMilliseconds);
                throw;
            }
        }

        private static void Send(MqttClient client, MqttMessage message)
        {
            try
            {
                client.Publish(message.Topic, message.Payload, null, null, MqttQoSLevel.AtMostOnce, message.Retained);
            }
            catch (nanoFramework.M2Mqtt.Exceptions.MqttClientException)
            {
                // Its queue is full. The session sends again what matters.
            }
        }

        private void Hear(object sender, MqttMsgPublishEventArgs heard)
        {
            if (!heard.Retain && heard.Message != null)
                _incoming.Offer(new MqttMessage(heard.Topic, heard.Message, false));
        }
    }
}
