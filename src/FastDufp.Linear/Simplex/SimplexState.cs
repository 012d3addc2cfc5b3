using System.Numerics;
using System.Runtime.CompilerServices;
using FastDufp.Linear.Factorization;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// What the primal and the dual simplex share: the scaled problem A x + s = 0, a basis, and its values and duals.
/// The variables are the columns, then one logical for each row, whose value is minus the row's activity.
/// Arrays other than the places and the basis may be longer than the counts, and are replaced when the problem grows.
/// </summary>
internal sealed partial class SimplexState
{
    public const double DefaultTolerance = 1e-7;

    public readonly SparseLists Columns;
    public readonly MatrixRows Rows;

    public int RowCount;
    public int ColumnCount;
    public int VariableCount;
    public int EntryCount;
    public BasisFactor Factor = null!;

    // The working bounds and costs. Perturbations and shifts move them off the true ones for a while.
    public double[] Lower = [];
    public double[] Upper = [];
    public double[] Cost = [];
    public double[] Value = [];
    public double[] Dual = [];
    public VariablePlace[] Places = [];

    /// <summary>The variable at each position of the basis.</summary>
    public int[] Basic = [];

    /// <summary>The position of each basic variable.</summary>
    public int[] Position = [];

    /// <summary>For each basic variable, the squared norm of its row of the basis inverse.</summary>
    public double[] EdgeWeights = [];

    /// <summary>The entering column, in terms of the basis.</summary>
    public SparseVector Column = null!;

    public double Tolerance = DefaultTolerance;
    public SolveLimit Limit = new();
    public long Iterations;
    public long MostIterations;
    public bool CostsAreShifted;
    public bool BoundsAreShifted;
    public bool IsFactored;

    /// <summary>
    /// Whether the duals were computed for the true costs and the present basis, rather than updated.
    /// </summary>
    public bool DualsAreFresh;

    /// <summary>Rises with the number and the length of the dual steps since the values were computed.</summary>
    public double Drift;

    /// <summary>How often a factorization had to change the basis.</summary>
    public int Repairs;

    /// <summary>The unscaled proof of the last infeasible or unbounded outcome.</summary>
    public double[] Ray = [];

    private double[] trueLower = [];
    private double[] trueUpper = [];
    private double[] trueCost = [];
    private int[] candidates = [];
    private SparseVector dense = null!;

    public bool MustStop
    {
        get
        {
            Limit.Charge(Factor.TakeWork() + 100);
            return Iterations >= MostIterations || IsStuck || Limit.IsReached;
        }
    }

    /// <summary>Whether repairs seem to undo the same tiny pivots again and again.</summary>
    public bool IsStuck => Repairs > 50 + (Iterations / 100);

    public bool FactorIsWorn => Factor.IsWorn((2L * EntryCount) + (10L * VariableCount));

    /// <summary>How far a variable lies outside its bounds; zero or less inside them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PrimalViolation(int variable) =>
        double.MaxNative(Lower[variable] - Value[variable], Value[variable] - Upper[variable]);

    /// <summary>How fast the objective falls when a variable enters; zero or less if it does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DualViolation(int variable) => DualViolation(Places[variable], Dual[variable]);

    public bool IsPrimalFeasible()
    {
        foreach (int variable in Basic)
        {
            if (!(PrimalViolation(variable) <= Tolerance))
            {
                return false;
            }
        }

        return true;
    }

    public bool IsDualFeasible() => NextDualViolation(0) < 0;

    /// <summary>The first variable from this one on whose dual lies beyond the tolerance, or -1.</summary>
    [MethodImpl(Hot.Loop)]
    public int NextDualViolation(int first)
    {
        VariablePlace[] places = Places;
        double[] duals = Dual;
        double tolerance = Tolerance;
        for (int variable = first; variable < places.Length; variable++)
        {
            if (!(DualViolation(places[variable], duals[variable]) <= tolerance))
            {
                return variable;
            }
        }

        return -1;
    }

