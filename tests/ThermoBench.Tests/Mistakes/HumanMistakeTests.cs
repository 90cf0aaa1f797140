using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Tests.Mistakes;

public class HumanMistakeTests
{
    private const int Jobs = 100, WithMistakes = 20;

    // A wrong figure that is still a likely one, such as 2 ppm for 20 ppm, passes any check.
    private const double MostSilent = 0.03;

    public static TheoryData<string> Procedures => [.. MistakeTrials.Procedures.Select(procedure => procedure.Name)];

    [Theory]
    [MemberData(nameof(Procedures))]
    public void A_sound_job_gets_no_caution_and_a_mistake_seldom_passes_in_silence(string name)
    {
        var found = new MistakeTrials(Named(name), Jobs, WithMistakes);
        Assert.True(found.Cautioned.Count < 0.02 * Jobs, string.Join('\n', found.Cautioned));
        Assert.InRange(found.Covered, 0.93, 1);
        MistakeTrial[] trials = [.. found.Trials.Where(trial => !Named(name).Unseen.Contains(trial.Mistake.Name))];
        string[] silent = [.. trials.Where(trial => trial.Outcome == Outcome.Silent).Select(trial => $"Seed {trial.Seed}: {trial.What}")];
        Assert.True(silent.Length <= MostSilent * trials.Length, string.Join('\n', silent));
    }

    [Fact]
    public void Every_mistake_changes_the_job_or_its_readings()
    {
        SoundJob job = Named("block").Draw(new Random(1));
        string rewritten = Files.Toml.TomlDocument.Parse(job.Toml, "job.toml").ToString();
        Assert.All(Mistake.All.Select(mistake => mistake.Make(job, new Random(1)).Job), changed =>
            Assert.True(changed.Csv != job.Csv || (changed.Toml != job.Toml && changed.Toml != rewritten)));
    }

    private static ISoundJobs Named(string name) => MistakeTrials.Procedures.Single(procedure => procedure.Name == name);
}
