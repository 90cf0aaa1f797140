using System;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Exceptions;
using nanoFramework.M2Mqtt.Messages;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Boards
{
    /// <summary>M2Mqtt on a thread of its own. The main loop touches only two short queues.</summary>
    internal sealed class M2MqttLink : IMqttLink, INetwork
    {
        private const int QueueLength = 4;
        private const ushort KeepAliveSeconds = 30;

        // M2Mqtt pings only when it has nothing to send. A dead connection shows as a queue that no longer empties.
        private const int JammedMilliseconds = 30_000;

        private readonly string _bench;
        private readonly NetworkSettings _network;
        private readonly BrokerSettings _broker;
        private readonly IPlatform _platform;
        private readonly IClock _clock;
        private readonly MessageQueue _outgoing = new(QueueLength, MessageQueue.OutgoingBytes);
        private readonly MessageQueue _incoming = new(QueueLength);
        private readonly AutoResetEvent _wake = new(false);
        private MqttClient? _client;
        private int _connections;

        public M2MqttLink(string bench, NetworkSettings network, BrokerSettings broker, IPlatform platform, IClock clock)
        {
            _bench = bench;
            _network = network;
            _broker = broker;
            _platform = platform;
            _clock = clock;
            Dialler = new Dialler(broker, this, clock);

            // Otherwise M2Mqtt queues without limit behind a slow broker.
            MqttSettings.Instance.InflightQueueSize = QueueLength + 1;
        }

        public Dialler Dialler { get; }

        public int Connection { get; private set; }

        public long Milliseconds => _clock.Milliseconds;

        // The runtime's network helpers are not used: each call can rewrite the settings in flash, and the one for Wi-Fi
        // leaves an adapter on the heap for ever. The runtime asks for an address, and then for the date, when a link comes up.
        public bool HasAddress
        {
            get
            {
                NetworkInterfaceType type = _network.IsWifi ? NetworkInterfaceType.Wireless80211 : NetworkInterfaceType.Ethernet;
                foreach (NetworkInterface network in NetworkInterface.GetAllNetworkInterfaces())
                {
                    if (network.NetworkInterfaceType == type && network.IPv4Address != "0.0.0.0")
                        return true;
                }

                return false;
            }
        }

        /// <summary>Call it once the bench exists, which by then knows whether its last attempt stalled.</summary>
        public void Start() => new Thread(KeepUp).Start();

        public void Publish(MqttMessage message)
        {
            if (Connection != 0 && _outgoing.Offer(message))
                _wake.Set();
        }

        public MqttMessage? Receive() => _incoming.Take();

        public string Join() => _platform.Join(_network);

        public string Resolve(string name)
        {
            foreach (IPAddress address in Dns.GetHostEntry(name).AddressList)
            {
                if (address.AddressFamily == AddressFamily.InterNetwork)
                    return address.ToString();
            }

            throw new InvalidOperationException();
        }

        public void Probe(string address)
        {
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            socket.Connect(new IPEndPoint(IPAddress.Parse(address), _broker.Port));
        }

        public string LogIn(string host)
        {
            string reason = Offline.NoBroker;
            try
            {
                return reason = Open(host);
            }
            finally
            {
                if (reason.Length > 0)
                    HangUp();
            }
        }

        private static bool Send(MqttClient client, MqttMessage message)
        {
            try
            {
                client.Publish(message.Topic, message.Payload, null, null, MqttQoSLevel.AtMostOnce, message.Retained);
                return true;
            }
            catch (MqttClientException)
            {
                // Its queue is full. The session sends again what matters.
                return false;
            }
        }

        private void KeepUp()
        {
            var random = new Random();
            while (true)
            {
                long began = long.MaxValue;
                try
                {
                    Dialler.Connect(random);
                    began = Milliseconds;
                    Converse(_client!);
                }
                catch (Exception)
                {
                    // Whatever failed, the cure is the same: start again with a new client.
                }

                Connection = 0;
                HangUp();
                Dialler.NoteConnection(Milliseconds - began);
            }
        }

        // A new client each time, since one keeps the address that it was made with.
        private string Open(string host)
        {
            X509Certificate? authority;
            try
            {
                authority = _broker.Tls ? new X509Certificate(_broker.Authority) : null;
            }
            catch (Exception)
            {
                return Offline.Certificate;
            }

            MqttSslProtocols protocol = _broker.Tls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None;
            _client = new MqttClient(host, _broker.Port, _broker.Tls, authority, null, protocol);
            _client.MqttMsgPublishReceived += Hear;

            // A broker that refuses a login hangs up at once. On a slow board Connect sees that first, and throws.
            MqttReasonCode answer = MqttReasonCode.UnspecifiedError;
            _client.ConnectionOpened += (_, opened) => answer = opened.Message.ReturnCode;
            string? user = _broker.User.Length == 0 ? null : _broker.User,
                password = _broker.Password.Length == 0 ? null : _broker.Password;
            string will = Topics.Of(_bench, Topics.Online);
            try
            {
                _client.Connect(_bench, user, password, true, MqttQoSLevel.AtMostOnce, true, will, "offline", true, KeepAliveSeconds);
            }
            catch (MqttConnectionException)
            {
                // With TLS the port has just answered a probe, so it was the handshake that failed.
                return _broker.Tls ? Offline.Certificate : Offline.NoBroker;
            }
            catch (MqttCommunicationException)
            {
                // The answer, if there was one, says why.
            }

            if (answer is MqttReasonCode.ConnectionRefusedBadUserNameOrPassword or MqttReasonCode.ConnectionRefusedNotAuthorized)
                return Offline.Login;
            return _client.IsConnected ? "" : Offline.NoBroker;
        }

        private void Converse(MqttClient client)
        {
            client.Subscribe(new[] { Topics.Of(_bench, Topics.Command), Topics.Of(_bench, Topics.Ack) }, new MqttQoSLevel[2]);
            _outgoing.Clear();
            _incoming.Clear();
            Connection = ++_connections;
            long sentAt = Milliseconds;
            while (client.IsConnected)
            {
                MqttMessage? message = _outgoing.Take();
                if (message == null)
                    _wake.WaitOne(1000, false);
                else if (Send(client, message))
                    sentAt = Milliseconds;
                else if (Milliseconds - sentAt > JammedMilliseconds)
                    return;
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

        private void Hear(object sender, MqttMsgPublishEventArgs heard)
        {
            if (!heard.Retain && heard.Message != null)
                _incoming.Offer(new MqttMessage(heard.Topic, heard.Message, false));
        }
    }
}
