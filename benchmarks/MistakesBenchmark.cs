using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Benchmarks;

/// <summary>How often one human mistake gives a wrong certificate that says nothing about it.</summary>
internal sealed class MistakesBenchmark : IBenchmark
{
    private const int UsualJobs = 200;

    public string Name => "mistakes";

    public string Summary => "The share of human mistakes that pass in silence. With a procedure, it lists them. [JOBS [PROCEDURE]]";

    public void Run(string[] arguments, TextWriter report)
    {
        int jobs = arguments is [string count, ..] ? int.Parse(count) : UsualJobs;
        string? only = arguments.ElementAtOrDefault(1);
        foreach (ISoundJobs procedure in MistakeTrials.Procedures.Where(procedure => only is null || procedure.Name == only))
        {
            var found = new MistakeTrials(procedure, jobs, jobs);
            report.WriteLine($"{procedure.Name}: {jobs} sound jobs, {(double)found.Cautioned.Count / jobs:P1} with a caution. U covers the truth at {found.Covered:P1} of their points.");
            report.WriteLine($"  {"Mistake",-32}{"Trials",7}{string.Concat(Enum.GetNames<Outcome>().Select(name => $"{name,10}"))}");
            foreach (IGrouping<Mistake, MistakeTrial> kind in found.Trials.GroupBy(trial => trial.Mistake))
            {
                IEnumerable<double> shares = Enum.GetValues<Outcome>().Select(outcome => kind.Average(trial => trial.Outcome == outcome ? 1.0 : 0));
                report.WriteLine($"  {kind.Key.Name,-32}{kind.Count(),7}{string.Concat(shares.Select(share => $"{share,10:P1}"))}");
            }

            if (only is null)
                continue;
            foreach (var cautioned in found.Cautioned)
                report.WriteLine($"Cautioned, seed {cautioned.Seed}: {cautioned.First}");
            foreach (MistakeTrial trial in found.Trials.Where(trial => trial.Outcome == Outcome.Silent).OrderBy(trial => trial.Mistake.Name))
                report.WriteLine($"Silent, seed {trial.Seed}: {trial.What}");
        }
    }
}
