using ThermoBench.Lab.Store;

namespace ThermoBench.Lab.Trail;

/// <summary>What each part of the laboratory's records works with: the database, the clock and the audit trail.</summary>
internal class LabStore(Database database, TimeProvider time)
{
    public Database Database => database;

    public TimeProvider Time => time;

    public AuditTrail Audit { get; } = new(database, time);

    public DateOnly Today => DayOf(Time.GetUtcNow());

    /// <summary>As the store keeps times.</summary>
    public string Now => Time.GetUtcNow().ToString("O");

    public DateOnly DayOf(DateTimeOffset moment) => DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(moment, Time.LocalTimeZone).DateTime);
}
