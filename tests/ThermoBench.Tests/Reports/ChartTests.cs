using System.Xml.Linq;
using ThermoBench.Reports.Charts;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Tests.Reports;

public sealed class ChartTests
{
    [Fact]
    public void A_bar_reaches_the_uncertainty_on_each_side()
    {
        XElement svg = SvgCanvas.Draw(new Plot("x", "y", [new Series("", Stroke.Markers, [new(1, 5, 3)]), new Series("", Stroke.Limit, [new(0, 2), new(2, 8)])]));
        double[] Heights(Func<XElement, bool> drawn) =>
            [.. svg.Elements("polyline").Where(drawn).SelectMany(line => line.Attribute("points").Value.Split(' ')).Select(point => double.Parse(point.Split(',')[1])).Order()];
        double[] limit = Heights(line => line.Attribute("stroke-dasharray") is not null), bar = Heights(line => line.Attribute("stroke-width").Value == "0.8");

        Assert.Equal(limit[0], bar[0], 0.2);
        Assert.Equal(limit[^1], bar[^1], 0.2);
    }

    [Theory]
    [InlineData("2021-06-10", "2024-09-02", "2022 2023 2024")]
    [InlineData("2025-02-20", "2025-11-20", "2025-04 2025-07 2025-10")]
    [InlineData("2025-02-20", "2025-02-20", "2025-02-19 2025-02-20 2025-02-21")]
    public void An_axis_of_dates_is_marked_at_whole_years_months_or_days(string first, string last, string marks)
    {
        PlotPoint[] points = [new(DateOnly.Parse(first).DayNumber, 1), new(DateOnly.Parse(last).DayNumber, 2)];
        XElement svg = SvgCanvas.Draw(new Plot("x", "y", [new Series("", Stroke.LineWithMarkers, points)]) { XIsDate = true });

        Assert.Equal(marks, string.Join(' ', svg.Elements("text").Select(text => text.Value).Where(text => text.StartsWith("20"))));
    }
}
