namespace ThermoBench.Lab.Trail;

/// <summary>A kind of row that the chain covers, as SQL. Its number and its columns are part of the store's format.</summary>
/// <param name="Name">For messages, with holes for the two parts of the key.</param>
/// <param name="Rows">A table and a condition.</param>
/// <param name="A">With <paramref name="B"/>, the row's key.</param>
internal sealed record Sealed(int Kind, string Name, string Rows, string A, string B, string Columns)
{
    // A row is linked once it is final. A placeholder may still give way to its record, a clock be dated better, and a draft move on.
    public static readonly Sealed Record = new(1, "record {1} of run {0}", "records WHERE line NOT GLOB 'lost *'", "run", "n", "line");
    public static readonly Sealed Conflict = new(2, "a conflicting record of run {0}", "conflicts WHERE 1", "run", "line", "n");
    public static readonly Sealed Anchor = new(
        3, "the clock of run {0} from record {1}",
        "anchors WHERE (SELECT through >= last FROM runs WHERE runs.id = anchors.run)",
        "run", "since", "origin");
    public static readonly Sealed Run = new(4, "run {0}", "runs WHERE 1", "id", "0", "bench, run, seen");
    public static readonly Sealed RunStart = new(5, "the start of run {0}", "runs WHERE plan IS NOT NULL", "id", "0", "plan, simulated");
    public static readonly Sealed RunEnd = new(6, "the end of run {0}", "runs WHERE outcome IS NOT NULL", "id", "0", "outcome, last");
    public static readonly Sealed Job = new(7, "stored job {0}", "jobs WHERE 1", "plan", "0", "hex(steps), name, files, sent");
    public static readonly Sealed Upload = new(8, "the uploaded readings of run {0}", "uploads WHERE 1", "run", "0", "name, hex(content)");
    public static readonly Sealed Audit = new(9, "audit entry {0}", "audit WHERE 1", "id", "0", "at, who, action, subject, detail");
    public static readonly Sealed Entry = new(
        10, "version {1} of register entry {0}", "entry_versions WHERE 1", "entry", "version", "toml, at, who");
    public static readonly Sealed CertificateFile = new(
        11, "{1} of certificate {0}",
        "certificate_files WHERE (SELECT state = 'issued' FROM certificates WHERE id = certificate)",
        "certificate", "name", "hex(content)");

    public static readonly Sealed Certificate = new(
        12, "certificate {0}", "certificates WHERE state = 'issued'", "id", "0",
        "run, unit, job, state, item, model, serial, customer, simulated, amends, reason, drafted_by, drafted_at, approved_by, approved_at, issued_by, issued_at, prefix, sequence, number");

    public static IReadOnlyList<Sealed> All { get; } =
        [Record, Conflict, Anchor, Run, RunStart, RunEnd, Job, Upload, Audit, Entry, CertificateFile, Certificate];

    public string Content => $"json_array({Columns})";
}
