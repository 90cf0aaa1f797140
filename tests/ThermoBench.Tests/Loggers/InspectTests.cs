using System.Text.Json;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Loggers;

public sealed class InspectTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // The counts and means are from Python's csv and statistics modules.
    [Theory]
    [InlineData("benchlink-34972a-comma-20ch.csv", 27, "2023-03-06T13:06:29.213", 20, "101", "°C", 0, 59.885518518518516)]
    [InlineData("benchlink-34972a-comma-20ch.csv", 27, "2023-03-06T13:06:29.213", 20, "102", "°C", 10, 6.61)]
    [InlineData("benchlink-34972a-comma-20ch.csv", 27, "2023-03-06T13:06:29.213", 20, "120", "°C", 13, -124.2615)]
    [InlineData("fluke-style-dat00001.csv", 199, "2020-10-30T12:18:08.365", 2, "Ch 101", "V", 0, -3.944147065829146e-07)]
    [InlineData("fluke-style-dat00001.csv", 199, "2020-10-30T12:18:08.365", 2, "Ch 102", "V", 0, 4.998237979899497)]
    [InlineData("picolog-temperature.csv", 199, null, 5, "Channel 4 Last", "°C", 0, 22.13658542713568)]
    public async Task Exports_are_read_as_they_come(string file, int rows, string? start, int channels, string name, string unit, int invalid, double mean)
    {
        JsonElement found = (await Cli.Run("inspect", Needs.Data("logger-exports/" + file), "--json")).Json;
        Assert.Equal((rows, start, channels), (found.GetProperty("rows").GetInt32(), found.GetProperty("start").GetString(), found.GetProperty("channels").GetArrayLength()));
        JsonElement channel = found.GetProperty("channels").EnumerateArray().Single(channel => channel.GetProperty("name").GetString() == name);
        Assert.Equal((unit, rows - invalid, invalid), (channel.GetProperty("unit").GetString(), channel.GetProperty("valid").GetInt32(), channel.GetProperty("invalid").GetInt32()));
        Assert.Equal(mean, channel.GetProperty("mean").GetDouble(), Math.Abs(mean) * 1e-10);
    }

    [Theory]
    [InlineData("Time,a (C)\n13/03/2026 09:00,1.5\n13/03/2026 09:01,2.5", "2026-03-13T09:00:00", 60)]
    [InlineData("Time,a (C)\n3/13/2026 12:59:30 PM,1.5\n3/13/2026 1:00:30 PM,2.5", "2026-03-13T12:59:30", 60)]
    [InlineData("Time,a (C)\n4/3/2026 23:59,1.5\n5/3/2026 00:00,2.5", "2026-03-04T23:59:00", 60)]
    [InlineData("Time,a (C)\n3/4/2026 23:59,1.5\n3/5/2026 00:00,2.5", "2026-03-04T23:59:00", 60)]
    [InlineData("Title\n\nDate;Time;a (°F)\n04.03.2026;09:00:00,5;34,7\n;;\n04.03.2026;09:00:02;36,5\n", "2026-03-04T09:00:00.5", 1.5)]
    [InlineData("101(Time stamp),101(Seconds),101(C)\n13/03/2026 09:00:00:250,0,1.5\n13/03/2026 09:01:00:250,60,2.5", "2026-03-13T09:00:00.25", 60)]
    [InlineData(",a (K)\n2026-10-25T02:59:00+02:00,274.65\n2026-10-25T02:00:00+01:00,275.65", "2026-10-25T02:59:00+02:00", 60)]
    [InlineData(",a (C)\n23:59:00,1.5\n100:00:00,2.5", null, 273_660)]
    [InlineData("time\ta (C)\n23:59\t1.5\n00:01\t2.5", null, 120)]
    [InlineData("Time (min),a (C),Alarm (1)\n0,1.5,0\n1,OL,0\n2,9.9E37,1\n3,,0\n4,2.5,0\n5,7", null, 300)]
    public async Task Times_and_numbers_are_read_in_their_usual_forms(string text, string? start, double seconds)
    {
        JsonElement found = (await Cli.Run("inspect", _scratch.Write("log.csv", text), "--json")).Json;
        Assert.Equal((start, seconds), (found.GetProperty("start").GetString(), found.GetProperty("seconds").GetDouble()));
        Assert.Equal(2, Assert.Single(found.GetProperty("channels").EnumerateArray()).GetProperty("mean").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task A_date_that_the_file_cannot_settle_needs_the_option()
    {
        string log = _scratch.Write("log.csv", "Time,a (C)\n4/3/2026 09:00,1\n4/3/2026 09:01,2");
        (await Cli.Run("inspect", log)).Refused("row 2", "2026-03-04", "2026-04-03", "--dates day-first");
        Assert.Equal("2026-04-03T09:00:00", (await Cli.Run("inspect", log, "--dates", "month-first", "--json")).Json.GetProperty("start").GetString());
    }

    [Theory]
    [InlineData("Time,a (C)\n2026-10-25 02:59,1\n2026-10-25 02:00,2", "row 3", "goes back")]
    [InlineData("Time,a (C),b (C)\n09:00,1,5,2,5", "row 2", "no column heading")]
    [InlineData("Time;a (C)\n09:00;1,5\n09:01;1.250", "row 3", "decimal mark")]
    [InlineData("Time,a (C)\n09:00,1\nnoon,2", "row 3", "not a time")]
    [InlineData("Time,a (C)\n09:00,1x2", "row 2", "not a number")]
    [InlineData("Time,a (C)\n", "log.csv", "no readings")]
    public async Task A_fault_is_named_with_its_place(string text, string place, string cause) =>
        (await Cli.Run("inspect", _scratch.Write("log.csv", text))).Refused(place, cause);

    [Fact]
    public async Task A_readings_file_shows_its_windows()
    {
        Cli shown = await Cli.Run("inspect", _scratch.Write("readings.csv", "test,setpoint (°C),time,reference (ohm)\nrising,100,2026-03-04 09:30,138.5\nrising,100,2026-03-04 09:40,138.7"), "--json");
        Assert.Equal((2, 138.6, "rising"), (shown.Json.GetProperty("rows").GetInt32(), shown.Json.GetProperty("channels")[0].GetProperty("mean").GetDouble(), shown.Json.GetProperty("windows")[0].GetProperty("test").GetString()));
    }
}
