using ThermoBench.Files.Instruments;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Toml;

namespace ThermoBench.Tests.Instruments;

public class ManualTests
{
    [Fact]
    public void Every_example_of_an_instrument_file_is_accepted()
    {
        string[] examples = [.. File.ReadAllText(Repository.Path("docs/reference/instrument-files.md")).Split("```toml").Skip(1).Select(rest => rest.Split("```")[0]).Where(text => !text.Contains("[reference]"))];
        Assert.NotEmpty(examples);
        Assert.All(examples, text => Given.Read<object>(text, file => text.Contains("front_end") ? ReadoutFile.Read(file) : ThermometerFile.Read(file)));
    }
}
