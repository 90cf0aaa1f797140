using System.Text.Json;
using ThermoBench.App.Commands;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Loggers;

/// <summary>The example's job on logs in which the reference goes exponentially from one stated temperature to the next.</summary>
public sealed class PlateauTests : IDisposable
{
    private const string Day = "45@49.95 50@99.85 25@99.73 8@109.83 45@99.87 45@49.96";

    private static readonly string Example = Repository.Path("examples/block-logger/job.toml");
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_example_gives_its_stated_truth_and_so_do_the_readings_that_it_leaves()
    {
        Cli run = await Cli.Run("evaluate", Example, "--out", _scratch.Folder, "--trials", "off", "--json");
        Assert.Equal(50 - ((49.95 + 49.96) / 2), Deviations(run)[0], 0.005);
        Assert.Equal(100 - ((99.85 + 99.87) / 2), Deviations(run)[1], 0.005);
        Assert.Contains("09:55:00 to 09:59:00  'axial' (20 mm) at 100 °C, as named", run.Error);
        Assert.Contains("equal to the setpoint", run.Out);
        Assert.Equal(Deviations(run), Deviations(await Cli.Run("evaluate", Example, "--readings", _scratch.Path(EvaluateVerb.TakenFromLog), "--trials", "off", "--json")));
    }

    [Theory]
    [InlineData("45@49.95 50@99.85 25@99.73 8@109.83 45@99.87", "plateau is missing", "needs 2 at 50 °C")]
    [InlineData("45@49.95 50@99.85 25@99.73 45@99.87 45@49.96", "plateau is missing", "'falling'")]
    [InlineData(Day + " 10@60 45@49.9", "plateau too many", "'ignore'")]
    [InlineData("45@49.95 50@99.85 25@99.73 8@109.83 45@99.87 26@49.96 9@23", "long enough", "'falling' at 50 °C")]
    [InlineData("45@49.95 50@99.85 25@99.73 8@90 45@99.87 45@49.96", "'falling' at 100 °C must be reached from above", "accept")]
    [InlineData("45@49.95 50@99.85 18@99.73 15@109.83 45@99.87 45@49.96", "not stable", "'axial' (20 mm)")]
    public async Task What_does_not_fit_the_job_is_never_guessed(string programme, string cause, string detail) => (await Evaluate(programme)).Refused(cause, detail);

    [Fact]
    public async Task A_plateau_elsewhere_is_shown_and_one_too_many_can_be_left_out()
    {
        Cli run = await Evaluate(Day + " 45@75 45@49.5", ("simulated = true", "ignore = [{ from = \"12:24\", to = \"13:07\" }]"));
        Assert.Matches(@"Plateau at 7[45]\.\d+ °C .*, not used", run.Error);
        Assert.Equal(0.045, Deviations(run)[0], 0.005);
    }

