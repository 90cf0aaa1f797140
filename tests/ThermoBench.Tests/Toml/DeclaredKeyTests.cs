using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Tests.Toml;

public class DeclaredKeyTests
{
    private static readonly KeyTable Probe = new("Probe") { Reader = Span };
    private static readonly Key<double> Minimum = Probe.Required("minimum", Values.Celsius, "Lowest");
    private static readonly Key<double> Maximum = Probe.Optional("maximum", Values.Celsius, "Highest", usual: "100 °C");
    private static readonly KeyTable Job = new("Job");
    private static readonly Key<double> Dwell = Job.Required("dwell", Values.Seconds.Positive(), "Dwell");
    private static readonly Key<IReadOnlyList<TomlSection>> Probes = Job.Required("probe", Values.Rows(Probe), "Probes");

    [Fact]
    public void A_default_stands_for_a_key_that_is_left_out() => Assert.Equal([80, 5], Load("dwell = '1 s'\nprobe = [{ minimum = '20 °C' }, { minimum = '1 °C', maximum = '6 °C' }]"));

    [Fact]
    public void Each_mistake_is_reported_once_with_its_file_line_and_key()
    {
        const string Text = """
            dwell = '0 s'
            [[probe]]
            minimun = '1 °C'
            [[probe]]
            maximum = 7
            [[probe]]
            minimum = '200 °C'
            """;
        Assert.Equal(
            [
                "job.toml:1 dwell: this must be above zero.",
                "job.toml:3 probe.0.minimun: unknown key 'minimun' in [probe]. Did you mean 'minimum'?",
                "job.toml:4 probe.1.minimum: this is missing.",
                "job.toml:5 probe.1.maximum: '7' has no unit. Write \"7 °C\".",
                "job.toml:7 probe.2.minimum: this must be below the maximum.",
            ],
            Problems(Text));
    }

    [Fact]
    public void A_problem_in_a_named_file_has_the_path_from_the_top_of_the_job() =>
        Assert.Equal(["job.toml dwell: this is missing.", "probe.toml:2 probe.minimum: '5 mm' is not a temperature. The units are °C, K, °F."], Problems("probe = 'probe.toml'"));

    private static IEnumerable<string> Problems(string text) =>
        Assert.Throws<BadInputException>(() => Load(text)).Problems.Select(problem => $"{problem.Place} {problem.Place.Key}: {problem.Cause}");

    private static double[] Load(string text) => TomlSection.Load(
        JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = text, ["probe.toml"] = "format = 1\nminimum = '5 mm'" }),
        Job,
        job => job.Get(Dwell) > 0 ? job.Get(Probes).Select(Span).Cast<double>().ToArray() : []);

    private static object Span(TomlSection probe) =>
        probe.Get(Maximum) - probe.Get(Minimum) is > 0 and var span ? span : throw probe.At(Minimum).Error("this must be below the maximum.");
}
