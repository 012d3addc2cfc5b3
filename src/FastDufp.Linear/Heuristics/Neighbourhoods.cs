using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Heuristics;

/// <summary>Searches a part of a problem, and returns a bound on its solutions that beat the incumbent.</summary>
internal delegate double PartSolver(SparseProblem part, SolveLimit limit);

/// <summary>Which integer columns stay free.</summary>
internal enum Neighbourhood
{
    /// <summary>
    /// Those that the guide leaves fractional (RENS; Berthold, 2014), then those of small reduced cost.
    /// </summary>
    Roundings,

    /// <summary>
    /// Those on which guide and incumbent differ (RINS; Danna, Rothberg and Le Pape, 2005), then those of small reduced
    /// cost.
    /// </summary>
    Disputed,

    /// <summary>Those that are few rows away from one disputed column.</summary>
    Nearby,
}

/// <summary>Fixes most integer columns and searches the rest as a small MIP. The domain must be at the root.</summary>
internal sealed class Neighbourhoods(Search search, PartSolver solvePart)
{
    public const int Kinds = 3;

    private const double MostFreeShare = 0.7;
    private const int MostRefusals = 30;

    private readonly Domain domain = search.Domain;
    private readonly int[] integers = search.Integers;
    private readonly double[] targets = new double[search.Problem.ColumnCount];
    private readonly double[] guideCosts = new double[search.Problem.ColumnCount];

    // How many columns each kind leaves free. It grows while searches end empty, and shrinks while they do not end.
    private readonly double[] sizes = new double[Kinds];

    /// <summary>A solution of the relaxation.</summary>
    public double[] Guide { get; } = new double[search.Problem.ColumnCount];

    /// <summary>Keeps the relaxation's present solution as the guide.</summary>
    public void Remember()
    {
        Array.Copy(search.Lp.Values, Guide, Guide.Length);
        foreach (int column in integers)
        {
            guideCosts[column] = Math.Abs(search.Lp.State.ReducedCost(column));
        }
    }

    public void Explore(Neighbourhood kind, double work)
    {
        if (search.Limit.IsReached || (kind != Neighbourhood.Roundings && search.Run.Incumbent is null))
        {
            return;
        }

        int[] order = Rank(kind, out int disputed);
        double most = MostFreeShare * order.Length,
            size = sizes[(int)kind] > 0
                ? sizes[(int)kind]
                : Math.Max(kind == Neighbourhood.Nearby ? 0.1 * order.Length : disputed, 20),
            before = search.Run.Objective,
            started = search.Limit.WorkDone;
        bool ended,
            wasQuick;
        do
        {
            size = Math.Min(size, most);
            ended = IsSearchedOut(order, (int)size, work);
            wasQuick = ended && search.Limit.WorkDone - started < 0.15 * work;
            size *=
                wasQuick ? 2
                : search.Run.Objective < before ? 1
                : ended ? 1.2
                : 0.7;
        } while (wasQuick && size < 2 * most && search.Run.Objective == before);

        sizes[(int)kind] = size;
    }

    private bool IsSearchedOut(int[] order, int size, double work)
    {
        SparseProblem? part = Fix(order, size) > (1.5 * size) + 10 ? null : search.Restrict(search.Lp.Problem);
        domain.Backtrack(0);
        return part is null || solvePart(part, search.Limit.Nested(work)) >= search.Run.GoodEnough;
    }

    // The unfixed integer columns, from the first to free to the first to fix.
    private int[] Rank(Neighbourhood kind, out int disputed)
    {
        int[] order = Array.FindAll(integers, column => !domain.IsFixed(column));
        double[] keys = new double[order.Length];
        Noise noise = search.Run.Noise;
        disputed = 0;
        for (int k = 0; k < order.Length; k++)
        {
            int column = order[k];
            targets[column] = Math.Round(
                kind == Neighbourhood.Roundings ? Guide[column] : search.IncumbentValue(column)
            );
            double distance = Math.Abs(targets[column] - Guide[column]);
            disputed += distance > 1e-4 ? 1 : 0;
            keys[k] =
                distance > 1e-4 ? -distance * (0.2 + noise.Next()) : (guideCosts[column] + 1e-9) * (0.2 + noise.Next());
        }

        if (kind == Neighbourhood.Nearby && order.Length > 0)
        {
            Array.Sort(keys, order);
            int[] ranks = RanksAround(order[noise.Next(Math.Max(1, disputed))]);
            for (int k = 0; k < order.Length; k++)
            {
                keys[k] = ranks[order[k]] > 0 ? ranks[order[k]] : ranks.Length + k;
            }
        }

        Array.Sort(keys, order);
        search.Limit.Charge(10_000 + (150L * order.Length));
        return order;
    }

    // Numbers the columns from one, in the order that a search through short rows first reaches them.
    private int[] RanksAround(int seed)
    {
        int[] ranks = new int[search.Problem.ColumnCount];
        bool[] isSeen = new bool[search.Problem.RowCount];
        var rows = new PriorityQueue<int, double>();
        int count = 0;
        Reach(seed, 0);
        while (rows.TryDequeue(out int row, out double distance))
        {
            foreach (int column in search.Rows.Indexes(row))
            {
                if (ranks[column] == 0 && !domain.IsFixed(column))
                {
                    Reach(column, distance);
                }
            }
        }

        search.Limit.Charge((6L * search.EntryCount) + (100L * isSeen.Length));
        return ranks;

        void Reach(int column, double distance)
        {
            ranks[column] = ++count;
            foreach (int row in search.Problem.Columns.Indexes(column))
            {
                if (!isSeen[row])
                {
                    isSeen[row] = true;
                    rows.Enqueue(row, distance + (search.Rows.Length(row) * (0.5 + search.Run.Noise.Next())));
                }
            }
        }
    }

    // Fixes columns from the end of the order, with propagation. Returns how many stay free.
    private int Fix(int[] order, int size)
    {
        int free = order.Length;
        for (int k = order.Length - 1, refusals = 0; k >= 0 && free > size && refusals < MostRefusals; k--)
        {
            int column = order[k],
                mark = domain.Mark;
            if (!domain.TryFix(column, Math.Clamp(targets[column], domain.Lower[column], domain.Upper[column])))
            {
                domain.Backtrack(mark);
                refusals++;
            }

            for (int place = mark; place < domain.Mark; place++)
            {
                int slot = domain.Trail[place].Change.Slot;
                bool isLast = place == Math.Max(domain.Trail.Latest(slot), domain.Trail.Latest(slot ^ 1));
                free -= isLast && domain.IsInteger[slot / 2] && domain.IsFixed(slot / 2) ? 1 : 0;
            }
        }

        return free;
    }
}
