using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Implementations;
using MQTTnet.Server;
using ThermoBench.Lab.Access;

namespace ThermoBench.Lab.Mqtt;

/// <summary>A port of the broker. MQTTnet's own has no limit on connections, on the length of a packet or on the time of a TLS handshake.</summary>
/// <param name="certificate">Null for no TLS.</param>
internal sealed class BrokerListener(IPEndPoint place, HostCertificate? certificate, bool logins) : IMqttServerAdapter
{
    public const int MostConnections = 1000;

    private readonly TcpListener _listener = new(place);
    private readonly CancellationTokenSource _closing = new();
    private int _connections;

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        if (place.Address.Equals(IPAddress.IPv6Any))
            _listener.Server.DualMode = true;
        _listener.Start();
        _ = AcceptAsync(options, logger, _closing.Token);
        return Task.CompletedTask;
    }

    public async Task StopAsync()
    {
        await _closing.CancelAsync();
        _listener.Stop();
    }

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync(MqttServerOptions options, IMqttNetLogger logger, CancellationToken closing)
    {
        while (!closing.IsCancellationRequested)
        {
            try
            {
                _ = ServeAsync(await _listener.AcceptSocketAsync(closing), options, logger);
            }
            catch (SocketException)
            {
                // The caller has gone, or the process has no more files for the moment.
                await Task.Delay(100, closing);
            }
        }
    }

    private async Task ServeAsync(Socket socket, MqttServerOptions options, IMqttNetLogger logger)
    {
        try
        {
            if (Interlocked.Increment(ref _connections) > MostConnections)
                return;
            await Task.Yield();
            socket.NoDelay = true;
            await using Stream stream = certificate is null ? new NetworkStream(socket) : new SslStream(new NetworkStream(socket));
            using (var patience = new CancellationTokenSource(options.DefaultCommunicationTimeout))
            {
                await (stream is SslStream tls
                    ? tls.AuthenticateAsServerAsync(certificate!.BrokerOptions, patience.Token)
                    : Task.CompletedTask);
            }

            var channel = new LimitedChannel(new MqttTcpChannel(stream, socket.LocalEndPoint, socket.RemoteEndPoint, null));
            using var adapter = new MqttChannelAdapter(channel,
                new MqttPacketFormatterAdapter(new MqttBufferWriter(options.WriterBufferSize, options.WriterBufferSizeMax)), logger);
            await ClientHandler!(new Caller(adapter, logins));
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            // Whatever one caller gets wrong ends that connection and no other.
        }
        finally
        {
            Interlocked.Decrement(ref _connections);
            socket.Dispose();
        }
    }
}
