using Spectre.Console;
using ThermoBench.App.Commands;
using ThermoBench.App.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.App.Boards;

/// <summary>Where a password comes from: an environment variable, or the user.</summary>
/// <param name="Variable">Null to ask.</param>
internal sealed record Password(string Purpose, string? Variable, string Place)
{
    public static Password Of(TomlSection table, string purpose) => table.Optional("password") is { } written
        ? throw written.Error("a password does not belong in this file. Leave it out to be asked for it, or name an environment variable as password_variable.")
        : new Password(purpose, table.Optional("password_variable")?.Text(), table.Optional("password_variable")?.Place ?? table.Place);

    /// <summary>Empty for none.</summary>
    public string Get(Terminal terminal)
    {
        // The variable is not named, in case the password itself was written in its place.
        if (Variable is not null)
            return Environment.GetEnvironmentVariable(Variable) is [_, ..] value ? value : throw new BadInputException(Place, "password_variable: no environment variable of this name is set.");

        string question = $"Password of {Purpose} (Enter for none):";
        if (terminal.In == Console.In && !Console.IsInputRedirected)
        {
            IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes });
            return console.Prompt(new TextPrompt<string>(Markup.Escape(question)).Secret(null).AllowEmpty());
        }

        terminal.Error.WriteLine(question);
        return terminal.In.ReadLine() ?? throw new BadInputException(Place, $"no password was given for {Purpose}. Type it, or name an environment variable as password_variable.");
    }
}
