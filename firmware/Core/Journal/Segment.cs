using System;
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

        /// <summary>More records than any run has.</summary>
        private const int MostRecords = 100_000_000;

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

        public string Run { get; set; }

        public int First { get; }

        public int Last { get; set; }

        /// <summary>The host has committed every record in it, so it may give way to new ones.</summary>
        public bool Stored { get; set; }

        public static string NameOf(int ordinal) => Prefix + ordinal.ToString().PadLeft(Digits, '0');

        /// <summary>The ordinal in a segment's file name, or -1 for any other file.</summary>
        public static int OrdinalOf(string name) =>
            name.Length == Digits + 1 && name[0] == Prefix[0] && Decimals.IsDigits(name.Substring(1)) ? int.Parse(name.Substring(1)) : -1;

        /// <summary>Reads the header and the mark alone. Null if the header is damaged or of another format.</summary>
        public static Segment? Open(int ordinal, byte[] content)
        {
            var header = new Line(content, 0);
            int first = Number(header, "first", 0);
            string run = first == 0 ? "" : header.Text("run", "");
            if (!Topics.IsName(run) || Field(header, "format") != Format)
                return null;
            return new Segment(ordinal, run, first) { Stored = HasMark(content) };
        }

        public static bool HasMark(byte[] content) =>
            content.Length >= StoredMark.Length && Utf8.Text(content, content.Length - StoredMark.Length, StoredMark.Length) == StoredMark;

        /// <summary>A field of a sealed line that counts from 1; 0 if the line or the field is damaged.</summary>
        public static int Number(Line line, string key, uint seed) => line.IsSealed(seed) ? Field(line, key) : 0;

        public byte[] Header(string plan) =>
            new LineWriter("journal").Add("format", Format).Add("run", Run).Add("first", First).Add("plan", plan).Seal(0);

        /// <summary>
        /// The last number that was used. A torn record's is free again, as it was never sent. One that was written to
        /// its end and damaged since keeps its number, since the host may hold it.
        /// </summary>
        public int LastNumber(byte[] content)
        {
            uint seed = Checksum.SeedOf(Run);
            int damaged = 0;
            for (int at = content.Length - 1; at > 0; at--)
            {
                if (content[at - 1] != '\n')
                    continue;
                var line = new Line(content, at);
                int number = Number(line, "n", seed);
                if (number >= First)
                    return number + damaged;
                damaged += line.HasSeal ? 1 : 0;
            }

            return First - 1 + damaged;
        }

        /// <summary>The last whole record in the content; null if there is none.</summary>
        /// <param name="kinds">Those wanted, with spaces between; null for any.</param>
        public Line? LastRecord(byte[] content, string? kinds)
        {
            string? wanted = kinds == null ? null : " " + kinds + " ";
            for (int at = LastLine(content, content.Length, wanted); at > 0; at = LastLine(content, at, wanted))
            {
                var line = new Line(content, at);
                if (wanted != null && wanted.IndexOf(" " + line.Kind + " ") < 0)
                    continue;

                // One that the drive kept though it reported an error has been disowned by the next file.
                int number = Number(line, "n", Checksum.SeedOf(Run));
                if (number > 0 && number <= Last)
                    return line;
            }

            return null;
        }

        private static int Field(Line line, string key)
        {
            try
            {
                return line.Count(key, 1, MostRecords);
            }
            catch (WireException)
            {
                return 0;
            }
        }

        // Where the last line before the end begins, of those that share two letters with a wanted kind; 0 if there is none.
        // A whole journal may have to be searched, and only a forward search is native on the device.
        private static int LastLine(byte[] content, int end, string? wanted)
        {
            int found = 0, unwanted = -1;
            for (int at = 0, last = end < 2 ? 0 : end - 2; (at = Array.IndexOf(content, (byte)'\n', at, last - at) + 1) > 0;)
            {
                int letters = BitConverter.ToUInt16(content, at);
                if (letters == unwanted)
                    continue;
                if (wanted == null || wanted.IndexOf(" " + Utf8.Text(content, at, 2)) >= 0)
                    found = at;
                else
                    unwanted = letters;
            }

            return found;
        }
    }
}
