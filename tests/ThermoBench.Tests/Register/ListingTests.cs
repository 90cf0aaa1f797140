using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Lab;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Register;

/// <summary>The example's block is calibrated on 2026-03-02, and its deviation is +0.48 K.</summary>
public sealed class ListingTests : IDisposable
{
    private readonly SmallLab _small = new();

    public static string BlockText => JobText[(JobText.IndexOf("[block]") + 8)..JobText.IndexOf("[characterisation]")];

    private Entries Register => _small.Lab.Register;

    /// <summary>The example's job for a block in the register.</summary>
    internal static string JobOf(Entry block, string tolerance) =>
        $"block = '{block.File}'\n{JobText.Replace("[block]\n" + BlockText, "")}[conformity]\nrule = 'simple'\ntolerance = '{tolerance}'\nspecification = 'Sheet 3'";

    public void Dispose() => _small.Dispose();

    [Theory]
    [InlineData("", "2027-03-02")]
    [InlineData("interval = '6 months'", "2026-09-02")]
    [InlineData("interval = '2 Jahre'", "2028-03-02")]
    [InlineData("interval = '30 días'", "2026-04-01")]
    [InlineData("interval = 'none'", "")]
    [InlineData("next_due = 2030-01-01", "2027-03-02")]
    [InlineData("interval = 6\nlast_calibrated = 2026-08-31", "2027-02-28")]
    public void An_instrument_falls_due_an_interval_after_its_latest_calibration(string keys, string due)
    {
        Entry block = _small.Add(BlockProcedure.Block, $"{BlockText}\n{keys}");
        _small.Issue(_small.Upload(_small.Save(JobOf(block, "2 K"))));

        Assert.Equal(due, $"{Register.Listed.Get(block.Id).Due:O}");
    }

    [Fact]
    public void What_is_due_lists_references_and_customers_instruments_with_the_earliest_first()
    {
        Entry late = _small.Add(EntryKind.Thermometer, "sensor = 'Pt100'\nserial = 'late'\nnext_due = 2026-05-01");
        Entry retired = _small.Add(EntryKind.Thermometer, "sensor = 'Pt100'\nserial = 'gone'\nnext_due = 2026-01-01");
        _small.Add(EntryKind.Thermometer, "sensor = 'Pt100'\nserial = 'never calibrated'");
        Register.Retire(retired.Id, true, "someone");

        Assert.Equal([late.Id, 2], Register.DueBy(new DateOnly(2099, 1, 31)).Select(entry => entry.Id));
        Assert.Equal((0, 1), (Register.Listed.CountDue(new DateOnly(2026, 4, 30)), Register.Listed.CountDue(new DateOnly(2026, 5, 1))));
    }

    [Fact]
    public void A_verdict_reaches_every_list_and_follows_the_certificate_in_force()
    {
        Entry block = _small.Add(BlockProcedure.Block, BlockText);
        Draft job = _small.Save(JobOf(block, "0.45 K"));
        long run = _small.Upload(job);
        Verdict?[] Verdicts() => [_small.Lab.Runs.List(1).Items[0].Verdict, _small.Lab.Runs.LatestOf(job.Id).Verdict, Register.Listed.Get(block.Id).Verdict];
        Assert.All(Verdicts(), verdict => Assert.Equal(Verdict.Fail, verdict));
        Assert.Null(Register.Listed.Get(block.Id).Due);

        // The reference's correction makes the deviation +0.38 K.
        StoredCertificate first = _small.Issue(run);
        _small.Change(2, CorrectedReference);
        StoredCertificate amendment = _small.Issuing.Amend(first.Id, "A correction was left out.", _small.Issuing.PresentJob(run), Operator.Name);
        Assert.Equal((Verdict.Fail, Verdict.Pass), (first.Verdict, amendment.Verdict));
        Assert.Equal([amendment], _small.Lab.Certificates.Awaiting());
        Assert.All(Verdicts(), verdict => Assert.Equal(Verdict.Fail, verdict));

        _small.Release(amendment);
        _small.Change(block.Id, BlockText.Replace("B-400", "B-401"));
        Assert.All(Verdicts(), verdict => Assert.Equal(Verdict.Pass, verdict));
        Assert.Equal([new(new DateOnly(2026, 3, 2), run, job.Id, amendment.Id, Verdict.Pass, false)], Register.Listed.Calibrations(block.Id));
        Assert.Empty(_small.Lab.Certificates.Awaiting());
    }

    [Fact]
    public void A_job_that_describes_the_instrument_itself_is_in_its_history_by_model_and_serial_number()
    {
        _small.Issue(_small.Upload());

        Assert.Single(Register.Listed.Calibrations(_small.Add(BlockProcedure.Block, BlockText).Id));
        Assert.Empty(Register.Listed.Calibrations(_small.Add(BlockProcedure.Block, BlockText.Replace("DB-650", "DB-660")).Id));
    }

    [Theory]
    [InlineData("muller", 1)]
    [InlineData("MÜLLER straße", 1)]
    [InlineData("tt-101", 1)]
    [InlineData("lacteos", 2)]
    [InlineData("La\u0301cteos tt", 1)]
    [InlineData("tt-102", 0)]
    [InlineData("%", 0)]
    public void A_search_covers_maker_tag_location_and_owner_whatever_the_case_and_accents(string words, int found)
    {
        Entry owner = _small.Add(EntryKind.Customer, "name = 'LÁCTEOS del Sur'");
        const string Probe = "sensor = 'Pt100'\nmanufacturer = 'Müller'\ntag = 'TT-101'\nlocation = 'Strasse 3'";
        Register.Save(EntryKind.Thermometer, TomlDocument.Parse(Probe, "probe"), owner.Id, null, Approver);

        Assert.Equal(found, Register.List(1, search: words).Items.Count);
    }

    [Theory]
    [InlineData("soon")]
    [InlineData("-3 months")]
    [InlineData("1.5 years")]
    [InlineData("365")]
    public void An_interval_that_cannot_be_meant_is_refused_at_its_key(string interval)
    {
        var refusal = Assert.Throws<BadInputException>(() => _small.Add(EntryKind.Thermometer, $"sensor = 'Pt100'\ninterval = '{interval}'"));
        Assert.Equal(InstrumentKeys.CalibrationInterval.Name, Assert.Single(refusal.Problems).Place.Key);
    }
}
