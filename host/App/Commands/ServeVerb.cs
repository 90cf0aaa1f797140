using System.CommandLine;
using ThermoBench.App.Benches;
using ThermoBench.App.Web;
using ThermoBench.Metrology;

namespace ThermoBench.App.Commands;

internal sealed class ServeVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var lan = new Option<bool>("--lan") { Description = "Listen on the network. Refused, since the host has no logins." };
        var webPort = new Option<int>("--web-port") { Description = "The port of the web page; 0 for any free one.", DefaultValueFactory = _ => WebServer.UsualPort };
        var command = new Command("serve", "Store the records of benches and write their certificates.") { options.Data, options.Broker, options.Port, webPort, lan };
        command.SetAction(async (parsed, cancellation) =>
        {
            if (parsed.GetValue(lan))
                throw new BadInputException(lan.Name, "this host has no logins, and its orders heat furnaces, so it listens on loopback only. For benches on a network, name a broker that has logins with --broker.");
            string folder = parsed.GetRequiredValue(options.Data);
            await using RunningHost running = await options.StartAsync(
                parsed, folder, port => throw new IOException($"Port {port} is taken. If a broker runs there, add --broker mqtt://127.0.0.1:{port}; otherwise choose another --port."), terminal, cancellation);
            terminal.Out.WriteLine($"Serving on {running.Address}, with the store in {folder}. Ctrl+C ends it.");
            terminal.Out.WriteLine($"The web page is at {await running.OpenWebAsync(parsed.GetValue(webPort), terminal.Error, cancellation)}");
            await running.ServeAsync(terminal.Out, cancellation);
        });
        return command;
    }
}
