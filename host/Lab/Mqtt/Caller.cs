using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Adapter;
using MQTTnet.Formatter;
using MQTTnet.Packets;

namespace ThermoBench.Lab.Mqtt;

/// <summary>One connection to the broker.</summary>
/// <param name="logins">Each login's client identifiers are kept apart, and a caller that sends too much is slowed.</param>
internal sealed class Caller(IMqttChannelAdapter inner, bool logins) : IMqttChannelAdapter
{
    public const int MostPacketsPerSecond = 100;

    private long _secondEnd;
    private int _packets;

    /// <summary>The host speaks to every bench over one connection.</summary>
    public bool IsHost { get; set; }

    public long BytesReceived => inner.BytesReceived;

    public long BytesSent => inner.BytesSent;

    public X509Certificate2 ClientCertificate => inner.ClientCertificate;

    public EndPoint RemoteEndPoint => inner.RemoteEndPoint;

    public EndPoint LocalEndPoint => inner.LocalEndPoint;

    public bool IsSecureConnection => inner.IsSecureConnection;

    public MqttPacketFormatterAdapter PacketFormatterAdapter => inner.PacketFormatterAdapter;

    public async Task<MqttPacket> ReceivePacketAsync(CancellationToken cancellationToken)
    {
        long left = _secondEnd - Environment.TickCount64;
        if (logins && !IsHost && _packets >= MostPacketsPerSecond && left > 0)
            await Task.Delay((int)left, cancellationToken);
        MqttPacket packet = await inner.ReceivePacketAsync(cancellationToken);
        if (Environment.TickCount64 >= _secondEnd)
            (_secondEnd, _packets) = (Environment.TickCount64 + 1000, 0);
        _packets++;

        if (packet is not MqttConnectPacket connect)
            return packet;

        // MQTT 3.1.1 §3.1.3.1 lets a client leave its identifier to the broker. Mosquitto's clients do, and MQTTnet would refuse them.
        if (string.IsNullOrEmpty(connect.ClientId))
            connect.ClientId = $"{Guid.NewGuid()}";

        // A connection takes over the one with the same identifier, and could inherit its subscriptions.
        if (logins)
            (connect.ClientId, connect.CleanSession) = ($"{connect.Username}/{connect.ClientId}", true);
        return packet;
    }

    public Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken) => inner.SendPacketAsync(packet, cancellationToken);

    public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

    public Task DisconnectAsync(CancellationToken cancellationToken) => inner.DisconnectAsync(cancellationToken);

    public void ResetStatistics() => inner.ResetStatistics();

    public void Dispose() => inner.Dispose();
}
