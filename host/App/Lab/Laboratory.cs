using ThermoBench.App.Benches;
using ThermoBench.App.Lab.Certificates;
using ThermoBench.App.Lab.Jobs;
using ThermoBench.App.Lab.Register;
using ThermoBench.App.Lab.Trail;
using ThermoBench.App.Store;

namespace ThermoBench.App.Lab;

/// <summary>The laboratory's records in one store: what the pages and the API both work on.</summary>
internal sealed class Laboratory
{
    /// <param name="clock">That of a host which hears benches, and can hold its date against theirs.</param>
    public Laboratory(Database database, TimeProvider time, HostClock? clock = null)
    {
        (Database, Time) = (database, time);
        Audit = new AuditTrail(database, time);
        Certifier = new RunCertifier(database, time) { Clock = clock ?? new HostClock(database, time) };
        Register = new Entries(this);
        Settings = new Settings(this);
        Jobs = new Drafts(this);
        Runs = new RunList(this);
        Certificates = new CertificateBook(this);
    }

    public Database Database { get; }

    public TimeProvider Time { get; }

    public AuditTrail Audit { get; }

    public RunCertifier Certifier { get; }

    public Entries Register { get; }

    public Settings Settings { get; }

    public Drafts Jobs { get; }

    public RunList Runs { get; }

    public CertificateBook Certificates { get; }

    public DateOnly Today => DayOf(Time.GetUtcNow());

    /// <summary>As the store keeps times.</summary>
    public string Now => Time.GetUtcNow().ToString("O");

    public DateOnly DayOf(DateTimeOffset moment) => DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(moment, Time.LocalTimeZone).DateTime);
}

/// <summary>A request names something that the store does not have.</summary>
internal sealed class NotStoredException(string what) : Exception($"There is no {what}.");
