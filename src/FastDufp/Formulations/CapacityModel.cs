using System.Runtime.InteropServices;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>
/// What every formulation shares: a row for each cell (load - overflow &lt;= capacity), and one for each step that buys
/// its overflow beyond the allowance, tier by tier. A formulation adds its routing to these, in the problem's units.
/// </summary>
internal sealed class CapacityModel
{
    private const int NoRow = -1;

    // In cost units: a difference that the engine may overlook, and the least bound beside which that is small.
    private const double Overlooked = 1e-6;
    private const double LeastTrustedBound = 0.01;

    private readonly Problem problem;
    private readonly double[] fixedLoads;
    private readonly int[] rowOf;
    private readonly List<int> cells = [];
    private readonly List<(int Step, double Slope)> tiers = [];
    private readonly List<int> stagedRows = [];
    private readonly List<double> stagedValues = [];
    private readonly List<BasisStatus> columnStatuses = [];
    private readonly List<BasisStatus> rowStatuses = [];
    private LpSolver solver;
    private bool hasBasis;
    private bool isEdited;

    /// <summary>A model with every cell and no fixed load.</summary>
    /// <param name="problem">What is modelled.</param>
    /// <param name="isForExport">Keeps the user's units, and names the rows and columns.</param>
    public CapacityModel(Problem problem, bool isForExport = false)
        : this(problem, new double[problem.Capacity.Length], static _ => true, null, isForExport) { }

    /// <param name="problem">What is modelled.</param>
    /// <param name="fixedLoads">By cell: the load that no column accounts for.</param>
    /// <param name="canOverflow">Says which cells need a row.</param>
    /// <param name="previous">A model of the same problem, whose basis carries over for these rows.</param>
    /// <param name="isForExport">Keeps the user's units, and names the rows and columns.</param>
    public CapacityModel(
        Problem problem,
        double[] fixedLoads,
        Predicate<int> canOverflow,
        CapacityModel? previous,
        bool isForExport = false
    )
    {
        (this.problem, this.fixedLoads, IsNamed, hasBasis) = (problem, fixedLoads, isForExport, previous is not null);
        LoadUnit = isForExport ? 1 : Math.ScaleB(1, Math.ILogB(problem.TypicalDemand));
        CostUnit = isForExport ? 1 : Math.ScaleB(1, Math.ILogB(problem.TypicalCost));
        solver = new LpSolver(Linear);
        AddConstant(problem.ForcedCost);
        for (int step = 0; step < problem.Steps; step++)
        {
            AddStep(step, previous);
        }

        rowOf = new int[problem.Capacity.Length];
        for (int cell = 0; cell < rowOf.Length; cell++)
        {
            (BasisStatus Row, BasisStatus Overflow) status = previous?.StatusOf(cell) ?? Slack;
            rowOf[cell] =
                problem.IsPresent[cell] && (status != Slack || canOverflow(cell)) ? AddCell(cell, status) : NoRow;
        }
    }

    public LinearModel Linear { get; } = new();

    /// <summary>Whether rows and columns should be given names.</summary>
    public bool IsNamed { get; }

    /// <summary>The engine counts loads in this, so that its tolerances do not depend on the user's units.</summary>
    public double LoadUnit { get; }

    /// <summary>The engine counts costs in this.</summary>
    public double CostUnit { get; }

    private static (BasisStatus Row, BasisStatus Overflow) Slack => (BasisStatus.Basic, BasisStatus.AtLower);

    /// <summary>The cell must have a row.</summary>
    public int OverflowColumnOf(int cell) => tiers.Count + rowOf[cell] - problem.Steps;

    public void AddConstant(double cost) => Linear.ObjectiveConstant += cost / CostUnit;

    public void SetCost(int column, double cost) => Linear.SetCost(column, cost / CostUnit);

    /// <summary>
    /// Sells each step's overflow for no more than its ceiling, which so holds down the prices of its cells.
    /// </summary>
    public void CapPrices(ReadOnlySpan<double> ceilings)
    {
        for (int column = 0; column < tiers.Count; column++)
        {
            SetCost(column, Math.Min(tiers[column].Slope, ceilings[tiers[column].Step]) * LoadUnit);
        }
    }

