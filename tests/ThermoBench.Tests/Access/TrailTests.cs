using ThermoBench.Lab.Access;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Access;

public class TrailTests
{
    [Fact]
    public async Task Only_an_approver_reads_of_logins_and_a_role_changed_on_the_command_line_is_there()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        await Cli.Run("access", "invite", "night-shift", "--name", "Night shift", "--role", "viewer", "--data", site.Database.Folder);
        await Cli.Run("access", "invite", "night-shift", "--role", "approver", "--data", site.Database.Folder);

        string[] actions = [.. site.Database.Query("SELECT action || ': ' || detail FROM audit WHERE action NOT LIKE '%link'", row => row.GetString(0))];
        Assert.Equal(["added: Night shift (night-shift), viewer", "changed a role: Night shift (night-shift), approver"], actions);
        foreach (Role role in Enum.GetValues<Role>())
        {
            using HttpClient client = site.Client(role);
            foreach (string path in new[] { "/audit", "/audit?subject=access", "/api/v1/audit", "/api/v1/audit?subject=access" })
                Assert.Equal(role == Role.Approver, (await client.GetStringAsync(path)).Contains("night-shift"));
        }
    }
}
