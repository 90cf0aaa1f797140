using System.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Text;

/// <summary>The one place that turns the bytes of a user's file into text.</summary>
internal static class TextFile
{
    /// <summary>For a file that is read whole: a job or an instrument.</summary>
    public const int MaximumMegabytes = 16;

    private const int BufferBytes = 1 << 16;

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static string Read(string path)
    {
        using FileStream bytes = OpenBytes(path, MaximumMegabytes);
        return Read(bytes, path);
    }

    public static string Read(Stream bytes, string path)
    {
        Encoding encoding = Detect(bytes, path);
        using TextReader reader = Reader(bytes, encoding);
        string text = reader.ReadToEnd();
        int number = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (!line.TrimStart().StartsWith('#') && CodePage.Doubt(line.ToString(), encoding) is { } doubt)
                throw new BadInputException($"{path}:{number}", doubt);
        }

        return text;
    }

    /// <summary>Opens a file that can be read more than once, even while a spreadsheet or a logger has it open.</summary>
    public static FileStream OpenBytes(string path, int maximumMegabytes)
    {
        if (Directory.Exists(path))
            throw new BadInputException(path, "this is a folder. Name a file in it.");
        if (!File.Exists(path))
            throw new BadInputException(path, "there is no such file.");

        FileStream bytes;
        try
        {
            bytes = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes);
        }
        catch (UnauthorizedAccessException)
        {
            throw new BadInputException(path, "you have no permission to read this file.");
        }

        string? problem = !bytes.CanSeek ? "this is a pipe or a device. Save its content in a file first."
            : bytes.Length > (long)maximumMegabytes << 20 ? $"the file is larger than the limit of {maximumMegabytes} MB."
            : null;
        if (problem is null)
            return bytes;
        bytes.Dispose();
        throw new BadInputException(path, problem);
    }

    /// <summary>The text from its start, without a byte-order mark. The stream stays open.</summary>
    public static TextReader Reader(Stream bytes, Encoding encoding)
    {
        bytes.Position = 0;
        var reader = new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: false, BufferBytes, leaveOpen: true);
        while (reader.Peek() == '\uFEFF')
            reader.Read();
        return reader;
    }

    /// <summary>UTF-32 or UTF-16 by its mark, UTF-16 by its zeros, UTF-8 if all of the file is valid, else a code page.</summary>
    public static Encoding Detect(Stream bytes, string place)
    {
        Span<byte> start = stackalloc byte[1024];
        bytes.Position = 0;
        start = start[..bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        Encoding encoding = start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when MostlyZero(start, first: 1) => Encoding.Unicode,
            _ when MostlyZero(start, first: 0) => Encoding.BigEndianUnicode,
            _ => StrictUtf8,
        };

        try
        {
            Check(bytes, encoding, place);
        }
        catch (DecoderFallbackException)
        {
            encoding = CodePage.Of(bytes, place);
            Check(bytes, encoding, place);
        }
        return encoding;
    }

    public static BadInputException NotText(string place) => new(place, "this is not a text file, or it is damaged. Save it as plain text (UTF-8).");

    private static bool MostlyZero(ReadOnlySpan<byte> bytes, int first)
    {
        int zeros = 0;
        for (int i = first; i < bytes.Length; i += 2)
            zeros += bytes[i] == 0 ? 1 : 0;
        return zeros > bytes.Length / 4;
    }

    private static void Check(Stream bytes, Encoding encoding, string place)
    {
        using TextReader reader = Reader(bytes, encoding);
        char[] buffer = new char[BufferBytes / 2];
        for (int count, line = 1; (count = reader.Read(buffer)) > 0; line += buffer.AsSpan(0, count).Count('\n'))
        {
            if (buffer.AsSpan(0, count).ContainsAnyInRange('\0', '\b'))
                throw NotText(place);
            if (buffer.AsSpan(0, count).IndexOf('\uFFFD') is >= 0 and int at)
                throw new BadInputException($"{place}:{line + buffer.AsSpan(0, at).Count('\n')}", "a character here was lost when the file was saved in another encoding. Type it again and save the file as UTF-8.");
        }
    }
}
