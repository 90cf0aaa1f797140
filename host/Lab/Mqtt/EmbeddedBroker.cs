using System.Net;
using System.Net.Sockets;
using MQTTnet.Server;
using ThermoBench.Lab.Access;

namespace ThermoBench.Lab.Mqtt;

/// <summary>The host's own broker: on loopback with no logins, or on a network with logins and TLS.</summary>
internal sealed class EmbeddedBroker : IAsyncDisposable
{
    // More than the retained messages of all the benches that can connect, which a new subscriber is sent at once.
    private const int MostPending = 4 * BrokerListener.MostConnections;

    private readonly CancellationTokenSource _closing = new();
    private readonly BrokerListener _forBenches;
    private readonly BrokerListener _forHost;
    private readonly MqttServer _server;
    private readonly BrokerGuard? _guard;
    private Task _watching = Task.CompletedTask;

    private EmbeddedBroker(int port, Lan? lan)
    {
        _forBenches = new BrokerListener(new IPEndPoint(lan?.Bind ?? IPAddress.Loopback, port), lan?.Certificate, logins: lan is not null);
        _forHost = lan is null ? _forBenches : new BrokerListener(new IPEndPoint(IPAddress.Loopback, 0), null, logins: true);
        MqttServerOptions options = new MqttServerOptionsBuilder().WithMaxPendingMessagesPerClient(MostPending)
            .WithDefaultCommunicationTimeout(TimeSpan.FromSeconds(20)).Build();
        _server = new MqttServerFactory().CreateMqttServer(options, new[] { _forBenches, _forHost }.Distinct());
        _guard = lan is null ? null : new BrokerGuard(_server, lan);
    }

    /// <summary>For the host and the commands beside it, with the login that they need.</summary>
    public BrokerAddress Address =>
        BrokerAddress.Loopback(_forHost.Port) with { User = _guard is null ? null : BrokerGuard.HostLogin, Password = _guard?.HostKey };

    /// <summary>For benches.</summary>
    public int Port => _forBenches.Port;

    /// <summary>Null if the port is taken.</summary>
    /// <param name="port">0 for any free one.</param>
    public static async Task<EmbeddedBroker?> TryStartAsync(int port, Lan? lan = null)
    {
        var broker = new EmbeddedBroker(port, lan);
        try
        {
            await broker._server.StartAsync();
            broker._watching = broker._guard?.WatchAsync(broker._closing.Token) ?? Task.CompletedTask;
            return broker;
        }
        catch (SocketException problem)
        {
            await broker.DisposeAsync();
            return problem.SocketErrorCode is SocketError.AddressAlreadyInUse or SocketError.AccessDenied
                ? null
                : throw new IOException($"The broker cannot listen on {lan?.Bind ?? IPAddress.Loopback}: {problem.Message}.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await _watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _server.StopAsync();
        _server.Dispose();
    }
}
