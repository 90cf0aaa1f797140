using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Files.Loggers;

/// <summary>The unit that the user gives for a column of a log.</summary>
internal sealed record GivenUnit(string Column, string Unit, Place Place)
{
    public static GivenUnit Of(string column, string unit, Place place) => ColumnUnit.Parse(unit) is not null
        ? new(column, unit, place)
        : throw new BadInputException(place, $"'{unit}' is not a unit of a reading. Give °C, °F, K, ohm, kohm, V, mV, µV, mA or %.");
}

/// <summary>What each of the <see cref="LogOptions"/> is called where the user gives it, for the advice in a refusal.</summary>
internal sealed record OptionNames(Phrase Dates, Phrase TimeColumn, Phrase TimeFormat, Phrase Unit)
{
    public static readonly OptionNames OfCommand =
        new("--dates day-first, month-first or year-first", "--time-column", "--time-format", "--unit \"COLUMN=°C\"");
}

/// <summary>What the user says of a log where the file does not. A column is given by its heading, or as <c>column 3</c>.</summary>
internal sealed record LogOptions(OptionNames Names)
{
    public static readonly LogOptions None = new(OptionNames.OfCommand);

    public DateOrder? Dates { get; init; }

    public string? TimeColumn { get; init; }

    public TimeFormat? TimeFormat { get; init; }

    public IReadOnlyList<GivenUnit> Units { get; init; } = [];
}
