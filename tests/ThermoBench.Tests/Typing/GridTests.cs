using System.Text;
using Microsoft.Playwright;
using ThermoBench.Lab.Jobs;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;
using static Microsoft.Playwright.Assertions;

namespace ThermoBench.Tests.Typing;

public sealed class GridTests : LabSite
{
    private const string Handheld = """
        procedure = "comparison"
        points = ["0 °C", "50 °C", "100 °C"]
        customer = "register/3.toml"
        ambient.temperature = "23 °C"
        conformity = { rule = "simple", tolerance = "0.5 K" }
        medium = { kind = "bath", serial = "B-1", range = ["-20 °C", "150 °C"], stability = "0.02 K", uniformity = "0.03 K" }
        reference = [{ thermometer = "register/2.toml" }]
        probe = [{ thermometer = { sensor = "indicating", serial = "H-7", resolution = "0.1 K" } }]
        """;

    private const string Transmitter = """
        procedure = "transmitter"
        points = ["0 %", "50 %", "100 %"]
        customer = "register/3.toml"
        ambient.temperature = "23 °C"
        medium = { kind = "bath", serial = "B-1", range = ["-20 °C", "150 °C"], stability = "0.02 K", uniformity = "0.03 K" }
        reference.thermometer = "register/2.toml"
        transmitter = { sensor = "PRT", serial = "T-1", range = ["0 °C", "100 °C"] }
        output.readout.resolution = "0.001 mA"
        conformity.tolerance = "0.4 K"
        """;

    [Fact]
    public async Task Errors_and_verdicts_come_as_a_person_types_and_survive_a_reload_and_a_lost_connection()
    {
        Draft job = Small.Save(Handheld);
        await using Phone phone = await Phone.OpenAsync(Site);
        IPage page = phone.Page;
        await page.GotoAsync($"/jobs/{job.Id}/grid");
        ILocator Point(int index) => page.Locator("fieldset").Nth(index);
        async Task Type(int point, string reference, string probe)
        {
            await Point(point).GetByLabel("R-2").First.FillAsync(reference);
            await Point(point).GetByLabel("H-7").First.FillAsync(probe);
        }

        await Type(0, "0,05", "0.2");
        await Point(0).GetByLabel("Change the sign").Nth(1).ClickAsync();
        await Expect(Point(0)).ToContainTextAsync("−0.25", new() { Timeout = 60_000 });
        await Expect(Point(0).Locator(".verdict")).ToHaveTextAsync("Pass");

        await page.Context.SetOfflineAsync(true);
        await Type(1, "50.02", "50.9");
        await Expect(page.GetByText("The host does not answer")).ToBeVisibleAsync();
        await page.Context.SetOfflineAsync(false);
        await page.ReloadAsync();
        await Expect(Point(1)).ToContainTextAsync("+0.88", new() { Timeout = 60_000 });
        await Expect(Point(1).Locator(".verdict")).ToHaveTextAsync("Fail");
        await phone.AuditAsync();
        await phone.PictureAsync("grid");

        await Type(2, "100.01", "100.1 C");
        await phone.PressAsync("Finish and see the results");
        await Expect(Point(2)).ToContainTextAsync("Type only the number", new() { Timeout = 60_000 });
        await Type(2, "100.01", "100.1");
        await phone.PressAsync("Finish and see the results");
        await phone.ArriveAsync("/runs/1");

        CalibrationResult result = Small.Lab.Runs.Results(1).Single().Result;
        Assert.Equal([-0.25, 0.88, 0.09], result.Points.Select(point => Math.Round(point.DeviationKelvin, 9)));
        Assert.Equal(DateOnly.FromDateTime(DateTime.Now), result.Finished);
        await page.GotoAsync($"/jobs/{job.Id}/grid");
        await Expect(Point(0).GetByLabel("H-7").First).ToBeEmptyAsync();
    }

    [Fact]
    public async Task A_display_in_Fahrenheit_is_typed_as_it_reads()
    {
        Draft job = Small.Save(Handheld);
        HttpResponseMessage answer = await Post(
            $"/jobs/{job.Id}/grid/results",
            ("day", "2026-03-02"), ("unit/probe 1/H-7", "°F"), ("point/100//0/0/reference 1/R-2", "100.00"), ("point/100//0/0/probe 1/H-7", "213.8"));

        Assert.Contains("+1.00", System.Net.WebUtility.HtmlDecode(await answer.Content.ReadAsStringAsync()));
    }

    [Fact]
    public async Task A_transmitter_shows_its_errors_on_the_way_up()
    {
        Draft job = Small.Save(Transmitter);
        HttpResponseMessage answer = await Post(
            $"/jobs/{job.Id}/grid/results", ("day", "2026-03-02"),
            ("point/0//0/0/reference/R-2", "0.00"), ("point/0//0/0/output/T-1", "4.032"),
            ("point/50//0/0/reference/R-2", "50.00"), ("point/50//0/0/output/T-1", "12.080"));

        // 1 K is 0.16 mA.
        Assert.Matches(
            @"(?s)result=""0"".*\+0\.20.*result=""1"".*\+0\.50.*result=""2""",
            System.Net.WebUtility.HtmlDecode(await answer.Content.ReadAsStringAsync()));
    }

