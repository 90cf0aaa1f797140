using System.CommandLine;
using System.Data.Common;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Shared.Wire;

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
            await using RunningHost running = await options.JoinAsync(parsed, terminal, cancellation, folder => OpenStore(folder, terminal));
            BenchClient bench = running.Host.Bench(name);
            BenchReport status = await bench.WhenOnlineAsync(running.OwnBroker is null ? TimeSpan.FromSeconds(10) : RunVerb.Patience, cancellation);
            if (kind == "stop")
            {
                terminal.Out.WriteLine($"Bench {name} accepted 'stop'. {await StopAsync(bench, status, cancellation)}");
                return;
            }

            await bench.OrderAsync(kind, line => parsed.GetValue(value) is { } number ? line.Add("value", number) : line, cancellation, kind == "confirm" ? status.Token : null);
            terminal.Out.WriteLine(kind == "confirm" ? $"Answered: {status.Prompt}" : $"Bench {name} accepted '{kind}'.");
        });
        return command;
    }

    /// <summary>A full disk or a damaged store must not keep a stop from its bench.</summary>
    private static Database OpenStore(string folder, Terminal terminal)
    {
        try
        {
            return new Database(folder);
        }
        catch (Exception problem) when (problem is DbException or IOException or UnauthorizedAccessException or BadInputException)
        {
            terminal.Error.WriteLine($"warning: the order is given without the store. {problem.Message}");
            return Database.Unusable(folder);
        }
    }

    /// <summary>To a cooling bench, a stop means "switch off now". Each order names its run, so that the answer is about what the bench really did.</summary>
    /// <returns>What came of it.</returns>
    private static async Task<string> StopAsync(BenchClient bench, BenchReport status, CancellationToken cancellation)
    {
        // Firmware 0.2.0 does not say what it did, and does not know whether the source was parked.
        if (status.State == "cooling")
        {
            Line reply = await bench.OrderAsync("stop", line => line.Add("run", status.Run), cancellation);
            string last = status.Temperatures.Count > 0 ? $" It was last read at {status.Temperatures.Values.Max():0} °C." : "";
            return reply.Text("text", "The run was over already, so the source is switched off while it is still hot.") + last;
        }

        return status.State == "idle"
            ? (await bench.OrderAsync("stop", null, cancellation)).Text("text", "No run was open.")
            : (await bench.EndRunAsync(status.Run, cancellation)).Text("text", "The run has ended. Check that the source cools.");
    }
}