    /// <summary>The cost of a solution, with its overflow at the full price.</summary>
    public double CostOf(LpResult result)
    {
        double cost = result.Objective * CostUnit;
        for (int column = 0; column < tiers.Count; column++)
        {
            cost +=
                Math.Max(0, result.Values[column])
                * ((tiers[column].Slope * LoadUnit) - (Linear.GetColumn(column).Cost * CostUnit));
        }

        return cost;
    }

    /// <summary>
    /// A bound of the engine, in the problem's units. Huge penalties can set the unit so high that all other costs
    /// vanish within the engine's tolerances, so a bound far below the unit loses what each step of each leg could
    /// hide.
    /// </summary>
    public double BoundFrom(double engineBound) =>
        CostUnit * Math.Max(0, engineBound - (engineBound < LeastTrustedBound ? Overlooked * problem.LegSteps : 0));

    /// <summary>Adds load that no column accounts for, or takes it away. The cells must have rows.</summary>
    public void AddFixedLoad(ReadOnlySpan<int> arcs, int step, double load)
    {
        foreach (int arc in arcs)
        {
            int cell = (arc * problem.Steps) + step;
            fixedLoads[cell] += load;
            Linear.SetRowBounds(rowOf[cell], double.NegativeInfinity, RoomIn(cell));
        }
    }

    /// <summary>Gives the next column an entry.</summary>
    public void Stage(int row, double value)
    {
        stagedRows.Add(row);
        stagedValues.Add(value);
    }

    /// <summary>Lets the next column load a cell.</summary>
    public void StageLoad(int cell, double load)
    {
        if (rowOf[cell] != NoRow)
        {
            Stage(rowOf[cell], load / LoadUnit);
        }
    }

    /// <summary>Lets the next column load a path.</summary>
    public void StageLoad(ReadOnlySpan<int> arcs, int step, double load)
    {
        foreach (int arc in arcs)
        {
            StageLoad((arc * problem.Steps) + step, load);
        }
    }

    /// <summary>
    /// Adds a column from zero to <paramref name="upper"/>, with the entries staged since the last one.
    /// </summary>
    public int AddColumn(
        double cost,
        double upper = double.PositiveInfinity,
        BasisStatus status = BasisStatus.AtLower,
        bool isInteger = false,
        string? name = null
    )
    {
        int column = Linear.AddColumn(
            cost / CostUnit,
            0,
            upper,
            CollectionsMarshal.AsSpan(stagedRows),
            CollectionsMarshal.AsSpan(stagedValues),
            isInteger,
            name
        );
        stagedRows.Clear();
        stagedValues.Clear();
        columnStatuses.Add(status);
        (hasBasis, isEdited) = (hasBasis || status == BasisStatus.Basic, true);
        return column;
    }

    public int AddRow(
        double lower,
        double upper,
        ReadOnlySpan<int> columns = default,
        ReadOnlySpan<double> values = default,
        BasisStatus status = BasisStatus.Basic,
        string? name = null
    )
    {
        rowStatuses.Add(status);
        isEdited = true;
        return Linear.AddRow(lower, upper, columns, values, name);
    }

    /// <summary>
    /// How many more of these rows and columns are basic than there are rows. At zero they can go, and leave a basis
    /// behind.
    /// </summary>
    public int SpareBasics(List<int> rows, List<int> columns) =>
        rows.Count(row => rowStatuses[row] == BasisStatus.Basic)
        + columns.Count(column => columnStatuses[column] == BasisStatus.Basic)
        - rows.Count;

    /// <summary>
    /// Removes some of a formulation's own rows and columns. Returns the new index for each old one that is left.
    /// </summary>
    public (int[] Rows, int[] Columns) Remove(List<int> rows, List<int> columns)
    {
        Linear.RemoveRows(CollectionsMarshal.AsSpan(rows));
        Linear.RemoveColumns(CollectionsMarshal.AsSpan(columns));
        isEdited = true;
        return (CloseUp(rowStatuses, rows), CloseUp(columnStatuses, columns));
    }

    /// <summary>
    /// Solves the LP from the last basis, in which new rows and columns stand as they were added. Null unless it ends
    /// optimal.
    /// </summary>
    public LpResult? Solve(Budget budget)
    {
        if (hasBasis && isEdited)
        {
            solver.SetBasis(
                new LpBasis(CollectionsMarshal.AsSpan(columnStatuses), CollectionsMarshal.AsSpan(rowStatuses))
            );
        }

        if (budget.Spend(limit => limit.UnlessReached(() => solver.Solve(limit))) is not { } result)
        {
            // The engine was dropped in the middle of its work.
            (solver, isEdited) = (new LpSolver(Linear), true);
            return null;
        }

        result.Basis.Columns.CopyTo(CollectionsMarshal.AsSpan(columnStatuses));
        result.Basis.Rows.CopyTo(CollectionsMarshal.AsSpan(rowStatuses));
        (hasBasis, isEdited) = (true, false);
        return result.Status == LinearStatus.Optimal ? result : null;
    }

