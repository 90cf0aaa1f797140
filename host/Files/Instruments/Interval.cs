using System.Text.RegularExpressions;
using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;

namespace ThermoBench.Files.Instruments;

/// <summary>The time from one calibration to the next. One of its parts is zero, and both are for an instrument that never falls due.</summary>
internal sealed partial record Interval(int Months, int Days = 0)
{
    public const string Usual = "12 months";

    private const int MostMonths = 240, MostDays = 7300;

    public static readonly Interval None = new(0);

    public static readonly ValueKind<Interval> Kind = new(Shape.Text, "a number of months, years, weeks or days, or `none`", value =>
        Parse(value.Text()) ?? throw value.Error("write an interval of up to 20 years, such as 12 months, 2 years or 90 days."))
    {
        Unit = "months",
    };

    /// <summary>In any of the four languages, since it may come from a customer's spreadsheet. A number alone counts months.</summary>
    public static Interval? Parse(string text)
    {
        string plain = Search.Plain(text).Trim().TrimEnd('.');
        if (Counted().Match(plain) is not { Success: true } match)
        {
            return plain switch
            {
                "none" or "never" or "ninguno" or "nenhum" or "keines" => None,
                "annual" or "annually" or "yearly" or "anual" or "jahrlich" => new(12),
                "half-yearly" or "semi-annual" or "semestral" or "halbjahrlich" => new(6),
                "quarterly" or "trimestral" or "vierteljahrlich" => new(3),
                "monthly" or "mensual" or "mensal" or "monatlich" => new(1),
                _ => null,
            };
        }

        int count = int.Parse(match.Groups["count"].Value);
        Interval? interval = match.Groups["unit"].Value switch
        {
            "" or "m" or "mo" or "month" or "months" or "mes" or "meses" or "monat" or "monate" => new(count),
            "y" or "yr" or "yrs" or "year" or "years" or "a" or "ano" or "anos" or "jahr" or "jahre" => new(12 * count),
            "w" or "week" or "weeks" or "semana" or "semanas" or "woche" or "wochen" => new(0, 7 * count),
            "d" or "day" or "days" or "dia" or "dias" or "tag" or "tage" => new(0, count),
            _ => null,
        };
        return interval is { Months: <= MostMonths, Days: <= MostDays } ? interval : null;
    }

    /// <summary>As a file states it.</summary>
    public override string ToString() => this switch
    {
        { Months: 1 } => "1 month",
        { Months: > 0 } => $"{Months} months",
        { Days: > 0 } => $"{Days} days",
        _ => "none",
    };

    [GeneratedRegex(@"^(?<count>[0-9]{1,5})([.,]00?)?\s*(?<unit>[a-z]*)$")]
    private static partial Regex Counted();
}
