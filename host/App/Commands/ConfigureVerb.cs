using System.CommandLine;
using ThermoBench.App.Boards;
using ThermoBench.Firmware.Cable;
using ThermoBench.Metrology;
using ThermoBench.Shared.Cable;

namespace ThermoBench.App.Commands;

internal sealed class ConfigureVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var file = new Argument<string>("BENCH") { Description = "The bench's TOML file." };
        var output = new Option<string>("--out") { Description = $"Write {ConfigurationFile.Name} into this folder, such as the board's SD card.", HelpName = "DIR" };
        var cable = new Option<string>("--cable") { Description = "Send it over the service cable on this serial port.", HelpName = "PORT" };
        var command = new Command("configure", "Give a board its network, broker, source and inputs. With neither option, only check the file.") { file, output, cable };
        command.SetAction((parsed, cancellation) =>
        {
            var bench = BenchFile.Load(parsed.GetRequiredValue(file));
            (string? folder, string? port) = (parsed.GetValue(output), parsed.GetValue(cable));
            if (folder is not null && !Directory.Exists(folder))
                throw new BadInputException(folder, "there is no such folder. Is the SD card mounted?");
            if (bench.StaysOfflineInRuns)
            {
                terminal.Out.WriteLine("If this bench loses its TLS connection in a run, it works on and connects again once its source is off. "
                    + "If it has its external watchdog, take reconnect_in_runs = false out of [broker]: it then reconnects between reading windows.");
            }

            if (folder is null && port is null)
            {
                terminal.Out.WriteLine($"The file of bench {bench.Name} is in order. Add {output.Name} or {cable.Name} to write it.");
                return Task.CompletedTask;
            }

            byte[] configuration = bench.Configuration(password => password.Get(terminal));
            if (folder is not null)
            {
                string path = Path.Combine(folder, ConfigurationFile.Name);
                PrivateFile.Write(path, configuration);
                terminal.Out.WriteLine($"Wrote {path}. Whoever holds a card with this file can read the passwords in it.");
            }

            if (port is not null)
            {
                using var session = new CableSession(port, ingest: null, cancellation);
                if (session.Hello.Text("board", "") is var board && board != bench.Pins.Board)
                    throw new BadInputException(parsed.GetRequiredValue(file), $"this file is for an {bench.Pins.Board}, and the board on '{port}' is an {board}.");
                session.Order(CableFrame.Configure, CableFrame.Configure, configuration);
                terminal.Out.WriteLine($"The board has its configuration, and restarts as bench {bench.Name}.");
            }

            return Task.CompletedTask;
        });
        return command;
    }
}
