using System.Text;
using ThermoBench.Files.Budgets;
using ThermoBench.Files.Loggers;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Toml;
using static ThermoBench.Tests.Tables.Workbooks;

namespace ThermoBench.Tests.Tables;

/// <summary>Each figure of docs/reference/limits.md: what reaches it is read, and one more is refused by name.</summary>
public sealed class LimitTests : IDisposable
{
    private const string Readings = "test,setpoint (°C),a (°C)\nrising,50,50.1\n";
    private const string Log = "Time,a (C)\n09:00,1\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Size_of_a_job() => Holds(16 << 20, "limit of 16 MB", bytes => TextFile.Read(_scratch.Write("job.toml", new string(' ', bytes))));

    [Fact]
    public void Nesting()
    {
        Holds(63, "limit of 63 levels", levels => Given.Read("a = " + new string('[', levels) + new string(']', levels), job => job.Value("a")));
        Holds(63, "limit of 63 levels", levels => Given.Read(Times(levels, _ => "a = { ") + "a = 1" + new string('}', levels), job => Descend(job.Value("a"))));
        Holds(16, "at most 16 parts", parts => Given.Read(string.Join('.', Enumerable.Repeat("a", parts)) + " = 1", job => Descend(job.Value("a"))));

        static int Descend(Files.Toml.TomlValue value) => value.Content is Files.Toml.TomlSection table ? Descend(table.Value("a")) : value.Integer();
    }

    [Fact]
    public void Size_of_a_table() => Holds(1 << 30, "limit of 1024 MB", bytes =>
    {
        using (FileStream sparse = File.Create(_scratch.Path("huge.csv")))
            sparse.SetLength(bytes);
        Table.OpenBytes(_scratch.Path("huge.csv"), null).Dispose();
    });

    [Fact]
    public void Size_of_a_row()
    {
        Holds(1 << 20, "limit of 1 MB", bytes => Inspect($"Time,a (C),note\n{"09:00,1,".PadRight(bytes, 'x')}\n09:01,1,\n"));
        Holds(4096, "limit of 4096 cells", cells => Inspect($"{Log}09:01,1{new string(',', cells - 2)}\n"));
    }

    [Fact]
    public void Rows_above_the_headings()
    {
        Holds(199, "first 200 rows", rows => Inspect(Times(rows, _ => "Title\n") + Readings));
        Holds(999, "first 1000 rows", rows => Inspect(Times(rows, _ => "Title\n") + Log));
    }

    [Fact]
    public void Size_of_a_workbook() => Holds(128 << 20, "limit of 128 MB", bytes => FirstRow(Save(_scratch.Path("a.xlsx"), [Corner("A", 1)], bytes)));

    [Fact]
    public void Size_of_a_sheet()
    {
        Holds(1 << 20, "limit of 1048576 rows", rows => FirstRow(Save(_scratch.Path("a.xlsx"), [Corner("A", rows)])));
        Holds(1_000_000, "20000000 cells", rows => FirstRow(Save(_scratch.Path("a.xlsx"), [Corner("T", rows)])));
        Holds(4096, "limit of 4096 cells", cells => FirstRow(Save(_scratch.Path("a.xlsx"), [Corner(cells == 4096 ? "FAN" : "FAO", 1)])));
    }

    [Fact]
    public void Sheets_of_a_workbook() => Holds(100, "first 100 sheets", sheets =>
        Table.Open(Save(_scratch.Path("a.xlsx"), [.. Enumerable.Repeat("", sheets - 1), Corner("A", 1)]), ["corner"]).Dispose());

    [Fact]
    public void Channels_of_a_log() => Holds(1000, "limit of 1000 channels", channels => Inspect("Time" + Times(channels, i => $",c{i} (C)") + "\n09:00" + Times(channels, _ => ",1")));

    // The real figures would take a file of some hundred megabytes.
    [Theory]
    [InlineData(1, 50, "limit of 50 rows")]
    [InlineData(4, 30, "limit of 120 readings")]
    public void Rows_and_readings_of_a_log(int channels, int most, string named)
    {
        Assert.Equal(new LogLimits(Rows: 10_000_000, Channels: 1000, Readings: 100_000_000), LogLimits.Stated);
        Holds(most, named, rows =>
        {
            using var file = LogFile.Open("log.csv", Encoding.UTF8.GetBytes("Time (s),a (C),b (C),c (C),d (C)\n" + Times(rows, i => $"{i},1,2,3,4\n")), null, LogLimits.Stated with { Rows = 50, Readings = 120 });
            Assert.Equal(rows, file.Read([.. file.Header.Channels.Take(channels)]).Log.Rows);
        });
    }

    [Theory]
    [InlineData("[[logger.window]]\ntest = 'axial'\n")]
    [InlineData("[[logger.ignore]]\n")]
    public void Named_times(string table) => Holds(1000, "limit of 1000", count =>
        Given.Read("[certificate]\n[logger.channels]\nreference = '101'\n" + Times(count, _ => table + "from = '09:00'\nto = '09:01'\n"), LoggerSection.Read));

    [Fact]
    public void Rows_of_a_budget() => Holds(10_000, "10000 rows at most", rows =>
        BudgetTable.Read(_scratch.Write("budget.csv", "quantity,estimate,distribution,uncertainty\n" + Times(rows, i => $"x{i},0,normal,1\n"))));

    [Fact]
    public void Temperatures_in_a_list() => Holds(100, "1 to 100", count => Given.Read($"points = [{Times(count, i => $"'{i} °C',")}]", job => job.Get(JobKeys.Points)));

    [Fact]
    public void Size_of_a_plan()
    {
        static Plan Of(int channels, int letters)
        {
            byte[] text = Encoding.UTF8.GetBytes(
                $"plan format=1 id=a period=5 park=23\nlimit name=a min=0 max=1\n{Times(channels, i => $"channel name=c{i} input=i{i} unit=C\n")}ask text={new string('x', letters)}\n");
            return new Plan([.. text, .. new LineWriter("end").Add("crc", Checksum.Hex(Checksum.Crc32(0, text, 0, text.Length))).End()]);
        }

        Holds<WireException>(24, "1 to 24 channels", channels => Of(channels, 1));
        Holds<WireException>(16 << 10, "holds 16384", bytes => Of(1, bytes + 1 - Of(1, 1).Bytes.Length));
    }

    [Fact]
    public void Monte_Carlo_trials()
    {
        Holds(1_000_000_000, "to 1000000000", trials => MonteCarloOptions.Fixed(trials));
        Holds(-1000, "from 1000", negated => MonteCarloOptions.Fixed(-negated));
    }

    private static void Holds(int limit, string named, Action<int> read) => Holds<BadInputException>(limit, named, read);

    private static void Holds<TRefusal>(int limit, string named, Action<int> read)
        where TRefusal : Exception
    {
        read(limit);
        Assert.Contains(named, Assert.Throws<TRefusal>(() => read(limit + 1)).Message);
    }

    private static string Times(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));

    private static string Corner(string column, int row) => $"<row r='{row}'>{Word($"{column}{row}", "corner")}</row>";

    private static void Inspect(string text) => Inspection.Of("file.csv", Encoding.UTF8.GetBytes(text), LogOptions.None);

    private static void FirstRow(string path)
    {
        using Stream bytes = Table.OpenBytes(path, null);
        Assert.Equal(1, Sheet.Candidates(bytes, path).First().Scan().First().Number);
    }
}