    [Fact]
    public async Task A_reason_lets_a_series_from_the_wrong_side_pass_and_is_printed()
    {
        Cli run = await Evaluate("45@49.95 50@99.85 25@99.73 8@90 45@99.87 45@49.96", ("[[logger.window]]", "[[logger.window]]\ntest = \"falling\"\nsetpoint = \"100 °C\"\naccept = \"The probe may not pass 100 °C\"\n[[logger.window]]"));
        Assert.Contains(run.Json.GetProperty("departures").EnumerateArray(), sentence => sentence.GetString().EndsWith("was reached from above. The probe may not pass 100 °C.", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Indications_that_the_logger_cannot_read_are_typed()
    {
        (await Evaluate(Day, ("indication = \"setpoint\"", ""))).Refused("'rising' at 50 °C needs a value of 'indication'", "'falling' at 100 °C needs");
        string typed = string.Concat(from test in new[] { "rising", "falling" } from celsius in new[] { 50, 100 } select $"[[logger.window]]\ntest = \"{test}\"\nsetpoint = \"{celsius} °C\"\ntyped = {{ indication = \"{celsius}.1 °C\" }}\n");
        Assert.Equal(0.145, Deviations(await Evaluate(Day, ("indication = \"setpoint\"", typed)))[0], 0.005);
    }

    [Theory]
    [InlineData("\"Ch 101\"", "\"107\"", "has no channel '107'. Its channels are Ch 101")]
    [InlineData("reference = ", "refrence = ", "Did you mean 'reference'?")]
    [InlineData("reference = \"Ch 101\"\nindication = \"setpoint\"", "reference = \"setpoint\"", "only the source's own display")]
    [InlineData("position = \"20 mm\"", "position = \"25 mm\"", "the job has no window 'axial' (25 mm)")]
    [InlineData("from = \"09:55\"\nto = \"09:59\"", "accept = \"The door was open\"", "'axial' (20 mm) at 100 °C needs 'from' and 'to'")]
    [InlineData("from = \"09:55\"\nto = \"09:59\"", "from = \"09:15\"\nto = \"09:19\"", "before anything is moved")]
    [InlineData("to = \"09:59\"", "to = \"19:59\"", "which runs from 08:00:00 to 11:37:40")]
    [InlineData("[logger]", "[settle]\nwindow = \"100 s\"\n[logger]", "window = \"200 s\"")]
    public async Task A_slip_in_the_job_is_named(string right, string wrong, string cause) => (await Evaluate(Day, (right, wrong))).Refused(cause);

    [Fact]
    public async Task A_log_needs_a_logger_table_and_a_bench_needs_inputs()
    {
        (await Cli.Run("evaluate", Repository.Path("examples/block-dkd-180C/job.toml"), "--readings", Repository.Path("examples/block-logger/readings.csv"))).Refused("no [logger] table");
        Assert.Contains("only on a logger", Assert.Throws<BadInputException>(() => Job.Load(Example).Compile(new DateOnly(2026, 3, 2))).Cause);
    }

    [Fact]
    public async Task An_overload_is_passed_over_and_a_dead_channel_ends_the_plateau()
    {
        Assert.Equal(0.045, Deviations(await Evaluate(Day, overloaded: row => row % 7 == 0, everySeconds: 5))[0], 0.005);
        (await Evaluate(Day, overloaded: row => row is > 70 and < 130)).Refused("'rising' at 50 °C", "long enough");
    }

    [Fact]
    public async Task A_log_whose_seconds_a_spreadsheet_dropped_is_as_slow_as_its_times()
    {
        (await Evaluate(Day, timeFormat: "yyyy-MM-dd HH:mm")).Refused("every 60 s", "window = \"600 s\"", "spreadsheet");
        Assert.Equal(0.045, Deviations(await Evaluate(Day, ("[logger]", "[settle]\nwindow = \"600 s\"\n[logger]"), timeFormat: "yyyy-MM-dd HH:mm"))[0], 0.005);
    }

    private static double[] Deviations(Cli run) => [.. run.Json.GetProperty("points").EnumerateArray().Select((JsonElement point) => point.GetProperty("deviation").GetDouble())];

    /// <param name="programme">Minutes @ the temperature that is approached.</param>
    private Task<Cli> Evaluate(string programme, (string Old, string New)? edit = null, Func<int, bool>? overloaded = null, int everySeconds = 20, string timeFormat = "yyyy-MM-dd HH:mm:ss")
    {
        List<string> rows = ["Record #,Time,Ch 101 (C)"];
        double celsius = 23;
        foreach (double[] step in programme.Split(' ').Select(step => step.Split('@').Select(double.Parse).ToArray()))
        {
            for (int i = 0; i < step[0] * 60 / everySeconds; i++)
            {
                celsius = step[1] + ((celsius - step[1]) * Math.Exp(-everySeconds / 100.0));
                rows.Add($"{rows.Count},{new DateTime(2026, 3, 2, 8, 0, 0).AddSeconds(everySeconds * (rows.Count - 1)).ToString(timeFormat)},{(overloaded?.Invoke(rows.Count) == true ? 9.9e37 : celsius):G7}");
            }
        }

        _scratch.Write("readings.csv", string.Join('\n', rows));
        string job = File.ReadAllText(Example).ReplaceLineEndings("\n");
        return Cli.Run("evaluate", _scratch.Write("job.toml", edit is var (old, replacement) ? job.Replace(old, replacement) : job), "--trials", "off", "--json");
    }
}
