using CsCheck;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Readings;

public sealed class ReadingsFileTests : IDisposable
{
    private const string Timed = "test,setpoint (°C),time,a (°C)\n";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Like_rows_form_a_window_and_samples_keep_their_order()
    {
        ReadingSet set = Read("""
            Test,Setpoint (°C),Position,Window,Reference (ohm),Probe  1 [mV],Rejected,Note
            Axial,100, 20 MM ,,138.5,4.1,,warm day
            axial,100.0,20 mm,,,4.2,no,
            axial,100,20 mm,2,138.6,,,
            axial,100,20 mm,2,138.7,,door opened,
            """);
        Assert.Equal([("axial", 100, "20 mm", null), ("axial", 100, "20 mm", "door opened")], set.Windows.Select(window => (window.Test, window.SetpointCelsius, window.Position, window.Rejected)));
        Assert.Equal([new("reference", 138.5, Signal.Ohms), new("probe 1", 4.1, Signal.Millivolts), new Sample("probe 1", 4.2, Signal.Millivolts)], set.Windows[0].Samples);
        Assert.EndsWith("readings.csv, row 4", set.Windows[1].Place);
        Assert.False(set.Simulated);
    }

    [Theory]
    [InlineData("a (°F)", "212", 100, "Celsius")]
    [InlineData("a / K", "373.15", 100, "Celsius")]
    [InlineData("a (°K)", "373.15", 100, "Celsius")]
    [InlineData("A [ºC]", "−5", -5, "Celsius")]
    [InlineData("a (deg C)", "5", 5, "Celsius")]
    [InlineData("a (µV)", "4096", 4.096, "Millivolts")]
    [InlineData("A (ΜV)", "4096", 4.096, "Millivolts")]
    [InlineData("a (V)", "0.004096", 4.096, "Millivolts")]
    [InlineData("a (\u03A9)", "100", 100, "Ohms")]
    [InlineData("a (\u2126)", "100", 100, "Ohms")]
    public void Units_are_converted(string heading, string cell, double value, string signal)
    {
        Window window = Read($"test,setpoint (K),{heading}\nrising,373.15,{cell}").Windows[0];
        Assert.Equal((100, new Sample("a", value, Enum.Parse<Signal>(signal))), (window.SetpointCelsius, window.Samples[0]));
    }

    [Theory]
    [InlineData("time", "2026-03-04T23:59:30+01:00", "2026-03-04T23:01:00Z", "2026-03-04T23:59:30+01:00")]
    [InlineData("time", "2026-03-04 23:59", "2026-03-05 00:00:30", "2026-03-04T23:59:00+00:00")]
    [InlineData("time", "04.03.2026 23:59", "05.03.2026 00:00:30", "2026-03-04T23:59:00+00:00")]
    [InlineData("time", "3/31/2026 11:59 PM", "4/1/2026 12:00:30 AM", "2026-03-31T23:59:00+00:00")]
    [InlineData("time (day first)", "04/03/2026 9:00", "04/03/2026 9:01:30", "2026-03-04T09:00:00+00:00")]
    [InlineData("time", "23:59:30", "0:01", null)]
    [InlineData("time (min)", "10", "11.5", null)]
    public void Times_count_from_the_first_reading(string heading, string first, string second, string? start)
    {
        ReadingSet set = Read($"test,setpoint (°C),{heading},a (°C)\nx,0,{first},1\nx,0,{second},1");
        Assert.Equal([0, 90], set.Windows[0].Samples.Select(sample => sample.Seconds));
        Assert.Equal(start, set.Start?.ToString("yyyy-MM-ddTHH:mm:sszzz", System.Globalization.CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData(Timed + "x,0,,-9.9E+37", "row 2, column a", "overload")]
    [InlineData(Timed + "x,0,,-300", "row 2, column a", "absolute zero")]
    [InlineData(Timed + "x,0,04/03/2026 09:00,1", "row 2, column time", "time (day first)")]
    [InlineData(Timed + "x,0,12,1", "row 2, column time", "time (min)")]
    [InlineData(Timed + "x,0,9:10,1\nx,0,9:00,1", "row 3, column time", "earlier")]
    [InlineData(Timed + "x,0,2026-03-04 09:00,1\nx,0,9:01,1", "row 3, column time", "in one way")]
    [InlineData(Timed + "x,0,,1\n,,,2", "row 3, column test", "empty")]
    [InlineData(Timed + "x,0,,1\nx,50,,", "row 3", "no reading")]
    [InlineData(Timed, "readings.csv", "no readings")]
    [InlineData("test,setpoint (°C),reference\nx,0,1", "row 1", "has no unit")]
    [InlineData("test,setpoint,a (°C)\nx,0,1", "row 1", "setpoint (°C)")]
    [InlineData("test,setpoint (°C),a (°C),simulatd\nx,0,1,yes", "row 1", "Did you mean 'simulated'?")]
    public void A_fault_is_named_with_its_place(string text, string place, string cause)
    {
        BadInputException problem = Assert.Throws<BadInputException>(() => Read(text));
        Assert.EndsWith(place, problem.Place);
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void What_is_written_reads_back_the_same_and_holds_no_formula()
    {
        Gen<string> name = Gen.OneOf("rising", "=1+1", "-20 mm", "#x", "'a", "@b", "a, \"b\"", "0,5", "no", "+c");
        Gen<Sample> sample = Gen.Select(name, Gen.OneOf(Gen.Double[-200, 1800], Gen.Const(1.234)), Gen.Enum<Signal>(), (channel, value, signal) => new Sample(channel, value, signal));
        Gen<Window> window = Gen.Select(
            name, Gen.OneOf(-20, 100.125), Gen.OneOf(name, Gen.Const("")), sample.Array[1, 6], name.Null(), Gen.Bool,
            (test, setpoint, position, samples, rejected, timed) =>
                new Window(test, setpoint, position, [.. samples.Select((one, i) => one with { Seconds = timed ? 0.1 + i / 2 : null })], "") { Rejected = rejected });
        Gen.Select(window.Array[1, 5], Gen.OneOf(name, Gen.Const("Power cut,\nresumed")).Array[0, 2], Gen.Bool).ForAll(200, drawn =>
        {
            (Window[] windows, string[] events, bool simulated) = drawn;
            var set = new ReadingSet("run", [.. windows, windows[^1] with { Samples = [], Rejected = "Power cut" }])
            {
                Start = new DateTimeOffset(2026, 3, 4, 9, 30, 0, 123, TimeSpan.FromHours(-3)),
                Events = [.. events.Select(words => new RunEvent(RunEvent.Remark, words))],
                Simulated = simulated,
            };
            using var text = new StringWriter();
            ReadingsFile.Write(set, text);
            Assert.DoesNotMatch(@"(?m)(^|,)""?([=+@]|-20 mm)", text.ToString());

            ReadingSet back = Read(text.ToString());
            Assert.Equal((set.Start, set.Start.Value.Offset, set.Simulated), (back.Start, back.Start.Value.Offset, back.Simulated));
            Assert.Equal(set.Events, back.Events);
            Assert.Equal(set.Windows.Select(one => one with { Samples = null }), back.Windows.Select(one => one with { Samples = null, Place = "" }));
            Assert.Equal(set.Windows.Select(one => one.Samples.ToArray()), back.Windows.Select(one => one.Samples.ToArray()));
        });
    }

    private ReadingSet Read(string text) => ReadingsFile.Read(_scratch.Write("readings.csv", text));
}
