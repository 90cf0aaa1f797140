using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Procedures.Jobs;

/// <summary>Adds to the table [accept] of a job that was stored before it failed a check.</summary>
internal static class Acceptance
{
    private const int MostCharacters = 600;

    /// <param name="reasons">By the check's name.</param>
    public static JobFiles Accepting(this JobFiles job, IReadOnlyDictionary<string, string>? reasons)
    {
        if (reasons is null or { Count: 0 })
            return job;
        var document = TomlDocument.Parse(job.Read(job.JobName), job.JobName);
        foreach ((string check, string reason) in reasons)
        {
            string key = $"accept.{TomlSection.Fold(check)}";
            if (string.IsNullOrWhiteSpace(reason) || reason.Length > MostCharacters)
                throw new BadInputException(key, $"give the reason in at most {MostCharacters} characters. It is printed on the certificate.");
            document.Remove(key);
            document.TryAdd(key, reason.Trim());
        }

        return job.With(new Dictionary<string, string> { [job.JobName] = document.ToString() });
    }

    /// <summary>Uses a job as if every check that it fails were accepted. What comes of it must never reach a certificate.</summary>
    /// <param name="failed">Gains each of those checks.</param>
    /// <exception cref="BadInputException">The job is refused for a cause that no reason can overcome.</exception>
    public static T PastChecks<T>(JobFiles job, Func<JobFiles, T> use, List<FailedCheck> failed)
    {
        while (true)
        {
            try
            {
                return use(job.Accepting(failed.ToDictionary(check => check.Name, _ => "It is passed over")));
            }
            catch (BadInputException refusal) when (refusal.Check is { } check && failed.TrueForAll(known => known.Name != check.Name))
            {
                failed.Add(check);
            }
        }
    }
}
