using System.Runtime.CompilerServices;
using FastDufp.Linear.Factorization;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// What the primal and the dual simplex share: the scaled problem A x + s = 0, a basis, and its values and duals.
/// The variables are the columns, then one logical for each row, whose value is minus the row's activity.
/// </summary>
internal sealed partial class SimplexState
{
    public const double DefaultTolerance = 1e-7;

    public readonly int RowCount;
    public readonly int ColumnCount;
    public readonly int VariableCount;
    public readonly int EntryCount;
    public readonly SparseLists Columns;
    public readonly SparseLists Rows;
    public readonly BasisFactor Factor;

    // The working bounds and costs. Perturbations and shifts move them off the true ones for a while.
    public readonly double[] Lower;
    public readonly double[] Upper;
    public readonly double[] Cost;
    public readonly double[] Value;
    public readonly double[] Dual;
    public readonly VariablePlace[] Places;

    /// <summary>The variable at each position of the basis.</summary>
    public readonly int[] Basic;

    /// <summary>The position of each basic variable.</summary>
    public readonly int[] Position;

    /// <summary>For each basic variable, the squared norm of its row of the basis inverse.</summary>
    public readonly double[] EdgeWeights;

    /// <summary>The entering column, in terms of the basis.</summary>
    public readonly SparseVector Column;

    public double Tolerance = DefaultTolerance;
    public SolveLimit Limit = new();
    public long Iterations;
    public long MostIterations;
    public bool CostsAreShifted;
    public bool BoundsAreShifted;
    public bool IsFactored;

    /// <summary>How often a factorization had to change the basis.</summary>
    public int Repairs;

    /// <summary>The unscaled proof of the last infeasible or unbounded outcome.</summary>
    public double[] Ray = [];

    private readonly double[] trueLower;
    private readonly double[] trueUpper;
    private readonly double[] trueCost;
    private readonly int[] candidates;
    private readonly SparseVector dense;

    public bool MustStop
    {
        get
        {
            Limit.Charge(Factor.TakeWork() + 100);
            return Iterations >= MostIterations || Limit.IsReached;
        }
    }

    public bool FactorIsWorn => Factor.IsWorn((2L * EntryCount) + (10L * VariableCount));

    /// <summary>How far a variable lies outside its bounds; zero or less inside them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PrimalViolation(int variable) =>
        double.MaxNative(Lower[variable] - Value[variable], Value[variable] - Upper[variable]);

    /// <summary>How fast the objective falls when a variable enters; zero or less if it does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DualViolation(int variable)
    {
        VariablePlace place = Places[variable];
        return place == VariablePlace.Free ? Math.Abs(Dual[variable]) : -((int)place & 1) * (int)place * Dual[variable];
    }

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

    public bool IsDualFeasible()
    {
        for (int variable = 0; variable < VariableCount; variable++)
        {
            if (!(DualViolation(variable) <= Tolerance))
            {
                return false;
            }
        }

        return true;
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
    /// Moves nonbasic variables onto their bounds. One that was fixed or free goes where its dual suits.
    /// </summary>
    public void PlaceNonbasics()
    {
        for (int variable = 0; variable < VariableCount; variable++)
        {
            VariablePlace place = Places[variable];
            if (place != VariablePlace.Basic)
            {
                PlaceAtBound(
                    variable,
                    place == VariablePlace.AtUpper || (place != VariablePlace.AtLower && Dual[variable] < 0)
                );
            }
        }
    }

    /// <summary>
    /// Factors the basis anew, swapping in logicals where it is singular. False if the limit was reached.
    /// </summary>
    public bool Refactor()
    {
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
            if (RowCount == 0 || Basic[Position[variable]] != variable)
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

    public void ComputeValues()
    {
        dense.Clear();
        long work = 2L * VariableCount;
        for (int variable = 0; variable < VariableCount; variable++)
        {
            if (Value[variable] != 0 && Places[variable] != VariablePlace.Basic)
            {
                work += Columns.AddTo(variable, -Value[variable], dense.Values);
            }
        }

        dense.Reindex();
        Factor.Solve(dense);
        for (int position = 0; position < RowCount; position++)
        {
            Value[Basic[position]] = dense.Values[position];
        }

        Limit.Charge(work);
    }

    public void ComputeDuals() => ComputeDuals(Cost, Dual);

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
        double objective = 0;
        for (int variable = 0; variable < VariableCount; variable++)
        {
            objective += Cost[variable] * Value[variable];
        }

        return objective;
    }

    /// <summary>The scaled bound that the present basis proves for the true costs, whatever the shifts.</summary>
    public double TrueBound(double[] scratch)
    {
        ComputeDuals(trueCost, scratch);
        return BoundOf(scratch);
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
        (Basic[position], Position[entering], Places[entering], Dual[entering]) = (
            entering,
            position,
            VariablePlace.Basic,
            0
        );
        Factor.Update(position, Column.Values[position]);
        Iterations++;
    }

    private double BoundOf(double[] duals)
    {
        double bound = 0;
        for (int variable = 0; variable < VariableCount; variable++)
        {
            double dual = duals[variable];
            if (dual != 0)
            {
                double side = dual > 0 ? trueLower[variable] : trueUpper[variable];
                bound +=
                    dual
                    * (Math.Abs(dual) <= Tolerance && Math.Abs(side - Value[variable]) > 1e3 ? Value[variable] : side);
            }
        }

        return bound;
    }

    private void ComputeDuals(double[] costs, double[] duals)
    {
        double[] prices = dense.Values;
        for (int position = 0; position < RowCount; position++)
        {
            prices[position] = costs[Basic[position]];
        }

        dense.Reindex();
        Factor.SolveTransposed(dense);
        Array.Copy(costs, duals, VariableCount);
        long work = VariableCount;
        for (int k = 0; k < dense.Count; k++)
        {
            work += Rows.AddTo(dense.Index[k], -prices[dense.Index[k]], duals);
        }

        foreach (int variable in Basic)
        {
            duals[variable] = 0;
        }

        Limit.Charge(work);
    }
}
