using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Commands;

public class AllProblemsTests
{
    [Theory]
    [InlineData("block-dkd-180C", "zone =>zoen =", "boring_depth =>boring_depth = 7 #", "points =>points = ['1 °C', '1 °C'] #", "name = \"Example Process>country = 'Britain'\nname = \"", "certificate = { number = \"EX-2\">certificate = { drift = 3, number = 'EX-2'")]
    [InlineData("block-dkd-180C", "procedure =>procedure = 'dkd' #", "resolution =>resolution = '-1 K' #", "insert =>#", "temperature =>temperature = '23 K' #", "certificate = { number = \"EX-2\">certificate = { date = 2099-01-01, number = 'EX-2'")]
    [InlineData("radiation-35C", "acclimatisation =>#", "system =>system = 'laser' #", "points =>points = [35] #", "uniformity =>uniformty =", "[customer]>[customer]\ncolour = 1")]
    [InlineData("everyday", "serial =>seriall =", "resolution =>resolution = '-1 K' #", "kind =>kind = 'oven' #", "stability =>stability = 0.03 #", "uniformity =>uniformity = 'good' #")]
    public async Task A_job_with_five_mistakes_gets_five_messages_in_one_run(string example, params string[] mistakes)
    {
        string text = File.ReadAllText(Repository.Path($"examples/{example}/job.toml"));
        foreach (string[] mistake in mistakes.Select(mistake => mistake.Split('>')))
        {
            (string right, string wrong) = (mistake[0], mistake[1]);
            int at = text.IndexOf("\n" + right, StringComparison.Ordinal) + 1;
            Assert.True(at > 0, right);
            text = text[..at] + wrong + text[(at + right.Length)..];
        }

        using var scratch = new Scratch();
        Cli run = await Cli.Run("evaluate", scratch.Write("job.toml", text));
        Assert.Equal(2, run.ExitCode);
        Assert.True(run.Error.Split('\n').Count(line => line.StartsWith("error: job.toml:")) == 5, run.Error);
    }

    [Theory]
    [InlineData("[[probe]]\nthermometer = { serial = 'B', sensor = 'K' }", 2)]
    [InlineData("[[probe]]\nthermometer.serial = 'B'", 2)]
    [InlineData("[probe.thermometer]\nserial = 'B'", null)]
    public void Each_row_may_write_its_table_in_its_own_way_but_no_key_twice(string rest, int? rows)
    {
        var files = JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = $"[[probe]]\n[probe.thermometer]\nserial = 'A'\n{rest}" });
        if (rows is null)
            Assert.Throws<BadInputException>(() => TomlSection.Parse(files));
        else
            Assert.Equal(["A", "B"], TomlSection.Parse(files).Get(ComparisonKeys.Probes).Select(row => row.Get(ChainKeys.Thermometer).Get(InstrumentKeys.Serial)));
    }
}
