using System.CommandLine;
using System.Security.Cryptography.X509Certificates;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Boards;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.App.Commands;

/// <summary>The options that the verbs which talk to benches have in common.</summary>
internal sealed class HostOptions
{
    public Option<string> Data { get; } = new("--data")
    {
        Description = "The folder of the host's store.",
        HelpName = "DIR",
        DefaultValueFactory = _ => Environment.GetEnvironmentVariable("THERMOBENCH_DATA") is { Length: > 0 } folder
            ? folder
            : Path.Combine(Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "thermobench"),
    };

    public Option<string> Broker { get; } = new("--broker")
    {
        Description = "An outside MQTT broker, such as mqtt://127.0.0.1:1883.",
        HelpName = "URL",
    };

    public Option<string> BrokerAuthority { get; } = new("--broker-ca")
    {
        Description = "The PEM certificate of the authority that signed an mqtts broker's own.",
        HelpName = "FILE",
    };

    public Option<int?> Port { get; } = new("--port")
    {
        Description = "The port of the host's own broker: 1883, or 8883 with --lan.",
        HelpName = "PORT",
    };

    public Option<int?> WebPort { get; } = new("--web-port")
    {
        Description = "The port of the web page: 8080, or 8443 with --lan.",
        HelpName = "PORT",
    };

    public Option<string> Bench { get; } = new("--bench") { Description = "The bench's name.", HelpName = "ID", Required = true };

    public Option<int> Seed { get; } = new("--seed")
    {
        Description = "Chooses the hidden truth of the virtual bench.",
        DefaultValueFactory = _ => 1,
    };

    public Option<string> Dialect { get; } = new Option<string>("--source")
    {
        Description = "The dialect that the virtual source speaks.",
        DefaultValueFactory = _ => InstrumentTable.Hart,
    }
        .AcceptOnlyFromAmong(Dialects.Sources);

    public static Option<double> Speed(double usual) =>
        new("--speed") { Description = "Simulated seconds to a real one.", HelpName = "X", DefaultValueFactory = _ => usual };

    public static double SpeedOf(ParseResult parsed, Option<double> speed) =>
        parsed.GetValue(speed) is >= 0.01 and <= 1e9 and var value
            ? value
            : throw new BadInputException(speed.Name, "this must be from 0.01 to 1e9.");

    public string BenchOf(ParseResult parsed) =>
        parsed.GetRequiredValue(Bench) is var name && Topics.IsName(name)
            ? name
            : throw new BadInputException(Bench.Name, $"a bench's name has {Topics.NameRule}.");

    public BrokerAddress? OutsideBrokerOf(ParseResult parsed)
    {
        BrokerAddress? address = parsed.GetValue(Broker) is { } url ? BrokerAddress.Parse(url) : null;
        if (address is { User: not null, Password: null })
            address = address with { Password = Environment.GetEnvironmentVariable("THERMOBENCH_BROKER_PASSWORD") };
        if (parsed.GetValue(BrokerAuthority) is not { } path)
            return address;
        return address is { Tls: true }
            ? address with { Authorities = [HostCertificate.Reading(path, () => X509Certificate2.CreateFromPem(File.ReadAllText(path)))] }
            : throw new BadInputException(BrokerAuthority.Name, "this needs a --broker whose address begins with mqtts://.");
    }

    /// <summary>The broker that is named, or else that of a <c>serve --lan</c> on the same store.</summary>
    public BrokerAddress? KnownBrokerOf(ParseResult parsed) => OutsideBrokerOf(parsed) ?? BrokerNote.Read(parsed.GetRequiredValue(Data));

    public static int PortOf(ParseResult parsed, Option<int?> option, int usual) =>
        (parsed.GetValue(option) ?? usual) is >= 0 and <= 65535 and var port
            ? port
            : throw new BadInputException(option.Name, "a port is a number up to 65535, or 0 for any free one.");

    /// <summary>A host on the outside broker if one is named, and otherwise on its own.</summary>
    /// <param name="ifPortTaken">The broker to use in place of its own.</param>
    public async Task<RunningHost> StartAsync(
        ParseResult parsed, string folder, Func<int, Task<(EmbeddedBroker?, BrokerAddress)>> ifPortTaken, Terminal terminal,
        CancellationToken cancellation, LanOptions? lan = null, BrokerAddress? joined = null,
        Func<string, Database>? open = null)
    {
        (BrokerAddress? address,
            int port) = (OutsideBrokerOf(parsed) ?? joined,
                PortOf(parsed, Port, lan is null ? BrokerAddress.UsualPort : BrokerAddress.UsualTlsPort));
        Database database = open is null ? new Database(folder) : open(folder);
        var running = new RunningHost(database);
        try
        {
            running.Lan = lan is null ? null : new Lan(lan, database, TimeProvider.System);
            if (address is null)
            {
                (running.OwnBroker,
                    address) = await EmbeddedBroker.TryStartAsync(port, running.Lan) is { } own
                        ? (own, own.Address)
                        : await ifPortTaken(port);
            }

            await running.ConnectAsync(address, terminal.Error, cancellation);
            return running;
        }
        catch
        {
            await running.DisposeAsync();
            throw;
        }
    }

    /// <summary>For a verb that works beside <c>serve</c>, through its broker and store, and without it if it is not running.</summary>
    public Task<RunningHost> JoinAsync(
        ParseResult parsed, Terminal terminal, CancellationToken cancellation, Func<string, Database>? open = null) => StartAsync(
        parsed, parsed.GetRequiredValue(Data),
        port => Task.FromResult<(EmbeddedBroker?, BrokerAddress)>((null, BrokerAddress.Loopback(port))), terminal, cancellation,
        joined: KnownBrokerOf(parsed), open: open);
}
