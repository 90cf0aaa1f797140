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
        Argument<string> order = new Argument<string>("ORDER")
            .AcceptOnlyFromAmong("start", "confirm", "pause", "resume", "stop", "list", "remove");
        var value = new Option<string>("--value") { Description = "The number that a prompt asks for.", HelpName = "NUMBER" };
        var plan = new Option<string>("--plan")
        {
            Description = "The job to start or remove, by the name that 'list' shows.",
            HelpName = "NAME",
        };
        var command = new Command("order", "List, start or remove a bench's jobs, answer its prompt, or pause, resume or stop its run.")
        {
            order, options.Bench, value, plan, options.Broker, options.BrokerAuthority, options.Port, options.Data,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            (string name, string kind) = (options.BenchOf(parsed), parsed.GetRequiredValue(order));
            if (kind != "confirm" && parsed.GetValue(value) is not null)
                throw new BadInputException(value.Name, "only 'confirm' takes a value.");
            string? named = parsed.GetValue(plan);
            if (named is null ? kind == "remove" : kind is not ("start" or "remove"))
            {
                throw new BadInputException(
                    plan.Name,
                    named is null ? "name the job to remove. 'list' shows the names." : "only 'start' and 'remove' take a plan.");
            }

            await using RunningHost running =
                await options.JoinAsync(parsed, terminal, cancellation, folder => OpenStore(folder, terminal));
            BenchClient bench = running.Host.Bench(name);
            BenchReport status =
                await bench.WhenOnlineAsync(running.OwnBroker is null ? TimeSpan.FromSeconds(10) : RunVerb.Patience, cancellation);
            if (kind == "stop")
            {
                terminal.Out.WriteLine($"Bench {name} accepted 'stop'. {await StopAsync(bench, status, cancellation)}");
                return;
            }

            if (kind == "list")
            {
                terminal.Out.WriteLine(string.Join(Environment.NewLine, HeldJobs.Lines(name, bench.Jobs)));
                if (status.State is not ("idle" or "cooling"))
                    terminal.Out.WriteLine("A run is open. The bench lists any other jobs once it has ended.");
                return;
            }

            LineWriter Fields(LineWriter line) => parsed.GetValue(value) is { } number ? line.Add("value", number) : line;
            await (named is null ? bench.OrderAsync(kind, Fields, cancellation, kind == "confirm" ? status.Token : null)
                : kind == "start" ? bench.StartAsync(named, cancellation)
                : bench.RemoveAsync(named, cancellation));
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
