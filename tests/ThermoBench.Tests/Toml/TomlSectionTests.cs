using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Toml;

public class TomlSectionTests
{
    private static readonly KeyTable BlockTable = new("Block"), JobTable = new("Job");
    private static readonly Key<double> Minimum = BlockTable.Required("minimum", Values.Celsius, "Lowest");
    private static readonly Key<double> Maximum = BlockTable.Optional("maximum", Values.Celsius, "Highest");
    private static readonly Key<double> Dwell = BlockTable.Optional("dwell", Values.Seconds.Positive(), "Dwell");
    private static readonly Key<TomlSection> InBlock = JobTable.Required("block", Values.Table(BlockTable), "Block");

    [Theory]
    [InlineData("[block]\nminimum = '1 °C'\nmaximum = '9 °C'\ndwel = '1 s'", "job.toml:4: unknown key 'dwel' in [block]. Did you mean 'dwell'?")]
    [InlineData("[block]\nmaximum = '9 °C'\nminimun = '1 °C'", "job.toml:3: unknown key 'minimun' in [block]. Did you mean 'minimum'?")]
    [InlineData("\n[blokc]\nminimum = '1 °C'", "job.toml:2: unknown key 'blokc'. Did you mean 'block'?")]
    [InlineData("\n[block]\nmaximum = '9 °C'", "job.toml:2: 'minimum' is missing in [block].")]
    [InlineData("[block]\nminimum = '1 °C'\ncolour = 1", "The keys here are minimum, maximum, dwell.")]
    [InlineData("[block]\nminimun = 1", "job.toml:2: unknown key 'minimun' in [block]. Did you mean 'minimum'?")]
    [InlineData("[block]\nminimum = 180", "job.toml:2: minimum: '180' has no unit. Write \"180 °C\".")]
    [InlineData("[block]\n\nminimum = 180 °C", "job.toml:3: this is not valid TOML", "stand in quotes")]
    [InlineData("[block]\nminimum = “180 °C”", "job.toml:2", "straight quotes")]
    [InlineData("[block]\nminimum = '1 °C'\nMinimum = '2 °C'", "job.toml:3: 'Minimum' is given twice")]
    [InlineData("[block]\nminimum = '1 °C'\nminimum = '2 °C'", "job.toml:3")]
    [InlineData("[block]\nminimum = '1 °C'\ndwell = '0 s'", "job.toml:3: dwell: this must be above zero.")]
    [InlineData("format = 2\nnovelty = 1", "job.toml:1", "newer ThermoBench")]
    [InlineData("block = 'gone.toml'", "job.toml:1: block: gone.toml")]
    [InlineData("", "job.toml: 'block' is missing.")]
    public void A_mistake_is_named_with_its_line(string text, params string[] parts) => Given.Refused(text, JobTable, Block, parts);

    [Theory]
    [InlineData("format = 1\r\n[BLOCK]\r\nMinimum = '5 °C'")]
    [InlineData("block.minimum = '5 °C'")]
    [InlineData("block.minimum\u00A0= '5 °C'")]
    [InlineData("block = { 'minimum' = '5 °C' }")]
    public void A_table_may_be_written_in_any_of_TOMLs_ways(string text) => Assert.Equal(5, Given.Read(text, Block).Minimum);

    [Fact]
    public void True_and_false_may_have_capitals_and_text_keeps_its_own() => Assert.Equal(
        (true, false, "x = TRUE, \"y\" = False"),
        Given.Read("a = True # it's\nb = { c = FALSE }\nd = \"x = TRUE, \\\"y\\\" = False\"", job => (job.Value("a").Bool(), job.Value("b").Table().Value("c").Bool(), job.Value("d").Text())));

    // A certificate's font would draw a separate accent inside a capital, where it cannot be seen.
    [Fact]
    public void A_letter_and_its_separate_accent_become_one() =>
        Assert.Equal("École Dvořák Timișoara x\u0301", Given.Read("name = 'E\u0301cole Dvor\u030Ca\u0301k Timis\u0326oara x\u0301'", job => job.Value("name").Text()));

    [Fact]
    public void Deep_nesting_is_refused() => Given.Refused("block = " + new string('[', 100_000), Block, "job.toml");

    [Fact]
    public void An_item_of_a_list_has_its_own_line() =>
        Given.Refused("points = [\n'1 °C',\n'2 mm',\n]", job => job.Value("points").List(point => point.Celsius()), "job.toml:3");

