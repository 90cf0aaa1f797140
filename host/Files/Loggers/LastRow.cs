using ThermoBench.Files.Tables;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Loggers;

/// <summary>Tells whether a logger was stopped in the middle of its last row, whose last number may then lack digits.</summary>
internal sealed class LastRow(LogHeader header, bool endsWithLineBreak)
{
    private readonly int _cellsWithReadings = header.Channels.Select(column => column.Index + 1).DefaultIfEmpty().Max();
    private int _rows;
    private int _cells = header.Table.Width;

    /// <summary>Some loggers leave out empty cells at the end, so the rows before are the measure, not the headings.</summary>
    private int _fewestBefore = header.Table.Width;

    public int Number { get; private set; }

    /// <summary>Why the row has no time. That is forgiven in the last row alone.</summary>
    public BadInputException? Problem { get; set; }

    public bool IsShort => _cells < _fewestBefore;

    // The first row alone is no measure: it may have a cell of its own, such as the logger's serial number.
    public bool IsCutShort => Problem is not null || (IsShort && (_cells < _cellsWithReadings || (!endsWithLineBreak && _rows > 2)));

    /// <summary>Takes each row in turn.</summary>
    public void Is(Cells cells)
    {
        if (Problem is not null)
            throw Problem;
        (_fewestBefore, _cells, Number) = (Math.Min(_fewestBefore, _cells), cells.Count, cells.Number);
        _rows++;
    }
}
