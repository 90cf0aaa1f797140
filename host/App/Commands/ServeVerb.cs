using System.CommandLine;
using ThermoBench.App.Benches;
using ThermoBench.Metrology;

namespace ThermoBench.App.Commands;

internal sealed class ServeVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var lan = new Option<bool>("--lan") { Description = "Listen on the network. Refused, since the host has no logins." };
        var command = new Command("serve", "Store the records of benches and write their certificates.") { options.Data, options.Broker, options.Port, lan };
        command.SetAction(async (parsed, cancellation) =>
        {
            if (parsed.GetValue(lan))
                throw new BadInputException(lan.Name, "this host has no logins, and its orders heat furnaces, so it listens on loopback only. For benches on a network, name a broker that has logins with --broker.");
            string folder = parsed.GetRequiredValue(options.Data);
            await using RunningHost running = await options.StartAsync(
                parsed, folder, port => throw new IOException($"Port {port} is taken. If a broker runs there, add --broker mqtt://127.0.0.1:{port}; otherwise choose another --port."), terminal, cancellation);
            terminal.Out.WriteLine($"Serving on {running.Address}, with the store in {folder}. Ctrl+C ends it.");
            await running.ServeAsync(terminal.Out, cancellation);
        });
        return command;
    }
}
