using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear;

/// <summary>
/// The outcome of an LP solve. Immutable. Values and duals belong to the last basis: they are feasible and optimal
/// only as far as <see cref="Status"/> says.
/// </summary>
public sealed class LpResult
{
    internal LpResult(LpBasis basis) => Basis = basis;

    /// <summary>What is known. Each claim was checked on the model as given, without scaling or presolve.</summary>
    public LinearStatus Status { get; internal set; }

    /// <summary>Why the solve ended.</summary>
    public LinearStopReason StopReason { get; internal set; }

    /// <summary>What became of the basis that the solve started from.</summary>
    public StartUse Start { get; internal set; }

    /// <summary>The objective of <see cref="Values"/>, constant included.</summary>
    public double Objective { get; internal set; }

    /// <summary>No solution has a better objective than this. Infinite when nothing is proven.</summary>
    public double Bound { get; internal set; }

    /// <summary>The simplex iterations of this solve.</summary>
    public long Iterations { get; internal set; }

    /// <summary>The last basis, from which another solve can start.</summary>
    public LpBasis Basis { get; }

    /// <summary>The value of each column.</summary>
    public ReadOnlySpan<double> Values => ValueArray;

    /// <summary>The value of each row's sum.</summary>
    public ReadOnlySpan<double> Activities => ActivityArray;

    /// <summary>
    /// For each row, the change of the objective when its bound rises by one. When minimising, it is at most zero on a
    /// row at its upper bound, and at least zero on a row at its lower bound.
    /// </summary>
    public ReadOnlySpan<double> Duals => DualArray;

    /// <summary>For each column, its cost minus the product of its entries and the duals.</summary>
    public ReadOnlySpan<double> ReducedCosts => ReducedCostArray;

    /// <summary>
    /// When unbounded, a direction over the columns that stays feasible and improves the objective. When infeasible,
    /// a multiplier for each row, such that the least weighted sum that the rows' bounds allow exceeds the greatest
    /// that the columns' bounds allow. Otherwise empty, as it is when a lower bound simply exceeds its upper bound.
    /// </summary>
    public ReadOnlySpan<double> Ray => RayArray;

    internal double[] ValueArray { get; init; } = [];

    internal double[] ActivityArray { get; init; } = [];

    internal double[] DualArray { get; init; } = [];

    internal double[] ReducedCostArray { get; init; } = [];

    internal double[] RayArray { get; set; } = [];

    /// <summary>Works out all that follows from values and duals. The verdict is left to the caller.</summary>
    [MethodImpl(Hot.Loop)]
    internal static LpResult Of(SparseProblem problem, LpBasis basis, double[] values, double[] duals)
    {
        double[] reducedCosts = new double[problem.ColumnCount];
        for (int column = 0; column < reducedCosts.Length; column++)
        {
            reducedCosts[column] = problem.Cost[column] - problem.Columns.Dot(column, duals);
        }

        return new LpResult(basis)
        {
            ValueArray = values,
            ActivityArray = problem.Activities(values),
            DualArray = duals,
            ReducedCostArray = reducedCosts,
            Objective = problem.Objective(values),
        };
    }
}
