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
}
