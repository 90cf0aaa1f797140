using System.Collections;
using System.Data.Common;
using System.Net;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;
using ThermoBench.Lab.Access;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Mqtt;

/// <summary>Who may connect to the broker on a network, and to which topics.</summary>
internal sealed class BrokerGuard
{
    /// <summary>No account can have this login.</summary>
    public const string HostLogin = "thermobench.host";

    private readonly MqttServer _server;
    private readonly Lan _lan;

    public BrokerGuard(MqttServer server, Lan lan)
    {
        (_server, _lan) = (server, lan);
        server.ValidatingConnectionAsync += Admit;
        server.InterceptingPublishAsync += Publish;
        server.InterceptingSubscriptionAsync += Subscribe;
    }

    /// <summary>The password of the host, and of the commands that run beside it. It is new at every start.</summary>
    public string HostKey { get; } = Secret.New();

    /// <summary>Ends each connection whose credential has been revoked or changed, by this process or by another.</summary>
    public async Task WatchAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            try
            {
                IList<MqttClientStatus> clients = await _server.GetClientsAsync();
                HashSet<string> valid = _lan.Accounts.Stamps();
                foreach (MqttClientStatus client in clients.Where(client =>
                    CredentialOf(client.Session.Items) is { } credential && !valid.Contains(credential.Stamp)))
                {
                    await client.DisconnectAsync(
                        new MqttServerClientDisconnectOptions { ReasonCode = MqttDisconnectReasonCode.NotAuthorized });
                }
            }
            catch (Exception problem) when (problem is DbException or ObjectDisposedException)
            {
                // The store is busy, or the client has just left. The next look follows in a second.
            }
        }
    }

    private static Credential? CredentialOf(IDictionary session) => session[nameof(Credential)] as Credential;

    // Nobody but the host acknowledges, since a bench drops the records that are acknowledged.
    // A bench with newer firmware may say that it is online, so that the host can warn of it.
    private static bool MayPublish(Account account, MqttApplicationMessage message) =>
        Parse(message.Topic) is (bool isThisVersion, string bench, string leaf) && account.Role switch
        {
            null =>
                bench == account.Login
                    && (leaf == Topics.Online || (isThisVersion && leaf is Topics.Status or Topics.Records or Topics.Reply)),
            Role.Viewer => false,
            _ => isThisVersion && leaf == Topics.Command && !message.Retain,
        };

    private static (bool IsThisVersion, string Bench, string Leaf)? Parse(string? topic) =>
        topic?.Split('/') is ["thermobench", string version, string bench, string leaf] && Topics.IsName(version)
            ? (version == Topics.Version, bench, leaf)
            : null;

    // Wills come this way too.
    private static Task Publish(InterceptingPublishEventArgs publish)
    {
        if (!publish.SessionItems.Contains(HostLogin)
            && !(CredentialOf(publish.SessionItems) is { } credential && MayPublish(credential.Account, publish.ApplicationMessage)))
        {
            (publish.ProcessPublish, publish.Response.ReasonCode) = (false, MqttPubAckReasonCode.NotAuthorized);
        }

        return Task.CompletedTask;
    }

    private static Task Subscribe(InterceptingSubscriptionEventArgs subscription)
    {
        // MQTT 3.1.1 has only this one code for a refusal.
        if (CredentialOf(subscription.SessionItems)?.Account is { Role: null } bench
            && Parse(subscription.TopicFilter.Topic)?.Bench != bench.Login)
        {
            (subscription.ProcessSubscription, subscription.Response.ReasonCode) = (false, MqttSubscribeReasonCode.UnspecifiedError);
        }

        return Task.CompletedTask;
    }

    private Task Admit(ValidatingConnectionEventArgs connection)
    {
        string login = connection.UserName ?? "";
        if (login == HostLogin && Secret.Same(connection.Password, HostKey))
        {
            connection.SessionItems[HostLogin] = ((Caller)connection.ChannelAdapter).IsHost = true;
        }
        else if (login.Length > 0
            && Check(login, connection.Password, (connection.RemoteEndPoint as IPEndPoint)?.Address) is { } credential)
        {
            connection.SessionItems[nameof(Credential)] = credential;
        }
        else
        {
            connection.ReasonCode = MqttConnectReasonCode.NotAuthorized;
        }

        return Task.CompletedTask;
    }

    // The key comes first, so that wrong attempts by others never lock a bench out.
    private Credential? Check(string login, string password, IPAddress? address) =>
        _lan.Accounts.BySecret(password, Purpose.Key) is { } keyed && keyed.Account.Login.Equals(login, StringComparison.OrdinalIgnoreCase)
            ? keyed
            : _lan.Logins.Check(login, password, address, out _);
}
