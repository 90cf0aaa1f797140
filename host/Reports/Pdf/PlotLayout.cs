using PdfSharp.Drawing;
using ThermoBench.Reports.Charts;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Reports.Pdf;

/// <summary>The chart draws the axes and the data. Titles and key are set here, so that symbols look as they do in the text.</summary>
internal sealed class PlotLayout(Typesetter type, Plot plot)
{
    private static readonly Style TitleStyle = Style.Body with { Size = 8 };

    private static double Middle => (Chart.Margins.Left + Strip.Width - Chart.Margins.Right) / 2;

    public List<Strip> Lay() =>
    [
        new Strip(plot.HeightMillimetres * Style.Millimetre, Draw),
        .. Strip.Across(type, new TextColumn(type.Wrap(plot.XTitle, TitleStyle, Strip.Width - 2 * Chart.Margins.Left), Middle, 0.5)),
        new Strip(3),
        .. Key(),
    ];

    private void Draw(XGraphics page, double top)
    {
        double height = plot.HeightMillimetres * Style.Millimetre;
        page.Save();
        page.TranslateTransform(0, top);
        new Chart(plot).Render(new PlotCanvas(page, type), Strip.Width, height, Style.Small.Size);
        page.TranslateTransform(6, (Chart.Margins.Top + height - Chart.Margins.Bottom) / 2);
        page.RotateTransform(-90);
        Strip.Stack(page, Strip.Across(type, new TextColumn(type.Wrap(plot.YTitle, TitleStyle, height), 0, 0.5)), 0);
        page.Restore();
    }

    private IEnumerable<Strip> Key()
    {
        const double Spacing = Chart.SampleWidth + 20;
        List<List<(Series Series, Line Label)>> rows = [[]];
        foreach (Series series in plot.Series.Where(series => !series.Label.IsEmpty))
        {
            Line label = type.Set(series.Label, Style.Small);
            if (rows[^1].Sum(entry => entry.Label.Width + Spacing) + label.Width + Spacing > Strip.Width - Chart.Margins.Left)
                rows.Add([]);
            rows[^1].Add((series, label));
        }

        return rows.Where(row => row.Count > 0).Select(row => new Strip(Style.Small.Leading + 2, (page, top) =>
        {
            double x = Middle + 8 - row.Sum(entry => entry.Label.Width + Spacing) / 2;
            foreach ((Series series, Line label) in row)
            {
                new Chart(plot).Sample(new PlotCanvas(page, type), series, x, top + Style.Small.Leading / 2);
                type.Draw(page, label, x + Chart.SampleWidth + 4, top);
                x += label.Width + Spacing;
            }
        }));
    }
}
