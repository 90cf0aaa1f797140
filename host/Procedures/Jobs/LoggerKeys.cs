using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys of a job's [logger].</summary>
internal static class LoggerKeys
{
    public const string DayFirstWord = "day-first", MonthFirstWord = "month-first";

    private const string ByClock = "Give the log's clock, such as 09:55, or the time from its first row, such as 115 min.";

    private static readonly ValueKind<TomlSection> ByChannel =
        new(Shape.Table, "a table with a key for each channel", value => value.Table());

    public static readonly KeyTable Stretch = new("Stretch of a log");
    public static readonly Key<TomlValue> From = Stretch.Required("from", AsWritten("a time"), "From", ByClock);
    public static readonly Key<TomlValue> To = Stretch.Required("to", AsWritten("a time"), "To");

    public static readonly KeyTable Window = new("Reading window in a log");
    public static readonly Key<string> Test = Window.Required(
        "test", FreeText, "Test", "A window that comes twice has two tables, in order.");
    public static readonly Key<double> Setpoint = Window.Optional(
        "setpoint", Celsius, "Setpoint", "A test that is made before the source is set has none.");
    public static readonly Key<string> Position = Window.Optional("position", FreeText, "Position");
    public static readonly Key<TomlValue> WindowFrom = Window.Add(From with { IsRequired = false, RequiredWhen = "with to" });
    public static readonly Key<TomlValue> WindowTo = Window.Add(To with { IsRequired = false, RequiredWhen = "with from" });
    public static readonly Key<string> Channel = Window.Optional(
        "channel", FreeText, "Channel", "Where several thermometers are aimed in turn, the times are for this one.");
    public static readonly Key<TomlSection> Typed = Window.Optional("typed", ByChannel, "Values that were read by eye");
    public static readonly Key<string> Accept = Window.Optional(
        "accept", JobValues.Reason, "Reason to use it", "It lets you use a window that is not stable, or was reached from the wrong side.");

    public static readonly KeyTable Logger = new("Logger");
    public static readonly Key<TomlSection> Channels = Logger.Required(
        "channels", ByChannel, "Channels", "Name the logger's channel for each of the job's.");
    public static readonly Key<IReadOnlyList<TomlSection>> Windows = Logger.Optional("window", Rows(Window), "What the log cannot show");
    public static readonly Key<IReadOnlyList<TomlSection>> Ignore =
        Logger.Optional("ignore", Rows(Stretch), "Times in which no plateau is looked for");
    public static readonly Key<DateOrder> Dates = Logger.Optional(
        "dates",
        Choice(
            (DayFirstWord, "Day first", DateOrder.DayFirst),
            (MonthFirstWord, "Month first", DateOrder.MonthFirst),
            ("year-first", "Year first", DateOrder.YearFirst)),
        "Order of its dates");
    public static readonly Key<string> TimeColumn = Logger.Optional(
        "time_column", FilledText, "Column of times", "Give its heading, or its position as in column 2.");
    public static readonly Key<TimeFormat> Format = Logger.Optional(
        "time_format", FreeText.Then((_, value) => value.Parsed(TimeFormat.Parse)), "Format of its times",
        "Give ms, s, min, h, mm:ss, hh:mm, unix, unix-ms or spreadsheet, or a pattern such as DD/MM/YYYY hh:mm:ss.");
    public static readonly Key<TomlSection> Units = Logger.Optional(
        "units", ByChannel, "Units", "Give the unit of each of the log's columns that has none.");
    public static readonly Key<bool> AlwaysAimed = Logger.Optional(
        "always_aimed", Flag, "Every radiation thermometer stays aimed at the source", usual: "false");
    public static readonly Key<bool> Simulated = Logger.Optional(
        "simulated", Flag, "The log is simulated", "Every page of the certificate then says so.", "false");
}
