using System.CommandLine;
using ThermoBench.App.Benches;
using ThermoBench.Metrology;

namespace ThermoBench.App.Commands;

internal sealed class OrderVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        Argument<string> order = new Argument<string>("ORDER").AcceptOnlyFromAmong("start", "confirm", "pause", "resume", "stop");
        var value = new Option<string>("--value") { Description = "The number that a prompt asks for.", HelpName = "NUMBER" };
        var command = new Command("order", "Start a bench's stored plan, answer its prompt, or pause, resume or stop its run.") { order, options.Bench, value, options.Broker, options.BrokerAuthority, options.Port, options.Data };
        command.SetAction(async (parsed, cancellation) =>
        {
            (string name, string kind) = (options.BenchOf(parsed), parsed.GetRequiredValue(order));
            if (kind != "confirm" && parsed.GetValue(value) is not null)
                throw new BadInputException(value.Name, "only 'confirm' takes a value.");
            await using RunningHost running = await options.JoinAsync(parsed, terminal, cancellation);
            BenchClient bench = running.Host.Bench(name);
            BenchReport status = await bench.WhenOnlineAsync(running.OwnBroker is null ? TimeSpan.FromSeconds(10) : RunVerb.Patience, cancellation);
            await bench.OrderAsync(kind, line => parsed.GetValue(value) is { } number ? line.Add("value", number) : line, cancellation, kind == "confirm" ? status.Token : null);
            terminal.Out.WriteLine(kind == "confirm" ? $"Answered: {status.Prompt}" : $"Bench {name} accepted '{kind}'.");
        });
        return command;
    }
}
