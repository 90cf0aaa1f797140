using ThermoBench.Files.Toml;
using ThermoBench.Lab.Certificates;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Lab;

/// <summary>A job or an instrument changes after its run.</summary>
public sealed class CorrectionTests : LabSite
{
    [Fact]
    public void A_correction_cannot_give_one_probe_the_readings_of_another()
    {
        (string name, string[] records) = Small.Run(DemoJobs.Files("prt"));
        long run = Small.Take(name, records);
        JobFiles reordered = DemoJobs.Files("prt", text => text.Split("[[probe]]") is var parts ? string.Join("[[probe]]", parts[0], parts[2], parts[1], parts[3]) : text);
        JobFiles rewired = DemoJobs.Files("prt", text => text.Replace("ref1", "ref#").Replace("ref2", "ref1").Replace("ref#", "ref2"));

        Assert.All([reordered, rewired], job => Assert.Contains("was read on input", Assert.Throws<BadInputException>(() => Small.Issuing.Draft(run, job, Operator.Name)).Cause));
    }

    [Fact]
    public async Task The_runs_page_says_that_its_certificate_has_other_figures()
    {
        StoredCertificate original = Small.Issue(Small.Upload());
        Assert.DoesNotContain("corrected job", await Read("/runs/1"));
        Small.Change(2, CorrectedReference);
        Small.Release(Small.Issuing.Amend(original.Id, "The correction was left out.", Small.Issuing.PresentJob(original.Run), Operator.Name));

        Assert.Matches("(?s)C-0002 was computed with a corrected job.*\\+0.48 K", await Read("/runs/1"));
    }

    [Fact]
    public async Task An_amendment_shows_everything_that_it_changes()
    {
        StoredCertificate original = Small.Issue(Small.Upload());
        Small.Lab.Jobs.Save("The next block", TomlDocument.Parse(JobText.Replace("B-400", "B-401"), "job"), Small.Job, Operator.Name);
        Small.Change(3, "name = 'Example Process Works Ltd'");
        Small.Issuing.Amend(original.Id, "The customer's name.", Small.Issuing.PresentJob(original.Run), Operator.Name);

        string page = await Read("/certificates/2");
        Assert.Matches(@"Serial number\s*B-400 → B-401", page);
        Assert.Matches(@"Name\s*Example Process Works → Example Process Works Ltd", page);
    }

    [Fact]
    public async Task Whoever_approves_or_issues_is_told_of_a_change_that_the_draft_lacks()
    {
        const string Change = "0.03 K → 0.3 K";
        StoredCertificate draft = Small.Issuing.Draft(Small.Upload(), null, Operator.Name).Single();
        Assert.DoesNotContain("not in this draft", await Read("/certificates/1"));
        Small.Change(2, Reference.Replace("0.03 K", "0.3 K"));

        Assert.Matches($"(?s)not in this draft.*{Change}", await Read("/certificates/1"));
        Small.Issuing.Approve(draft.Id, Approver.Name);
        Assert.Contains(Change, await Read("/certificates/1"));
        Small.Issuing.Issue(draft.Id, Approver.Name);
        Assert.DoesNotContain(Change, await Read("/certificates/1"));
    }

    [Fact]
    public async Task A_character_that_no_font_has_is_named_before_approval_and_refuses_nothing()
    {
        Small.Issuing.Draft(Small.Upload(), null, Operator.Name);
        Assert.Equal("[]", await Read("/api/v1/certificates/1/warnings"));
        Small.Change(3, "name = 'Works \uFDD0'");
        StoredCertificate draft = Small.Issuing.Draft(Small.Upload(), null, Operator.Name).Single();

        Assert.Contains("U+FDD0", (await Read("/certificates/2")).Split("Who did what")[0]);
        Assert.Contains("FDD0", await Read("/api/v1/certificates/2/warnings"));
        Assert.Equal("C-0001", Small.Release(draft).Number);
    }

    [Theory]
    [InlineData("laboratory = { name = 'Another Laboratory' }")]
    [InlineData("laboratory = 'register/3.toml'")]
    public void A_job_cannot_name_another_laboratory(string line)
    {
        Assert.Contains("settings", Assert.Throws<BadInputException>(() => Small.Upload(Small.Save($"{line}\n{JobText}"))).Cause);
        Assert.Null(Small.Lab.Jobs.Objection(Small.Save($"laboratory = 'register/1.toml'\n{JobText}")));
    }
}
