using System.Text;
using System.Text.Json;
using ThermoBench.Files.Loggers;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Loggers;

/// <summary>The files in Cases are made up, each in the layout of one make.</summary>
public sealed class LayoutTests : IDisposable
{
    private static readonly JsonElement Expected = JsonElement.Parse(File.ReadAllText(Case("expected.json")));

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Files => [.. Expected.EnumerateObject().Select(file => file.Name)];

    public static string Case(string name) => Repository.Path($"tests/ThermoBench.Tests/Loggers/Cases/{name}");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Each_layout_gives_its_times_units_and_means(string file)
    {
        JsonElement expected = Expected.GetProperty(file);
        IEnumerable<string> options = expected.GetProperty("options").EnumerateArray().Select(option => option.GetString());
        JsonElement found = (await Cli.Run(["inspect", Case(file), "--json", .. options])).Json;
        static void Same(JsonElement one, JsonElement other, params string[] names) =>
            Assert.Equal(names.Select(name => one.GetProperty(name).ToString()), names.Select(name => other.GetProperty(name).ToString()));
        Same(expected, found, "rows", "start", "seconds");
        Assert.Equal(expected.GetProperty("channels").GetArrayLength(), found.GetProperty("channels").GetArrayLength());
        foreach (var (wanted, channel) in expected.GetProperty("channels").EnumerateArray()
            .Zip(found.GetProperty("channels").EnumerateArray()))
        {
            Same(wanted, channel, "name", "unit", "valid");
            Assert.Equal(wanted.GetProperty("mean").GetDouble(), channel.GetProperty("mean").GetDouble(), 1e-9);
        }
    }

    [Theory]
    [InlineData("fluke-resaved.csv", "a spreadsheet has cut the times to minutes and seconds", "original export")]
    [InlineData("no-units.csv", "row 1", "'CH1', 'CH2'", "--unit")]
    public async Task A_refusal_says_what_the_log_lacks(string file, params string[] parts)
    {
        Cli run = await Cli.Run("inspect", Case(file));
        run.Refused(parts);
        Assert.DoesNotContain("setpoint", run.Error);
    }

