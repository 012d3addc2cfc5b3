namespace FastDufp.Model;

/// <summary>
/// Most arcs and demands never change, and need no list while a large instance is being put together.
/// </summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class CompactSeries
{
    /// <param name="values">One a step; NaN where there is none.</param>
    public static Series Of(double[] values) =>
        double.IsNaN(values[0]) || values.AsSpan().ContainsAnyExcept(values[0])
            ? Series.ByStep(values.Select(value => double.IsNaN(value) ? null : (double?)value))
            : values[0];
}
