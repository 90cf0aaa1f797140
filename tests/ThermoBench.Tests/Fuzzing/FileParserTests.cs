using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Fuzzing;

public sealed class FileParserTests(ITestOutputHelper output)
{
    private const int UsualSeeds = 250;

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
                throw new InvalidOperationException($"Replay it with {Seeds.Variable}={seed}.", fault);
            }
        }

        // The limit only turns a hang into a failure.
        List<bool> read = [];
        foreach (int seed in Seeds.Of(UsualSeeds))
            read.Add(await Task.Run(() => Try(seed)).WaitAsync(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken));

        // Damage that little survives, or that nearly everything does, would test little.
        int results = read.Count(result => result);
        output.WriteLine($"{results} of {read.Count} inputs gave a result.");
        if (read.Count >= UsualSeeds)
            Assert.InRange((double)results / read.Count, 0.1, 0.99);
    }
}