    [Theory]
    [InlineData("Zeit;Bad °C\n09:00:00;1,5\n09:01:00;2,5", "Bad °C")]
    [InlineData("When,bath_degF\n09:00,34.7\n09:01,36.5", "bath °C")]
    [InlineData("time_s,temp_c\n0,1.5\n60,2.5", "temp °C")]
    [InlineData("t (min),T in °C\n0,1.5\n1,2.5", "T °C")]
    [InlineData("Unit: °C\nNo.,Time,Temp,Humidity\n1,09:00,1.5,40\n2,09:01,2.5,41", "Temp °C")]
    [InlineData("Ch,Type,Unit\nA1,K,C\n\nTime,A1\n09:00,1.5\n09:01,2.5", "A1 °C")]
    [InlineData("Time,Value,Unit\n09:00,1.5,DEGREE C\n09:01,2.5,DEGREE C", "Value °C")]
    [InlineData("Time,Value\n09:00,1.5 ohm\n09:01,2.5 ohm", "Value ohm")]
    [InlineData("Time,TC °C (K)\n09:00,1.5\n09:01,2.5", "TC °C")]
    [InlineData("Time,a\ns,mV\n0,1.5\n60,2.5", "a mV")]
    [InlineData("Time,ref (c)\n09:00,1.5\n09:01,2.5", "ref °C")]
    [InlineData("Ch,,0001\nUnit,,°C\nData\nDate,Time\n2026/05/14,09:00:00,1.5\n2026/05/14,09:01:00,2.5", "0001 °C")]
    [InlineData("Year,Month,Day,Hour,Minute,Second,T (C)\n2026,5,14,9,59,30,1.5\n2026,5,14,10,0,30,2.5", "T °C")]
    [InlineData("Time,AM/PM,T (C)\n12:59:30,PM,1.5\n1:00:30,PM,2.5", "T °C")]
    [InlineData("Time,Unit,Value\n09:00,C,1.5\n09:01,C,2.5", "Value °C")]
    [InlineData("Time,Description,Data,Units\n08:59,Start,A-1,\n09:00,Water,1.5,°C\n09:01,Water,2.5,°C\n09:02,Stop,,-", "Water °C")]
    [InlineData("Time,Water [ohm*cm],Rate °C/min,Slope mV/K\n09:00,1,2,3\n09:01,1,2,3", null)]
    [InlineData("Time,Flow[c]\n09:00,1.5\n09:01,2.5", null)]
    [InlineData("Time,Temp A,Temp B,Temp C\n09:00,1,2,3\n09:01,1,2,3", null)]
    [InlineData("Time,Bath at 100 °C\n09:00,138.5\n09:01,138.5", null)]
    [InlineData("CH1,TEMP,K\nTime,CH1\n09:00,1.5\n09:01,2.5", null)]
    [InlineData("Time,CH1,CH2\nType,K,K\n09:00,1.5,1.5\n09:01,2.5,2.5", null)]
    [InlineData("Time,A [0.1 °C],B (°C x10),C (m°C),D (°C/100),E (1/10 °C),F x10 (°C)\n09:00,1,1,1,1,1,1\n09:01,1,1,1,1,1,1", null)]
    [InlineData("Time,Ohms (mΩ),Volts (kV)\n09:00,1,1\n09:01,1,1", null)]
    [InlineData("Time,Left (K),Right (J)\n09:00,500,500\n09:01,500,500", null)]
    [InlineData("Time,TC1 (K)\n09:00,50\n09:01,50", null)]
    [InlineData("Time,TC1 (K)\n09:00,274.65\n09:01,275.65", "TC1 °C")]
    [InlineData("Time,Pt100 1/10 DIN (°C)\n09:00,1.5\n09:01,2.5", "Pt100 1/10 DIN °C")]
    [InlineData("DATUM:;ZEIT:;M00 °C\n14.05.2026;09:00:00;1,5\n;09:01:00;2,5", "M00 °C")]
    [InlineData("Time,#1:oC,Amount of UV Light\n09:00,1.5,7\n09:01,2.5,7", "#1 °C")]
    [InlineData("Zeit;Bad [Grad C]\n09:00;+  1,5\n09:01;+  2,5", "Bad °C")]
    [InlineData("Time,T (°C)\n09:00,- 1.5\n09:00:20,>1372\n09:01,+ 5.5", "T °C")]
    [InlineData("Time,R (ohm)\n09:00,1.5\n09:00:20,-9999\n09:01,2.5", "R ohm")]
    [InlineData("CH1 unit: °C\nTime,CH1,CH2\n09:00,1.5,7\n09:01,2.5,7", "CH1 °C")]
    [InlineData("CH1: Bath (°F)\nTime,CH1,CH2\n09:00,34.7,7\n09:01,36.5,7", "CH1 °C")]
    [InlineData("temperature,degrees Celsius\ntime zone,UTC\n-----,-----\ntime,temp\n09:00,1.5\n09:01,2.5", "temp °C")]
    [InlineData("Time,T (°C)\nmm:ss,\n10:30,1.5\n11:30,2.5", "T °C")]
    [InlineData("Time,Pulse (C)\n09:00,1.5\n09:01,2.5", null)]
    [InlineData("Time,Probe (B),Probe (C)\n09:00,1,2\n09:01,1,2", null)]
    public async Task A_unit_is_found_wherever_it_stands_and_is_not_guessed(string text, string? channel)
    {
        Cli run = await Cli.Run("inspect", _scratch.Write("log.csv", text), "--json");
        if (channel is null)
        {
            run.Refused("lack a unit");
            return;
        }

        JsonElement found = Assert.Single(run.Json.GetProperty("channels").EnumerateArray());
        Assert.Equal(
            (channel, 60), ($"{found.GetProperty("name")} {found.GetProperty("unit")}", run.Json.GetProperty("seconds").GetDouble()));
        Assert.Equal(2, found.GetProperty("mean").GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("Time|03.02.2026 09:00|03.02.2026 09:01", "--dates month-first", "2026-03-02T09:00:00")]
    [InlineData("Time|03.13.2026 09:00|03.13.2026 09:01", "", "2026-03-13T09:00:00")]
    [InlineData("Time (MM.DD.YYYY)|03.02.2026 09:00|03.02.2026 09:01", "", "2026-03-02T09:00:00")]
    [InlineData("Time|26/05/14 09:00|26/05/14 09:01", "--dates year-first", "2026-05-14T09:00:00")]
    [InlineData("Time|26/05/14 23:59|26/05/15 00:00", "", "2026-05-14T23:59:00")]
    [InlineData("Time|Thursday May 14 2026 9:00 p.m.|Thursday May 14 2026 9:01 p.m.", "", "2026-05-14T21:00:00")]
    [InlineData("Time|14. Okt 2026 9:0:0|14. Okt 2026 9:1:0", "", "2026-10-14T09:00:00")]
    [InlineData("Time (UTC+5:30)|2026-05-14 09:00|2026-05-14 09:01", "", "2026-05-14T09:00:00+05:30")]
    [InlineData("Timestamp|1778749200000|1778749260000", "", "2026-05-14T09:00:00")]
    [InlineData("Date/Time|46156.375|46156.3756944444", "", "2026-05-14T09:00:00")]
    [InlineData("Time (mm:ss)|59:30.5|60:30.5", "", null)]
    [InlineData("Time|0:00|1:00", "--time-format mm:ss", null)]
    [InlineData("Time|0:00|0:01", "--time-format hh:mm", null)]
    [InlineData("Time|5|6", "--time-format min", null)]
    [InlineData("Tick|0|60000", "--time-column Tick --time-format ms", null)]
    [InlineData("Time|20260514130000|20260514130100", "--time-format YYYYMMDDhhmmss", "2026-05-14T13:00:00")]
    [InlineData("Time|2026-03-29 01:59:30 CET|2026-03-29 03:00:30 CEST", "", "2026-03-29T01:59:30+01:00")]
    [InlineData("Time (h.mm)|9.59|10.00", "--time-format h.mm", null)]
    [InlineData("Date (M.D.Y)|03.02.2026 09:00|03.02.2026 09:01", "", "2026-03-02T09:00:00")]
    [InlineData("Zeit (JJ.MM.TT)|26.03.02 09:00|26.03.02 09:01", "", "2026-03-02T09:00:00")]
    [InlineData("Time|20260514T090000Z|20260514T090100Z", "", "2026-05-14T09:00:00")]
    [InlineData("Time|14.05.2026 09.00.15|14.05.2026 09.01.15", "", "2026-05-14T09:00:15")]
    [InlineData("Time|2026/05/14 09:00'15|2026/05/14 09:01'15", "", "2026-05-14T09:00:15")]
    [InlineData("Time|Mon May  4 09:00:00 2026|Mon May  4 09:01:00 2026", "", "2026-05-04T09:00:00")]
    [InlineData("Elapsed|23:59:30|1.00:00:30", "", null)]
    [InlineData("Scan Sweep Time (Sec)|46156.375|46156.3756944444", "", "2026-05-14T09:00:00")]
    public async Task Times_are_read_as_the_file_or_the_user_says(string column, string options, string? start)
    {
        string log = _scratch.Write(
            "log.csv", string.Join('\n', column.Split('|').Zip(["a (C)", "1", "2"], (time, value) => $"{time},{value}")));
        JsonElement found = (await Cli.Run(["inspect", log, "--json", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])).Json;
        Assert.Equal((start, 60), (found.GetProperty("start").GetString(), found.GetProperty("seconds").GetDouble()));
    }

    [Theory]
    [InlineData("Time,a (C)\n26/05/14 09:00,1\n26/05/14 09:01,2", "2014-05-26 (day first) / 2026-05-14 (year first)")]
    [InlineData("Time,a (C)\n14.05.26 09:00,1\n14.05.26 09:01,2", "--dates")]
    [InlineData("Title\nTime,a (C)\n0,1\n1,2", "row 2", "taken for the headings", "--time-format")]
    [InlineData("Time (10 ms),a (C)\n0,1\n1,2", "--time-format")]
    [InlineData("Time,a (C)\n0:00,1\n0:10,2", "mm:ss or hh:mm")]
    [InlineData("Time (mm:ss),a (C)\n0:00:00,1\n0:10:00,2", "original export")]
    [InlineData("Time   a (C)\n09:00  1.5\n09:01  2.5", "row 2", "only spaces")]
    [InlineData("Time,a (C)\n09:01,1\n09:00,2", "oldest first")]
    [InlineData("Tick,a (C)\n0,1\n1,2", "no column has times", "--time-column")]
    [InlineData("09:00,1\n09:01,2", "no headings", "'column 2'")]
    [InlineData("Time,Value,Unit\n09:00,1,°C\n09:01,34,°F", "row 3", "one unit")]
    [InlineData("Time,Value\n09:00,1 mV\n09:01,1 V", "row 3", "one unit")]
    [InlineData("Time,a (C),b (C)\n09:00,1,2\nTime,b (C),a (C)\n09:01,2,1", "row 3", "not a time")]
    [InlineData("Time (h.mm),a (C)\n9.30,1\n10.00,2", "--time-format")]
    [InlineData("Elapsed time,a (C)\n00:10,1\n00:20,2", "mm:ss or hh:mm")]
    [InlineData("Time (min),a (C)\n10:30,1\n11:30,2", "mm:ss or hh:mm")]
    [InlineData("Time format: mm:ss\nTime,a (C)\n10:30,1\n11:30,2", "mm:ss or hh:mm")]
    [InlineData("Unit: °C\nTime,a\n09:00,1\nUnit: °F\nTime,a\n09:01,34", "row 4", "Unit: °F")]
    public async Task What_the_file_does_not_say_is_asked_for(string text, params string[] parts) =>
        (await Cli.Run("inspect", _scratch.Write("log.csv", text))).Refused(parts);

    [Theory]
    [InlineData("Time,a (C),note\n09:00,1,x\n09:01,2,x\n09:02,3\n", 3)]
    [InlineData("Time,a (C),note\n09:00,1,x\n09:01,2,x\n09:02,3", 2)]
    [InlineData("Time,a (C),serial\n09:00,1,7\n09:01,2", 2)]
    [InlineData("Time,a (C),b (C)\n09:00,1,1\n09:01,2,2\n09:02,3\n", 2)]
    [InlineData("Time,a (C)\n09:00,1\nLogging paused\n09:01,2\nMax,2\nAverage,1.5\n", 2)]
    [InlineData("Time,a (C)\n09:00,1\n,//clock set\n09:01,2", 2)]
    [InlineData("Time,Highest (C)\n09:03,4\n\nTime,a (C)\n09:00,1\n09:01,2\n09:02,3\n09:03,4", 4)]
    [InlineData("Time,a (C)\n09:00,1\nTime,a (C)\n09:01,1\n09:02,1\n09:03,1\n09:04,1", 5)]
    [InlineData("Time,a (C)\n09:00,50.01\n09:01,50.00\n09:02,50.02\n09:03,5", 3)]
    [InlineData("Time,a (C)\n09:00,50.01\n09:01,50.00\n09:02,50.02\n09:03,5\n", 4)]
    [InlineData("Time,a (C)\n09:00,50.01\n09:01,50.1\n09:02,50.02\n09:03,50", 4)]
    [InlineData("Time,a (C)\n09:00,10.01\n09:01,10.00\n09:02,10.02\n09:03,9.99", 4)]
    [InlineData("Time,a (C)\n09:00,1500.0\n09:01,+9999.9\n09:02,3276.7\n", 1)]
    [InlineData("Time,a (C),note\n09:00,1.5,x\n09:01,2.5,x\n09:02,3.5", 3)]
    public void Only_whole_rows_of_readings_count(string text, int valid) =>
        Assert.Equal(valid, Inspection.Of("log.csv", Encoding.UTF8.GetBytes(text), LogOptions.None).Channels[0].Valid);

    [Theory]
    [InlineData("Time,Unit 1,A,Unit 2,B\n09:00,°C,10,°F,68")]
    [InlineData("Time (s),Unit,A,Unit,B\n0,°C,10,°F,68")]
    [InlineData("Time,A,Unit,B,Unit,Status\n09:00,10,°C,68,°F,0")]
    [InlineData("Time,Tag,Value (°C)\n09:00,A,10\n09:00,B,20\n09:01,A,10\n09:01,B,20")]
    public void Two_channels_keep_their_own_units_and_readings(string text) => Assert.Equal(
        [("A", 10), ("B", 20)],
        Inspection.Of("log.csv", Encoding.UTF8.GetBytes(text), LogOptions.None).Channels.Select(one => (one.Name, one.Mean.Value)));

    [Fact]
    public void A_negative_reading_after_a_tab_is_no_offset_of_the_time()
    {
        byte[] log = Encoding.UTF8.GetBytes("Time\tCH1\n2026-05-14 09:00:00\t-12,5 °C\n2026-05-14 09:01:00\t-12,7 °C\n");
        var found = Inspection.Of("log.csv", log, LogOptions.None);
        Assert.Equal("2026-05-14T09:00:00", found.Start);
        Assert.Equal(-12.6, Assert.Single(found.Channels).Mean.Value, 1e-9);
    }

    [Fact]
    public void A_scanner_that_writes_one_channel_to_a_row_gives_each_its_own_readings()
    {
        const string Log =
            "Time,Channel,Reading,Unit\n09:00:00,101,50,°C\n09:00:01,102,119,Ohm\n09:00:10,101,52,°C\n09:00:11,102,120,Ohm\n09:00:20,101,54,°C\n";
        var found = Inspection.Of("log.csv", Encoding.UTF8.GetBytes(Log), LogOptions.None);
        Assert.Equal((3, 20), (found.Rows, found.Seconds));
        Assert.Equal([("101", "°C", 3, 52), ("102", "ohm", 2, 119.5)],
            found.Channels.Select(one => (one.Name, one.Unit, one.Valid, one.Mean.Value)));
    }

    [Fact]
    public async Task The_user_gives_each_channels_unit()
    {
        JsonElement found = (await Cli.Run("inspect", Case("no-units.csv"), "--unit", "ch1=°F", "--unit", "column 3=ohm", "--json")).Json;
        Assert.Equal((49.994333333 - 32) / 1.8, found.GetProperty("channels")[0].GetProperty("mean").GetDouble(), 1e-8);
        Assert.Equal("ohm", found.GetProperty("channels")[1].GetProperty("unit").GetString());
        (await Cli.Run("inspect", Case("no-units.csv"), "--unit", "CH3=°C")).Refused("no column 'CH3'");
        (await Cli.Run("inspect", Case("no-units.csv"), "--unit", "CH1=bar")).Refused("--unit", "'bar'");
        (await Cli.Run("inspect", Case("no-units.csv"), "--time-format", "soon")).Refused("--time-format", "'soon'");
    }

    [Fact]
    public void A_job_says_what_its_log_does_not_and_gets_the_same_result()
    {
        var whole = CaseFiles.In("examples/block-logger");
        string[] lines = whole.Csv.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string unit = lines[0].Split('(', ')')[1];
        var bare = whole.WithReadings($"Ch 101 ({unit})", "Ch 101").WithReadings(",Time,", ",Clock,")
            .WithReadings("2026-03-02 ", "03022026");
        Assert.Contains("time_column", bare.Refusal());
        bare = bare.WithJob("[logger]\n", "[logger]\ntime_column = 'Clock'\ntime_format = 'MMDDYYYYhh:mm:ss.fff'\n");
        Assert.Contains("[logger.units]", bare.Refusal());
        Assert.Equal(
            whole.Result().Points.Select(point => point.Deviation),
            bare.WithTables($"[logger.units]\n'Ch 101' = '{unit}'").Result().Points.Select(point => point.Deviation));
    }

    [Theory]
    [InlineData("time (month first)", "", "2026-03-02T09:30:00")]
    [InlineData("time", "--dates=month-first", "2026-03-02T09:30:00")]
    [InlineData("time", "--dates=day-first", "2026-02-03T09:30:00")]
    [InlineData("time (day first)", "--dates=month-first", "2026-03-02T09:30:00")]
    public async Task A_readings_file_keeps_to_the_stated_order_too(string heading, string option, string start)
    {
        string file = _scratch.Write("readings.csv", $"test,setpoint (°C),{heading},reference (ohm)\nrising,100,03.02.2026 09:30,138.5");
        JsonElement found = (await Cli.Run(["inspect", file, "--json", .. option.Split(' ', StringSplitOptions.RemoveEmptyEntries)])).Json;
        Assert.Equal(start, found.GetProperty("start").GetString());
    }

    [Theory]
    [InlineData("Time", "", "The day was taken as first, so the readings start on 2026-02-03")]
    [InlineData("Time (DD.MM.YYYY)", "dates = 'month-first'", "By the operator's order, the readings start on 2026-03-02")]
    [InlineData("Time", "dates = 'month-first'", null)]
    [InlineData("Time (MM.DD.YYYY)", "", null)]
    public void The_certificate_says_when_the_order_in_a_logs_dates_is_in_doubt(string heading, string key, string? sentence)
    {
        var dotted = CaseFiles.In("examples/block-logger").WithReadings(",Time,", $",{heading},").WithReadings("2026-03-02", "03.02.2026")
            .WithJob("[logger]\n", $"[logger]\n{key}\n");
        string departures = string.Join(' ', dotted.Result().Departures);
        Assert.Equal(sentence is not null, departures.Contains(sentence ?? "readings start on"));
    }

    [Theory]
    [InlineData("test,setpoint (°C),time,a (°C)\npoint,0,04.03.2026 09:00,0", true)]
    [InlineData("test,setpoint (°C),time,a (°C)\npoint,0,12.03.2026 09:00,0\npoint,0,13.03.2026 09:00,0", false)]
    [InlineData("test,setpoint (°C),time (day first),a (°C)\npoint,0,04.03.2026 09:00,0", false)]
    [InlineData("Trigger Time,04.03.2026 09:00:00\nTime,CH1[C]\n0,50\n10,50", true)]
    public void No_date_is_taken_day_first_in_silence(string text, bool noted) => Assert.Equal(
        noted, Inspection.Of("a.csv", Encoding.UTF8.GetBytes(text), LogOptions.None).Notes.Any(note => $"{note}".Contains("first")));
}
