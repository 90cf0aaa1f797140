using System.Text.Json.Nodes;
using ThermoBench.Lab;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Register;

/// <summary>Stores that were written before lists had verdicts and instruments had due dates.</summary>
public sealed class EarlierStoreTests
{
    private static readonly string Fixtures = Repository.Path("tests/ThermoBench.Tests/Fixtures");

    public static TheoryData<string> Backups => [.. Directory.GetFiles(Fixtures, "*.zip", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Fixtures, path)).Where(path => !path.StartsWith("Firmware"))];

    /// <summary>
    /// Release 0.2.0 wrote it. A block that deviates by +0.48 K was certified against 2 K on 2025-12-02 and against 0.4 K on 2026-03-02.
    /// A third run, against 3 K, has no certificate.
    /// </summary>
    [Fact]
    public void A_store_of_0_2_0_has_its_verdicts_due_dates_and_search()
    {
        using var scratch = new Scratch();
        Backup.Restore(Path.Combine(Fixtures, "Verdicts/0.2.0.zip"), scratch.Folder, DateTimeOffset.Now);
        using var database = new Database(scratch.Folder);
        var lab = new Laboratory(database, TimeProvider.System);

        Assert.Equal([Verdict.Fail, Verdict.Pass], lab.Certificates.List(1, search: "LACTEOS").Items.Select(one => one.Verdict));
        Assert.Equal([Verdict.Pass, Verdict.Fail, Verdict.Pass], lab.Runs.List(1, "calibracion").Items.Select(run => run.Verdict));
        Assert.Equal(2, lab.Runs.List(1, sort: "-verdict").Items[0].Id);
        ListedEntry block = Assert.Single(lab.Register.List(1, search: "muller lacteos").Items);
        Assert.Equal((Verdict.Fail, new DateOnly(2027, 3, 2)), (block.Verdict, block.Due));
        Assert.Equal([2, 1, null], lab.Register.Listed.Calibrations(block.Id).Select(past => past.Certificate));
        Assert.Equal([block.Id, 2], lab.Register.DueBy(new DateOnly(2099, 1, 31)).Select(entry => entry.Id));
    }

    [Theory]
    [MemberData(nameof(Backups))]
    public async Task Every_page_of_an_earlier_store_opens_and_it_still_verifies(string backup)
    {
        await using TestSite site = await TestSite.StartAsync();
        Backup.Restore(Path.Combine(Fixtures, backup), site.Database.Folder, DateTimeOffset.Now);
        using HttpClient client = site.Client();
        int opened = 0;
        foreach (string list in new[] { "register", "runs", "certificates" })
        {
            (await client.GetAsync($"/{list}?sort=verdict")).EnsureSuccessStatusCode();
            foreach (JsonNode item in JsonNode.Parse(await client.GetStringAsync($"/api/v1/{list}"))["items"].AsArray())
            {
                (await client.GetAsync($"/{list}/{item["id"]}")).EnsureSuccessStatusCode();
                opened++;
            }
        }

        Assert.NotEqual(0, opened);
        Assert.Equal(0, (await Cli.Run("verify", "--data", site.Database.Folder)).ExitCode);
    }

    [Fact]
    public void An_earlier_result_in_ohms_is_read_in_kelvin_too()
    {
        StatedPoint point = StatedResult.Read("""
            { "details": { "performedBy": "" }, "finished": "2026-03-02", "departures": [], "conformity": null,
              "points": [{ "nominalCelsius": 0, "deviation": 0.039, "expandedUncertainty": 0.0078, "coverageFactor": 2, "unit": "Ω" }],
              "comparisons": [{ "deviationKelvin": 0.1, "expandedUncertaintyKelvin": 0.02 }] }
            """u8.ToArray()).Points[0];

        Assert.Equal((0.1, 0.02), (point.DeviationKelvin, point.ExpandedUncertaintyKelvin));
    }
}
