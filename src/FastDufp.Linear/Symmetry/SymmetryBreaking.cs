using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Symmetry;

/// <summary>
/// Finds symmetries of a problem, and rows that leave one of each set of mirror images (Salvagnin, 2018). Columns are
/// singled out one after another. Each may be taken to be the largest of those that it can be swapped with, while the
/// ones before it stay put.
/// </summary>
internal sealed class SymmetryBreaking
{
    private const int MostFailuresInCell = 5;
    private const int ShortRow = 30;

    private readonly SparseProblem problem;
    private readonly SparseLists rows;
    private readonly SolveLimit limit;
    private readonly Partition partition;
    private readonly SymmetryCheck check;
    private readonly List<Level> levels = [];

    // A forest whose trees are the orbits of the symmetries found so far.
    private readonly int[] orbits;
    private readonly int[] images;
    private readonly double[] leaderRatings;
    private readonly int[] favouredAt;
    private int[] firstOrder = [];

    private SymmetryBreaking(SparseProblem problem, SparseLists rows, SolveLimit limit)
    {
        (this.problem, this.rows, this.limit) = (problem, rows, limit);
        (partition, check) = (new Partition(problem, rows, limit), new SymmetryCheck(problem, rows, limit));
        (orbits, images) = (new int[problem.ColumnCount], new int[partition.Order.Length]);
        (leaderRatings, favouredAt) = (RateLeaders(), new int[problem.ColumnCount]);
        for (int column = 0; column < orbits.Length; column++)
        {
            orbits[column] = column;
        }
    }

    /// <summary>
    /// Pairs of integer columns. Every solution has a mirror image in which each first one is at least its second.
    /// </summary>
    public static List<(int Larger, int Smaller)> Find(SparseProblem problem, SparseLists rows, SolveLimit limit) =>
        new SymmetryBreaking(problem, rows, limit).Find();

    private List<(int Larger, int Smaller)> Find()
    {
        var pairs = new List<(int Larger, int Smaller)>();
        Descend();
        firstOrder = partition.Order[..];
        bool[] hasLarger = new bool[problem.ColumnCount];
        for (int depth = levels.Count - 1; depth >= 0 && !limit.IsReached; depth--)
        {
            Level level = levels[depth];
            partition.Undo(level.Mark);
            if (level.Leader >= problem.ColumnCount || !problem.IsInteger[level.Leader])
            {
                continue;
            }

            int[] cell = partition.Members(level.Cell).ToArray();
            GrowOrbit(depth, cell);
            foreach (int column in cell)
            {
                // One that is below a later leader is below this one too, since that leader shares its orbit.
                if (column != level.Leader && !hasLarger[column] && OrbitOf(column) == OrbitOf(level.Leader))
                {
                    hasLarger[column] = true;
                    pairs.Add((level.Leader, column));
                }
            }
        }

        return pairs;
    }

    // Singles out the integer columns, and then whatever is still alike.
    private void Descend()
    {
        for (int cell = NextIntegerCell(); cell >= 0 && !limit.IsReached; cell = NextIntegerCell())
        {
            FavourNeighbours(cell);
            AddLevel(cell);
        }

        for (int place = 0; place < images.Length && levels.Count > 0 && !limit.IsReached; place++)
        {
            while (partition.Members(place).Length > 1)
            {
                AddLevel(place);
            }
        }
    }

    private void AddLevel(int cell)
    {
        (int mark, int leader) = (partition.Mark, partition.Order[cell]);
        levels.Add(new Level(mark, cell, leader, partition.SingleOut(leader)));
    }

    // Where a row allows only one column of a cell, ordering them fixes all but the leader at zero. The more rows a
    // column stands in, the more follows from that.
    private double[] RateLeaders()
    {
        double[] ratings = new double[problem.ColumnCount];
        int[] lastRow = new int[problem.ColumnCount];
        Array.Fill(lastRow, -1);
        for (int row = 0; row < problem.RowCount; row++)
        {
            bool isPacking = problem.RowUpper[row] == 1 && !rows.Values(row).ContainsAnyExcept(1);
            foreach (int column in isPacking ? rows.Indexes(row) : [])
            {
                int cell = partition.CellOf(column);
                ratings[cell] = lastRow[cell] == row ? 1e9 : ratings[cell];
                lastRow[cell] = row;
            }
        }

        double[] ofColumns = new double[problem.ColumnCount];
        for (int column = 0; column < ofColumns.Length; column++)
        {
            ofColumns[column] = problem.IsInteger[column]
                ? 1 + ratings[partition.CellOf(column)] + problem.Columns.Length(column)
                : 0;
        }

        return ofColumns;
    }

    // Leaders that bear on each other, as the nodes of a clique do in a colouring, leave less symmetry behind.
    private void FavourNeighbours(int cell)
    {
        foreach (int column in partition.Members(cell))
        {
            foreach (int row in problem.Columns.Indexes(column))
            {
                foreach (int neighbour in rows.Length(row) <= ShortRow ? rows.Indexes(row) : [])
                {
                    leaderRatings[neighbour] +=
                        problem.IsInteger[neighbour] && favouredAt[neighbour] <= levels.Count ? 1e4 : 0;
                    favouredAt[neighbour] = levels.Count + 1;
                }
            }

            limit.Charge(30L * problem.Columns.Length(column));
        }
    }

    private int NextIntegerCell()
    {
        int best = -1,
            seen = 0;
        double highest = 0;
        for (int cell = 0, size; cell < problem.ColumnCount; cell += size, seen++)
        {
            size = partition.Members(cell).Length;
            double rating = size > 1 ? leaderRatings[partition.Order[cell]] : 0;
            (best, highest) = rating > highest ? (cell, rating) : (best, highest);
        }

        limit.Charge(3L * seen);
        return best;
    }

    private void GrowOrbit(int depth, int[] cell)
    {
        Level level = levels[depth];
        for (int k = 0, failures = 0; k < cell.Length && failures < MostFailuresInCell && !limit.IsReached; k++)
        {
            if (OrbitOf(cell[k]) != OrbitOf(level.Leader))
            {
                failures += TrySwap(depth, cell[k]) ? 0 : 1;
                partition.Undo(level.Mark);
            }
        }

        limit.Charge(10L * cell.Length);
    }

    // Goes down as the first descent did, but from another column. Where both end, their orders pair up the vertices.
    private bool TrySwap(int depth, int column)
    {
        for (int below = depth; below < levels.Count; below++)
        {
            Level level = levels[below];
            int vertex =
                below == depth ? column
                : partition.CellOf(level.Leader) == level.Cell ? level.Leader
                : partition.Order[level.Cell];
            if (partition.SingleOut(vertex) != level.Trace || limit.IsReached)
            {
                return false;
            }
        }

        for (int place = 0; place < images.Length; place++)
        {
            images[firstOrder[place]] = partition.Order[place];
        }

        // The leaders above stay put, since each has had a place of its own since it was singled out.
        if (!check.Holds(images))
        {
            return false;
        }

        for (int other = 0; other < orbits.Length; other++)
        {
            orbits[OrbitOf(other)] = OrbitOf(images[other]);
        }

        return true;
    }

    private int OrbitOf(int column)
    {
        while (orbits[column] != column)
        {
            column = orbits[column] = orbits[orbits[column]];
        }

        return column;
    }

    /// <summary>A leader, with the partition's mark before it was singled out.</summary>
    private sealed record Level(int Mark, int Cell, int Leader, long Trace);
}
