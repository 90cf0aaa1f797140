using ThermoBench.Benchmarks.Fuzzing;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Fuzzing;

public sealed class FileParserTests
{
    public static TheoryData<string> Kinds => [.. FileTargets.Kinds];

    [Fact]
    public async Task An_escape_that_is_no_character_is_refused()
    {
        using var scratch = new Scratch();
        (await Cli.Run("evaluate", scratch.Write("job.toml", "procedure = \"\\U7FFFFFFF\""))).Refused("job.toml", "not valid TOML");
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Any_file_gives_a_result_or_a_refusal(string kind)
    {
        using var targets = new FileTargets(Repository.Path("examples"));
        bool Try(int seed)
        {
            try
            {
                return targets.Try(kind, seed);
            }
            catch (Exception fault)
            {
                throw new InvalidOperationException($"Replay it with: fuzz-files 0 {seed} {kind}", fault);
            }
        }

        // The limit only turns a hang into a failure.
        bool[] read = await Task.Run(() => Enumerable.Range(1, 250).Select(Try).ToArray()).WaitAsync(TimeSpan.FromMinutes(10), TestContext.Current.CancellationToken);

        // Damage that nothing survives, or that everything does, would test little.
        Assert.Contains(true, read);
        Assert.Contains(false, read);
    }
}
