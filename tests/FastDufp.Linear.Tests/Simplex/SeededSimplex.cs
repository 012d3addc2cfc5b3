using FastDufp.Linear.Simplex;

namespace FastDufp.Linear.Tests.Simplex;

/// <summary>The simplex's state on a random matrix, at a basis that random pivots lead to.</summary>
internal sealed class SeededSimplex
{
    public SeededSimplex(int seed, int rows, int columns)
    {
        Random = new Random(seed);
        var model = new LinearModel();
        int[] all = [.. Enumerable.Range(0, columns).Select(_ => model.AddColumn(0))];
        for (int row = 0; row < rows; row++)
        {
            double[] entries = Array.ConvertAll(all, _ => Random.Next(3) == 0 ? (4 * Random.NextDouble()) - 2 : 0);

            // An empty row would have no pivot.
            entries[row] = 1;
            model.AddRow(0, 1, all, entries);
        }

        SimplexEngine engine = new SimplexEngine().Load(model.Problem, null, new SolveLimit(), scale: false);
        (State, Row) = (engine.State, engine.Row);
        State.Refactor();
    }

    public Random Random { get; }

    public SimplexState State { get; }

    public PivotRow Row { get; }

    public IEnumerable<int> Nonbasic => Enumerable.Range(0, State.VariableCount).Except(State.Basic);

    /// <summary>For each variable, its column in terms of the basis, by dense algebra.</summary>
    public double[][] Tableau()
    {
        double[][] inverse = DenseMatrix.InverseOf(State.Columns, State.Basic);
        return
        [
            .. Enumerable
                .Range(0, State.VariableCount)
                .Select(variable => DenseMatrix.ColumnOf(State.Columns, variable, State.RowCount))
                .Select(column => DenseMatrix.Times(inverse, column)),
        ];
    }

    public void SolveRow(int position)
    {
        Row.SolveMultipliers(position);
        Row.ComputeEntries();
    }

    /// <summary>
    /// Pivots on the largest entry of a random row. Before that, with its row and column solved, it calls back.
    /// </summary>
    public void Pivot(int times, Action<int, int>? before = null)
    {
        for (int time = 0; time < times; time++)
        {
            int position = Random.Next(State.RowCount);
            SolveRow(position);
            int entering = Nonbasic.MaxBy(variable => Math.Abs(Row.EntryOf(variable)));
            State.SolveColumn(entering);
            before?.Invoke(entering, position);
            State.Pivot(entering, position, leavesAtUpper: false);
        }
    }
}
