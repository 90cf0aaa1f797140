using System.Net;
using System.Net.Http.Json;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Lab;

public sealed class SecondPersonTests : LabSite
{
    [Fact]
    public void One_person_takes_every_step_unless_the_laboratory_demands_a_second()
    {
        long Approved() => Small.Issuing.Approve(Small.Issuing.Draft(Small.Upload(), null, Operator.Name).Single().Id, Operator.Name).Id;
        Assert.Equal("C-0001", Small.Issuing.Issue(Approved(), Operator.Name).Number);
        long before = Approved();
        Small.Lab.Settings.Set(new Approval(SecondPerson: true), Approver.Name);
        Assert.Contains("second person", Assert.Throws<BadInputException>(() => Small.Issuing.Issue(before, Approver.Name)).Cause);

        StoredCertificate draft = Small.Issuing.Draft(Small.Upload(), null, "The clerk").Single();
        Assert.Contains("drafted it", Assert.Throws<BadInputException>(() => Small.Issuing.Approve(draft.Id, "the  Clerk")).Cause);
        Assert.Contains("did the calibration", Assert.Throws<BadInputException>(() => Small.Issuing.Approve(draft.Id, Operator.Name)).Cause);
        Assert.Equal("C-0002", Small.Issuing.Issue(Small.Issuing.Approve(draft.Id, Approver.Name).Id, "The clerk").Number);
    }

    [Fact]
    public async Task A_host_without_logins_then_asks_who_drafts()
    {
        (long nameless, long run) = (Small.Upload(), Small.Upload());
        await Expect(HttpStatusCode.Redirect, $"/runs/{nameless}/certificates", ("draft", ""));
        await Expect(HttpStatusCode.Redirect, "/settings/approval", ("second", "yes"), ("signer", "The head"));
        await Expect(HttpStatusCode.BadRequest, "/certificates/1/approve", ("signer", "The head"));

        Assert.Contains("Your name", await Read($"/runs/{run}"));
        await Expect(HttpStatusCode.BadRequest, $"/runs/{run}/certificates", ("draft", ""));
        await Expect(HttpStatusCode.BadRequest, $"/api/v1/runs/{run}/certificates");
        await Expect(HttpStatusCode.Redirect, $"/runs/{run}/certificates", ("signer", "The clerk"));
        await Expect(HttpStatusCode.BadRequest, "/certificates/2/approve", ("signer", "The clerk"));
        await Expect(HttpStatusCode.Redirect, "/certificates/2/approve", ("signer", "The head"));
        await Expect(HttpStatusCode.Redirect, "/certificates/2/issue", ("signer", "The head"));
        Small.Change(3, "name = 'Example Process Plant'");
        await Expect(HttpStatusCode.BadRequest, "/certificates/2/amend", ("reason", "A slip"));
        await Expect(HttpStatusCode.Redirect, "/certificates/2/amend", ("reason", "A slip"), ("signer", "The clerk"));
        Assert.Contains("The head set who approves", await Read("/audit"));
    }

    [Fact]
    public async Task Only_an_approver_sets_it_and_is_then_not_offered_their_own_draft()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using var lab = new SmallLab(site.Database);
        using HttpClient worker = site.Client(Role.Operator), approver = site.Client(Role.Approver);
        (await approver.PostAsync($"/api/v1/runs/{lab.Upload()}/certificates", null)).EnsureSuccessStatusCode();
        Assert.Equal(HttpStatusCode.Forbidden, (await worker.PutAsJsonAsync("/api/v1/settings/approval", new { secondPerson = true })).StatusCode);
        Assert.Contains("/approve", await approver.GetStringAsync("/certificates/1"));
        (await approver.PutAsJsonAsync("/api/v1/settings/approval", new { secondPerson = true })).EnsureSuccessStatusCode();

        Assert.DoesNotContain("/approve", await approver.GetStringAsync("/certificates/1"));
        Assert.Equal(HttpStatusCode.BadRequest, (await approver.PostAsync("/api/v1/certificates/1/approve?signer=Another", null)).StatusCode);
    }

    private async Task Expect(HttpStatusCode status, string path, params (string, string)[] fields) => Assert.Equal(status, (await Post(path, fields)).StatusCode);
}
