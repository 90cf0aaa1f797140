using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using ThermoBench.Lab.Typing;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Web.Readings;

/// <summary>The fields of a sheet's form, and the way back from a posted form to typed readings.</summary>
internal sealed partial record Grid(ReadingSheet Sheet)
{
    public const string DayField = "day";

    private const int SpareRows = 3;

    /// <summary>The planned rows, and then some for a person who wants to read again.</summary>
    public static IReadOnlyList<SheetRow> RowsOf(SheetWindow window) =>
        window.Rows[0].Minutes is null ? [.. window.Rows, .. Enumerable.Repeat(window.Rows[0], SpareRows)] : window.Rows;

    /// <summary>The sheet's own unit comes first.</summary>
    public static IReadOnlyList<string> UnitsOf(SheetChannel channel)
    {
        string[] temperatures = [Signal.Celsius.Unit(), "°F"];
        string[] own = channel.Signal == Signal.Millivolts ? [.. new[] { channel.Unit, "mV", "µV", "V" }.Distinct()]
            : channel.Signal == Signal.Ohms ? ["Ω"]
            : channel.Signal == Signal.Celsius ? temperatures
            : [channel.Signal.Unit()];
        return channel.MayShowTemperature ? [.. own.Union(temperatures)] : own;
    }

    public static string UnitField(SheetChannel channel) => $"unit/{channel.Name}/{channel.Serial}";

    /// <summary>
    /// The browser keeps what is typed under this name. It says what the cell is and not where it stands, so after a change of the
    /// job a reading cannot turn up at another point or under another thermometer.
    /// </summary>
    public string CellField(int window, int row, SheetChannel channel)
    {
        SheetWindow planned = Sheet.Windows[window];
        int visit = Sheet.Windows.Take(window).Count(planned.IsLike);
        return $"{planned.Test}/{planned.SetpointCelsius}/{planned.Position}/{visit}/{row}/{channel.Name}/{channel.Serial}";
    }

    public IEnumerable<SheetChannel> ChannelsOf(SheetRow row) => Sheet.Channels.Where(channel => row.Channels.Contains(channel.Name));

    /// <exception cref="BadInputException">With a problem for each field that is wrong.</exception>
    public TypedSheet Read(IFormCollection form, DateOnly today)
    {
        List<Problem> problems = [];
        if (!DateOnly.TryParseExact(form.Text(DayField), "yyyy-MM-dd", out DateOnly day) || day > today.AddDays(1))
            problems.Add(new(DayField, Phrase.Of($"Give the day on which the readings were taken.")));

        TypedRow RowAt(int window, SheetRow row, int number)
        {
            Dictionary<string, string> numbers = [];
            foreach (SheetChannel channel in ChannelsOf(row))
            {
                string field = CellField(window, number, channel), typed = form.Text(field);
                if (Plain(typed) is { } plain)
                    numbers[channel.Name] = plain;
                else if (typed.Length > 0)
                    problems.Add(new(field, Phrase.Of($"Type only the number, with a decimal point or a decimal comma.")));
            }

            return new(row.Minutes, numbers);
        }

        TypedWindow[] windows =
        [
            .. Sheet.Windows.Select((window, index) =>
                new TypedWindow(
                    window, [.. RowsOf(window).Select((row, number) => RowAt(index, row, number)).Where(row => row.Numbers.Count > 0)])),
        ];
        Dictionary<string, string> units = Sheet.Channels.ToDictionary(channel => channel.Name, channel =>
            UnitsOf(channel).FirstOrDefault(unit => unit == form.Text(UnitField(channel)), UnitsOf(channel)[0]));
        return problems is [] ? new(Sheet.Channels, windows, units, day) : throw new BadInputException(problems);
    }

    // Nobody groups thousands on a keypad, so a comma is a decimal mark. Trailing zeros stay: they show the display's resolution.
    private static string? Plain(string typed)
    {
        string plain = typed.Replace('−', '-').Replace(',', '.');
        return PlainNumber().IsMatch(plain) && double.TryParse(plain, CultureInfo.InvariantCulture, out _) ? plain.TrimStart('+') : null;
    }

    [GeneratedRegex(@"^[+-]?[0-9]{0,9}(\.[0-9]{0,9})?$")]
    private static partial Regex PlainNumber();
}
