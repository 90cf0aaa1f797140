using System.Globalization;
using System.Text;
using CsvHelper;

namespace ThermoBench.Files.Tables;

/// <summary>The row that a scan is at. It makes no string of a cell, so a million rows leave no garbage; it is valid until the next row.</summary>
internal abstract class Cells
{
    /// <summary>As a spreadsheet counts.</summary>
    public int Number { get; set; }

    public abstract int Count { get; }

    /// <summary>Empty past the end of the row.</summary>
    public abstract ReadOnlySpan<byte> Utf8(int index);

    /// <summary>Trimmed, and valid until the next call.</summary>
    public abstract ReadOnlySpan<char> Text(int index);

    /// <summary>A number that a workbook stores as one.</summary>
    public virtual double? NumberAt(int index) => null;
}

internal sealed class SeparatedCells(CsvReader reader) : Cells
{
    private char[] _text = [];

    public override int Count => reader.FieldCount;

    public override ReadOnlySpan<byte> Utf8(int index) => reader.GetSpan(index);

    public override ReadOnlySpan<char> Text(int index)
    {
        ReadOnlySpan<byte> bytes = Utf8(index);
        if (_text.Length < bytes.Length)
            _text = new char[2 * bytes.Length];
        return _text.AsSpan(0, Encoding.UTF8.GetChars(bytes, _text)).Trim();
    }
}

internal sealed class WorksheetCells(object[] cells) : Cells
{
    public override int Count => cells.Length;

    public override ReadOnlySpan<byte> Utf8(int index) => Encoding.UTF8.GetBytes(Text(index).ToString());

    public override ReadOnlySpan<char> Text(int index) => index < Count ? Convert.ToString(cells[index], CultureInfo.InvariantCulture) : "";

    public override double? NumberAt(int index) => index < Count ? cells[index] as double? : null;
}
