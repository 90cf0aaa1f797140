using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Review;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Lab;

/// <summary>Results that an earlier evaluation stored, and stored runs that the present one refuses.</summary>
public sealed class SupersededTests : LabSite
{
    private static readonly Action<JsonNode> Understated = result => result["points"][0]["expandedUncertainty"] = 0.123;

    [Fact]
    public async Task Verify_lists_a_corrected_figure_with_both_values_and_exits_0()
    {
        IssueAsStored(Drafted(1, result => result["points"][0]["budget"] = new JsonArray()), 1);
        StoredCertificate issued = IssueAsStored(Drafted(1, Understated), 2);
        byte[] pdf = Small.Pdf(issued);

        Cli verify = await Cli.Run("verify", "--data", Site.Database.Folder);
        Assert.Equal(0, verify.ExitCode);
        Assert.Matches(@"no sign of tampering(.|\n)*C-0002\n    U at 400 °C was 0\.12 K and is now 0\.\d\d K\.", verify.Out);
        Assert.DoesNotContain("C-0001", verify.Out);
        JsonElement listed = (await Cli.Run("verify", "--json", "--data", Site.Database.Folder)).Json.GetProperty("superseded").EnumerateArray().Single();
        Assert.Equal(0.123, listed.GetProperty("changes").GetProperty("figures")[0].GetProperty("storedValue").GetDouble());
        Assert.Contains("U at 400 °C was 0.12 K", await Read($"/certificates/{issued.Id}"));
        Assert.Contains("U at 400 °C was 0.12 K", WebUtility.HtmlDecode(await (await Post("/audit", ("head", ""))).Content.ReadAsStringAsync()));

        Small.Release(Small.Issuing.Amend(issued.Id, "The evaluation was corrected.", null, Operator.Name));
        Assert.Empty(Verification.Of(Site.Database.Folder).Superseded);
        Assert.Equal(pdf, Small.Pdf(issued));
    }

    /// <summary>Release 0.2.0 wrote this store: a block with its columns swapped, a shallow cavity, and an approved draft of the latter.</summary>
    [Fact]
    public async Task A_store_of_0_2_0_with_wrong_certificates_is_sound_and_they_are_listed()
    {
        using var scratch = new Scratch();
        Backup.Restore(Repository.Path("tests/ThermoBench.Tests/Fixtures/Superseded/0.2.0.zip"), scratch.Folder, DateTimeOffset.Now);

        Cli verify = await Cli.Run("verify", "--data", scratch.Folder);
        Assert.Equal(0, verify.ExitCode);
        Assert.Matches(@"C-0001\n    It is now refused: .*\n  C-0002\n    The deviation at 800 °C was −4\.1 K and is now .*\n    U at 800 °C was 1\.6 K", verify.Out);

        using var database = new Database(scratch.Folder);
        Issuing issuing = new ThermoBench.Lab.Laboratory(database, TimeProvider.System).Issuing;
        Assert.Contains("was −4.1 K", Assert.Throws<BadInputException>(() => issuing.Issue(3, Approver.Name)).Cause);
    }

    [Fact]
    public void The_same_difference_under_the_present_version_is_a_finding()
    {
        IssueAsStored(Drafted(CalibrationResult.PresentEvaluation, Understated), 1);
        var found = Verification.Of(Site.Database.Folder);
        Assert.Contains("does not follow from its job and readings", Assert.Single(found.Findings));
        Assert.Empty(found.Superseded);
    }

    [Fact]
    public async Task An_altered_reading_of_an_old_certificate_is_not_put_down_to_the_evaluation()
    {
        IssueAsStored(Drafted(1, _ => { }), 1);
        Site.Database.Execute("UPDATE uploads SET content = CAST(replace(CAST(content AS TEXT), '399.495', '399.295') AS BLOB)");

        Cli verify = await Cli.Run("verify", "--data", Site.Database.Folder);
        Assert.Equal(1, verify.ExitCode);
        Assert.StartsWith("Altered: the uploaded readings of run 1.", verify.Out);
        Assert.DoesNotContain("no sign of tampering", verify.Out);
    }

