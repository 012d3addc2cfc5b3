namespace FastDufp.Reports.Plots;

/// <summary>A mean of <paramref name="Count"/> values, with its 95% band.</summary>
internal sealed record PlotPoint(double X, double Y, double Low, double High, int Count);

internal sealed record Curve(Method Method, IReadOnlyList<PlotPoint> Points);

/// <summary>What one picture shows, apart from how it is drawn.</summary>
/// <param name="Section">The family, or the heading under which it stands.</param>
/// <param name="Measure">A short name for files and scripts.</param>
/// <param name="Title">Its heading.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Curves">None is empty.</param>
internal sealed record Plot(string Section, string Measure, string Title, Axis X, Axis Y, IReadOnlyList<Curve> Curves)
{
    /// <summary>Whether each value holds until the next point, as in a performance profile.</summary>
    public bool IsStaircase { get; init; }
}
