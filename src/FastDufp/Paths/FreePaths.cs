namespace FastDufp.Paths;

/// <summary>Finds a leg's allowed paths as if capacity were no object. One thread at a time.</summary>
internal sealed class FreePaths(Problem problem)
{
    private readonly NoLoad costs = new(problem);
    private readonly PathSearch search = new(problem);

    /// <summary>The work done so far.</summary>
    public long Ticks => costs.Ticks;

    /// <summary>The shortest path that serves the leg over these steps; null when there is none.</summary>
    public int[]? Shortest(Leg leg, int first, int end)
    {
        costs.Aim(leg);
        return search.Find(costs, first - leg.First, end - leg.First, limit: 0);
    }

    private sealed class NoLoad(Problem problem) : LegCosts(problem)
    {
        public void Aim(Leg leg) => Reset(leg, countsService: false);

        protected override bool TryFill(int arc, Span<double> row) => false;
    }
}
