using System.Buffers.Binary;
using System.Text;

namespace ThermoBench.Reports.Pdf;

/// <summary>
/// The first face in an OpenType file or collection of this machine. PDFsharp reads no collections, in which most Chinese
/// fonts come, and keeps every font that it has opened. So the characters are looked up here (OpenType 1.9, table cmap).
/// </summary>
internal sealed class FontFile
{
    private const int HeaderBytes = 12, RecordBytes = 16, RegularWeight = 400;

    // In OS/2.fsType: the font's licence forbids embedding it, or its outlines.
    private const int MustNotBeEmbedded = 0x0202;

    private readonly byte[] _header;
    private readonly Dictionary<string, (int Record, long Offset, int Length)> _tables = [];
    private readonly List<(int First, int Last)> _characters = [];
    private bool? _hasNestedGlyphs;

    private FontFile(string path, FileStream file)
    {
        Path = path;
        long start = Read(file, 0, 4).AsSpan().SequenceEqual("ttcf"u8) ? Long(Read(file, HeaderBytes, 4), 0) : 0;
        int count = Short(Read(file, start, HeaderBytes), 4);
        _header = Read(file, start, HeaderBytes + (count * RecordBytes));
        for (int record = HeaderBytes; record < _header.Length; record += RecordBytes)
            _tables[Encoding.ASCII.GetString(_header, record, 4)] = (record, Long(_header, record + 8), Long(_header, record + 12));
    }

    public string Path { get; }

    /// <summary>PDFsharp embeds only the glyphs in use of such a font, and all of any other.</summary>
    public bool IsTrueType => _tables.ContainsKey("glyf");

    public bool IsRegular { get; private set; }

    public int CharacterCount => _characters.Sum(range => range.Last - range.First + 1);

    /// <summary>Some glyphs are made of glyphs that have parts themselves. PDFsharp leaves those parts out when it cuts a font down.</summary>
    public bool HasNestedGlyphs => _hasNestedGlyphs ??= IsTrueType && FindNestedGlyph();

    /// <summary>Null for a file that is damaged, has pictures in place of outlines, or must not be embedded.</summary>
    public static FontFile? Open(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            var font = new FontFile(path, file);
            if (!(font.IsTrueType || font._tables.ContainsKey("CFF ")) || font._tables.ContainsKey("sbix")
                || font._tables.ContainsKey("CBDT"))
            {
                return null;
            }

            byte[] metrics = font.Table(file, "OS/2");
            bool isItalic = (Short(metrics, 62) & 1) != 0;
            font.IsRegular = Short(metrics, 4) == RegularWeight && !isItalic;
            font.ReadCharacters(font.Table(file, "cmap"));
            return (Short(metrics, 8) & MustNotBeEmbedded) == 0 ? font : null;
        }
        catch (Exception damage) when (damage is IOException or UnauthorizedAccessException or ArgumentException or KeyNotFoundException)
        {
            return null;
        }
    }

    public bool MayHave(Rune character) => _characters.Exists(range => range.First <= character.Value && character.Value <= range.Last);

    /// <summary>The face as a file of its own.</summary>
    public byte[] Face()
    {
        using FileStream file = File.OpenRead(Path);
        List<byte> tables = [];
        byte[] header = [.. _header];
        foreach ((int record, long offset, int length) in _tables.Values)
        {
            BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(record + 8), header.Length + tables.Count);
            tables.AddRange(Read(file, offset, length));
            tables.AddRange(new byte[-length & 3]);
        }

        return [.. header, .. tables];
    }

    private static int Short(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(at));

    private static int Long(byte[] bytes, int at) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at));

    private static byte[] Read(FileStream file, long offset, int length)
    {
        byte[] bytes = new byte[length >= 0 && length <= file.Length ? length : throw new EndOfStreamException()];
        file.Position = offset;
        file.ReadExactly(bytes);
        return bytes;
    }

    private byte[] Table(FileStream file, string tag) => Read(file, _tables[tag].Offset, _tables[tag].Length);

    private bool FindNestedGlyph()
    {
        // The flags of a composite glyph's part, in the table glyf.
        const int WideOffsets = 0x01, OneScale = 0x08, MoreParts = 0x20, TwoScales = 0x40, Matrix = 0x80;
        using FileStream file = File.OpenRead(Path);
        (byte[] outlines, byte[] starts, bool wideStarts) = (Table(file, "glyf"), Table(file, "loca"), Short(Table(file, "head"), 50) != 0);
        int Start(int glyph) => wideStarts ? Long(starts, 4 * glyph) : 2 * Short(starts, 2 * glyph);
        bool HasParts(int glyph) => Start(glyph + 1) > Start(glyph) && (short)Short(outlines, Start(glyph)) < 0;

        foreach (int glyph in Enumerable.Range(0, Short(Table(file, "maxp"), 4)).Where(HasParts))
        {
            for (int at = Start(glyph) + 10, flags = MoreParts; (flags & MoreParts) != 0;)
            {
                flags = Short(outlines, at);
                if (HasParts(Short(outlines, at + 2)))
                    return true;
                at += (flags & WideOffsets) != 0 ? 8 : 6;
                at += (flags & OneScale) != 0 ? 2 : (flags & TwoScales) != 0 ? 4 : (flags & Matrix) != 0 ? 8 : 0;
            }
        }

        return false;
    }

    private void ReadCharacters(byte[] map)
    {
        int[] subtables = [.. Enumerable.Range(0, Short(map, 2)).Select(index => Long(map, 8 + (8 * index)))];
        if (Array.Find(subtables, at => Short(map, at) == 12) is > 0 and int groups)
        {
            for (int at = groups + 16, left = Long(map, groups + 12); left > 0; at += 12, left--)
                _characters.Add((Long(map, at), Long(map, at + 4)));
        }
        else if (Array.Find(subtables, at => Short(map, at) == 4) is > 0 and int segments)
        {
            for (int at = 0, size = Short(map, segments + 6); at < size; at += 2)
                _characters.Add((Short(map, segments + 16 + size + at), Short(map, segments + 14 + at)));
        }
    }
}
