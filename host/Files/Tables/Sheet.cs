using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Tables;

/// <summary>One way to see a file as rows of cells: a worksheet, or its text split at one separator.</summary>
/// <param name="Scan">Every row, empty ones too. Each enumeration reads the file anew.</param>
/// <param name="Encoding">Null for a worksheet.</param>
internal sealed partial record Sheet(Func<IEnumerable<Cells>> Scan, char UsualDecimalMark, Encoding? Encoding = null)
{
    /// <summary>What a cell reads as if a program wrote its formula and did not calculate it.</summary>
    public const string Unsaved = "#UNSAVED!";

    private const int WorkbookMegabytesUnpacked = 128;
    private const int MostColumns = 4096;
    private const int MostRowBytes = 1 << 20;
    private const int MostSheets = 100;
    private const int MostWorksheetRows = 1 << 20;
    private const int MostWorksheetCells = 20_000_000;

    /// <summary>The rows to keep. A cell is a trimmed string or, from a workbook, a double.</summary>
    public IEnumerable<object[]> Records => Scan().Select(row =>
    {
        object[] cells = new object[row.Count];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = (object?)row.NumberAt(i) ?? row.Text(i).ToString();
        return cells;
    });

    public static IEnumerable<Sheet> Candidates(Stream bytes, string path)
    {
        if (bytes.ReadByte() is var first && (first, bytes.ReadByte(), bytes.ReadByte()) is ('P', 'K', 3) or (0xD0, 0xCF, 0x11))
        {
            Stream copy = Guarded(() => WithErrorsAsText(bytes, path), path);
            using IExcelDataReader workbook = OpenWorkbook(copy, path);
            return Enumerable.Range(0, Math.Min(MostSheets + 1, workbook.ResultsCount)).Select(index => new Sheet(() => Worksheet(copy, index, path), '.'));
        }

        // A "sep=" line needs no reading: it is one more title row, and the header shows the separator.
        Encoding encoding = TextFile.Detect(bytes, path);
        return ",;\t|".Select(separator => new Sheet(() => Separated(bytes, encoding, separator, path), separator == ';' ? ',' : '.', encoding));
    }

    private static IEnumerable<Cells> Separated(Stream bytes, Encoding encoding, char separator, string path)
    {
        var options = new CsvReaderOptions { Separator = separator, HasHeader = false, SkipEmptyLines = false, TrimWhitespace = true, MaxRecordSize = MostRowBytes };
        using var reader = CsvReader.Create(TextFile.Reader(bytes, encoding), options);
        var cells = new SeparatedCells(reader);
        for (cells.Number = 1; Next(reader, cells.Number, path); cells.Number++)
        {
            if (cells.Count > MostColumns)
                throw TooWide(path, cells.Number);
            if (HasOpenQuote(reader, separator))
                throw new BadInputException($"{path}, row {cells.Number}", "a quotation mark opens a cell and is not closed in the same row.");
            yield return cells;
        }
    }

    // A quotation mark left open would swallow the rows after it.
    private static bool HasOpenQuote(CsvReader reader, char separator)
    {
        if (!reader.RawRecord.ContainsAny((byte)'\n', (byte)'\r'))
            return false;
        bool unpaired = reader.RawRecord.Count((byte)'"') % 2 == 1;
        for (int i = 0; i < reader.FieldCount; i++)
        {
            ReadOnlySpan<byte> cell = reader.GetSpan(i);
            if (cell.ContainsAny((byte)'\n', (byte)'\r') && (unpaired || cell.Count((byte)separator) >= Math.Max(2, reader.FieldCount - 1)))
                return true;
        }

        return false;
    }

    private static BadInputException TooWide(string path, int row) => new($"{path}, row {row}", $"the row has more than the limit of {MostColumns} cells. Delete the columns that are not used.");

    private static BadInputException TooLong(string path, int row) => new($"{path}, row {row}", "the row is longer than the limit of 1 MB. Look for a quotation mark that is not closed.");

    private static bool Next(CsvReader reader, int row, string path)
    {
        try
        {
            // The library looks at its own limit only when its buffer has to grow.
            return reader.Read() && (reader.RawRecord.Length <= MostRowBytes ? true : throw TooLong(path, row));
        }
        catch (CsvFormatException)
        {
            throw TooLong(path, row);
        }
    }

