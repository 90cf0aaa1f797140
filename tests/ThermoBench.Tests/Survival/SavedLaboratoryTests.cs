using System.Security.Cryptography;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Boards;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Review;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Configuration;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Survival;

/// <summary>Each folder of Fixtures/Laboratories holds a laboratory's store and a board's configuration as a release saved them.</summary>
public class SavedLaboratoryTests
{
    private const string Password = "a password for the fixture";

    private static readonly string Root = Repository.Path("tests/ThermoBench.Tests/Fixtures/Laboratories");

    static SavedLaboratoryTests()
    {
        if (Environment.GetEnvironmentVariable("THERMOBENCH_FREEZE") is { Length: > 0 } release)
            Freeze(Directory.CreateDirectory(Path.Combine(Root, release)).FullName);
    }

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Root).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_saved_laboratory_opens_whole_and_goes_on_issuing(string release)
    {
        using var scratch = new Scratch();
        Backup.Restore(Path.Combine(Root, release, "backup.zip"), scratch.Folder, DateTimeOffset.Now);
        using var database = new Database(scratch.Folder);
        var lab = new Laboratory(database, TimeProvider.System);
        string[] noted = File.ReadAllLines(Path.Combine(Root, release, "noted.txt"));

        Verification found = Verification.Of(scratch.Folder, kept: noted[0]);
        Assert.Empty(found.Findings);
        Assert.Equal(1, found.Recomputed);
        Assert.Equal(noted[1], Digest(lab.Certificates.File(1, ReportFolder.Pdf)));
        Assert.Equal((3, 2), (lab.Register.List(1).Items.Count, lab.Register.History(2).Count));
        Assert.Equal(Role.Approver, new Accounts(database, TimeProvider.System).ByPassword("approver", Password).Account.Role);

        // The deviation of EURAMET cg-13's example, less the correction that the register has gained since.
        Issuing issuing = lab.Issuing;
        long run = lab.Jobs.Upload(lab.Jobs.Get(1), "readings.csv", SmallLab.Readings, SmallLab.Operator);
        Assert.Equal(0.38, lab.Runs.Results(run)[0].Result.Points[0].Deviation, 1e-9);
        Assert.EndsWith("0002", issuing.Issue(issuing.Approve(issuing.Draft(run, null, "The operator").Single().Id, "The approver").Id, "The approver").Name);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_saved_configuration_is_read(string release)
    {
        var read = new BenchConfiguration(File.ReadAllBytes(Path.Combine(Root, release, "bench.cfg")));
        Assert.Equal(("bench-1", Password, "192.0.2.10", "hart", 5), (read.Name, read.Network.Password, read.Broker.Host, read.Source.Driver, read.Inputs.Length));
    }

    private static string Digest(byte[] file) => Convert.ToHexStringLower(SHA256.HashData(file));

    private static void Freeze(string folder)
    {
        using var lab = new SmallLab();
        StoredCertificate issued = lab.Issue(lab.Upload());
        lab.Change(2, SmallLab.CorrectedReference);
        var accounts = new Accounts(lab.Database, TimeProvider.System);
        accounts.SetPassword(accounts.Add("approver", "The approver", Role.Approver), Password);
        File.Delete(Path.Combine(folder, "backup.zip"));
        Backup.Write(lab.Database.Folder, Path.Combine(folder, "backup.zip"));
        File.WriteAllLines(Path.Combine(folder, "noted.txt"), [$"{new HashChain(lab.Database).Head}", Digest(lab.Pdf(issued))]);
        File.WriteAllBytes(Path.Combine(folder, "bench.cfg"), BenchFile.Load(Repository.Path("examples/bench/bench.toml")).Configuration(_ => Password));
    }
}
