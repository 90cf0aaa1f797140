using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ThermoBench.Tests.Fuzzing;

/// <summary>Damages a good file, the same way for the same seed.</summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] Numbers =
        ["0", "-0", "-1", "1", "2", "0.5", "1e-320", "1e-12", "1e12", "1e29", "1e308", "-1e308", "1e999", "9.9E+37", "-273.15", "1300", "2147483648", "99999999999999999999", "nan", "inf", "1,234", "9999", "0001", "60", "13", "100000"];

    private static readonly string[] Words =
    [
        "\"", "'", ",", ";", "\t", "\n", "\r", "\r\n", "#", "[", "]", "[[", "{", "}", "=", ".", ":", "/", "(", ")", "<", "\\", "\0", "\uFEFF", "\u00A0", "−", "°", "µ", "Ω", "δ", "温", "😀", "%", " ", "\"\"", "[]", "{}", "true",
        "PM", "Z", "+14:00", "9999-12-31 23:59:59", "1900-01-01", "31/12/2999 23:59", "12/11/2026", "99999:59:59", "#DIV/0!", "OL", "mV", "ohm", "K", "°F", "(s)", "setpoint", "\"manual\"", "\"job.toml\"", "sep=;", "# encoding: shift_jis\n",
    ];

    private static readonly string[] Signs =
        ["-", "√", "(", ")", "^", "²", "+x", "*x", "/0", "^999", "^x", "^-0.5", "-x", "exp(", "ln(0)*", "abs(x-x)+", ";", "y=", "=", "s1"];

    private readonly Random _random = new(seed);

    public T Any<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    public bool OneIn(int count) => _random.Next(count) == 0;

    public string Text(string text)
    {
        for (int left = OneIn(4) ? _random.Next(2, 8) : 1; left > 0; left--)
            text = Once(text);
        return text;
    }

    /// <summary>An equation that is damaged as a text, or given further signs.</summary>
    public string Formula(string text) => OneIn(2)
        ? Text(text)
        : text.Insert(
            OneIn(2) ? text.Length : _random.Next(text.Length),
            string.Concat(Enumerable.Repeat(Any(Signs), Any([1, 1, 1, 2, 90, 2400]))));

    /// <summary>XML that is still well-formed, with some elements dropped, doubled, emptied, moved or given another's attributes.</summary>
    public string Elements(string xml)
    {
        var root = XElement.Parse(xml);
        for (int left = _random.Next(1, 4); left > 0 && root.Descendants().ToArray() is [_, ..] all; left--)
        {
            (XElement one, XElement other) = (Any(all), Any(all));
            Any<Action>(
            [
                one.Remove, one.RemoveNodes, () => one.AddAfterSelf(new XElement(one)), () => one.Add(new XElement(other)),
                () => one.ReplaceAttributes([.. other.Attributes()]), () => one.Name = other.Name,
            ])();
        }

        return root.ToString();
    }

    /// <summary>A damaged text in some encoding, and at times with its bytes damaged too.</summary>
    public byte[] Saved(string text)
    {
        Encoding encoding = OneIn(4) ? Any([Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1, CodePagesEncodingProvider.Instance.GetEncoding(932)!]) : Encoding.UTF8;
        byte[] bytes = [.. OneIn(3) ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text(text))];
        return OneIn(6) ? Bytes(bytes) : bytes;
    }

    /// <summary>A table as a workbook, with its cells, its XML or its zip damaged.</summary>
    public byte[] Workbook(string csv)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"", Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        int damaged = _random.Next(7);
        static string Cell(string cell) => double.TryParse(cell, out _) ? $"<c><v>{cell}</v></c>"
            : DateTime.TryParse(cell, out DateTime time) && time.Year > 1900 ? $"<c s=\"1\"><v>{time.ToOADate()}</v></c>"
            : $"<c t=\"inlineStr\"><is><t>{SecurityElement.Escape(cell)}</t></is></c>";
        string rows = string.Concat((damaged == 5 ? Text(csv) : csv).Split('\n').Take(60).Select((line, row) => $"<row r=\"{row + 1}\">{string.Concat(line.Split(',').Select(Cell))}</row>"));
        (string Name, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets><sheet name=\"A\" sheetId=\"1\" r:id=\"a\"/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"><Relationship Id=\"a\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet1.xml\"/><Relationship Id=\"b\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/></Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs count=\"2\"><xf numFmtId=\"0\"/><xf numFmtId=\"22\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>"),
        ];
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((int index, (string name, string xml)) in parts.Index())
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = Seeds.Morning;
                using Stream part = entry.Open();
                part.Write(Encoding.UTF8.GetBytes(index == damaged || (index == 3 && damaged == 4) ? Text(xml) : xml));
            }
        }

        return damaged == 6 ? Bytes(bytes.ToArray()) : bytes.ToArray();
    }

    private byte[] Bytes(byte[] bytes)
    {
        for (int left = _random.Next(1, 4); left > 0 && bytes.Length > 0; left--)
            bytes[_random.Next(bytes.Length)] = (byte)_random.Next(256);
        return OneIn(5) ? bytes[.._random.Next(bytes.Length + 1)] : bytes;
    }

    private string Once(string text)
    {
        // Half of the damage goes to the top of a file, where its headings are.
        int at = _random.Next((OneIn(2) ? Math.Min(text.Length, 300) : text.Length) + 1), length = Math.Min(text.Length - at, _random.Next(1, 20));
        List<string> lines = [.. text.Split('\n')];
        int line = _random.Next(lines.Count);
        switch (_random.Next(12))
        {
            case < 4 when Number().Matches(text) is { Count: > 0 } numbers:
                Match number = numbers[_random.Next(numbers.Count)];
                return text.Remove(number.Index, number.Length).Insert(number.Index, Any(Numbers));
            case 4:
                return text.Remove(at, length);
            case 5:
                return text.Remove(at, OneIn(2) ? length : 0).Insert(at, Any(Words));
            case 6:
                return OneIn(3) ? text[..at] : text.Replace(Any(Words), Any(Words), StringComparison.Ordinal);
            case 7:
                return text.Length > 200_000 ? text : text.Insert(at, string.Concat(Enumerable.Repeat(OneIn(2) ? Any(Words) : text.Substring(at, length), Any([2, 70, 5000]))));
            case 8:
                lines.RemoveRange(line, Math.Min(lines.Count - line, Any([1, 1, 2, 5, 100])));
                break;
            case 9:
                lines.Insert(line, Any(lines));
                break;
            case 10 when Any(lines).Split('=', 2) is [_, string value]:
                lines[line] = lines[line].Split('=')[0] + "=" + value;
                break;
            default:
                return text.Insert(at, Any(Words));
        }

        return string.Join('\n', lines);
    }

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();
}