    [Fact]
    public void Verdicts_come_first_and_cautions_last_and_what_is_not_printed_is_left_out()
    {
        static JsonNode Result(string verdict, double u, double fit, string cautions) => JsonNode.Parse($$"""
            { "points": [{ "nominalCelsius": 150, "deviation": 0.104, "expandedUncertainty": {{u}}, "coverageFactor": 2, "unit": "K" },
                         { "nominalCelsius": 200, "deviation": 0.2, "expandedUncertainty": {{0.5 + (u / 1000)}}, "coverageFactor": 2, "unit": "K" }],
              "conformity": { "verdict": "{{verdict}}", "points": [] }, "fit": { "expandedUncertainty": {{fit}} }, "cautions": [{{cautions}}] }
            """);
        var changes = ResultChanges.Between(Result("pass", 0.073, 0.011, ""), Result("conditional-pass", 1.1, 0.058, "\"The readings disagree.\""));

        string[] expected =
        [
            "The verdict was pass and is now conditional pass.", "U at 150 °C was 0.073 K and is now 1.1 K.",
            "Further numbers that differ in result.json: 1.", "New caution: The readings disagree.",
        ];
        Assert.Equal(expected, new Superseded(1, "C-0001", 1, changes, null).Sentences);
        var fitAlone = ResultChanges.Between(Result("pass", 0.073, 0.011, ""), Result("pass", 0.073, 0.058, ""));
        Assert.Equal(["fit.expandedUncertainty was 0.011 and is now 0.058."], new Superseded(1, "C-0001", 1, fitAlone, null).Sentences);
    }

    [Fact]
    public async Task An_old_draft_is_issued_only_if_it_would_state_the_same()
    {
        Assert.Equal("C-0001", Small.Release(Drafted(1, result => result["points"][0]["budget"] = new JsonArray(1))).Number);

        StoredCertificate draft = Drafted(1, Understated);
        Assert.Contains("was 0.12 K", Assert.Throws<BadInputException>(() => Small.Issuing.Approve(draft.Id, Approver.Name)).Cause);
        Site.Database.Execute("UPDATE certificates SET state = 'approved', approved_by = 'The approver', approved_at = drafted_at WHERE id = $1", draft.Id);
        Assert.Contains("draft it again", Assert.Throws<BadInputException>(() => Small.Issuing.Issue(draft.Id, Approver.Name)).Cause);
        Assert.Contains("Draft it again", await Read($"/certificates/{draft.Id}"));

        Assert.Equal("/certificates/3", (await Post($"/certificates/{draft.Id}/redraft", ("redraft", ""))).Headers.Location?.ToString());
        Assert.Equal(CertificateState.Discarded, Small.Lab.Certificates.Get(draft.Id).State);
        Assert.Equal("C-0002", Small.Release(Small.Lab.Certificates.Get(3)).Number);
    }

    [Fact]
    public async Task A_stored_run_that_fails_a_check_opens_and_goes_on_with_a_reason()
    {
        long run = Stored(Expired());
        string check = Assert.Single(await Client.GetFromJsonAsync<JsonElement[]>($"/api/v1/runs/{run}/obstacles")).GetProperty("check").GetString();
        Assert.Matches("(?s)There is no result.*2020-01-31.*Reason to go on", await Read($"/runs/{run}"));
        Assert.Contains("399.495", await Client.GetStringAsync($"/api/v1/runs/{run}/readings.csv"));
        Assert.Equal(HttpStatusCode.BadRequest, (await Post($"/runs/{run}/certificates", ("draft", ""))).StatusCode);

        await Post($"/runs/{run}/certificates", ($"accept {check}", "It was checked at the ice point"));
        Holds(Small.Pdf(Small.Release(Small.Lab.Certificates.Get(1))), "Accepted: It was checked at the ice point.");
        Assert.Contains(Small.Lab.Audit.List(1, "certificates/1").Items, entry => entry.Action == $"overrode the check '{check}'");

        var body = new { accept = new Dictionary<string, string> { [check] = "It was checked" } };
        (await Client.PostAsJsonAsync($"/api/v1/runs/{Stored(Expired())}/certificates", body)).EnsureSuccessStatusCode();
        Assert.Empty(Verification.Of(Site.Database.Folder).Findings);

        using var scratch = new Scratch();
        string[] again = ["runs", Small.Lab.Runs.Get(run).Run, "--data", Site.Database.Folder, "--out", scratch.Folder];
        (await Cli.Run(again)).Refused($"--accept \"{check}=");
        Assert.Contains("Accepted: It was checked.", (await Cli.Run([.. again, "--accept", $"{check}=It was checked"])).Out);
    }

    [Fact]
    public async Task A_stored_run_whose_job_cannot_be_read_gives_its_readings_and_takes_a_corrected_job()
    {
        JobFiles sound = Small.Lab.Jobs.Files(Small.Job, null);
        long run = Stored(sound.With(new Dictionary<string, string> { [sound.JobName] = sound.Read(sound.JobName).Replace("40 mm", "40 K") }));
        Assert.Matches("(?s)There is no result.*zone.*Correct job-1.toml", await Read($"/runs/{run}"));
        Assert.Contains("399.495", await Client.GetStringAsync($"/api/v1/runs/{run}/readings.csv"));
        Assert.Equal(SmallLab.Readings, await Client.GetByteArrayAsync($"/api/v1/runs/{run}/upload"));

        await Post($"/runs/{run}/certificates", ($"file {sound.JobName}", sound.Read(sound.JobName)));
        Holds(Small.Pdf(Small.Lab.Certificates.Get(1)), "+0.48");
    }

