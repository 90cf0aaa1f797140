using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Channel;
using MQTTnet.Exceptions;

namespace ThermoBench.Lab.Mqtt;

/// <summary>Ends a connection whose next packet is too long. MQTTnet would set aside whatever length a stranger announces, up to 256 MB.</summary>
internal sealed class LimitedChannel(IMqttChannel inner) : IMqttChannel
{
    public const int MostPacketBytes = 64 * 1024;

    private const int NotInLength = -1;

    // MQTT 3.1.1 §2.2: a byte for the type, the length at seven bits to a byte, and then so many bytes.
    private int _shift = NotInLength;
    private long _length;

    public X509Certificate2 ClientCertificate => inner.ClientCertificate;

    public EndPoint RemoteEndPoint => inner.RemoteEndPoint;

    public EndPoint LocalEndPoint => inner.LocalEndPoint;

    public bool IsSecureConnection => inner.IsSecureConnection;

    public async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        int read = await inner.ReadAsync(buffer, offset, count, cancellationToken);
        foreach (byte next in buffer.AsSpan(offset, Math.Max(read, 0)))
            Follow(next);
        return read;
    }

    public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

    public Task DisconnectAsync(CancellationToken cancellationToken) => inner.DisconnectAsync(cancellationToken);

    public Task WriteAsync(ReadOnlySequence<byte> buffer, bool isEndOfPacket, CancellationToken cancellationToken) =>
        inner.WriteAsync(buffer, isEndOfPacket, cancellationToken);

    public void Dispose() => inner.Dispose();

    private void Follow(byte next)
    {
        if (_shift != NotInLength)
            (_length, _shift) = (_length | ((next & 0x7FL) << _shift), next < 0x80 ? NotInLength : _shift + 7);
        else if (_length > 0)
            _length--;
        else
            _shift = 0;
        if (_length > MostPacketBytes)
            throw new MqttCommunicationException("The packet is too long.");
    }
}
