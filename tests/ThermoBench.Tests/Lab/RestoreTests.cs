using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Lab;

/// <summary>A laboratory whose store is restored while its host goes on serving.</summary>
public sealed class RestoreTests : IDisposable
{
    private readonly SmallLab _lab = new();
    private readonly Scratch _scratch = new();

    public void Dispose()
    {
        _lab.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void A_run_that_takes_a_lost_runs_number_does_not_take_its_result()
    {
        BackUp();
        Assert.Equal(0.48, _lab.Lab.Runs.Results(_lab.Upload())[0].Result.Points[0].Deviation, 1e-9);
        Restore();
        _lab.Change(2, CorrectedReference);

        Assert.Equal(0.38, _lab.Lab.Runs.Results(_lab.Upload())[0].Result.Points[0].Deviation, 1e-9);
    }

    [Fact]
    public void No_number_is_given_twice()
    {
        _lab.Issue(_lab.Upload());
        BackUp();
        Assert.Equal("C-0002", _lab.Issue(_lab.Upload()).Number);
        _lab.Lab.Settings.Set(new Numbering("D-", 1), Approver.Name);
        Assert.Equal("D-0001", _lab.Issue(_lab.Upload()).Number);
        Restore();
        Restore();

        Assert.Equal("C-0003", _lab.Issue(_lab.Upload()).Number);
        _lab.Lab.Settings.Set(new Numbering("D-", 1), Approver.Name);
        Assert.Equal("D-0002", _lab.Lab.Settings.Next(simulated: false).Number);
        Assert.Contains(_lab.Lab.Audit.List(1, "settings").Items, entry => entry.Detail.Contains("C-0002"));
        Assert.Empty(Verification.Of(_lab.Database.Folder).Findings);
    }

    [Fact]
    public void A_host_on_a_damaged_store_goes_on_in_the_restored_one()
    {
        BackUp();
        _lab.Database.Execute("PRAGMA writable_schema = ON; DELETE FROM sqlite_schema WHERE name = 'draft_titles'; PRAGMA writable_schema = RESET");
        Assert.Contains("damaged", Assert.Throws<Metrology.BadInputException>(() => Backup.Write(_lab.Database.Folder, _scratch.Path("none.zip"))).Cause);
        Restore();
        _lab.Upload();

        using var reopened = new Database(_lab.Database.Folder);
        Assert.Single(new StoredRuns(reopened).All());
        Assert.Equal("ok", reopened.Single<string>("PRAGMA integrity_check"));
    }

    [Fact]
    public void A_store_whose_header_bars_writing_is_replaced()
    {
        BackUp();
        Backup.Restore(_scratch.Path("backup.zip"), _scratch.Path("other"), DateTimeOffset.Now);
        string file = Path.Combine(_scratch.Path("other"), Database.FileName);
        byte[] bytes = File.ReadAllBytes(file);

        // In SQLite's header, a write version above 2 makes the file read-only.
        bytes[18] = 3;
        File.WriteAllBytes(file, bytes);
        Backup.Restore(_scratch.Path("backup.zip"), _scratch.Path("other"), DateTimeOffset.Now);

        Assert.Equal(2, File.ReadAllBytes(file)[18]);
    }

    private void BackUp() => Backup.Write(_lab.Database.Folder, _scratch.Path("backup.zip"));

    private void Restore() => Backup.Restore(_scratch.Path("backup.zip"), _lab.Database.Folder, DateTimeOffset.Now);
}
