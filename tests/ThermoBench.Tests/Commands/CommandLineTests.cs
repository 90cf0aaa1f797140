using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Commands;

public class CommandLineTests
{
    [Fact]
    public async Task An_unknown_command_is_bad_input() => (await Cli.Run("calibrate")).Refused("calibrate");
}
