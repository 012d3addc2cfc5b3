using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Symmetry;

/// <summary>Tells exactly whether a permutation of the columns and rows leaves a problem as it is.</summary>
internal sealed class SymmetryCheck(SparseProblem problem, SparseLists rows, SolveLimit limit)
{
    private readonly double[] entries = new double[problem.ColumnCount + problem.RowCount];

    /// <param name="images">Where each vertex goes: the columns, then the rows.</param>
    public bool Holds(int[] images)
    {
        limit.Charge(3L * images.Length);
        int columnCount = problem.ColumnCount;
        for (int vertex = 0; vertex < images.Length; vertex++)
        {
            int image = images[vertex];
            bool holds =
                image == vertex
                || (
                    vertex < columnCount
                        ? image < columnCount && KeepsColumn(vertex, image, images)
                        : image >= columnCount && KeepsRow(vertex - columnCount, image - columnCount, images)
                );
            if (!holds)
            {
                return false;
            }
        }

        return true;
    }

    private bool KeepsColumn(int column, int image, int[] images) =>
        problem.Cost[column] == problem.Cost[image]
        && problem.Lower[column] == problem.Lower[image]
        && problem.Upper[column] == problem.Upper[image]
        && problem.IsInteger[column] == problem.IsInteger[image]
        && KeepsEntries(problem.Columns, column, image, images, problem.ColumnCount);

    private bool KeepsRow(int row, int image, int[] images) =>
        problem.RowLower[row] == problem.RowLower[image]
        && problem.RowUpper[row] == problem.RowUpper[image]
        && KeepsEntries(rows, row, image, images, 0);

    private bool KeepsEntries(SparseLists lists, int list, int image, int[] images, int firstVertex)
    {
        for (int at = lists.Start[image]; at < lists.End[image]; at++)
        {
            entries[firstVertex + lists.Index[at]] = lists.Value[at];
        }

        bool isSame = lists.Length(list) == lists.Length(image);
        for (int at = lists.Start[list]; at < lists.End[list]; at++)
        {
            isSame &= entries[images[firstVertex + lists.Index[at]]] == lists.Value[at];
        }

        foreach (int index in lists.Indexes(image))
        {
            entries[firstVertex + index] = 0;
        }

        limit.Charge(10 + (6L * lists.Length(list)));
        return isSame;
    }
}
