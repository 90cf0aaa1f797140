using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Journal
{
    /// <summary>One file of the journal: a header, consecutive records of one run and, once the host has them, a mark.</summary>
    internal sealed class Segment
    {
        public const int Format = 1;

        /// <summary>One block of littlefs.</summary>
        public const int Bytes = 4096;

        /// <summary>Follows a line end of its own, in case the last record is torn.</summary>
        public const string StoredMark = "\nstored\n";

        private const string Prefix = "j";
        private const int Digits = 8;

        public Segment(int ordinal, string run, int first)
        {
            Ordinal = ordinal;
            Run = run;
            First = first;
            Last = first - 1;
        }

        public int Ordinal { get; }

        public string Run { get; }

        public int First { get; }

        public int Last { get; set; }

        /// <summary>The host has committed every record in it, so it may give way to new ones.</summary>
        public bool Stored { get; set; }

        public static string NameOf(int ordinal) => Prefix + ordinal.ToString().PadLeft(Digits, '0');

        /// <summary>The ordinal in a segment's file name, or -1 for any other file.</summary>
        public static int OrdinalOf(string name) =>
            name.Length == Digits + 1 && name.StartsWith(Prefix) && Decimals.TryParse(name.Substring(1), out double ordinal)
            && ordinal >= 0 && ordinal < 1e8 && NameOf((int)ordinal) == name ? (int)ordinal : -1;

        /// <summary>Reads the header and the mark alone. Null if the header is damaged or of another format.</summary>
        public static Segment? Open(int ordinal, byte[] content)
        {
            var header = new Line(content, 0);
            if (!header.IsSealed(0) || header.Text("format", "") != Format.ToString())
                return null;
            int mark = content.Length - StoredMark.Length;
            return new Segment(ordinal, header.Text("run"), (int)header.Integer("first"))
            {
                Stored = Utf8.Text(content, mark, StoredMark.Length) == StoredMark,
            };
        }

        public byte[] Header() => new LineWriter("journal").Add("format", Format).Add("run", Run).Add("first", First).Seal(0);

        /// <summary>The last whole record in the content: of any kind, or of the given one. Null if there is none.</summary>
        public Line? LastRecord(byte[] content, string? kind)
        {
            uint seed = Checksum.SeedOf(Run);
            for (int at = content.Length - 1; at > 0; at--)
            {
                if (content[at - 1] != '\n')
                    continue;
                var line = new Line(content, at);
                if ((kind == null || line.Kind == kind) && line.IsSealed(seed))
                    return line;
            }

            return null;
        }
    }
}
