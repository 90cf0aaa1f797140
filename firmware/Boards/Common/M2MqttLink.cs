using System;
using System.Net;
using System.Net.Sockets;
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

        private readonly string _bench;
        private readonly NetworkSettings _network;
        private readonly BrokerSettings _broker;
        private readonly NetworkJoiner _join;
        private readonly IClock _clock;
        private readonly Dialler _dialler;
        private readonly MessageQueue _outgoing = new(QueueLength);
        private readonly MessageQueue _incoming = new(QueueLength);
        private readonly AutoResetEvent _wake = new(false);
        private MqttClient? _client;
        private int _connections;

        public M2MqttLink(string bench, NetworkSettings network, BrokerSettings broker, NetworkJoiner join, Lull lull, IClock clock)
        {
            _bench = bench;
            _network = network;
            _broker = broker;
            _join = join;
            _clock = clock;
            _dialler = new Dialler(broker, lull, clock, Resolve, Knock, LogIn);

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
                    if (_join(_network, patience.Token) && _dialler.Dial())
                        Converse(_client!);
                }
                catch (Exception)
                {
                    // Whatever failed, the cure is the same: start again with a new client.
                }

                if (Connection != 0 && Milliseconds - began > LastRetryMilliseconds)
                    retry = FirstRetryMilliseconds;
                Connection = 0;
                HangUp();

                // At random, so that a lab's benches do not all return to a restarted broker together.
                Thread.Sleep((retry / 2) + random.Next(retry / 2));
            }
        }

        private static string Resolve(string name)
        {
            foreach (IPAddress address in Dns.GetHostEntry(name).AddressList)
            {
                if (address.AddressFamily == AddressFamily.InterNetwork)
                    return address.ToString();
            }

            throw new InvalidOperationException();
        }

        private bool Knock(string address)
        {
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            socket.Connect(new IPEndPoint(IPAddress.Parse(address), _broker.Port));
            return true;
        }

        // A new client each time, since one keeps the address that it was made with.
        private bool LogIn(string host)
        {
            HangUp();
            X509Certificate? authority = _broker.Tls ? new X509Certificate(_broker.Authority) : null;
            _client = new MqttClient(host, _broker.Port, _broker.Tls, authority, null, _broker.Tls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None);
            _client.MqttMsgPublishReceived += Hear;
            string? user = _broker.User.Length == 0 ? null : _broker.User, password = _broker.Password.Length == 0 ? null : _broker.Password;
            string will = Topics.Of(_bench, Topics.Online);
            return _client.Connect(_bench, user, password, true, MqttQoSLevel.AtMostOnce, true, will, "offline", true, KeepAliveSeconds) == MqttReasonCode.Success;
        }

        private void Converse(MqttClient client)
        {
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

        private void HangUp()
        {
            MqttClient? client = _client;
            _client = null;
            try
            {
                client?.Dispose();
            }
            catch (Exception)
            {
                // It was half made or half closed.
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
