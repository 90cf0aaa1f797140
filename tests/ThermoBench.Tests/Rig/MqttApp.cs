using System.Collections.Concurrent;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using ThermoBench.Lab.Mqtt;

namespace ThermoBench.Tests.Rig;

/// <summary>Somebody's MQTT app, which does only what it is told and never reconnects.</summary>
internal sealed class MqttApp : IDisposable
{
    public IMqttClient Client { get; } = new MqttClientFactory().CreateMqttClient();

    /// <summary>As "topic payload".</summary>
    public ConcurrentQueue<string> Heard { get; } = new();

    /// <summary>Null if the broker refuses the login.</summary>
    public static async Task<MqttApp> ConnectAsync(BrokerAddress broker, string login, string password, string clientId = null, string willTopic = null)
    {
        var app = new MqttApp();
        app.Client.ApplicationMessageReceivedAsync += received =>
        {
            app.Heard.Enqueue($"{received.ApplicationMessage.Topic} {received.ApplicationMessage.ConvertPayloadToString()}");
            return Task.CompletedTask;
        };
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder().WithTcpServer(broker.Host, broker.Port).WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId(clientId ?? Guid.NewGuid().ToString("N")).WithTlsOptions(tls => tls.UseTls(broker.Tls).WithTargetHost(broker.Host).WithTrustChain(broker.Authorities).WithRevocationMode(X509RevocationMode.NoCheck));
        if (login is not null)
            options.WithCredentials(login, password);
        if (willTopic is not null)
            options.WithWillTopic(willTopic).WithWillPayload("will");
        if ((await app.Client.ConnectAsync(options.Build())).ResultCode == MqttClientConnectResultCode.Success)
            return app;
        app.Dispose();
        return null;
    }

    public Task SubscribeAsync(string filter) => Client.SubscribeAsync(filter);

    /// <summary>Returns once the broker has dealt with it.</summary>
    public Task SendAsync(string topic, string text, bool retain = false) => Client.PublishStringAsync(topic, text, MqttQualityOfServiceLevel.AtLeastOnce, retain);

    public async Task<string> WhenHeardAsync(string part)
    {
        await Eventually.TrueAsync(() => Heard.Any(message => message.Contains(part)));
        return Heard.First(message => message.Contains(part));
    }

    public void Dispose() => Client.Dispose();
}
