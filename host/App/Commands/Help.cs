using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ThermoBench.App.Commands;

/// <summary>The usual help of a command, followed by examples. The program's own help says where to start.</summary>
internal sealed class Help(HelpAction usual) : SynchronousCommandLineAction
{
    private const string Start = """
        Where to start:
          thermobench demo     Watch a calibration on a virtual bench, and look around an example laboratory.
          thermobench serve    Set up your own laboratory in a browser. Add --lan to use a phone.

        Each prints the address of its web page. The link "Guide" on that page opens the manual.
        For a command's options and an example, add --help to it.
        """;

    private static readonly string[] Examples =
    [
        "access list",
        "access invite manager --role approver",
        "access bench left",
        "access key manager",
        "access remove manager",
        "backup /media/stick",
        "budget budget.csv",
        "budget budget.csv --model \"V / I\" --correlation V,I=-0.36",
        "cable /dev/ttyUSB0 --load job.toml",
        "configure bench.toml --usb COM3",
        "convert --sensor Pt100 138.5055ohm",
        "demo everyday",
        "evaluate job.toml --readings readings.csv",
        "import instruments.xlsx --preview",
        "inspect log.csv --dates day-first",
        "order stop --bench left",
        "radiance --source 200 --source-emissivity 0.95 --emissivity 1 --surroundings 23 --detector 23",
        "restore /media/stick/thermobench-2026-03-02-170000.zip",
        "run job.toml --bench left",
        "runs",
        "serve --lan",
        "simulate --bench virtual",
        "verify",
    ];

    public override bool ClearsParseErrors => true;

    /// <summary>Whole command lines for a command, or for those under it.</summary>
    public static IEnumerable<string> ExamplesOf(Command command) =>
        Examples.Where(example => $"{example} ".StartsWith($"{PathOf(command)} ", StringComparison.Ordinal))
            .Select(example => $"thermobench {example}");

    /// <summary>As it is typed after the program's name: <c>access invite</c>.</summary>
    public static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent and not RootCommand ? $"{PathOf(parent)} {command.Name}" : command.Name;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = usual.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        parseResult.InvocationConfiguration.Output.WriteLine(command is RootCommand
            ? Start
            : $"Example:\n  {string.Join("\n  ", ExamplesOf(command))}");
        return exitCode;
    }
}