    [Fact]
    public async Task The_errors_as_found_come_before_the_adjustment_is_made()
    {
        Draft job = Small.Save($"adjustment = 'Zero trimmed'\n{Transmitter}");
        Assert.Matches("(?s)0 °C · as found repeat.*Make the adjustment now", await Read($"/jobs/{job.Id}/grid"));
        string[] results = await ResultsAsync(job, [.. Typed("as-found", 0, "4.080"), .. Typed("as-found", 50, "3.2")]);
        Assert.Matches(@"\+0\.50.*Fail", results[0]);
        Assert.Matches("No valid reading.*Fail", results[1]);
        Assert.All(results[2..], result => Assert.DoesNotContain("Error", result));

        Draft probe = Small.Save(Handheld.Replace("\"0.1 K\" }", "\"0.1 K\" }, adjustment = \"Offset\""));
        results = await ResultsAsync(probe, ("as-found/0//0/0/reference 1/R-2", "0.00"), ("as-found/0//0/0/probe 1/H-7", "0.7"));
        Assert.Matches(@"\+0\.70.*Fail", results[0]);
    }

    [Fact]
    public async Task The_way_down_and_the_errors_as_found_stand_in_the_grid_and_on_the_runs_page()
    {
        Draft job = Small.Save($"adjustment = 'Zero trimmed'\n{Transmitter.Replace("\"50 %\", ", "")}");
        (string, string)[] readings =
        [
            .. Typed("as-found", 0, "4.160"), .. Typed("as-found", 100, "20.160"), .. Typed("as-found-repeat", 0, "4.176"),
            .. Typed("point", 0, "4.000"), .. Typed("point", 100, "20.000"), .. Typed("repeat", 0, "4.032"),
        ];
        string[] results = await ResultsAsync(job, readings);
        Assert.Matches(@"\+1\.10.*Fail", results[2]);
        Assert.Matches(@"\+0\.20.*Pass", results[5]);

        await Post($"/jobs/{job.Id}/grid", [("version", "1"), ("day", "2026-03-02"), .. readings]);
        Assert.Matches(
            @"(?s)On the way down.*\+0\.20.*As found.*\+1\.00.*Fail.*As found, on the way down.*\+1\.10", await Read("/runs/1"));
    }

    [Fact]
    public async Task A_point_with_a_fault_signal_on_the_way_down_is_not_shown_as_passed()
    {
        Draft job = Small.Save(Transmitter.Replace("\"50 %\", ", ""));
        (string, string)[] readings = [.. Typed("point", 0, "4.000"), .. Typed("point", 100, "20.000"), .. Typed("repeat", 0, "3.4")];
        Assert.Matches(@"0\.00.*Fail", (await ResultsAsync(job, readings))[0]);

        await Post($"/jobs/{job.Id}/grid", [("version", "1"), ("day", "2026-03-02"), .. readings]);
        string wayUp = (await Read("/runs/1")).Split("Verdict")[1];
        Assert.Equal(["Fail", "Pass"], System.Text.RegularExpressions.Regex.Matches(wayUp, "Fail|Pass").Select(word => word.Value));
    }

    [Fact]
    public async Task An_output_of_ten_volts_is_typed_in_volts()
    {
        Draft job = Small.Save(Transmitter.Replace("serial = \"T-1\"", "serial = \"T-1\", output = \"0-10 V\"").Replace("0.001 mA", "1 mV"));
        Assert.Contains("output (V)", await Client.GetStringAsync($"/jobs/{job.Id}/sheet.csv"));
        Assert.Matches(@"\+0\.30.*Pass", (await ResultsAsync(job, Typed("point", 50, "5.030")))[1]);
    }

    [Theory, InlineData("grid"), InlineData("grid/results")]
    public async Task A_mistyped_reference_is_refused_with_no_key_and_no_file_name(string address)
    {
        Draft job = Small.Save(Handheld.Replace("\"0 °C\", \"50 °C\", ", ""));
        HttpResponseMessage answer = await Post(
            $"/jobs/{job.Id}/{address}", ("version", "1"), ("day", "2026-03-02"),
            ("point/100//0/0/reference 1/R-2", "10.00"), ("point/100//0/0/probe 1/H-7", "100.1"));

        string text = await answer.Content.ReadAsStringAsync();
        Assert.Contains("Largest distance from the setpoint", text);
        Assert.DoesNotMatch(@"max_deviation|\.csv", text);
    }

    [Fact]
    public async Task The_empty_sheet_is_a_readings_file_once_it_is_filled_in()
    {
        string sheet = await Client.GetStringAsync($"/jobs/{Small.Job.Id}/sheet.csv");
        string[] lines = sheet.TrimEnd().Split('\n');
        Assert.Equal("test,setpoint (°C),time (min),reference (°C),indication (°C),start", lines[1]);

        IEnumerable<string> filled = lines[2..].Select((line, index) => $"{line.TrimEnd(',')},399.52,400.0,{(index == 0 ? "2026-03-02" : "")}");
        long run = Small.Lab.Jobs.Upload(Small.Job, "sheet.csv", Encoding.UTF8.GetBytes(string.Join('\n', [.. lines[..2], .. filled])), SmallLab.Operator);
        Assert.Equal(0.48, Small.Lab.Runs.Results(run).Single().Result.Points.Single().Deviation, 1e-9);
    }

    private static (string, string)[] Typed(string test, int celsius, string output) =>
        [($"{test}/{celsius}//0/0/reference/R-2", $"{celsius}.00"), ($"{test}/{celsius}//0/0/output/T-1", output)];

    /// <summary>The markup under each window.</summary>
    private async Task<string[]> ResultsAsync(Draft job, params (string, string)[] fields)
    {
        HttpResponseMessage answer = await Post($"/jobs/{job.Id}/grid/results", [("day", "2026-03-02"), .. fields]);
        return System.Net.WebUtility.HtmlDecode(await answer.Content.ReadAsStringAsync()).ReplaceLineEndings(" ").Split("data-result")[1..];
    }
}
