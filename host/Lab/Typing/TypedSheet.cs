using System.Text;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Lab.Typing;

/// <summary>One row as a person has typed it.</summary>
/// <param name="Numbers">By channel, with a decimal point, and with as many digits as were typed. An empty cell is left out.</param>
internal sealed record TypedRow(double? Minutes, IReadOnlyDictionary<string, string> Numbers);

internal sealed record TypedWindow(SheetWindow Planned, IReadOnlyList<TypedRow> Rows)
{
    public bool IsEmpty => Rows.Count == 0;

    /// <summary>Every channel has as many readings as the sheet asks for.</summary>
    public bool IsFull => Planned.Rows.SelectMany(row => row.Channels).CountBy(channel => channel)
        .All(wanted => Rows.Count(row => row.Numbers.ContainsKey(wanted.Key)) >= wanted.Value);
}

/// <summary>A job's sheet with what has been typed into it so far.</summary>
/// <param name="Units">By channel, where it is not the sheet's own.</param>
internal sealed record TypedSheet(
    IReadOnlyList<SheetChannel> Channels, IReadOnlyList<TypedWindow> Windows, IReadOnlyDictionary<string, string> Units, DateOnly Day)
{
    /// <summary>The certificate names this as the source of its readings.</summary>
    public const string FileName = "typed.csv";

    public IReadOnlyList<TypedWindow> Started => [.. Windows.Where(window => !window.IsEmpty)];

    /// <summary>A readings file of the windows that have a reading. It is stored and evaluated as any other file is.</summary>
    public byte[] ToFile()
    {
        IReadOnlyList<TypedWindow> started = Started;
        IEnumerable<SheetWindow> windows = started.Select(window =>
            window.Planned with { Rows = [.. window.Rows.Select(row => new SheetRow([.. row.Numbers.Keys], row.Minutes))] });
        var file = new SheetFile(new ReadingSheet(Channels, [.. windows]))
        {
            Day = Day,
            Unit = channel => Units.GetValueOrDefault(channel.Name, channel.Unit),
            Cell = (window, row, channel) => started[window].Rows[row].Numbers[channel.Name],
        };
        return Encoding.UTF8.GetBytes(file.Write());
    }
}
