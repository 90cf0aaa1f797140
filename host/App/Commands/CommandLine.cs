using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using ThermoBench.Metrology;

namespace ThermoBench.App.Commands;

/// <summary>One verb of the command line. Every implementation in this assembly is offered.</summary>
internal interface IVerb
{
    Command Create(Terminal terminal);
}

internal static class CommandLine
{
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static Option<bool> JsonOption() => new("--json") { Description = "Print one JSON document and nothing else." };

    public static RootCommand Create(Terminal terminal)
    {
        var root = new RootCommand("Temperature calibration: benches over MQTT, uncertainty budgets and certificates.");
        foreach (Command command in Implementations.Of<IVerb>().Select(verb => verb.Create(terminal))
            .OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Add(command);
        }

        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new Help((HelpAction)help.Action!);
        return root;
    }

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        ParseResult parsed = Create(terminal)
            .Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (ParseError error in parsed.Errors)
                terminal.Error.WriteLine($"error: {error.Message}");
            terminal.Error.WriteLine("Add --help to see what the command takes.");
            return BadInput;
        }

        try
        {
            var streams =
                new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false };
            return await parsed.InvokeAsync(streams, cancellation);
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception problem)
            when (problem is BadInputException or IOException or System.Data.Common.DbException or UnauthorizedAccessException)
        {
            foreach (object line in (problem as BadInputException)?.Problems ?? (IEnumerable<object>)[problem.Message])
                terminal.Error.WriteLine($"error: {line}");
            return problem is BadInputException ? BadInput : Failed;
        }
    }
}
