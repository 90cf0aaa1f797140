using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Register;

public sealed class PageTextTests : LabSite
{
    /// <summary>At 50 °C, which is 122 °F, the probe reads 0.23 K high, which is 0.414 °F.</summary>
    [Theory]
    [InlineData("", "50.3", @"50 °C\s*\+0\.23 K.*±0\.50 K\s*Pass")]
    [InlineData("results_in = '°F'", "50.3", @"122 °F\s*\+0\.41 °F.*±0\.90 °F\s*Pass")]
    [InlineData("", "", @"50 °C\s*No valid reading\s*Fail")]
    public async Task A_run_and_its_certificate_show_each_point_against_its_limits(string key, string reading, string row)
    {
        string job = Regex.Replace(File.ReadAllText(Repository.Path("examples/everyday/job.toml")), @"(?m)^laboratory\..*", "");
        string readings = File.ReadAllText(Repository.Path("examples/everyday/readings.csv"));
        readings = reading == "" ? Regex.Replace(readings, @"(?m),[0-9.]+$", ",") : readings;
        long run = Small.Lab.Jobs.Upload(Small.Save($"{key}\n{job}"), "readings.csv", Encoding.UTF8.GetBytes(readings), SmallLab.Operator);

        Assert.Equal(reading == "" ? Verdict.Fail : Verdict.Pass, Small.Issue(run).Verdict);
        Assert.Matches($"(?s){row}", await Read("/runs/1"));
        Assert.Matches($"(?s){row}", await Read("/certificates/1"));
    }

    [Fact]
    public async Task An_instrument_that_is_registered_twice_says_so_until_one_is_retired()
    {
        long first = Small.Add(EntryKind.Thermometer, "sensor = 'K'\nserial = 'AB-12'").Id;
        long second = Small.Add(EntryKind.Thermometer, "sensor = 'K'\nserial = 'ab 12'").Id;
        Assert.Contains("registered twice", await Read($"/register/{second}"));

        await Post($"/register/{first}/retire", ("retired", "yes"));
        Assert.DoesNotContain("registered twice", await Read($"/register/{second}"));
    }

    [Fact]
    public async Task The_import_asks_what_a_list_does_not_say_and_stores_only_what_it_has_shown()
    {
        (string, string)[] file = [("name", "list.csv"), ("content", Convert.ToBase64String("Serial,Due\n1,03/04/2027"u8))];
        async Task<string> Send(params (string, string)[] fields) =>
            WebUtility.HtmlDecode(await (await Post("/register/import", [.. file, .. fields])).Content.ReadAsStringAsync());
        string asked = await Send();
        Assert.All(["Order in its dates", "Sensor of the rows that name none"], question => Assert.Contains(question, asked));

        (string, string)[] answers = [("dates", "month-first"), ("sensor", "Pt100"), ("owner", "example process works"), ("step", "import")];
        string shown = await Send(answers);
        Assert.Empty(Small.Lab.Register.All(EntryKind.Thermometer));
        await Send([.. answers, ("seen", Regex.Match(shown, "name=\"seen\" value=\"([^\"]*)").Groups[1].Value)]);
        Assert.Equal((3, new DateOnly(2027, 3, 4)), (Small.Lab.Register.Listed.Get(4).Owner, Small.Lab.Register.Listed.Get(4).Due));
    }
}