    [Fact]
    public async Task An_issued_certificate_that_is_now_refused_is_listed_and_can_be_amended()
    {
        StoredCertificate draft = Drafted(1, _ => { });
        Site.Database.Execute("UPDATE certificates SET job = $1", new StoredJobs(Site.Database).Keep(Expired(), DateTimeOffset.UtcNow));
        StoredCertificate issued = IssueAsStored(draft, 1);

        var found = Verification.Of(Site.Database.Folder);
        Assert.Empty(found.Findings);
        Assert.Contains("2020-01-31", Assert.Single(found.Superseded).Refusal);
        string check = Small.Lab.Certifier.Obstacles(Small.Lab.Runs.Raw(issued.Run), Expired())[0].Check;
        (string, string) asStored = ("offered", "register/2.toml");
        Assert.Contains($"name=\"accept {check}\"", await (await Post("/certificates/1/amend/preview", asStored)).Content.ReadAsStringAsync());
        await Post("/certificates/1/amend", asStored, ("reason", "A check was added."), ($"accept {check}", "It was checked"));
        Assert.Equal("C-0002", Small.Release(Small.Lab.Certificates.Get(2)).Number);
    }

    [Fact]
    public async Task A_certificate_in_a_runs_folder_is_listed_and_is_kept_when_it_is_written_again()
    {
        JobFiles job = Small.Lab.Jobs.Files(Small.Job, null);
        StoredRun run = Small.Lab.Runs.Raw(Stored(job.With(new Dictionary<string, string> { [job.JobName] = job.Read(job.JobName).Replace("DRAFT", "K-77") })));
        string folder = Small.Lab.Certifier.FolderOf(run);
        ReportFolder.Put(folder, ReportFolder.Json, Aged(Encoding.UTF8.GetBytes(ReportFolder.JsonOf(Small.Lab.Runs.Results(run.Id)[0])), 1, Understated));
        ReportFolder.Put(folder, ReportFolder.Pdf, "as it was sent"u8.ToArray());
        Assert.StartsWith("K-77, in runs", Assert.Single(Verification.Of(Site.Database.Folder).Superseded).Certificate);

        Assert.Contains("U at 400 °C was 0.12 K", (await Cli.Run("runs", run.Run, "--data", Site.Database.Folder)).Out);
        Assert.Equal("as it was sent", File.ReadAllText(Path.Combine(folder, "evaluation-1", ReportFolder.Pdf)));
        Assert.Empty(Verification.Of(Site.Database.Folder).Superseded);
    }

    private static byte[] Aged(byte[] json, int version, Action<JsonNode> change)
    {
        JsonObject result = JsonNode.Parse(json).AsObject();
        Assert.Equal(CalibrationResult.PresentEvaluation, (int)result["evaluationVersion"]);
        if (version == 1)
            result.Remove("evaluationVersion");
        change(result);
        return Encoding.UTF8.GetBytes(result.ToJsonString());
    }

    private JobFiles Expired() =>
        Small.Lab.Jobs.Files(Small.Job, null).With(new Dictionary<string, string> { ["register/2.toml"] = Reference.Replace("2099", "2020") });

    /// <summary>As a release that did not have the check would have stored it.</summary>
    private long Stored(JobFiles job) =>
        Small.Lab.Runs.Stored.KeepUpload(new StoredJobs(Site.Database).Keep(job, DateTimeOffset.UtcNow), "readings.csv", SmallLab.Readings, false, DateTimeOffset.UtcNow);

    private StoredCertificate Drafted(int version, Action<JsonNode> change)
    {
        StoredCertificate draft = Small.Issuing.Draft(Small.Upload(), null, Operator.Name).Single();
        byte[] aged = Aged(Small.Lab.Certificates.File(draft.Id, ReportFolder.Json), version, change);
        Site.Database.Execute("UPDATE certificate_files SET content = $3 WHERE certificate = $1 AND name = $2", draft.Id, ReportFolder.Json, aged);
        return draft;
    }

    private StoredCertificate IssueAsStored(StoredCertificate draft, int count)
    {
        const string Issue = """
            UPDATE certificates SET state = 'issued', approved_by = 'The approver', approved_at = drafted_at, issued_by = 'The approver', issued_at = drafted_at,
                prefix = 'C-', sequence = $2, number = 'C-000' || $2 WHERE id = $1
            """;
        Site.Database.Execute(Issue, draft.Id, count);
        var chain = new HashChain(Site.Database);
        chain.Seal(Sealed.Certificate, draft.Id);
        foreach (string name in Small.Lab.Certificates.FileNames(draft.Id))
            chain.Seal(Sealed.CertificateFile, draft.Id, name);
        return Small.Lab.Certificates.Get(draft.Id);
    }
}