    [Fact]
    public void Each_table_of_an_array_is_checked()
    {
        static IReadOnlyList<double> Blocks(TomlSection job) => job.Value("bench").List(bench => Block(bench.Table()).Minimum);
        const string Two = "[[bench]]\n[bench.block]\nminimum = '1 °C'\n[[bench]]\n[bench.block]\nminimum = '2 °C'\n";
        Assert.Equal([1, 2], Given.Read(Two, Blocks));
        Given.Refused(Two + "extra = 1", Blocks, "job.toml:7: unknown key 'extra' in [bench.block]");
    }

    [Fact]
    public void Plain_values_are_typed()
    {
        Assert.Equal(
            (true, 3, 2.5, "1.10", new DateOnly(2026, 3, 31), DayOfWeek.Monday),
            Given.Read(
                "a = true\nb = 3\nc = 2.5\nd = 1.10\ne = 2026-03-31\nf = 'MONDAY'",
                job => (job.Value("a").Bool(), job.Value("b").Integer(), job.Value("c").Number(), job.Value("d").Text(), job.Value("e").Date(), Values.Members<DayOfWeek>(Enum.GetNames<DayOfWeek>()).Read(job.Value("f")))));
        Assert.Equal(-1.52e-4, Given.Read("a = '−1,52E−04'", job => job.Value("a").Number()));
        Given.Refused("a = '2 K'", job => job.Value("a").Number(), "no unit");
        Given.Refused("a = nan", job => job.Value("a").Number(), "plain number");
        Given.Refused("a = 1.5", job => job.Value("a").Integer(), "whole number");
        Given.Refused("a = '01/02/2026'", job => job.Value("a").Date(), "year-month-day");
        Given.Refused("a = 'rizing'", job => job.Value("a").Choice("rising", "falling"), "Did you mean 'rising'?");
    }

    [Fact]
    public void Named_files_are_relative_to_the_naming_file_and_read_again_from_a_snapshot()
    {
        static double Read(TomlSection job) => Block(job.Value("bench").Table()).Minimum;
        JobFiles files;
        using (var scratch = new Scratch())
        {
            scratch.Write("kit/bench.toml", @"block = 'blocks\9141.toml'");
            scratch.Write("kit/blocks/9141.toml", "minimum = '50 °C'");
            files = JobFiles.OnDisk(scratch.Write("jobs/job.toml", "bench = '../kit/bench.toml'"));
            Assert.Equal(50, TomlSection.Load(files, new KeyTable("Kit"), Read));
        }

        Assert.Equal(["job.toml", "../kit/bench.toml", "../kit/blocks/9141.toml"], files.Texts.Keys);
        Assert.Equal(50, TomlSection.Load(JobFiles.FromSnapshot(files.JobName, files.Texts), new KeyTable("Kit"), Read));
        var changed = new Dictionary<string, string>(files.Texts) { ["../kit/blocks/9141.toml"] = "minimum = '50 °C'\nextra = 1" };
        Assert.Equal("../kit/blocks/9141.toml:2", Assert.Throws<BadInputException>(() => TomlSection.Load(JobFiles.FromSnapshot("job.toml", changed), new KeyTable("Kit"), Read)).Place);
    }

    [Fact]
    public void The_details_of_a_certificate_are_read()
    {
        const string Text = """
            procedure = "comparison"
            certificate = { number = "C-1", date = 2026-03-31, remarks = "As found." }
            laboratory = { name = "Example Lab", address = ["1 Example Road", "Exampleton"], country = "gb" }
            customer = { name = "Example Works" }
            ambient = { temperature = "23 °C", variation = "±2 K", humidity = "45 %" }
            """;
        CertificateDetails details = Given.Read(Text, DetailsSection.Read);
        Assert.Equal(new Party("Example Lab", "1 Example Road\nExampleton", "", "GB"), details.Laboratory);
        Assert.Equal(new Ambient(23, 2, 45), details.Ambient);
        Assert.Equal(["As found."], details.Remarks.English());
        Given.Refused(Text.Replace("23 °C", "23 K"), DetailsSection.Read, "job.toml:5", "room");
    }

    private static (double Minimum, double? Maximum, double? Dwell) Block(TomlSection job)
    {
        TomlSection block = job.Get(InBlock);
        return (block.Get(Minimum), block.Optional(Maximum)?.Value, block.Optional(Dwell)?.Value);
    }
}
