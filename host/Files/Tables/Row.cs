using System.Globalization;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Tables;

/// <summary>One row of a table. A column is given by its lower-case name or as a <see cref="Column"/>; an absent one reads as empty.</summary>
internal sealed class Row(Table table, int number, object[] cells)
{
    /// <summary>As a spreadsheet counts: <c>budget.csv, row 7</c>.</summary>
    public string Place => $"{table.Path}, row {number}";

    public string PlaceOf(string column) => $"{Place}, column {column}";

    public string PlaceOf(Column column) => PlaceOf(column.Name);

    /// <summary>The cell, trimmed.</summary>
    public string Text(string column) => Text(table.Find(column));

    public string Text(Column? column) => Cell(column) as string ?? ((double)Cell(column)).ToString(CultureInfo.InvariantCulture);

    /// <summary>A cell that a certificate will print, so no letter of it may rest on a guessed code page.</summary>
    public string Printed(string column) => table.Doubt(Text(column)) is { } doubt ? throw new BadInputException(PlaceOf(column), doubt) : Accents.Joined(Text(column));

    public double Number(string column) => Number(table.Find(column) ?? throw new BadInputException(Place, $"the table has no column '{column}'."));

    public double Number(Column column) => Cell(column) switch
    {
        double value => value,
        var text => table.Numbers.TryRead((string)text, out double value, out string problem) ? value : throw new BadInputException(PlaceOf(column), problem),
    };

    /// <summary>Null for an empty cell.</summary>
    public double? OptionalNumber(string column) => OptionalNumber(table.Find(column));

    public double? OptionalNumber(Column? column) => column is null || Cell(column) is "" ? null : Number(column);

    private object Cell(Column? column) => column is not null && column.Index < cells.Length ? cells[column.Index] : "";
}
