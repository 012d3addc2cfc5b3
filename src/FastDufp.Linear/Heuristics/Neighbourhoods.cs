using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Heuristics;

/// <summary>Searches a part of a problem, and returns a bound on its solutions that beat the incumbent.</summary>
internal delegate double PartSolver(SparseProblem part, SolveLimit limit);

/// <summary>Fixes most integer columns and searches the rest as a small MIP. The domain must be at the root.</summary>
internal sealed class Neighbourhoods(Search search, PartSolver solvePart)
{
    private const double MostFreeShare = 0.7;

    private readonly double[] relaxed = new double[search.Problem.ColumnCount];

    // The share of the integer columns to free beyond those in dispute. It grows while searches come up empty.
    private double extraShare;

    /// <summary>Keeps the relaxation's present solution as the guide.</summary>
    public void Remember() => Array.Copy(search.Lp.Values, relaxed, relaxed.Length);

    /// <summary>Searches all roundings of the guide (RENS; Berthold, 2014).</summary>
    public void SearchRoundings(double work)
    {
        SparseProblem problem = search.Restrict(search.Problem);
        foreach (int column in search.Integers)
        {
            Confine(
                problem,
                column,
                Math.Floor(relaxed[column] + WholeNumbers.Tolerance),
                Math.Ceiling(relaxed[column] - WholeNumbers.Tolerance)
            );
        }

        Explore(problem, work);
    }

    /// <summary>
    /// Frees the columns on which guide and incumbent differ (RINS; Danna, Rothberg and Le Pape, 2005), and some around
    /// them.
    /// </summary>
    public void SearchNearIncumbent(double work)
    {
        if (search.Run.Incumbent is null || search.Limit.IsReached)
        {
            return;
        }

        bool[] isFree = new bool[relaxed.Length];
        var free = new List<int>();
        foreach (int column in search.Integers)
        {
            if (Math.Abs(search.IncumbentValue(column) - relaxed[column]) > 0.01 && !search.Domain.IsFixed(column))
            {
                isFree[column] = true;
                free.Add(column);
            }
        }

        Widen(
            free,
            isFree,
            (int)Math.Min(free.Count + (extraShare * search.Integers.Length), MostFreeShare * search.Integers.Length)
        );
        SparseProblem problem = search.Restrict(search.Problem);
        foreach (int column in search.Integers)
        {
            if (!isFree[column])
            {
                Confine(problem, column, search.IncumbentValue(column), search.IncumbentValue(column));
            }
        }

        double before = search.Run.Objective;
        bool exhausted = Explore(problem, work);
        extraShare =
            search.Run.Objective < before ? extraShare
            : exhausted ? Math.Min(0.5, (1.5 * extraShare) + 0.02)
            : 0.5 * extraShare;
    }

    private static void Confine(SparseProblem problem, int column, double lower, double upper)
    {
        lower = Math.Clamp(lower, problem.Lower[column], problem.Upper[column]);
        problem.Upper[column] = Math.Clamp(upper, lower, problem.Upper[column]);
        problem.Lower[column] = lower;
    }

    // A column freed alone can seldom move, so a random walk frees those that share rows with free ones.
    private void Widen(List<int> free, bool[] isFree, int target)
    {
        SparseLists columns = search.Problem.Columns,
            rows = search.Domain.Rows;
        Noise noise = search.Run.Noise;
        for (int tries = 0; tries < 10 * target && free.Count < target && free.Count > 0; tries++)
        {
            int column = free[noise.Next(free.Count)];
            for (int hop = 0; hop < 2 && columns.Length(column) > 0; hop++)
            {
                int row = columns.Indexes(column)[noise.Next(columns.Length(column))];
                column = rows.Indexes(row)[noise.Next(rows.Length(row))];
                if (!isFree[column] && search.Problem.IsInteger[column])
                {
                    isFree[column] = true;
                    free.Add(column);
                }
            }
        }

        search.Limit.Charge(100L * target);
    }

    // True if the neighbourhood was searched to its end.
    private bool Explore(SparseProblem problem, double work)
    {
        int free = 0;
        foreach (int column in search.Integers)
        {
            free += problem.Lower[column] < problem.Upper[column] ? 1 : 0;
        }

        search.Limit.Charge(10_000 + (10L * search.Lp.State.EntryCount));
        return free <= MostFreeShare * search.Integers.Length
            && solvePart(problem, search.Limit.Nested(work)) >= search.Run.GoodEnough;
    }
}
