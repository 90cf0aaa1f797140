using System.Text.RegularExpressions;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Tables;

/// <summary>A table in a CSV file or a workbook, found by the names of its columns and read row by row.</summary>
internal sealed partial class Table : IDisposable
{
    public const int MaximumMegabytes = 1024;

    private const int TitleRowsAtMost = 200;
    private const int RowsThatShowTheDecimalMark = 1000;

    private readonly Stream _bytes;
    private readonly Header _header;
    private readonly Dictionary<string, Column> _byName = [];

    private Table(string path, Stream bytes, Header header, string[] known)
    {
        (Path, _bytes, _header) = (path, bytes, header);
        Columns = [.. header.Columns.Where(column => column.Name.Length > 0)];
        foreach (Column column in Columns)
        {
            if (!_byName.TryAdd(column.Name, column) && (known.Contains(column.Name) || _byName[column.Name].Unit == column.Unit))
                throw new BadInputException(HeaderPlace, $"two columns are named '{column.Name}'.");
        }

        Others = [.. Columns.Where(column => !known.Contains(column.Name))];
        foreach (Column column in Others)
        {
            if (Spelling.Suggestion(column.Name, known.Except(_byName.Keys)) is { Length: > 0 } suggestion)
                throw new BadInputException(HeaderPlace, $"the column '{column.Heading}' is not known.{suggestion}");
        }

        Numbers = new NumberReader(header.Sheet.UsualDecimalMark);
        foreach (string cell in Records().Take(RowsThatShowTheDecimalMark).SelectMany(record => record.Cells).OfType<string>())
            Numbers.Learn(cell);
    }

    public string Path { get; }

    public string HeaderPlace => $"{Path}, row {_header.Number}";

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The columns that are neither required nor optional.</summary>
    public IReadOnlyList<Column> Others { get; }

    public NumberReader Numbers { get; }

    /// <summary>The rows above the headings, each as one text.</summary>
    public IEnumerable<string> Titles => _header.Sheet.Records.Take(_header.Number - 1).Select(cells => string.Join(' ', cells).Trim());

    /// <summary>The header is the first row that has every required name. Names are in lower case and without units.</summary>
    /// <param name="content">Of a file that is not on the disk; <paramref name="path"/> is then only its name.</param>
    /// <param name="otherwise">What else the file could have been, for the message if it has no such row.</param>
    /// <param name="rename">Gives the columns of a row their own names, where a table may head them in other ways.</param>
    public static Table Open(
        string path, IReadOnlyList<string> required, IReadOnlyList<string>? optional = null, byte[]? content = null, string otherwise = "",
        Func<Column[], Column[]>? rename = null)
    {
        Stream bytes = OpenBytes(path, content);
        try
        {
            return new Table(path, bytes, FindHeader(bytes, path, required, otherwise, rename ?? (columns => columns)), [.. required, .. optional ?? []]);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    public static Stream OpenBytes(string path, byte[]? content) => content is not null ? new MemoryStream(content) : TextFile.OpenBytes(path, MaximumMegabytes);

    /// <summary>Why a cell's text may not be what was typed; null if there is no doubt.</summary>
    public string? Doubt(string text) => CodePage.Doubt(text, _header.Sheet.Encoding);

    public Column? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The rows under the header, without empty rows, comments and repeats of the header.</summary>
    public IEnumerable<Row> Rows()
    {
        foreach ((int number, object[] cells) in Records())
        {
            var row = new Row(this, number, cells);
            for (int i = 0; i < cells.Length; i++)
            {
                if (cells[i] is not "" && (i >= _header.Columns.Length || _header.Columns[i].Name.Length == 0))
                    throw new BadInputException(row.Place, $"cell {i + 1} ('{cells[i]}') has no column heading. If a comma is a decimal mark or part of a text, put the cell in quotation marks.");
            }
            yield return row;
        }
    }

    public void Dispose() => _bytes.Dispose();

    private IEnumerable<(int Number, object[] Cells)> Records() =>
        _header.Sheet.Records.Select((cells, index) => (Number: index + 1, Cells: cells))
            .Skip(_header.Number)
            .Where(record => !Array.TrueForAll(record.Cells, cell => cell is "") && !IsComment(record.Cells) && !RepeatsHeader(record.Cells));

    private static bool IsComment(object[] cells) => cells[0] is string first && first.StartsWith('#') && !NumberOrSpreadsheetError().IsMatch(first);

    private bool RepeatsHeader(object[] cells) =>
        Columns.All(column => column.Index < cells.Length && column.Heading.Equals(cells[column.Index] as string, StringComparison.OrdinalIgnoreCase));

    private static Header FindHeader(Stream bytes, string path, IReadOnlyList<string> required, string otherwise, Func<Column[], Column[]> rename)
    {
        (Header? Header, int Score) best = (null, 0);
        BadInputException? unreadable = null;
        foreach (Sheet sheet in Sheet.Candidates(bytes, path))
        {
            try
            {
                int number = 0;
                foreach (object[] cells in sheet.Records.Take(TitleRowsAtMost))
                {
                    var header = new Header(sheet, ++number, rename([.. cells.Select((cell, index) => Column.Parse(index, cell as string ?? $"{cell}"))]));
                    if (!required.Except(header.Names).Any())
                        return header;
                    int score = required.Count(name => header.Names.Any(typed => Spelling.Nearest(typed, [name]) is not null));
                    if (score > best.Score)
                        best = (header, score);
                }
            }
            catch (BadInputException problem)
            {
                // The fault may be that of the wrong separator.
                unreadable ??= problem;
            }
        }

        string needed = $"The table needs the columns {string.Join(", ", required)}.";
        if (best.Header is not { } nearest)
            throw unreadable ?? new BadInputException(path, $"{(bytes.Length == 0 ? "the file is empty" : $"no row of column headings was found in the first {TitleRowsAtMost} rows")}. {needed} {otherwise}".TrimEnd());
        string missing = required.Except(nearest.Names).First();
        string? misspelt = nearest.Names.Except(required).FirstOrDefault(typed => Spelling.Nearest(typed, [missing]) is not null);
        throw new BadInputException(
            $"{path}, row {nearest.Number}",
            misspelt is null ? $"the column '{missing}' is missing. {needed}" : $"the column '{misspelt}' is not known.{Spelling.Suggestion(misspelt, [missing])}");
    }

    /// <summary>"#1 probe" and "#REF!" are data: to skip them as comments would lose a row in silence.</summary>
    [GeneratedRegex(@"^#(\d|N/A$|[A-Z/0_]+[!?]$)")]
    private static partial Regex NumberOrSpreadsheetError();

    private sealed record Header(Sheet Sheet, int Number, Column[] Columns)
    {
        public IEnumerable<string> Names => Columns.Select(column => column.Name);
    }
}