    /// <summary>
    /// Puts a variable out of the basis: at the bound asked for if it has that, else where it can be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PlaceAtBound(int variable, bool atUpper)
    {
        double lower = Lower[variable],
            upper = Upper[variable];
        bool hasLower = lower > double.NegativeInfinity;
        atUpper = upper < double.PositiveInfinity && (atUpper || !hasLower);
        Places[variable] =
            lower == upper ? VariablePlace.Fixed
            : atUpper ? VariablePlace.AtUpper
            : hasLower ? VariablePlace.AtLower
            : VariablePlace.Free;
        Value[variable] =
            atUpper ? upper
            : hasLower ? lower
            : 0;
    }

    /// <summary>
    /// Moves nonbasic variables onto their bounds. One that was fixed or free goes where its dual suits. False if some
    /// lower bound exceeds its upper bound.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public bool PlaceNonbasics()
    {
        VariablePlace[] places = Places;
        double[] lower = Lower,
            upper = Upper,
            values = Value;
        bool areCrossed = false;
        for (int variable = 0; variable < places.Length; variable++)
        {
            // Nearly all are in place, which this finds out without a branch on where that is.
            VariablePlace place = places[variable];
            int atLower = values[variable] == lower[variable] ? 1 : 0,
                atUpper = values[variable] == upper[variable] ? 1 : 0;
            areCrossed |= lower[variable] > upper[variable];
            if ((place != VariablePlace.Basic) & ((int)place != atLower - atUpper + (2 * (atLower & atUpper))))
            {
                PlaceAtBound(
                    variable,
                    place == VariablePlace.AtUpper || (place != VariablePlace.AtLower && Dual[variable] < 0)
                );
            }
        }

        return !areCrossed;
    }

    /// <summary>
    /// Factors the basis anew, swapping in logicals where it is singular. False if the limit was reached.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public bool Refactor()
    {
        DualsAreFresh = false;
        Rows.Invalidate();
        int count = 0;
        for (int k = 0; k < VariableCount; k++)
        {
            // Logicals go first, since they are the safest pivots.
            int variable = candidates[count] = k < RowCount ? ColumnCount + k : k - RowCount;
            count += Places[variable] == VariablePlace.Basic ? 1 : 0;
        }

        IsFactored = Factor.Build(Columns, candidates, count, Basic, Limit);
        if (!IsFactored)
        {
            return false;
        }

        bool repaired = count != RowCount;
        for (int position = 0; position < RowCount; position++)
        {
            if (Basic[position] < 0)
            {
                int logical = Basic[position] = ColumnCount + position;
                (Places[logical], EdgeWeights[logical], repaired) = (VariablePlace.Basic, 1, true);
            }

            Position[Basic[position]] = position;
        }

        for (int k = 0; repaired && k < count; k++)
        {
            int variable = candidates[k];
            if (Position[variable] >= RowCount || Basic[Position[variable]] != variable)
            {
                PlaceAtBound(variable, Upper[variable] - Value[variable] < Value[variable] - Lower[variable]);
            }
        }

        Repairs += repaired ? 1 : 0;
        return true;
    }

