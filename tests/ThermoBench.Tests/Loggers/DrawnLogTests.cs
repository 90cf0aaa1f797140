using System.Globalization;
using System.Text;
using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Tests.Fuzzing;

namespace ThermoBench.Tests.Loggers;

/// <summary>Writes known readings in layouts that are drawn at random.</summary>
public sealed class DrawnLogTests
{
    private static readonly (string Pattern, DateOrder Order)[] Stamps =
    [
        ("yyyy-MM-ddTHH:mm:ss", DateOrder.YearFirst), ("yy/MM/dd HH:mm:ss", DateOrder.YearFirst), ("d/M/yyyy H:mm:ss", DateOrder.DayFirst),
        ("dd.MM.yy HH:mm:ss", DateOrder.DayFirst), ("dd.MM.yyyy HH:mm:ss", DateOrder.DayFirst), ("HH:mm:ss dd-MMM-yy", DateOrder.DayFirst),
        ("MM/dd/yy hh:mm:ss tt", DateOrder.MonthFirst), ("MM-dd-yyyy HH:mm:ss", DateOrder.MonthFirst),
        ("MMM d yyyy h:mm:ss tt", DateOrder.MonthFirst),
        ("yyyyMMddTHHmmss", DateOrder.YearFirst), ("dd.MM.yyyy HH.mm.ss", DateOrder.DayFirst),
        ("ddd MMM d HH:mm:ss yyyy", DateOrder.MonthFirst),
    ];

    [Fact]
    public void A_log_in_any_layout_gives_back_its_readings_and_no_date_is_guessed() => Seeds.Each(400, seed => Try(new Random(seed)));

    private static void Try(Random random)
    {
        T Any<T>(params T[] items) => items[random.Next(items.Length)];
        DateTime start = new DateTime(2020, 1, 1).AddSeconds(random.Next(300_000_000));
        (int rows, int step, int unitPlace) = (random.Next(2, 40), Any(1, 10, 3600), random.Next(8));
        (string separator, (string pattern, DateOrder order)) = (Any(",", ";", "\t"), Any(Stamps));
        (bool unix, bool counted, bool comma) = (random.Next(6) == 0, random.Next(2) == 0, separator != "," && random.Next(2) == 0);
        var channels = Enumerable.Range(1, random.Next(1, 6)).Select(number => (
            Name: $"CH{number}",
            Unit: Any(("°C", "°C"), ("degC", "°C"), ("Deg C", "°C"), ("Ohm", "ohm"), ("mV", "mV")),
            Values: Enumerable.Range(0, rows).Select(_ => random.Next(-50_000, 400_000) / 1000.0).ToArray())).ToArray();

        List<string[]> lines = [.. Enumerable.Range(0, random.Next(5))
            .Select(_ => Any<string[]>(["Oven 3"], [], ["Model", "X-200"], ["Interval", "10"], ["Printed", "2031-01-01 12:00"]))];
        void Line(string count, string time, IEnumerable<string> cells) =>
            lines.Add([.. counted ? [count] : Array.Empty<string>(), time, .. cells]);
        lines.AddRange(unitPlace == 5 ? channels.Select(channel => new[] { channel.Name, "On", channel.Unit.Item1 }) : []);
        Line("No.", Any("Time", "Date/Time", "Timestamp", "Zeit"), channels.SelectMany(channel => unitPlace switch
        {
            0 => [$"{channel.Name} ({channel.Unit.Item1})"],
            1 => [$"{channel.Name} [{channel.Unit.Item1}] oven"],
            2 => [$"{channel.Name} {channel.Unit.Item1}"],
            3 => [channel.Name, "Unit"],
            7 => ["Unit", channel.Name],
            _ => new[] { channel.Name },
        }));
        if (unitPlace == 4)
            Line("", "", channels.Select(channel => channel.Unit.Item1));
        for (int row = 0; row < rows; row++)
        {
            DateTime time = start.AddSeconds(row * step);
            Line($"{row + 1}", unix ? $"{(time - DateTime.UnixEpoch).TotalSeconds}"
                : time.ToString(pattern, CultureInfo.InvariantCulture), channels.SelectMany(channel =>
            {
                string number = channel.Values[row].ToString("0.000", CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.');
                return unitPlace switch
                {
                    3 => [number, channel.Unit.Item1],
                    6 => [$"{number} {channel.Unit.Item1}"],
                    7 => [channel.Unit.Item1, number],
                    _ => new[] { number },
                };
            }));
        }

        string text = string.Join(Any("\n", "\r\n"), lines.Select(line => string.Join(separator, line)));
        Inspection Inspect(DateOrder? dates) => Inspection.Of("log", Encoding.UTF8.GetBytes(text), LogOptions.None with { Dates = dates });
        Inspection found;
        try
        {
            found = Inspect(null);
        }
        catch (BadInputException refusal) when (refusal.Cause.Contains("--dates"))
        {
            found = Inspect(order);
        }

        Assert.Equal((rows, start.ToString("s"), (rows - 1) * step), (found.Rows, found.Start, found.Seconds));
        Assert.Equal(
            channels.Select(one => (one.Name, one.Unit.Item2, rows)), found.Channels.Select(one => (one.Name, one.Unit, one.Valid)));
        Assert.All(channels.Zip(found.Channels), pair => Assert.Equal(pair.First.Values.Average(), pair.Second.Mean.Value, 1e-9));
    }
}
