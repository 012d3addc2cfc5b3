namespace FastDufp.Solvers.Runs;

/// <summary>How a horizon is cut up.</summary>
/// <param name="Length">The steps of a window.</param>
/// <param name="Overlap">How many of its last steps the next window plans again; below the length.</param>
internal readonly record struct Windows(int Length, int Overlap)
{
    /// <summary>The overlap is a quarter of the window, rounded to the nearest step, unless it is given.</summary>
    public static Windows Of(int length, int? overlap) => new(length, overlap ?? (int)((length + 2L) / 4));

    /// <summary>The steps of each window. The last may be shorter.</summary>
    public (int First, int End)[] Over(int steps)
    {
        var ranges = new List<(int First, int End)>();
        for (int first = 0; ranges.Count == 0 || ranges[^1].End < steps; first += Length - Overlap)
        {
            ranges.Add((first, Math.Min(steps, first + Length)));
        }

        return [.. ranges];
    }
}
