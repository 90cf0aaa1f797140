using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Register;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Lab;

namespace ThermoBench.Tests.Web;

public sealed class JobFormTests : LabSite
{
    private const string Everyday = "procedure=comparison|points=50; 100|customer=register/3.toml|ambient.temperature=23"
        + "|reference.0.thermometer=register/2.toml|reference.0.thermometer.resolution=0,01"
        + "|medium=+|medium.kind=block|medium.serial=B-1|medium.range=30; 400|medium.stability=0,05|medium.uniformity=0,1"
        + "|probe.0.thermometer=+|probe.0.thermometer.sensor=indicating|probe.0.thermometer.serial=H-1|probe.0.thermometer.resolution=0,1";

    private Entries Register => Small.Lab.Register;

    [Fact]
    public async Task What_is_typed_into_a_job_goes_into_the_register_once()
    {
        await Send("save", Everyday);
        using HttpResponseMessage second = await Send("save", Everyday + "|reference.0.thermometer.resolution=");

        Assert.Equal("/jobs/3", second.Headers.Location.OriginalString);
        Entry probe = Assert.Single(Register.All(EntryKind.Thermometer));
        Assert.Equal(3, probe.Owner);
        Assert.Equal("H-1 · Example Process Works", Small.Lab.Jobs.Get(3).Title);
        Assert.Equal(probe.File, TomlDocument.Parse(Small.Lab.Jobs.Get(3).Toml, "job").Text("probe.0.thermometer"));
        Assert.Equal("0,01 K", TomlDocument.Parse(Register.Get(2).Toml, "entry").Text("resolution"));
    }

    [Fact]
    public async Task A_registered_serial_number_with_other_facts_is_not_taken_in_silence()
    {
        await Send("save", Everyday);
        string page = await Text(Send("save", Everyday + "|probe.0.thermometer.resolution=1"));

        Assert.Contains("The register has this already, as H-1", page);
        Assert.Single(Register.All(EntryKind.Thermometer));
    }

    [Fact]
    public async Task All_problems_come_at_once_and_name_no_key()
    {
        string page = await Text(Send("save", Everyday + "|points=50; warm|ambient.temperature=230|medium.range=|probe.0.tolerance=-1"));
        string[] complaints = [.. Regex.Matches(page, "class=\"complaint\">([^<]*)").Select(match => match.Groups[1].Value)];

        Assert.Equal(4, complaints.Length);
        Assert.All(["'warm' is not", "temperature of a room", "This is missing", "above zero"], part =>
            Assert.Contains(complaints, text => text.Contains(part)));
        Assert.DoesNotContain(".toml", Regex.Replace(page, "<[^>]*>", ""));
        Assert.Equal(1, Assert.Single(Small.Lab.Jobs.List(1).Items).Id);
    }

    [Fact]
    public async Task A_tolerance_that_nothing_could_pass_is_warned_of_before_the_run()
    {
        Assert.Contains("too little for a reliable pass", await Text(Send("step:3", Everyday + "|probe.0.tolerance=0,05")));
        Assert.DoesNotContain("too little for a reliable pass", await Text(Send("step:3", Everyday + "|probe.0.tolerance=1")));
    }

    [Fact]
    public async Task A_job_for_typed_readings_needs_no_inputs()
    {
        long id = Small.Save(SmallLab.JobText.Replace(", input = \"serial1\"", "")).Id;
        JsonNode job = await Client.GetFromJsonAsync<JsonNode>($"/api/v1/jobs/{id}");
        string page = await Read($"/jobs/{id}");

        Assert.Empty(job["objections"].AsArray());
        Assert.Equal("reference.input", (string)job["objection"]["place"]);
        Assert.DoesNotContain("not ready", page);
        Assert.All(["Type the readings", "400 °C≈"], part => Assert.Contains(part, Regex.Replace(page, @"\s*\n\s*", "")));
    }

    [Fact]
    public async Task A_job_for_a_logger_needs_no_inputs_either()
    {
        string logged = SmallLab.JobText.Replace(", input = \"serial1\"", "") + "[logger.channels]\nreference = 'CH1'\nindication = 'CH2'";
        Assert.DoesNotContain("not ready", await Read($"/jobs/{Small.Save(logged).Id}"));
    }

    [Fact]
    public async Task The_inputs_that_a_bench_lists_are_offered_and_suggested_by_their_signal()
    {
        InputReport[] inputs = [new("left", "ads1115", "mV"), new("right", "max31865", "ohm")];
        Site.Running.Host.Bench("kit").HearStatus(new BenchReport { State = "idle", Inputs = inputs }, DateTimeOffset.UtcNow);
        string page = await Text(Send("step:3", Everyday + "|probe.0.thermometer.sensor=Pt100", bench: "kit"));
        string list = Regex.Match(page, "(?s)<select id=\"in.probe.0.input\".*?</select>").Value;

        Assert.Contains("<option value=\"left\">", list);
        Assert.Contains("<option value=\"right\" selected>", list);
    }

    [Fact]
    public async Task Calibrating_again_takes_one_instrument_and_none_of_last_times_facts()
    {
        await Send("save", Everyday + "|certificate.order=PO-77|probe.1.thermometer=+|probe.1.thermometer.sensor=indicating"
            + "|probe.1.thermometer.serial=H-2|probe.1.thermometer.resolution=0,1|probe.1.tolerance=0,7"
            + "|probe.1.condition_on_receipt=Bent sheath");
        Entry second = Register.All(EntryKind.Thermometer)[1];
        string page = await Client.GetStringAsync($"/jobs/again?instrument={second.Id}");

        Assert.Contains($"<option value=\"{second.File}\" selected>", page);
        Assert.Matches("id=\"in.probe.0.tolerance\"[^>]*value=\"0,7\"", page);
        Assert.All([".probe.1.", "PO-77", "Bent sheath"], part => Assert.DoesNotContain(part, page));
        Assert.Equal("/jobs/new?instrument=2", (await Client.GetAsync("/jobs/again?instrument=2")).Headers.Location.OriginalString);
    }

    private static async Task<string> Text(Task<HttpResponseMessage> answer) =>
        WebUtility.HtmlDecode(await (await answer).Content.ReadAsStringAsync());

    /// <summary>A later field takes the place of an earlier one of the same path.</summary>
    private Task<HttpResponseMessage> Send(string action, string fields, string bench = "-") => Post(
        "/jobs",
        [("do", action), ("bench", bench), .. fields.Split('|').Select(field => field.Split('='))
            .Reverse().DistinctBy(pair => pair[0]).Select(pair => ("." + pair[0], pair[1]))]);
}
