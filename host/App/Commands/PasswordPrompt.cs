using Spectre.Console;
using ThermoBench.Lab.Boards;
using ThermoBench.Metrology;

namespace ThermoBench.App.Commands;

/// <summary>Takes a password from its environment variable, or asks for it without showing it.</summary>
internal static class PasswordPrompt
{
    /// <summary>Empty for none.</summary>
    public static string Ask(Password password, Terminal terminal)
    {
        // The variable is not named, in case the password itself was written in its place.
        if (password.Variable is not null)
        {
            return Environment.GetEnvironmentVariable(password.Variable) is [_, ..] value
                ? value
                : throw new BadInputException(password.Place, "password_variable: no environment variable of this name is set.");
        }

        string question = $"Password of {password.Purpose} (Enter for none):";
        if (terminal.In == Console.In && !Console.IsInputRedirected)
        {
            var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes };
            IAnsiConsole console = AnsiConsole.Create(settings);
            return console.Prompt(new TextPrompt<string>(Markup.Escape(question)).Secret(null).AllowEmpty());
        }

        terminal.Error.WriteLine(question);
        return terminal.In.ReadLine()
            ?? throw new BadInputException(password.Place, $"no password was given for {password.Purpose}. Type it, or name an environment variable as password_variable.");
    }
}
