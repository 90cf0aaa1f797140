using System.Net;
using System.Text.RegularExpressions;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Register;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Lab;

public sealed class PageTests : LabSite
{
    [Fact]
    public async Task A_slip_in_an_entrys_form_does_not_hide_a_colleagues_change()
    {
        Small.Change(3, "name = 'The colleague'");
        string version = await VersionAfter("/register/3/edit", ("version", "1"), (".name", "Mine"), (".country", "Britain"));
        version = await VersionAfter("/register/3/edit", ("version", version), (".name", "Mine"));
        Assert.Equal("The colleague", Small.Lab.Register.Get(3).Name);

        await Post("/register/3/edit", ("version", version), (".name", "Mine"));
        Assert.Equal("Mine", Small.Lab.Register.Get(3).Name);
    }

    [Fact]
    public async Task A_slip_in_a_jobs_form_does_not_hide_a_colleagues_change()
    {
        Small.Lab.Jobs.Save("The colleague", TomlDocument.Parse(JobText, "job"), Small.Job, Operator.Name);
        string version = await VersionAfter("/jobs/1", ("version", "1"), ("title", "Mine"), ("rest", "[unclosed"));
        version = await VersionAfter("/jobs/1", ("version", version), ("title", "Mine"));
        Assert.Equal("The colleague", Small.Lab.Jobs.Get(1).Title);

        await Post("/jobs/1", ("version", version), ("title", "Mine"));
        Assert.Equal("Mine", Small.Lab.Jobs.Get(1).Title);
    }

    [Fact]
    public async Task An_instrument_keeps_its_retired_owner_in_the_form()
    {
        Entry probe = Small.Lab.Register.Save(EntryKind.Thermometer, TomlDocument.Parse("sensor = 'Pt100'", "probe"), 3, null, User.Local);
        Small.Lab.Register.Retire(3, true, Operator.Name);

        Assert.Contains("<option value=\"3\" selected>", await Client.GetStringAsync($"/register/{probe.Id}/edit"));
    }

    [Fact]
    public async Task A_copy_of_a_job_leaves_its_day_and_its_reasons_behind()
    {
        long id = Small.Save(JobText + "[accept]\ndue = 'Checked at the ice point'").Id;
        string[] own = ["2026-03-02", "Checked at the ice point"];
        (string form, string copy) = (await Client.GetStringAsync($"/jobs/{id}/edit"), await Client.GetStringAsync($"/jobs/{id}/copy"));

        Assert.All(own, text => Assert.Contains(text, form));
        Assert.All(own, text => Assert.DoesNotContain(text, copy));
        Assert.Contains("B-400", copy);
    }

    [Fact]
    public async Task The_runs_page_says_that_its_bench_has_lost_it()
    {
        (string run, string[] records) = Small.Run();
        Small.Take(run, records[..20]);
        var bench = new BenchClient("bench", _ => { });
        bench.HearStatus(new BenchReport { State = "idle", Synced = true }, DateTimeOffset.UtcNow);
        var forgotten = new ForgottenRuns(Small.Database, new HurriedClock(), TextWriter.Null, (_, _) => { });

        // One status may be a late one, so the bench is asked several times before the run is called lost.
        forgotten.Hear(bench);
        Assert.DoesNotContain("The bench no longer has run", await Read("/runs/1"));
        for (int status = 0; status < 10; status++)
            forgotten.Hear(bench);
        Assert.Contains("The bench no longer has run", await Read("/runs/1"));
    }

    private async Task<string> VersionAfter(string path, params (string, string)[] fields)
    {
        using HttpResponseMessage answer = await Post(path, fields);
        Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
        return Regex.Match(await answer.Content.ReadAsStringAsync(), "name=\"version\" value=\"(\\d+)\"").Groups[1].Value;
    }

    /// <summary>Two seconds pass between any two looks at it.</summary>
    private sealed class HurriedClock : TimeProvider
    {
        private long _now;

        public override long GetTimestamp() => _now += 2 * TimestampFrequency;
    }
}
