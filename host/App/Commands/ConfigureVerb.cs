using System.CommandLine;
using ThermoBench.Firmware.Cable;
using ThermoBench.Lab.Boards;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Shared.Cable;

namespace ThermoBench.App.Commands;

internal sealed class ConfigureVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var file = new Argument<string>("BENCH") { Description = "The bench's TOML file." };
        var usb = new Option<string>("--usb")
        {
            Description = "Write the files for an ESP32's own USB port, and print the nanoff command that sends them.",
            HelpName = "PORT",
        };
        var cable = new Option<string>("--cable")
        {
            Description = "Send it over the service cable on this serial port.",
            HelpName = "PORT",
        };
        var output = new Option<string>("--out")
        {
            Description = $"Write {ConfigurationFile.Name}, and an ESP32's list for nanoff, into this folder.",
            HelpName = "DIR",
        };
        var command = new Command("configure", "Give a board its network, broker, source and inputs. With no option, only check the file.") { file, usb, cable, output };
        command.SetAction((parsed, cancellation) =>
        {
            string path = parsed.GetRequiredValue(file);
            var bench = BenchFile.Load(path);
            (string? folder, string? cablePort, string? usbPort) = (parsed.GetValue(output), parsed.GetValue(cable), parsed.GetValue(usb));
            if (File.Exists(folder))
                throw new BadInputException(folder, $"this is a file, and {output.Name} needs a folder.");
            if (usbPort is not null && bench.Pins.IsStm32)
                throw new BadInputException(path, $"an stm32 cannot take files through its USB port. Use {cable.Name}.");
            if (cablePort is null)
                Remark(bench, terminal.Out);
            if (folder is null && cablePort is null && usbPort is null)
            {
                terminal.Out.WriteLine($"The file of bench {bench.Name} is in order. Add {(bench.Pins.IsStm32 ? "" : $"{usb.Name} or ")}{cable.Name} to send it.");
                return Task.CompletedTask;
            }

            byte[] configuration = bench.Configuration(password => PasswordPrompt.Ask(password, terminal));
            if (folder is not null || usbPort is not null)
                Write(bench, configuration, folder ?? Directory.CreateTempSubdirectory("thermobench-").FullName, usbPort, terminal.Out);
            if (cablePort is not null)
            {
                using var session = new CableSession(cablePort, ingest: null, cancellation);
                if (session.Hello.Text("board", "") is var board && board != bench.Pins.Board)
                    throw new BadInputException(path, $"this file is for an {bench.Pins.Board}, and the board on '{cablePort}' is an {board}.");

                // Only now, since remarks on a file for another board would mislead.
                Remark(bench, terminal.Out);
                session.Order(CableFrame.Configure, CableFrame.Configure, configuration);
                terminal.Out.WriteLine($"The board has its configuration, and restarts as bench {bench.Name}.");
            }

            return Task.CompletedTask;
        });
        return command;
    }

    private static void Remark(BenchFile bench, TextWriter output)
    {
        foreach (string remark in bench.Remarks())
            output.WriteLine(remark);
    }

    private static void Write(BenchFile bench, byte[] configuration, string folder, string? usbPort, TextWriter output)
    {
        string path = Path.Combine(StoreFolder.Create(folder), ConfigurationFile.Name);
        PrivateFile.Write(path, configuration);
        output.WriteLine($"Wrote {path}. It holds the passwords as plain text, so delete it when the board has it.");
        if (bench.Pins.IsStm32)
        {
            output.WriteLine("An stm32 reads no card. Send it its configuration with --cable.");
            return;
        }

        output.WriteLine($"While the bench is idle, connect its USB port and run this{(usbPort is null ? ", with that port's name for PORT" : "")}:");
        output.WriteLine();
        output.WriteLine($"  {UsbDeployment.Prepare(folder, usbPort ?? "PORT")}");
        output.WriteLine();
        output.WriteLine($"See that it prints OK for the file. Then reset the board, which starts as bench {bench.Name}.");
    }
}
