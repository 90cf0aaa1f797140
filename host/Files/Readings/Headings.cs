namespace ThermoBench.Files.Readings;

/// <summary>The columns of a readings file that are not channels.</summary>
internal static class Headings
{
    public const string Test = "test";
    public const string Setpoint = "setpoint";
    public const string Position = "position";
    public const string Time = "time";
    public const string Window = "window";
    public const string Rejected = "rejected";
    public const string Start = "start";
    public const string Event = "event";
    public const string EventCode = "event code";
    public const string Simulated = "simulated";

    public static readonly string[] Required = [Test, Setpoint];

    public static readonly string[] Optional = [Position, Time, Window, Rejected, Start, Event, EventCode, Simulated, "note", "notes", "comment", "comments", "remark", "remarks"];
}
