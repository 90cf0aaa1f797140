using ThermoBench.Lab.Review;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Shared.Wire;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Lab;

public sealed class ChainTests : IDisposable
{
    private readonly SmallLab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Records_that_come_out_of_order_and_repeated_give_a_sound_store()
    {
        (string run, string[] records) = _lab.Run();
        string[][] batches = [.. records.Chunk(7), .. records.Chunk(11)];
        new Random(1).Shuffle(batches);
        _lab.Take(run, [Lost(run, 5)]);
        long id = batches.Select(batch => _lab.Take(run, batch)).ToList()[^1];
        _lab.Issue(id);

        Assert.Equal(records.Length, _lab.Lab.Runs.Raw(id).Through);
        Assert.Equal(records.Length, _lab.Database.Single<long>("SELECT count(*) FROM links WHERE kind = 1"));
        System.Text.Json.JsonElement found = (await Cli.Run("verify", "--data", _lab.Database.Folder, "--json")).Json;
        Assert.Equal((true, 1), (found.GetProperty("sound").GetBoolean(), found.GetProperty("recomputed").GetInt32()));
        Assert.Contains($"Head: {new HashChain(_lab.Database).Head}", (await Cli.Run("verify", "SIM-0001", "--data", _lab.Database.Folder)).Out);
        (await Cli.Run("verify", "C-0009", "--data", _lab.Database.Folder)).Refused("C-0009", "no certificate");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_with_a_gap_cannot_be_certified(bool reportedLost)
    {
        (string run, string[] records) = _lab.Run();
        long id = _lab.Take(run, [.. records[..19], .. reportedLost ? [Lost(run, 20)] : Array.Empty<string>(), .. records[20..]], oldest: 21);

        Assert.Contains("record 20 is missing", Assert.Throws<BadInputException>(() => _lab.Issuing.Draft(id, null, "x")).Cause);
        Assert.Equal("incomplete", _lab.Lab.Runs.Get(id).State);
    }

    [Fact]
    public void A_run_with_two_records_under_one_number_is_not_listed_as_finished()
    {
        (string run, string[] records) = _lab.Run();
        _lab.Take(run, records[..20]);
        _lab.Take(run, [System.Text.Encoding.UTF8.GetString(new LineWriter("pause").Add("n", 20).Add("t", 1).Seal(Checksum.SeedOf(run))).TrimEnd()]);
        long id = _lab.Take(run, records[20..]);

        Assert.Contains("two different records", Assert.Throws<BadInputException>(() => _lab.Issuing.Draft(id, null, "x")).Cause);
        Assert.Equal("incomplete", _lab.Lab.Runs.Get(id).State);
    }

    [Fact]
    public void Each_altered_removed_or_inserted_row_is_named()
    {
        (string run, string[] records) = _lab.Run();
        _lab.Issue(_lab.Take(run, records));
        _lab.Upload();
        (string Sql, string Finding)[] changes =
        [
            ("UPDATE records SET line = line || ' ' WHERE n = 9", "Altered: record 9 of run 1."),
            ("DELETE FROM records WHERE n = 12", "Removed: record 12 of run 1."),
            ("INSERT INTO records VALUES (1, 99999, 'pause n=99999 t=1')", "Inserted: record 99999 of run 1."),
            ("UPDATE anchors SET origin = 5", "Altered: the clock of run 1 from record 1."),
            ("UPDATE runs SET bench = 'other' WHERE id = 1", "Altered: run 1."),
            ("UPDATE runs SET simulated = 0 WHERE id = 1", "Altered: the start of run 1."),
            ("UPDATE uploads SET content = x'00'", "Altered: the uploaded readings of run 2."),
            ("UPDATE jobs SET files = replace(files, 'Works', 'Worms')", "Altered: stored job"),
            ("UPDATE entry_versions SET toml = '' WHERE entry = 2", "Altered: version 1 of register entry 2."),
            ("UPDATE audit SET who = 'nobody' WHERE id = 2", "Altered: audit entry 2."),
            ("DELETE FROM audit WHERE id = 3", "Removed: audit entry 3."),
            ("UPDATE certificates SET approved_by = 'nobody'", "Altered: certificate 1."),
            ("UPDATE certificate_files SET content = x'00' WHERE name = 'certificate.pdf'", "Altered: certificate.pdf of certificate 1."),
            ("UPDATE links SET digest = x'00' WHERE id = 4", "The chain is broken between links 3 and 4."),
            ("DELETE FROM links WHERE id = 30", "The chain is broken between links 29 and 31."),
        ];
        DropTriggers();
        foreach ((string sql, string finding) in changes)
        {
            Assert.DoesNotContain(finding, Findings());
            _lab.Database.Execute(sql);
            Assert.Contains(finding, Findings());
        }
    }

    [Fact]
    public async Task A_changed_reading_that_is_sealed_anew_is_found_and_fails_to_recompute()
    {
        long run = _lab.Upload();
        _lab.Issue(run);
        _lab.Database.Execute("UPDATE uploads SET content = CAST(replace(CAST(content AS TEXT), '399.495', '399.497') AS BLOB)");
        new HashChain(_lab.Database).Seal(Sealed.Upload, run);

        Cli verify = await Cli.Run("verify", "--data", _lab.Database.Folder);
        Assert.Equal(1, verify.ExitCode);
        Assert.StartsWith($"Linked twice: the uploaded readings of run 1.\nCertificate C-0001 does not follow from its job and readings", verify.Out);
    }

    [Fact]
    public void Only_a_head_that_was_kept_shows_that_the_end_was_cut_off()
    {
        var chain = new HashChain(_lab.Database);
        string earlier = $"{chain.Head}";
        _lab.Lab.Audit.Record("someone", "did", "something");
        string later = $"{chain.Head}";
        DropTriggers();
        _lab.Database.Execute("DELETE FROM audit WHERE who = 'someone'; DELETE FROM links WHERE id = (SELECT max(id) FROM links)");

        Assert.Empty(Findings() + Findings(earlier));
        Assert.Contains("cut short", Findings(later));
    }

    private static string Lost(string run, int n) => new Line(new LineWriter("lost").Add("n", n).Add("t", 0).Seal(Checksum.SeedOf(run)), 0).ToString();

    private string Findings(string head = null) => string.Join('\n', Verification.Of(_lab.Database.Folder, head).Findings);

    private void DropTriggers() => _lab.Database.Query("SELECT name FROM sqlite_schema WHERE type = 'trigger'", row => row.GetString(0)).ForEach(name => _lab.Database.Execute($"DROP TRIGGER {name}"));
}
