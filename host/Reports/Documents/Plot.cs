namespace ThermoBench.Reports.Documents;

/// <summary>An xy plot with linear axes. Series with a label appear in its key.</summary>
internal sealed record Plot(RichText XTitle, RichText YTitle, IReadOnlyList<Series> Series) : Part
{
    public RichText Caption { get; init; } = "";

    /// <summary>The unit of y on the plot of the results, which takes any limits of conformity; null on other plots.</summary>
    public string? DeviationUnit { get; init; }

    /// <summary>Draws the line y = 0 and keeps it in view.</summary>
    public bool ZeroLine { get; init; }

    /// <summary>Each x is a <see cref="DateOnly.DayNumber"/>, and the axis shows dates.</summary>
    public bool XIsDate { get; init; }

    public double HeightMillimetres { get; init; } = 68;
}

internal sealed record Series(RichText Label, Stroke Stroke, IReadOnlyList<PlotPoint> Points);

/// <param name="Uncertainty">Half the length of the bar through a marker.</param>
internal sealed record PlotPoint(double X, double Y, double Uncertainty = 0);

internal enum Stroke
{
    Markers,
    Line,
    LineWithMarkers,

    /// <summary>A dashed line in the colour of a warning.</summary>
    Limit,

    /// <summary>A solid line in the colour of a warning.</summary>
    Guard,

    /// <summary>A histogram: each point is the middle of a bin's top, and the bins are of one width.</summary>
    Bars,
}
