using System.Buffers;
using System.Security.Cryptography.X509Certificates;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Formatter;
using ThermoBench.Firmware.Network;

namespace ThermoBench.Lab.Mqtt;

/// <summary>An MQTT 3.1.1 client that reconnects by itself. It publishes at QoS 0 and never waits, as a board does.</summary>
/// <param name="will">Retained by the broker when the connection ends.</param>
internal sealed class BrokerConnection(BrokerAddress broker, string clientId, IReadOnlyList<string> subscriptions,
    Action<MqttMessage> hear, TextWriter log, MqttMessage? will = null)
    : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly Channel<MqttMessage> _outgoing =
        Channel.CreateBounded<MqttMessage>(new BoundedChannelOptions(4096) { FullMode = BoundedChannelFullMode.DropOldest });
    private readonly CancellationTokenSource _closing = new();
    private Task _running = Task.CompletedTask;
    private int _connections;

    /// <summary>0 while there is no connection, and a new number for each one.</summary>
    public int Connection => _client.IsConnected ? _connections : 0;

    /// <exception cref="IOException">The first attempt failed.</exception>
    public async Task StartAsync(CancellationToken cancellation)
    {
        _client.ApplicationMessageReceivedAsync += received =>
        {
            hear(new MqttMessage(received.ApplicationMessage.Topic, received.ApplicationMessage.Payload.ToArray(),
                received.ApplicationMessage.Retain));
            return Task.CompletedTask;
        };
        if (await TryConnectAsync(cancellation) is { } failure)
            throw new IOException($"Cannot connect to the broker at {broker}: {failure}");
        _running = Task.WhenAll(KeepUpAsync(_closing.Token), SendAsync(_closing.Token));
    }

    public void Publish(MqttMessage message) => _outgoing.Writer.TryWrite(message);

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // With no goodbye, so that the broker publishes the will.
        _client.Dispose();
        _closing.Dispose();
    }

    // A lab's own authority publishes no list of revoked certificates.
    private void Secure(MqttClientTlsOptionsBuilder tls)
    {
        tls.UseTls(broker.Tls).WithTargetHost(broker.Host);
        if (broker.Authorities is { } authorities)
            tls.WithTrustChain(authorities).WithRevocationMode(X509RevocationMode.NoCheck);
    }

    private async Task<string?> TryConnectAsync(CancellationToken cancellation)
    {
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder().WithTcpServer(broker.Host, broker.Port).WithClientId(clientId)
            .WithProtocolVersion(MqttProtocolVersion.V311).WithCleanSession().WithTimeout(Patience).WithTlsOptions(Secure);
        if (broker.User is not null)
            options.WithCredentials(broker.User, broker.Password);
        if (will is not null)
            options.WithWillTopic(will.Topic).WithWillPayload(will.Payload).WithWillRetain();
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        attempt.CancelAfter(Patience);
        try
        {
            MqttClientConnectResult result = await _client.ConnectAsync(options.Build(), attempt.Token);
            if (result.ResultCode != MqttClientConnectResultCode.Success)
                return $"it answers {result.ResultCode}. Check the user name and the password.";
            foreach (string topic in subscriptions)
            {
                if ((await _client.SubscribeAsync(topic, cancellationToken: attempt.Token)).Items.Any(item =>
                    item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
                {
                    throw new IOException($"this login may not subscribe to {topic}.");
                }
            }

            Interlocked.Increment(ref _connections);
            return null;
        }
        catch (Exception problem) when (!cancellation.IsCancellationRequested)
        {
            // A connection without its subscriptions would hear nothing.
            await _client.TryDisconnectAsync();
            return problem.GetBaseException().Message;
        }
    }

    private async Task KeepUpAsync(CancellationToken cancellation)
    {
        for (int failures = 0; ; await Task.Delay(250 << Math.Min(failures, 4), cancellation))
        {
            if (_client.IsConnected)
                continue;
            if (failures == 0)
                log.WriteLine($"warning: lost the broker at {broker}; trying again.");
            failures = await TryConnectAsync(cancellation) is null ? 0 : failures + 1;
            if (failures == 0)
                log.WriteLine($"Connected to {broker} again.");
        }
    }

    private async Task SendAsync(CancellationToken cancellation)
    {
        await foreach (MqttMessage message in _outgoing.Reader.ReadAllAsync(cancellation))
        {
            try
            {
                await _client.PublishBinaryAsync(message.Topic, message.Payload, retain: message.Retained, cancellationToken: cancellation);
            }
            catch (Exception) when (!cancellation.IsCancellationRequested)
            {
                // Lost with the connection. Whatever matters is sent again by the protocol above.
            }
        }
    }
}
