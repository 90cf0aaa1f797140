using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Register;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Tests.Lab;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Register;

/// <summary>Amending and signing on the pages. The example's deviation is +0.48 K, and +0.38 K with the reference's correction.</summary>
public sealed class AmendmentTests : LabSite
{
    private const string Amend = "/certificates/1/amend";

    private static readonly (string, string) Reason = ("reason", "A slip");

    [Fact]
    public async Task An_amendment_shows_what_will_change_and_uses_the_corrected_data_with_no_box_ticked()
    {
        Small.Issue(Small.Upload());
        Small.Change(3, "name = 'Example Process Plant'");
        Small.Change(2, CorrectedReference);

        string page = await Read(Amend);
        Assert.All(["Example Process Works → Example Process Plant", "+0.48 K → +0.38 K"], change => Assert.Contains(change, page));
        Assert.DoesNotContain(".toml", page);
        Assert.Single(Small.Lab.Certificates.OfRun(1));

        await Post(Amend, Reason);
        Holds(Small.Pdf(Small.Lab.Certificates.Get(2)), "Example Process Plant", "+0.38");
    }

    [Theory]
    [InlineData("")]
    [InlineData("location = 'Shelf 2'\ninterval = '2 years'\n")]
    [InlineData("sensing_length = '20 mm'\n")]
    public async Task An_amendment_that_would_change_nothing_on_the_certificate_is_refused(string keys)
    {
        Small.Issue(Small.Upload());
        Small.Change(2, keys + Reference);

        string page = await Read(Amend);
        Assert.Contains("Nothing would change.", page);
        Assert.DoesNotContain("Draft the amendment", page);
        Assert.Equal(HttpStatusCode.BadRequest, (await Post(Amend, Reason)).StatusCode);
        Assert.Single(Small.Lab.Certificates.OfRun(1));
    }

    [Fact]
    public async Task A_correction_that_only_the_body_of_the_certificate_prints_is_a_change()
    {
        Small.Issue(Small.Upload());
        Small.Lab.Jobs.Save("A block", TomlDocument.Parse(JobText.Replace("Three borings", "Insert 7"), "job"), Small.Job, Operator.Name);

        await Post(Amend, Reason);
        Holds(Small.Pdf(Small.Lab.Certificates.Get(2)), "Insert 7");
    }

    [Fact]
    public async Task A_references_next_certificate_and_its_retirement_stay_out_of_an_amendment()
    {
        Small.Issue(Small.Upload());
        Small.Change(2, CorrectedReference.Replace("EX-3", "EX-4").Replace("2099", "2100"));
        Small.Lab.Register.Retire(2, true, Operator.Name);
        Small.Change(3, "name = 'Example Process Plant'");
        Assert.Contains("later work", await Read(Amend));

        await Post(Amend, Reason);
        Holds(Small.Pdf(Small.Lab.Certificates.Get(2)), "Example Process Plant", "EX-3", "+0.48");
    }

    [Fact]
    public async Task A_job_that_was_changed_and_run_for_the_next_instrument_stays_out_unless_it_is_ticked()
    {
        Small.Issue(Small.Upload());
        Small.Upload(Small.Lab.Jobs.Save("A block", TomlDocument.Parse(JobText.Replace("B-400", "B-401"), "job"), Small.Job, Operator.Name));
        Assert.Equal(HttpStatusCode.BadRequest, (await Post(Amend, Reason)).StatusCode);

        await Post(Amend, Reason, ("offered", "job-1.toml"), ("take", "job-1.toml"));
        Assert.Equal("B-401", Small.Lab.Certificates.Get(2).Serial);
    }

    [Fact]
    public async Task A_change_that_was_not_in_the_preview_is_shown_before_anything_is_drafted()
    {
        Small.Issue(Small.Upload());
        Small.Change(3, "name = 'Example Process Plant'");
        string seen = Regex.Match(await Client.GetStringAsync(Amend), "name=\"seen\" value=\"(\\w+)\"").Groups[1].Value;
        Small.Change(2, CorrectedReference);

        string answer = WebUtility.HtmlDecode(await (await Post(Amend, Reason, ("seen", seen))).Content.ReadAsStringAsync());
        Assert.All(["+0.38 K", "A slip"], part => Assert.Contains(part, answer));
        Assert.Single(Small.Lab.Certificates.OfRun(1));
    }

    [Theory]
    [InlineData(null, "Example Process Plant")]
    [InlineData(false, "Example Process Works")]
    public async Task A_program_gets_the_corrected_data_unless_it_asks_for_the_stored_job(bool? present, string customer)
    {
        Small.Issue(Small.Upload());
        Small.Change(3, "name = 'Example Process Plant'");

        (await Client.PostAsJsonAsync($"/api/v1{Amend}", new { reason = "A slip", present })).EnsureSuccessStatusCode();
        Assert.Equal(customer, Small.Lab.Certificates.Get(2).Customer);
    }

    [Fact]
    public async Task Certificates_are_signed_together_except_one_whose_data_has_been_corrected_since()
    {
        Entry block = Small.Add(BlockProcedure.Block, ListingTests.BlockText);
        foreach (long run in new[] { Small.Upload(), Small.Upload(Small.Save(ListingTests.JobOf(block, "2 K"))), Small.Upload() })
            Small.Issuing.Draft(run, null, Operator.Name);
        Small.Change(block.Id, ListingTests.BlockText.Replace("B-400", "B-401"));

        using HttpResponseMessage answer = await Post(
            "/certificates/sign", ("certificate", "3"), ("certificate", "2"), ("certificate", "1"), ("step", "issue"), ("signer", "The head"));
        Assert.Matches("(?s)Certificates issued: 2.*Draft 2.*Its page has a warning", await answer.Content.ReadAsStringAsync());
        StoredCertificate[] all = [.. Small.Lab.Certificates.List(1).Items.Reverse()];
        Assert.Equal([("C-0001", "The head"), (null, null), ("C-0002", "The head")], all.Select(one => (one.Number, one.Approved?.By)));

        await Post("/certificates/2/redraft", ("redraft", ""));
        Assert.Equal("B-401", Small.Lab.Certificates.Get(4).Serial);
    }
}
