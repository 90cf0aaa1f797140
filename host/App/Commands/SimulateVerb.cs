using System.CommandLine;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.App.Commands;

internal sealed class SimulateVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        Option<double> speed = HostOptions.Speed(60);
        var ask = new Option<bool>("--ask") { Description = "Leave the prompts for a person to answer." };
        var command = new Command("simulate", "Run a virtual bench: the real firmware with a simulated board, source and probes.")
        {
            options.Bench,
            options.Broker,
            options.BrokerAuthority,
            options.Data,
            speed,
            options.Seed,
            options.Dialect,
            ask,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            (string name, double pace) = (options.BenchOf(parsed), HostOptions.SpeedOf(parsed, speed));
            BrokerAddress broker = options.KnownBrokerOf(parsed) ?? BrokerAddress.Loopback(BrokerAddress.UsualPort);
            var rig = new RigOptions(parsed.GetValue(options.Seed)) { Dialect = parsed.GetRequiredValue(options.Dialect) };
            await using var bench = new LiveVirtualBench(name, broker, rig, DateTimeOffset.UtcNow, terminal.Error);
            bench.Bench.Operator.Answers = !parsed.GetValue(ask);
            await bench.StartAsync(pace, cancellation);
            terminal.Out.WriteLine($"Virtual bench {name} is on {broker}, at {pace:0.##} times real time. Ctrl+C ends it.");
            if (await Task.WhenAny(bench.Running, Task.Delay(Timeout.Infinite, cancellation)) == bench.Running)
                await bench.Running;
        });
        return command;
    }
}
