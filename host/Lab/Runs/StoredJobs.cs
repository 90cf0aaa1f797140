using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Lab.Runs;

/// <summary>Each plan that was sent to a bench, with the job's files as they stood then.</summary>
internal sealed class StoredJobs(Database database)
{
    public void Keep(Plan plan, JobFiles files, DateTimeOffset now) => Keep(plan.Id, plan.Bytes, files, now);

    /// <summary>A job that has no plan: for uploaded readings, or as a certificate states it.</summary>
    /// <returns>Its name in the store.</returns>
    public string Keep(JobFiles files, DateTimeOffset now) =>
        Keep(
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(files.JobName + JsonSerializer.Serialize(files.Texts)))),
            [], files, now);

    /// <summary>Takes in the jobs that another store has sent to benches.</summary>
    public void KeepPlansOf(Database other)
    {
        const string Sent = "SELECT plan, steps, sent FROM jobs WHERE length(steps) > 0";
        foreach ((string plan, byte[] steps, DateTimeOffset sent) in
            other.Query(Sent, row => (row.GetString(0), (byte[])row[1], row.GetDateTimeOffset(2))))
        {
            Keep(plan, steps, new StoredJobs(other).Files(plan)!, sent);
        }
    }

    public bool WasSent(string? plan) => database.Single<long>("SELECT count(*) FROM jobs WHERE plan = $1", plan) > 0;

    /// <summary>Of the job on the pages that a plan was made of; null if it came from a file or from another host.</summary>
    public string? TitleOf(string? plan) =>
        database.Single<string>("SELECT title FROM sendings JOIN drafts ON drafts.id = draft WHERE plan = $1", plan);

    public (Plan Plan, JobFiles Files)? Find(string? plan) =>
        database.Single<byte[]>("SELECT steps FROM jobs WHERE plan = $1", plan) is [_, ..] steps ? (new Plan(steps), Files(plan)!) : null;

    public JobFiles? Files(string? name) => database.Query(
        "SELECT name, files FROM jobs WHERE plan = $1",
        row => JobFiles.FromSnapshot(row.GetString(0), JsonSerializer.Deserialize<Dictionary<string, string>>(row.GetString(1))!),
        name).SingleOrDefault();

    private string Keep(string name, byte[] steps, JobFiles files, DateTimeOffset now) => database.Transact(() =>
    {
        const string Insert = "INSERT OR IGNORE INTO jobs (plan, steps, name, files, sent) VALUES ($1, $2, $3, $4, $5)";
        if (database.Execute(Insert, name, steps, files.JobName, JsonSerializer.Serialize(files.Texts), now.ToString("O")) > 0)
            new HashChain(database).Seal(Sealed.Job, name);
        return name;
    });
}
