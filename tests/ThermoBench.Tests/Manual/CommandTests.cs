using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using ThermoBench.App.Commands;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Manual;

/// <summary>The manual's page of commands is made from the commands themselves, and every command line in the manual is one that the program takes.</summary>
public class CommandTests
{
    private static readonly RootCommand Root = CommandLine.Create(new Terminal(TextReader.Null, TextWriter.Null, TextWriter.Null));

    private static IEnumerable<Command> Commands => Root.Subcommands.SelectMany(command => command.Subcommands.Count > 0 ? command.Subcommands : [command]);

    [Fact]
    public void The_manual_lists_the_commands_as_they_are_declared()
    {
        var page = new StringBuilder("""
            # Commands

            This page is made from the commands' own help. Do not edit it.
            A command exits with 0 if it succeeds, with 2 if its input is wrong, and with 1 after any other failure.

            """);
        foreach (Command command in Commands)
        {
            page.Append($"\n## {Help.PathOf(command)}\n\n{command.Description}\n\n```sh\n{string.Join('\n', Help.ExamplesOf(command))}\n```\n");
            IEnumerable<Option> inherited = command.Parents.OfType<Command>().Where(parent => parent != Root).SelectMany(parent => parent.Options);
            Symbol[] symbols = [.. command.Arguments, .. command.Options, .. inherited];
            page.Append("\n| Argument or option | Meaning |\n|---|---|\n").AppendJoin("", symbols.Select(Row));
        }

        ManualPages.MustHold("docs/reference/commands.md", page.ToString());
    }

    [Fact]
    public async Task The_help_says_where_to_start_and_has_an_example_of_each_command()
    {
        Assert.Contains("Where to start:\n  thermobench demo", (await Cli.Run("--help")).Out.ReplaceLineEndings("\n"));
        foreach (Command command in Commands)
        {
            string help = (await Cli.Run([.. Help.PathOf(command).Split(' '), "--help"])).Out;
            Assert.Matches($@"Example:\s+thermobench {Help.PathOf(command)}\b", help);
        }
    }

    [Fact]
    public void Every_command_line_in_the_manual_is_understood()
    {
        const string Line = @"(?m)^(?:thermobench|dotnet run --project host/App --) (?<arguments>(?:[^#|<>\n\\]|\\\n)+)";
        string[] lines = [.. ManualPages.All.SelectMany(page => Regex.Matches(File.ReadAllText(page), Line)).Select(line => line.Groups["arguments"].Value.Replace("\\\n", " "))];

        Assert.True(lines.Length > Commands.Count());
        Assert.Empty(lines.SelectMany(line => Root.Parse(line).Errors, (line, error) => $"{line}: {error.Message}"));
        IEnumerable<string> files = lines.SelectMany(line => line.Split(' ')).Where(word => word.StartsWith("examples/", StringComparison.Ordinal));
        Assert.All(files, file => Assert.True(Path.Exists(Repository.Path(file)), file));
    }

    private static string Row(Symbol symbol)
    {
        string name = symbol is Option { HelpName: { } value } ? $"{symbol.Name} {value}" : symbol.Name;
        string[] choices = [.. symbol.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty).Select(choice => $"`{choice.Label}`").Except(["`True`", "`False`"])];
        string words = $"{symbol.Description}{(choices is [] ? "" : $" One of {string.Join(", ", choices)}.")}{(symbol is Option { Required: true } ? " Required." : "")}";
        return $"| `{name}` | {words.Trim().Replace("|", "\\|")} |\n";
    }
}