    /// <summary>Makes later factorizations steadier, after one proved inexact.</summary>
    public void DistrustFactor()
    {
        if (Factor.Updates < 20)
        {
            Factor.Threshold = Math.Min(0.9, Factor.Threshold * 2);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void ComputeValues()
    {
        dense.Clear();
        double[] values = Value,
            sums = dense.Values;
        VariablePlace[] places = Places;
        int[] away = candidates;
        int count = 0;
        for (int variable = 0; variable < places.Length; variable++)
        {
            away[count] = variable;
            count += (values[variable] != 0) & (places[variable] != VariablePlace.Basic) ? 1 : 0;
        }

        long work = VariableCount;
        for (int k = 0; k < count; k++)
        {
            work += Columns.AddTo(away[k], -values[away[k]], sums);
        }

        dense.UsualDensity = 1;
        Factor.Solve(dense);
        for (int position = 0; position < RowCount; position++)
        {
            values[Basic[position]] = sums[position];
        }

        Drift = 0;
        Limit.Charge(work);
    }

    public void ComputeDuals()
    {
        ComputeDuals(Cost, Dual);
        DualsAreFresh = !CostsAreShifted;
    }

    /// <summary>Returns to the true bounds and costs.</summary>
    public void RemoveShifts()
    {
        if (CostsAreShifted)
        {
            Array.Copy(trueCost, Cost, VariableCount);
        }

        if (BoundsAreShifted)
        {
            Array.Copy(trueLower, Lower, VariableCount);
            Array.Copy(trueUpper, Upper, VariableCount);
        }

        CostsAreShifted = BoundsAreShifted = false;
    }

    public double WorkingObjective()
    {
        Vector<double> sums = Vector<double>.Zero;
        int variable = 0;
        for (; variable + Vector<double>.Count <= VariableCount; variable += Vector<double>.Count)
        {
            sums += new Vector<double>(Cost, variable) * new Vector<double>(Value, variable);
        }

        double objective = Vector.Sum(sums);
        for (; variable < VariableCount; variable++)
        {
            objective += Cost[variable] * Value[variable];
        }

        return objective;
    }

    /// <summary>
    /// Whether the present basis proves more than a scaled bound for the true costs, whatever the shifts. If so, the
    /// duals become those of the proof.
    /// </summary>
    public bool ProvesBound(double bound, double[] scratch)
    {
        ComputeDuals(trueCost, scratch);
        if (!(BoundOf(scratch) > bound))
        {
            return false;
        }

        Array.Copy(scratch, Dual, VariableCount);
        return DualsAreFresh = true;
    }

    public void SolveColumn(int variable)
    {
        Column.Clear();
        Column.Add(Columns, variable, 1);
        Factor.Solve(Column, entering: true);
    }

    /// <summary>
    /// Swaps a variable into the basis, whose column and the position's row were the last ones solved.
    /// </summary>
    public void Pivot(int entering, int position, bool leavesAtUpper)
    {
        PlaceAtBound(Basic[position], leavesAtUpper);
        Rows.FollowPivot(entering, Basic[position]);
        DualsAreFresh = false;
        (Basic[position], Position[entering], Places[entering], Dual[entering]) = (
            entering,
            position,
            VariablePlace.Basic,
            0
        );
        Factor.Update(position, Column.Values[position]);
        Iterations++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DualViolation(VariablePlace place, double dual) =>
        place == VariablePlace.Free ? Math.Abs(dual) : -((int)place & 1) * (int)place * dual;

    // A dual within the tolerance is not charged for the way to a far bound. The room is a whole number of vectors.
    private double BoundOf(double[] duals)
    {
        Array.Clear(duals, VariableCount, VariableRoom - VariableCount);
        Vector<double> zero = Vector<double>.Zero,
            sums = zero;
        for (int first = 0; first < VariableCount; first += Vector<double>.Count)
        {
            Vector<double> dual = new(duals, first),
                value = new(Value, first),
                side = Vector.ConditionalSelect(
                    Vector.GreaterThan(dual, zero),
                    new Vector<double>(trueLower, first),
                    new Vector<double>(trueUpper, first)
                );
            Vector<long> stays =
                Vector.LessThanOrEqual(Vector.Abs(dual), new Vector<double>(Tolerance))
                & Vector.GreaterThan(Vector.Abs(side - value), new Vector<double>(1e3));
            sums += Vector.ConditionalSelect(
                Vector.Equals(dual, zero),
                zero,
                dual * Vector.ConditionalSelect(stays, value, side)
            );
        }

        return Vector.Sum(sums);
    }

    [MethodImpl(Hot.Loop)]
    private void ComputeDuals(double[] costs, double[] duals)
    {
        dense.Clear();
        double[] prices = dense.Values;
        for (int position = 0; position < RowCount; position++)
        {
            prices[position] = costs[Basic[position]];
        }

        dense.UsualDensity = 1;
        Factor.SolveTransposed(dense);
        Array.Copy(costs, duals, VariableCount);
        long work = VariableCount;
        SparseLists rows = Rows.Entries;
        foreach (int row in dense.Nonzeros)
        {
            duals[ColumnCount + row] -= prices[row];
            work += rows.AddTo(row, -prices[row], duals);
        }

        foreach (int variable in Basic)
        {
            duals[variable] = 0;
        }

        Limit.Charge(work);
    }
}
