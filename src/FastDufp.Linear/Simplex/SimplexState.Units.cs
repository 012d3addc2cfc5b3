using FastDufp.Linear.Factorization;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

// Everything that crosses between the problem's units and the scaled ones.
internal sealed partial class SimplexState
{
    /// <summary>A variable's true value is its scaled value times this.</summary>
    public readonly double[] Scales;

    private readonly double farBound;
    private double costScale = 1;
    private double constant;

    /// <summary>Loads a problem. The large buffers of an earlier state, which is then spent, are used again.</summary>
    public SimplexState(SparseProblem problem, double[] scales, double farBound, SimplexState? spent, SolveLimit limit)
    {
        this.farBound = farBound;
        (RowCount, ColumnCount, Scales) = (problem.RowCount, problem.ColumnCount, scales);
        VariableCount = RowCount + ColumnCount;
        EntryCount = problem.Columns.CountEntries() + RowCount;
        Columns = spent?.Columns ?? new SparseLists();
        LoadColumns(problem.Columns);
        limit.AbandonIfReached();
        Rows = (spent?.Rows ?? new SparseLists()).Transpose(Columns, RowCount);
        limit.AbandonIfReached();
        Factor = spent?.RowCount == RowCount ? spent.Factor : new BasisFactor(RowCount);
        Factor.Threshold = BasisFactor.DefaultThreshold;
        limit.AbandonIfReached();
        Lower = new double[VariableCount];
        Upper = new double[VariableCount];
        Cost = new double[VariableCount];
        Value = new double[VariableCount];
        Dual = new double[VariableCount];
        EdgeWeights = new double[VariableCount];
        EdgeWeights.AsSpan().Fill(1);
        limit.AbandonIfReached();
        Places = new VariablePlace[VariableCount];
        Position = new int[VariableCount];
        Basic = new int[RowCount];
        Column = new SparseVector(RowCount);
        trueLower = new double[VariableCount];
        trueUpper = new double[VariableCount];
        trueCost = new double[VariableCount];
        candidates = new int[VariableCount + 1];
        dense = new SparseVector(RowCount) { UsualDensity = 1 };
        limit.AbandonIfReached();
        LoadBoundsAndCosts(problem);
    }

    /// <summary>The true objective of the present values, once the shifts are removed.</summary>
    public double Objective => (WorkingObjective() / costScale) + constant;

    /// <summary>The true bound that the present duals prove, once the shifts are removed.</summary>
    public double Bound => (BoundOf(Dual) / costScale) + constant;

    public double ScaleObjective(double objective) => (objective - constant) * costScale;

    public double ReducedCost(int column) => Dual[column] / (Scales[column] * costScale);

    public double RowDual(int row) => 0 - ReducedCost(ColumnCount + row);

    public void LoadBoundsAndCosts(SparseProblem problem)
    {
        double largest = 0,
            exponents = 0,
            count = 0;
        for (int column = 0; column < ColumnCount; column++)
        {
            SetBounds(column, problem.Lower[column], problem.Upper[column]);
            double size = Math.Abs(problem.Cost[column] * Scales[column]);
            if (size > 0)
            {
                largest = Math.Max(largest, size);
                exponents += Math.ILogB(size);
                count++;
            }
        }

        // The tolerance is absolute, so costs that are all small, or mostly huge, are brought nearer to one.
        costScale =
            count == 0
                ? 1
                : Scaling.PowerOfTwo(largest < 1 ? 1 / largest : Math.Min(1, Math.Pow(2, 10 - (exponents / count))));
        constant = problem.Constant;
        for (int column = 0; column < ColumnCount; column++)
        {
            Cost[column] = trueCost[column] = problem.Cost[column] * Scales[column] * costScale;
        }

        for (int row = 0; row < RowCount; row++)
        {
            SetBounds(ColumnCount + row, -problem.RowUpper[row], -problem.RowLower[row]);
        }
    }

    public void SetBounds(int variable, double lower, double upper)
    {
        (lower, upper) = Magnitudes.Near(lower, upper, farBound);
        Lower[variable] = trueLower[variable] = lower / Scales[variable];
        Upper[variable] = trueUpper[variable] = upper / Scales[variable];
    }

    public void GetValues(double[] values)
    {
        for (int column = 0; column < ColumnCount; column++)
        {
            values[column] = (Value[column] * Scales[column]) + 0.0;
        }
    }

    public LpBasis GetBasis()
    {
        var basis = new LpBasis(ColumnCount, RowCount);
        for (int column = 0; column < ColumnCount; column++)
        {
            basis.ColumnStatuses[column] = StatusOf(column, mirrored: false);
        }

        for (int row = 0; row < RowCount; row++)
        {
            basis.RowStatuses[row] = StatusOf(ColumnCount + row, mirrored: true);
        }

        return basis;
    }

    public void SetBasis(LpBasis basis)
    {
        for (int variable = 0; variable < VariableCount; variable++)
        {
            bool isRow = variable >= ColumnCount;
            BasisStatus status = isRow ? basis.RowStatuses[variable - ColumnCount] : basis.ColumnStatuses[variable];
            if (status == BasisStatus.Basic)
            {
                Places[variable] = VariablePlace.Basic;
            }
            else
            {
                PlaceAtBound(variable, (status == BasisStatus.AtUpper) != isRow);
            }
        }

        IsFactored = false;
    }

    /// <summary>Keeps a scaled proof as <see cref="Ray"/>, unscaled and with a largest entry of one.</summary>
    public void SetRay(double[] ray, bool overRows)
    {
        double largest = double.Epsilon;
        for (int k = 0; k < ray.Length; k++)
        {
            ray[k] *= overRows ? 1 / Scales[ColumnCount + k] : Scales[k];
            largest = Math.Max(largest, Math.Abs(ray[k]));
        }

        for (int k = 0; k < ray.Length; k++)
        {
            ray[k] /= largest;
        }

        Ray = ray;
    }

    // A logical is minus its row's activity, so its bounds are the row's in a mirror.
    private BasisStatus StatusOf(int variable, bool mirrored) =>
        Places[variable] switch
        {
            VariablePlace.Basic => BasisStatus.Basic,
            VariablePlace.Free => BasisStatus.Free,
            VariablePlace.Fixed => (Dual[variable] < 0) != mirrored ? BasisStatus.AtUpper : BasisStatus.AtLower,
            VariablePlace place => (place == VariablePlace.AtUpper) != mirrored
                ? BasisStatus.AtUpper
                : BasisStatus.AtLower,
        };

    private void LoadColumns(SparseLists source)
    {
        Columns.Clear(VariableCount, EntryCount);
        double[] rowFactors = new double[RowCount];
        for (int row = 0; row < RowCount; row++)
        {
            rowFactors[row] = 1 / Scales[ColumnCount + row];
        }

        for (int column = 0; column < ColumnCount; column++)
        {
            Columns.AddList(source.Length(column));
            for (int at = source.Start[column], end = source.End[column]; at < end; at++)
            {
                Columns.Append(
                    column,
                    source.Index[at],
                    source.Value[at] * Scales[column] * rowFactors[source.Index[at]]
                );
            }
        }

        for (int row = 0; row < RowCount; row++)
        {
            Columns.Append(Columns.AddList(1), row, 1);
        }
    }
}
