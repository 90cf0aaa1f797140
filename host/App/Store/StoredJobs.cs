using System.Text.Json;
using ThermoBench.App.Toml;
using ThermoBench.Shared.Plans;

namespace ThermoBench.App.Store;

/// <summary>Each plan that was sent to a bench, with the job's files as they stood then.</summary>
internal sealed class StoredJobs(Database database)
{
    public void Keep(Plan plan, JobFiles files, DateTimeOffset now) => database.Execute(
        "INSERT OR IGNORE INTO jobs (plan, steps, name, files, sent) VALUES ($1, $2, $3, $4, $5)",
        plan.Id, plan.Bytes, files.JobName, JsonSerializer.Serialize(files.Texts), now.ToString("O"));

    public (Plan Plan, JobFiles Files)? Find(string? plan) => database.Query(
        "SELECT steps, name, files FROM jobs WHERE plan = $1",
        row => ((Plan, JobFiles)?)(new Plan((byte[])row[0]), JobFiles.FromSnapshot(row.GetString(1), JsonSerializer.Deserialize<Dictionary<string, string>>(row.GetString(2))!)),
        plan).SingleOrDefault();
}
