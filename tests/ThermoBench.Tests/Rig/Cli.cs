using System.Text.Json;
using ThermoBench.App.Commands;

namespace ThermoBench.Tests.Rig;

/// <summary>What one call of the command line gave.</summary>
internal sealed record Cli(int ExitCode, string Out, string Error)
{
    /// <summary>Standard output as JSON, after checking that the command succeeded.</summary>
    public JsonElement Json
    {
        get
        {
            Assert.True(ExitCode == 0, Error);
            return JsonElement.Parse(Out);
        }
    }

    public static Task<Cli> Run(params string[] arguments) => RunWithInput("", arguments);

    public static async Task<Cli> RunWithInput(string input, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(new StringReader(input), TextWriter.Synchronized(output), TextWriter.Synchronized(error));
        int exitCode = await CommandLine.RunAsync(arguments, terminal, TestContext.Current.CancellationToken);
        return new Cli(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Checks for exit code 2, nothing on standard output, and a message with all these parts.</summary>
    public void Refused(params string[] parts)
    {
        Assert.True(ExitCode == CommandLine.BadInput, $"Exit code {ExitCode}: {Error}{Out}");
        Assert.Empty(Out);
        Assert.All(parts, part => Assert.Contains(part, Error));
    }
}
