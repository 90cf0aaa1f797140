using System.CommandLine;
using System.Net;
using QRCoder;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Metrology;
using ThermoBench.Web.Logins;
using ThermoBench.Web.Server;

namespace ThermoBench.App.Commands;

internal sealed class ServeVerb : IVerb
{
    private readonly Option<bool> _lan = new("--lan") { Description = "Listen on the network, with logins and TLS." };
    private readonly Option<string> _bind = new("--bind")
    {
        Description = "With --lan: listen on this address alone.",
        HelpName = "ADDRESS",
    };
    private readonly Option<string> _name = new("--name")
    {
        Description = "With --lan: the name or address by which phones and benches reach this host.",
        HelpName = "HOST",
    };
    private readonly Option<string> _certificate = new("--certificate")
    {
        Description = "With --lan: a PEM certificate and its chain, in place of the host's own.",
        HelpName = "FILE",
    };
    private readonly Option<string> _key = new("--key")
    {
        Description = "The certificate's PEM key, if it is in a file of its own.",
        HelpName = "FILE",
    };

    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var command = new Command("serve", "Serve the web page, store the records of benches and write their certificates.")
        {
            options.Data, options.Broker, options.BrokerAuthority, options.Port, options.WebPort, _lan, _bind, _name, _certificate, _key,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            (string folder, LanOptions? lan) = (parsed.GetRequiredValue(options.Data), LanOf(parsed));
            int webPort = HostOptions.PortOf(parsed, options.WebPort, lan is null ? WebServer.UsualPort : WebServer.UsualTlsPort);
            await using RunningHost running = await options.StartAsync(
                parsed, folder,
                port => throw new IOException($"Port {port} is taken. If a broker runs there, name it with --broker; otherwise choose another --port."), terminal, cancellation, lan);
            running.Host.Changed += new HomeAssistant(running.Host).Hear;
            Uri page = await running.OpenWebAsync(webPort, terminal.Error, cancellation);
            if (running.Lan is { } network)
                Invite(network, page, terminal.Out);
            else
                terminal.Out.WriteLine($"The web page is at {page}");
            BrokerAddress broker = running is { Lan: not null, OwnBroker: not null }
                ? new BrokerAddress(running.Lan.Host, running.OwnBroker.Port, Tls: true)
                : running.Address;
            terminal.Out.WriteLine($"Serving on {broker}, with the store in {folder}. Ctrl+C ends it.");
            await running.ServeAsync(terminal.Out, cancellation);
        });
        return command;
    }

    private static void Invite(Lan lan, Uri page, TextWriter output)
    {
        Uri link = lan.FirstCode is { } code ? new Uri(page, LoginPages.WelcomePath(code)) : page;
        using QRCodeData data = QRCodeGenerator.GenerateQrCode(link.ToString(), QRCodeGenerator.ECCLevel.L);
        using var picture = new AsciiQRCode(data);

        // The blocks are the light modules, so on a terminal they are made white on black whatever its colours are.
        bool coloured = output == Console.Out && !Console.IsOutputRedirected;
        foreach (string line in picture.GetGraphicSmall().Split('\n'))
            output.WriteLine(coloured ? $"\e[97;40m{line}\e[0m" : line);
        output.WriteLine($"The web page is at {page}");
        if (link != page)
            output.WriteLine($"Make the first account with the QR code, or at {link}");
        output.WriteLine($"{new Uri(page, "/trust")} tells how to trust it. Its authority has this SHA-256 fingerprint:");
        output.WriteLine($"  {lan.Certificate.Fingerprint}");
    }

    private LanOptions? LanOf(ParseResult parsed)
    {
        if (!parsed.GetValue(_lan))
        {
            return new[] { _bind, _name, _certificate, _key }.FirstOrDefault(option => parsed.GetValue(option) is not null) is { } given
                ? throw new BadInputException(given.Name, "this needs --lan. Without it the host has no logins, and listens on loopback only.")
                : null;
        }

        if (parsed.GetValue(_key) is not null && parsed.GetValue(_certificate) is null)
            throw new BadInputException(_key.Name, "this needs --certificate.");
        return IPAddress.TryParse(parsed.GetValue(_bind) ?? "0.0.0.0", out IPAddress? bind)
            ? new LanOptions(bind, parsed.GetValue(_name), parsed.GetValue(_certificate), parsed.GetValue(_key))
            : throw new BadInputException(_bind.Name, "this must be an address of this computer, such as 192.168.1.20.");
    }
}
