using OxyPlot.Axes;

namespace ThermoBench.Reports.Charts;

/// <summary>An axis of day numbers. It has at most four marks, which fall on whole years, months or days.</summary>
internal sealed class DateAxis : LinearAxis
{
    private const int MostMarks = 4;

    private static readonly int[] MonthsApart = [1, 2, 3, 6, 12, 24, 60, 120, 600, 1200, 120_000];

    private string _format = "yyyy-MM-dd";

    public DateAxis() => LabelFormatter = value => Day(value).ToString(_format);

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        (DateOnly first, DateOnly last) = (Day(Math.Ceiling(ActualMinimum)), Day(ActualMaximum));
        int days = last.DayNumber - first.DayNumber;
        IEnumerable<int> marks = Enumerable.Range(first.DayNumber, days + 1);
        if (days < 62)
        {
            // A whole date is long, so there is room for three.
            marks = marks.Where(day => (day - first.DayNumber) % ((days / 3) + 1) == 0);
        }
        else
        {
            int months = MonthsApart.First(apart => days / 30.4 / apart < MostMarks);
            _format = months < 12 ? "yyyy-MM" : "yyyy";
            marks = marks.Where(day => Day(day) is { Day: 1 } date && ((12 * date.Year) + date.Month - 1) % months == 0);
        }

        majorLabelValues = majorTickValues = [.. marks.Select(day => (double)day)];
        minorTickValues = [];
    }

    private static DateOnly Day(double number) => DateOnly.FromDayNumber((int)Math.Clamp(number, 0, DateOnly.MaxValue.DayNumber));
}
