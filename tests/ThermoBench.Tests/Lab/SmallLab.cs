using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using UglyToad.PdfPig;

namespace ThermoBench.Tests.Lab;

/// <summary>A store with a laboratory, a reference, a customer and the job of EURAMET cg-13's example, whose deviation is +0.48 K.</summary>
internal sealed class SmallLab : IDisposable
{
    public const string Reference = """
        sensor = "indicating"
        serial = "R-2"
        diameter = "6 mm"
        certificate = { number = "EX-3", laboratory = "Example Reference Laboratory", due = 2099-01-31, range = ["0 °C", "420 °C"], uncertainty = "0.03 K", k = 2, drift = "0 K" }
        """;

    /// <summary>The same reference with a correction, which makes the deviation +0.38 K.</summary>
    public const string CorrectedReference = "corrections = [{ at = '0 °C', correction = '0.1 K' }, { at = '420 °C', correction = '0.1 K' }]\n" + Reference;

    public const string JobText = """
        procedure = "euramet-cg-13"
        points = ["400 °C"]
        customer = "register/3.toml"
        certificate.date = 2026-03-02
        ambient.temperature = "23 °C"
        reference = { thermometer = "register/2.toml", input = "serial1" }
        borings.omit = "the guide's example has no such term"
        conduction.omit = "the guide's example has no such term"

        [block]
        model = "DB-650"
        serial = "B-400"
        range = ["50 °C", "650 °C"]
        resolution = "0.1 K"
        insert = "Three borings"
        borings = ["centre", "A", "B"]
        boring_diameter = "6.3 mm"
        boring_depth = "150 mm"
        zone = "40 mm"

        [characterisation]
        source = "the example in EURAMET cg-13, annex A"
        axial = [{ at = "400 °C", spread = "0.5 K" }, { at = "450 °C", spread = "0.5 K" }]
        loading = [{ at = "400 °C", spread = "0.05 K" }, { at = "450 °C", spread = "0.05 K" }]
        stability = [{ at = "400 °C", half_width = "0.03 K" }, { at = "450 °C", half_width = "0.03 K" }]

        """;

    public static readonly User Operator = new("The operator", Role.Operator, "operator");
    public static readonly User Approver = new("The approver", Role.Approver, "approver");

    private readonly Scratch _scratch;

    /// <param name="database">Of a test's site; null for a store of its own.</param>
    public SmallLab(Database database = null)
    {
        Lab = new Laboratory(database ?? new Database((_scratch = new Scratch()).Folder), TimeProvider.System);
        Add(EntryKind.Laboratory, "name = 'Example Calibration Laboratory'");
        Add(EntryKind.Reference, Reference);
        Add(EntryKind.Customer, "name = 'Example Process Works'");
        Job = Save(JobText);
    }

    public static byte[] Readings => File.ReadAllBytes(Repository.Path("examples/block-euramet-400C/readings.csv"));

    public Laboratory Lab { get; }

    public Database Database => Lab.Database;

    public Issuing Issuing => Lab.Issuing;

    public Draft Job { get; }

    public static byte[] Batch(string run, IEnumerable<string> records, int oldest = 1) =>
        [.. new LineWriter("records").Add("run", run).Add("oldest", oldest).Add("since", 1).Add("now", 1000).Seal(0), .. Encoding.UTF8.GetBytes(string.Concat(records.Select(record => record + "\n")))];

    /// <summary>Spaces do not count: a PDF has none between cells or at the ends of lines.</summary>
    public static string TextOf(byte[] pdf)
    {
        using var document = PdfDocument.Open(pdf);
        return string.Concat(document.GetPages().Select(page => page.Text)).Replace(" ", "");
    }

    public static void Holds(byte[] pdf, params string[] parts) => Assert.All(parts, part => Assert.Contains(part.Replace(" ", ""), TextOf(pdf)));

    /// <summary>A blue picture.</summary>
    public static byte[] Png(int width, int height)
    {
        static byte[] Big(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));
        static byte[] Chunk(string type, byte[] data)
        {
            byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
            uint crc = ~body.Aggregate(~0u, (sum, next) => Enumerable.Range(0, 8).Aggregate(sum ^ next, (bits, _) => (bits >> 1) ^ ((bits & 1) * 0xEDB88320)));
            return [.. Big(data.Length), .. body, .. Big((int)crc)];
        }

        using var pixels = new MemoryStream();
        using (var packer = new ZLibStream(pixels, CompressionLevel.Fastest, leaveOpen: true))
        {
            for (int row = 0; row < height; row++)
                packer.Write([0, .. Enumerable.Repeat(new byte[] { 20, 90, 180 }, width).SelectMany(pixel => pixel)]);
        }

        return [0x89, .. "PNG\r\n\u001A\n"u8, .. Chunk("IHDR", [.. Big(width), .. Big(height), 8, 2, 0, 0, 0]), .. Chunk("IDAT", pixels.ToArray()), .. Chunk("IEND", [])];
    }

    public Entry Add(EntryKind kind, string toml) => Lab.Register.Save(kind, TomlDocument.Parse(toml, "test"), null, null, Approver);

    public Entry Change(long id, string toml) => Lab.Register.Save(Lab.Register.Get(id).EntryKind, TomlDocument.Parse(toml, "test"), null, Lab.Register.Get(id), Approver);

    public Draft Save(string toml, string title = "A block") => Lab.Jobs.Save(title, TomlDocument.Parse(toml, "test"), null, Operator.Name);

    public long Upload(Draft job = null) => Lab.Jobs.Upload(job ?? Job, "readings.csv", Readings, Operator);

    public StoredCertificate Issue(long run) => Release(Issuing.Draft(run, null, Operator.Name).Single());

    public StoredCertificate Release(StoredCertificate draft) => Issuing.Issue(Issuing.Approve(draft.Id, Approver.Name).Id, "The manager");

    public byte[] Pdf(StoredCertificate certificate) => Lab.Certificates.File(certificate.Id, ReportFolder.Pdf);

    /// <summary>Runs the job on a virtual bench and stores its plan, as the command line would. The records are left to the test.</summary>
    public (string Run, string[] Records) Run(JobFiles other = null)
    {
        OfflineRun run = new OfflineRun(Procedures.Jobs.Job.Load(other ?? Lab.Jobs.Files(Job, null)), new RigOptions(1)).Finish();
        new StoredJobs(Database).Keep(run.Plan, run.Job.Files, DateTimeOffset.UtcNow);
        return (run.Bench.Status.Run, [.. run.Records.Select(record => record.ToString())]);
    }

    /// <returns>The run's number.</returns>
    public long Take(string run, IEnumerable<string> records, int oldest = 1)
    {
        new Ingest(Database, TimeProvider.System).Take("bench", Batch(run, records, oldest));
        return Lab.Runs.Stored.Find("bench", run).Id;
    }

    public void Dispose()
    {
        if (_scratch is null)
            return;
        Database.Dispose();
        _scratch.Dispose();
    }
}
