using System.CommandLine;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Trail;

namespace ThermoBench.App.Commands;

internal sealed class RestoreVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var file = new Argument<string>("FILE") { Description = "A file that backup wrote." };
        var command = new Command("restore", "Put a backup in place of the store, and keep the present one. The host may go on serving.") { file, options.Data };
        command.SetAction(parsed =>
        {
            (string path, string store) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(options.Data));
            string? kept = Backup.Restore(path, store, DateTimeOffset.Now, restored =>
                new AuditTrail(restored, TimeProvider.System).Record(
                    Environment.UserName, Backup.Restored, "settings", Path.GetFileName(path)));
            terminal.Out.WriteLine($"Restored {path} to {store}.");
            if (kept is not null)
                terminal.Out.WriteLine($"The store that was there is kept as {kept}.");
            terminal.Out.WriteLine("Benches that are online hand over the missing records within five minutes. Entries, certificates and logins that are newer than the backup do not come back by themselves.");
            terminal.Out.WriteLine("Logins and keys that were revoked since work again. If the store was damaged, restart a host that is serving it.");
        });
        return command;
    }
}
