using System.IO.Compression;

namespace ThermoBench.Tests.Tables;

/// <summary>Writes the least that a reader takes for an .xlsx file.</summary>
internal static class Workbooks
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static string Word(string cell, string text) => $"<c r='{cell}' t='inlineStr'><is><t>{text}</t></is></c>";

    /// <param name="sheets">The rows of each, as XML.</param>
    /// <param name="unpackedBytes">A picture fills the workbook up to this size.</param>
    public static string Save(string path, string[] sheets, int unpackedBytes = 0)
    {
        string Each(Func<int, string> element) => string.Concat(Enumerable.Range(1, sheets.Length).Select(element));
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(xml);
            unpackedBytes -= xml.Length;
        }

        Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{Each(n => $"<sheet name='S{n}' sheetId='{n}' r:id='r{n}'/>")}</sheets></workbook>");
        Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{Each(n => $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>")}</Relationships>");
        foreach ((int index, string rows) in sheets.Index())
            Add($"xl/worksheets/sheet{index + 1}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>");
        using Stream picture = zip.CreateEntry("xl/media/image1.bmp", CompressionLevel.Fastest).Open();
        for (byte[] zeros = new byte[1 << 20]; unpackedBytes > 0; unpackedBytes -= zeros.Length)
            picture.Write(zeros, 0, Math.Min(zeros.Length, unpackedBytes));
        return path;
    }
}