    private static IEnumerable<Cells> Worksheet(Stream bytes, int index, string path)
    {
        if (index == MostSheets)
            throw new BadInputException(path, $"the first {MostSheets} sheets have no table with the needed columns, and no more are looked at. Move it forward.");
        using IExcelDataReader workbook = OpenWorkbook(bytes, path);
        for (int i = 0; i < index; i++)
            Guarded(workbook.NextResult, path);
        for (int row = 1; Guarded(workbook.Read, path); row++)
        {
            int rows = Math.Max(row, workbook.RowCount);
            if (workbook.FieldCount > MostColumns)
                throw TooWide(path, row);
            if (rows > MostWorksheetRows || (long)rows * workbook.FieldCount > MostWorksheetCells)
                throw new BadInputException($"{path}, row {rows}", $"the sheet is larger than the limit of {MostWorksheetRows} rows or {MostWorksheetCells} cells. Delete the rows and columns that are not used, or save it as .csv.");
            yield return new WorksheetCells(Guarded<object[]>(() => [.. Enumerable.Range(0, workbook.FieldCount).Select(column => Cell(workbook, column))], path)) { Number = row };
        }
    }

    private static object Cell(IExcelDataReader workbook, int column) => workbook.GetValue(column) switch
    {
        null => "",
        double number when double.IsFinite(number) => number,

        // A spreadsheet keeps a time of day as a date at the start of its calendar.
        DateTime time => time.ToString(time.Year < 1905 ? "HH:mm:ss.FFF" : "yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan span => string.Create(CultureInfo.InvariantCulture, $"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}"),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim(),
    };

    /// <summary>ExcelDataReader 3.6 reads #DIV/0! as an empty cell, which could pass for a default, and a formula with no saved value too.
    /// In this copy both are text, and pictures are left out.</summary>
    private static MemoryStream WithErrorsAsText(Stream bytes, string path)
    {
        bytes.Position = 0;
        using var original = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        if (original.Entries.Sum(entry => entry.Length) > WorkbookMegabytesUnpacked << 20)
            throw new BadInputException(path, $"the workbook unpacks to more than the limit of {WorkbookMegabytesUnpacked} MB. Save the sheet as .csv.");

        var copy = new MemoryStream();
        using var archive = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry entry in original.Entries.Where(entry => !entry.FullName.StartsWith("xl/media/", StringComparison.Ordinal)))
        {
            // Latin-1 carries every byte through unchanged.
            using var reader = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
            using var writer = new StreamWriter(archive.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open(), Encoding.Latin1);
            string xml = ErrorCellType().Replace(reader.ReadToEnd(), " t=\"str\"");
            writer.Write(FormulaWithNoValue().Replace(xml, $"<${{ns}}c${{place}} t=\"str\"><${{ns}}v>{Unsaved}</${{ns}}v></${{ns}}c>"));
        }
        return copy;
    }

    [GeneratedRegex("""\st=["']e["'](?=[^<>]*>)""")]
    private static partial Regex ErrorCellType();

    // A formula whose saved value is an empty text has the type "str" and an empty value, and stays an empty cell.
    [GeneratedRegex("""
        <(?<ns>(\w+:)?)c (?=([^<>]*?(?<place>\sr=["'][A-Z0-9]+["']))?) (?![^<>]*\st=["']str["'][^<>]*> \s*<\k<ns>f[^<>]*(/>|>[^<]*</\k<ns>f>) \s*<\k<ns>v)
        (\s[^<>]*)?> \s*<\k<ns>f[^<>]*(/>|>[^<]*</\k<ns>f>) \s*(<\k<ns>v\s*(/>|></\k<ns>v>)\s*)? </\k<ns>c>
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex FormulaWithNoValue();

    private static IExcelDataReader OpenWorkbook(Stream bytes, string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        bytes.Position = 0;
        return Guarded(() => ExcelReaderFactory.CreateReader(bytes, new ExcelReaderConfiguration { LeaveOpen = true }), path);
    }

    private static T Guarded<T>(Func<T> read, string path)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (problem is ExcelReaderException or SystemException and not OutOfMemoryException)
        {
            // On a damaged file the library lets through whatever its zip, XML and index code throws.
            throw new BadInputException(path, "the workbook is damaged, locked with a password or not in the .xlsx format. Save it as .xlsx or .csv.");
        }
    }
}
