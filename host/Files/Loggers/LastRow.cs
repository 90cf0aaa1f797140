using ThermoBench.Files.Tables;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Loggers;

/// <summary>Tells whether a logger was stopped in the middle of its last row, whose last number may then lack digits.</summary>
internal sealed class LastRow(LogHeader header, bool endsWithLineBreak)
{
    private const int RowsThatShowThePlaces = 3;

    private readonly int _cellsWithReadings = header.Channels.Select(column => column.Index + 1).DefaultIfEmpty().Max();
    private int _rows;

    /// <summary>The decimal places of the last channel: in the latest row, and the fewest and most in the rows before.</summary>
    private (int? Latest, int Fewest, int Most) _places = (null, int.MaxValue, 0);
    private int _cells = header.Table.Width;

    /// <summary>Some loggers leave out empty cells at the end, so the rows before are the measure, not the headings.</summary>
    private int _fewestBefore = header.Table.Width;

    public int Number { get; private set; }

    /// <summary>Why the row has no time. That is forgiven in the last row alone.</summary>
    public BadInputException? Problem { get; set; }

    public bool IsShort => _cells < _fewestBefore;

    // The first row alone is no measure: it may have a cell of its own, such as the logger's serial number.
    public bool IsCutShort => Problem is not null || LacksDigits
        || (IsShort && (_cells < _cellsWithReadings || (!endsWithLineBreak && _rows > 2 && !HasAllDigits)));

    private bool HasAllDigits => _cells == _cellsWithReadings && _places.Most > 0 && _places.Latest >= _places.Most;

    /// <summary>The file ends in a number that has fewer places than every one above it, from a logger that drops no zeros.</summary>
    private bool LacksDigits =>
        _rows > RowsThatShowThePlaces && _cells == _cellsWithReadings && _places.Fewest == _places.Most && _places.Latest < _places.Most;

    /// <summary>Takes each row in turn.</summary>
    public void Is(Cells cells)
    {
        if (Problem is not null)
            throw Problem;
        (_fewestBefore, _cells, Number) = (Math.Min(_fewestBefore, _cells), cells.Count, cells.Number);
        _rows++;
        if (endsWithLineBreak || header.Sheet.Encoding is null || _cellsWithReadings == 0)
            return;
        if (_places.Latest is { } before)
            _places = (null, Math.Min(_places.Fewest, before), Math.Max(_places.Most, before));
        ReadOnlySpan<byte> number = cells.Utf8(_cellsWithReadings - 1);
        int mark = number.LastIndexOfAny((byte)'.', (byte)',');
        _places.Latest = !number.ContainsAnyInRange((byte)'0', (byte)'9') ? null : mark < 0 ? 0 : number.Length - 1 - mark;
    }
}
