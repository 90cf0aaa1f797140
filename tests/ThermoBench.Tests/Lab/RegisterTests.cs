using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Lab;

public sealed class RegisterTests : IDisposable
{
    private readonly SmallLab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public void An_expired_reference_blocks_a_job_until_a_reason_is_given_which_is_recorded_and_printed()
    {
        Assert.Null(_lab.Lab.Jobs.Objection(_lab.Job));
        _lab.Change(2, Reference.Replace("2099-01-31", "2026-01-31"));
        Blocked(_lab.Job, "accept.due", "was due on 2026-01-31");
        Assert.Throws<BadInputException>(() => _lab.Upload());

        Draft job = _lab.Save(JobText + "[accept]\ndue = 'Checked at the ice point'");
        Assert.Null(_lab.Lab.Jobs.Objection(job));
        Assert.Contains(_lab.Lab.Audit.List(1, $"jobs/{job.Id}").Items, entry => entry is { Who: "The operator", Action: "overrode the check 'due'", Detail: "Checked at the ice point" });
        Holds(_lab.Pdf(_lab.Issue(_lab.Upload(job))), "was due on 2026-01-31", "Accepted: Checked at the ice point.");
    }

    [Fact]
    public void Outside_its_range_a_reference_needs_a_larger_stated_uncertainty_and_a_reason()
    {
        static string Stating(string uncertainty) => JobText.Replace("input =", $"uncertainty_outside_range = '{uncertainty}', input =");
        const string Accept = "[accept]\nrange = 'No other reference reaches it'";
        _lab.Change(2, Reference.Replace("420 °C", "380 °C"));

        Blocked(_lab.Save(JobText + Accept), "reference.uncertainty_outside_range", "400 °C is outside the calibrated range");
        Blocked(_lab.Save(Stating("0.03 K") + Accept), "reference.uncertainty_outside_range", "more than the 0.03 K");
        Blocked(_lab.Save(Stating("0.2 K")), "accept.range", "400 °C is outside the calibrated range");

        long run = _lab.Upload(_lab.Save(Stating("0.2 K") + Accept));
        Assert.Equal(0.1, _lab.Lab.Runs.Results(run)[0].Result.Points[0].Budget.Single(row => row.Quantity == "Reference thermometer").StandardUncertainty, 1e-12);
        Holds(_lab.Pdf(_lab.Issue(run)), "own estimate of 0.2 K", "Accepted: No other reference reaches it.");
    }

    [Fact]
    public void A_retired_entry_blocks_a_job()
    {
        _lab.Lab.Register.Retire(2, true, Operator.Name);

        Blocked(_lab.Job, "reference.thermometer", "retired");
    }

    [Fact]
    public void Neither_a_job_nor_an_entry_can_name_a_file_on_the_disk()
    {
        using var scratch = new Scratch();
        string path = TomlText.Quote(scratch.Write("customer.toml", "name = 'On the disk'"));

        Blocked(_lab.Save(JobText.Replace("\"register/3.toml\"", path)), "customer", "not among those that were stored");
        Assert.Contains("not among those", Assert.Throws<BadInputException>(() => _lab.Add(EntryKind.Reference, $"sensor = 'Pt100'\ncertificate = {path}")).Cause);
    }

    [Fact]
    public void A_change_that_was_not_seen_is_not_overwritten()
    {
        Entry seen = _lab.Lab.Register.Get(3);
        _lab.Change(3, "name = 'First'");

        Assert.Equal("version", Assert.Throws<BadInputException>(() => _lab.Lab.Register.Save(EntryKind.Customer, TomlDocument.Parse("name = 'Second'", ""), null, seen, Operator)).Place);
        Assert.Equal(2, _lab.Lab.Register.History(3).Count);
    }

    [Fact]
    public void Drift_is_what_the_probe_reads_under_its_first_certificate()
    {
        static string Prt(string number, string date, string r0) => $$"""
            sensor = "CVD"
            coefficients = { R0 = "{{r0}} ohm", A = 3.9083e-3, B = -5.775e-7 }
            certificate = { number = "{{number}}", laboratory = "L", date = {{date}}, due = 2099-01-01, range = ["0 °C", "200 °C"], uncertainty = "20 mK", k = 2, drift = "10 mK" }
            """;
        long id = _lab.Add(EntryKind.Reference, Prt("A", "2024-01-01", "100")).Id;
        _lab.Change(id, Prt("B", "2025-01-01", "100.1"));
        List<DriftPoint> drift = [.. new Drift(_lab.Lab).Of(_lab.Change(id, Prt("B", "2025-01-01", "100.01"))).Where(point => point.Certificate == "B")];

        // 10⁻⁴ of R over the slope, from IEC 60751: 100 Ω and 0.39083 Ω/K, 138.5055 Ω and 0.37928 Ω/K, 175.856 Ω and 0.36773 Ω/K.
        Assert.Equal([0.02559, 0.03652, 0.04782], drift.Select(point => Math.Round(point.Value, 5)));
    }

    [Fact]
    public void The_estimate_is_close_to_the_guides_result_and_names_its_largest_term()
    {
        Estimate estimate = _lab.Lab.Jobs.Estimate(_lab.Job, default);

        // With the stated terms alone: 0.25, 0.05 and 0.03 K are among the half-widths, so U cannot be below 2 × 0.25 / √3.
        Assert.InRange(Assert.Single(estimate.Points).ExpandedUncertainty, 0.288, 0.7);
        Assert.Equal("Axial homogeneity", estimate.Points[0].Largest[0].Quantity);
        Assert.InRange(estimate.Seconds, 1200, 6 * 3600);
    }

    [Fact]
    public void A_bad_upload_says_where_and_leaves_no_run()
    {
        byte[] file = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(SmallLab.Readings).Replace("399.545", "oops"));

        Assert.StartsWith("mine.csv, row 4", Assert.Throws<BadInputException>(() => _lab.Lab.Jobs.Upload(_lab.Job, "..\\../mine.csv", file, Operator)).Place);
        Assert.Empty(_lab.Lab.Runs.List(1).Items);
    }

    private void Blocked(Draft job, string place, string cause)
    {
        BadInputException objection = _lab.Lab.Jobs.Objection(job);
        Assert.Contains(cause, objection?.Cause);
        Assert.Equal(place, objection.Place);
    }
}
