using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Languages;
using ThermoBench.Simulator.Heat;

namespace ThermoBench.Trials.Mistakes;

/// <summary>What became of a job with one mistake.</summary>
internal enum Outcome
{
    Refused,

    /// <summary>It has a caution or a departure that the sound job lacks.</summary>
    Flagged,

    /// <summary>Nothing is said, and U still covers the truth wherever it did without the mistake.</summary>
    Harmless,

    /// <summary>Nothing is said, and the mistake has put the truth outside U at some point.</summary>
    Silent,
}

internal sealed record MistakeTrial(int Seed, Mistake Mistake, string What, Outcome Outcome);

/// <summary>Seeded sound jobs of one procedure, each evaluated as it is and then with one mistake of each kind.</summary>
internal sealed class MistakeTrials
{
    private const int JobDraws = 60, MistakeDraws = 61;

    private readonly List<MistakeTrial> _trials = [];
    private readonly List<(int Seed, Phrase First)> _cautioned = [];
    private readonly List<bool> _covered = [];

    /// <param name="withMistakes">How many of the jobs are also tried with mistakes.</param>
    public MistakeTrials(ISoundJobs procedure, int jobs, int withMistakes)
    {
        for (int seed = 1; seed <= jobs; seed++)
        {
            SoundJob job = procedure.Draw(Draws.For(seed, JobDraws));
            IReadOnlyList<CalibrationResult> sound = job.Evaluate();
            _covered.AddRange(Points(job, sound).Select(point => point.Covered));
            if (sound.SelectMany(result => result.Cautions).FirstOrDefault() is { } caution)
                _cautioned.Add((seed, caution));

            Random random = Draws.For(seed, MistakeDraws);
            foreach (Mistake mistake in seed <= withMistakes ? Mistake.All : [])
            {
                if (mistake.Make(job, random) is { } slip)
                    _trials.Add(new MistakeTrial(seed, mistake, slip.What, Judge(slip, sound)));
            }
        }
    }

    public static IReadOnlyList<ISoundJobs> Procedures { get; } =
    [
        .. typeof(ISoundJobs).Assembly.GetTypes()
            .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(ISoundJobs)))
            .Select(type => (ISoundJobs)Activator.CreateInstance(type)!)
            .OrderBy(procedure => procedure.Name, StringComparer.Ordinal),
    ];

    public IReadOnlyList<MistakeTrial> Trials => _trials;

    /// <summary>The sound jobs that got a caution.</summary>
    public IReadOnlyList<(int Seed, Phrase First)> Cautioned => _cautioned;

    /// <summary>The share of the sound jobs' points at which U covers the truth.</summary>
    public double Covered => _covered.Average(covered => covered ? 1.0 : 0);

    private static Outcome Judge(Slip slip, IReadOnlyList<CalibrationResult> sound)
    {
        IReadOnlyList<CalibrationResult> results;
        try
        {
            results = slip.Job.Evaluate();
        }
        catch (BadInputException)
        {
            return Outcome.Refused;
        }
        catch (Exception crash)
        {
            throw new InvalidOperationException($"A mistake crashed the evaluation: {slip.What}", crash);
        }

        static IEnumerable<Phrase> Said(IEnumerable<CalibrationResult> all) => all.SelectMany(result => result.Cautions.Concat(result.Departures));
        if (Said(results).Except(Said(sound)).Any())
            return Outcome.Flagged;

        // U misses about one point in twenty with no mistake at all, and such a miss is not the mistake's doing.
        static IEnumerable<(int, double)> Missed(IEnumerable<(int Unit, double Celsius, bool Covered)> points) =>
            points.Where(point => !point.Covered).Select(point => (point.Unit, point.Celsius));
        return Missed(Points(slip.Job, results)).Except(Missed(Points(slip.Job, sound))).Any() ? Outcome.Silent : Outcome.Harmless;
    }

    private static IEnumerable<(int Unit, double Celsius, bool Covered)> Points(SoundJob job, IReadOnlyList<CalibrationResult> results) =>
        results.SelectMany((result, unit) => result.Points.Select(point =>
            (unit, point.NominalCelsius, Math.Abs(point.DeviationKelvin - job.Truth(unit, point)) <= point.ExpandedUncertaintyKelvin)));
}
