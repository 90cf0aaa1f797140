using System.Net;
using System.Net.Sockets;
using MQTTnet.Server;

namespace ThermoBench.App.Mqtt;

/// <summary>The host's own broker. It has no logins, so it listens on loopback alone.</summary>
internal sealed class EmbeddedBroker(MqttServer server, int port) : IAsyncDisposable
{
    public BrokerAddress Address { get; } = BrokerAddress.Loopback(port);

    /// <summary>Null if the port is taken.</summary>
    /// <param name="port">0 for any free one.</param>
    public static async Task<EmbeddedBroker?> TryStartAsync(int port)
    {
        MqttServerOptions options = new MqttServerOptionsBuilder().WithDefaultEndpoint().WithDefaultEndpointPort(port)
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback).WithDefaultEndpointBoundIPV6Address(IPAddress.None).Build();
        options.DefaultEndpointOptions.NoDelay = true;
        MqttServer server = new MqttServerFactory().CreateMqttServer(options);
        try
        {
            await server.StartAsync();
            return new EmbeddedBroker(server, options.DefaultEndpointOptions.Port);
        }
        catch (SocketException)
        {
            server.Dispose();
            return null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await server.StopAsync();
        server.Dispose();
    }
}
