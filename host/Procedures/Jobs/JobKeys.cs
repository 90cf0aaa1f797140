using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys at the top of a job that mean the same in every procedure.</summary>
internal static class JobKeys
{
    public const string AcceptName = "accept";

    public static readonly KeyTable Every = new("Every job");
    public static readonly Key<string> Procedure = Every.Required("procedure", OneOf(Job.Names), "Procedure");
    public static readonly Key<TomlSection> Laboratory =
        Every.Required("laboratory", Table(LaboratoryKeys.Laboratory, "laboratory"), "Laboratory");
    public static readonly Key<TomlSection> Customer = Every.Required("customer", Table(DetailsKeys.Party, "customer"), "Customer");
    public static readonly Key<TomlSection> Ambient = Every.Required("ambient", Table(DetailsKeys.Room), "Room");
    public static readonly Key<TomlSection> Certificate =
        Every.Required("certificate", Table(DetailsKeys.Certificate), "On the certificate");
    public static readonly Key<TomlSection> Conformity =
        Every.Optional("conformity", Table(ConformityKeys.Conformity), "Statement of conformity");
    public static readonly Key<IReadOnlyList<TomlSection>> Terms = Every.Add(LaboratoryKeys.Terms);
    public static readonly Key<TomlSection> Logger = Every.Optional("logger", Table(LoggerKeys.Logger), "Logger", advanced: true);

    public static readonly KeyTable WithSource = new("Every job with a heat source", Every);
    public static readonly Key<IReadOnlyList<double>> Points =
        WithSource.Required("points", JobValues.Setpoints, "Points", "Their order does not matter.");
    public static readonly Key<CoverageMethod> Coverage = WithSource.Optional(
        "coverage",
        Members<CoverageMethod>(
            "k = 2", "Student's t", "One rectangular term", "Two rectangular terms", "Exact", "k = 2, unless that covers too little"),
        "Coverage factor",
        usual: "auto",
        advanced: true);
    public static readonly Key<TomlSection> Settle = WithSource.Optional("settle", Table(BenchKeys.Settle), "Settling");
    public static readonly Key<TomlSection> Bench = WithSource.Optional("bench", Table(BenchKeys.Bench), "Bench");

    /// <summary>Declares a procedure's table [accept], which has a key for each check that a reason can override.</summary>
    /// <param name="checks">Each with what it lets through, to complete "Reason to accept …".</param>
    public static Key<TomlSection> Accept(KeyTable job, params (string Name, string Meaning)[] checks)
    {
        var table = new KeyTable($"{job.Title}: overrides");
        (string, string)[] common =
            [("due", "a standard that is past its due date"), ("range", "a reference outside its calibrated range")];
        foreach ((string name, string meaning) in common.Concat(checks))
            table.Optional(name, JobValues.Reason, $"Reason to accept {meaning}");
        return job.Optional(AcceptName, Table(table), "Overrides", "The certificate prints each failed check with its reason.");
    }
}