    /// <summary>
    /// Gives the overflow columns, which must be at zero, the least values that the routing's columns call for.
    /// </summary>
    public void FillOverflow(double[] values)
    {
        double[] loads = Linear.Problem.Activities(values),
            excess = new double[problem.Steps];
        foreach (int cell in cells)
        {
            excess[cell % problem.Steps] += values[OverflowColumnOf(cell)] = Math.Max(
                0,
                loads[rowOf[cell]] - RoomIn(cell)
            );
        }

        for (int column = 0; column < tiers.Count; column++)
        {
            int step = tiers[column].Step;
            excess[step] -= values[column] = Math.Clamp(
                excess[step] - Linear.GetRow(step).Upper,
                0,
                Linear.GetColumn(column).Upper
            );
        }
    }

    /// <summary>The overflow that a solution grants a cell.</summary>
    public double OverflowIn(int cell, LpResult result) =>
        rowOf[cell] == NoRow ? 0 : result.Values[OverflowColumnOf(cell)] * LoadUnit;

    /// <summary>Writes each cell's price, within the limits that a certificate sets.</summary>
    public void ReadPrices(LpResult result, Span<double> prices)
    {
        prices.Clear();
        foreach (int cell in cells)
        {
            prices[cell] = Math.Clamp(
                -result.Duals[rowOf[cell]] * CostUnit / LoadUnit,
                0,
                problem.OverflowCosts[cell % problem.Steps].SteepestSlope
            );
        }
    }

    private static int[] CloseUp(List<BasisStatus> statuses, List<int> removed)
    {
        var newIndexes = new int[statuses.Count];
        removed.ForEach(index => newIndexes[index] = -1);
        int kept = 0;
        for (int index = 0; index < newIndexes.Length; index++)
        {
            if (newIndexes[index] == 0)
            {
                statuses[kept] = statuses[index];
                newIndexes[index] = kept++;
            }
        }

        CollectionsMarshal.SetCount(statuses, kept);
        return newIndexes;
    }

    private double RoomIn(int cell) => (problem.Capacity[cell] - fixedLoads[cell]) / LoadUnit;

    private (BasisStatus Row, BasisStatus Overflow) StatusOf(int cell) =>
        rowOf[cell] == NoRow ? Slack : (rowStatuses[rowOf[cell]], columnStatuses[OverflowColumnOf(cell)]);

    private void AddStep(int step, CapacityModel? previous)
    {
        ReadOnlySpan<OverflowTier> kinks = problem.OverflowCosts[step].Kinks;
        AddRow(
            double.NegativeInfinity,
            kinks[0].Above / LoadUnit,
            status: previous?.rowStatuses[step] ?? BasisStatus.Basic,
            name: IsNamed ? $"allowance_t{step + 1}" : null
        );
        double slope = 0;
        for (int tier = 0; tier < kinks.Length; tier++)
        {
            slope += kinks[tier].Price;
            double width =
                tier + 1 < kinks.Length ? kinks[tier + 1].Above - kinks[tier].Above : double.PositiveInfinity;
            tiers.Add((step, slope));
            Stage(step, -1);
            AddColumn(
                slope * LoadUnit,
                width / LoadUnit,
                previous?.columnStatuses[Linear.ColumnCount] ?? BasisStatus.AtLower,
                name: IsNamed ? $"excess_t{step + 1}_{tier}" : null
            );
        }
    }

    private int AddCell(int cell, (BasisStatus Row, BasisStatus Overflow) status)
    {
        (int arc, int step) = Math.DivRem(cell, problem.Steps);
        int row = AddRow(
            double.NegativeInfinity,
            RoomIn(cell),
            status: status.Row,
            name: IsNamed ? $"capacity_a{arc}_t{step + 1}" : null
        );
        cells.Add(cell);
        Stage(step, 1);
        Stage(row, -1);
        AddColumn(0, status: status.Overflow, name: IsNamed ? $"overflow_a{arc}_t{step + 1}" : null);
        return row;
    }
}
