using System.CommandLine;
using ThermoBench.Lab.Backups;

namespace ThermoBench.App.Commands;

internal sealed class BackupVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var file = new Argument<string>("FILE") { Description = "The new ZIP file, or a folder for one that is named after the time." };
        var command = new Command("backup", "Copy the whole store into one file. The host may go on serving.") { file, options.Data };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            if (Directory.Exists(path))
                path = Path.Combine(path, $"thermobench-{DateTime.Now:yyyy-MM-dd-HHmmss}.zip");
            Backup.Write(parsed.GetRequiredValue(options.Data), path);
            terminal.Out.WriteLine($"Wrote {path}. It holds the host's keys and logins, so keep it private.");
        });
        return command;
    }
}
