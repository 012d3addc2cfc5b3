using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// The dual simplex with steepest-edge pricing (Forrest and Goldfarb, 1992). It keeps the duals feasible by flipping
/// bounds and shifting costs, so its "optimal" holds for the working costs only.
/// </summary>
internal sealed class DualSimplex(SimplexState state, PivotRow row, Violations violations, Noise noise)
{
    private const double Perturbation = 5e-7;
    private const int DegenerateStepsBeforePerturbing = 30;

    private readonly DualRatioTest ratioTest = new(state);
    private readonly DualEdgeWeights edges = new(state);
    private readonly SparseVector flipColumn = new(state.RowRoom);
    private readonly double[] scratch = new double[state.VariableRoom];
    private double cutoff;

    // Only followed under a cutoff.
    private double objective;
    private int degenerateSteps;
    private bool isPerturbed;

    private enum DualStep
    {
        Done,
        NeedsRefactor,
        Infeasible,
        Impossible,
    }

    /// <summary>
    /// Runs from current duals. A cold run perturbs at once, and looks for feasible duals before it shifts costs.
    /// </summary>
    public SimplexOutcome Run(bool cold, double cutoff)
    {
        (isPerturbed, degenerateSteps, this.cutoff) = (false, 0, double.PositiveInfinity);
        if (cold)
        {
            Perturb();
            if (NeedsPhaseOne() && RunPhaseOne() == SimplexOutcome.Stopped)
            {
                return SimplexOutcome.Stopped;
            }
        }

        this.cutoff = cutoff;
        Prepare(valuesAreCurrent: !cold);
        return Iterate();
    }

    private bool NeedsPhaseOne()
    {
        for (int variable = -1; (variable = state.NextDualViolation(variable + 1)) >= 0;)
        {
            if (!IsBoxed(variable))
            {
                return true;
            }
        }

        return false;
    }

    // With these boxes as bounds, the objective is minus the sum of the dual violations (Koberstein, 2005).
    private SimplexOutcome RunPhaseOne()
    {
        state.BoundsAreShifted = true;
        double[] lower = (double[])state.Lower.Clone(),
            upper = (double[])state.Upper.Clone();
        for (int variable = 0; variable < state.VariableCount; variable++)
        {
            bool hasLower = double.IsFinite(lower[variable]),
                hasUpper = double.IsFinite(upper[variable]);
            state.Lower[variable] =
                hasLower ? 0
                : hasUpper ? -1
                : -1000;
            state.Upper[variable] =
                hasUpper ? 0
                : hasLower ? 1
                : 1000;
        }

        state.PlaceNonbasics();
        Prepare(valuesAreCurrent: false);
        SimplexOutcome outcome = Iterate();
        Array.Copy(lower, state.Lower, lower.Length);
        Array.Copy(upper, state.Upper, upper.Length);
        if (state.IsFactored)
        {
            state.ComputeDuals();
        }

        state.PlaceNonbasics();
        return outcome;
    }

    private SimplexOutcome Iterate()
    {
        long nextCutoffCheck = 0;
        bool skippedRow = false;
        while (true)
        {
            if (state.MustStop)
            {
                return SimplexOutcome.Stopped;
            }

            if (objective > cutoff && state.Iterations >= nextCutoffCheck)
            {
                if (state.ProvesBound(cutoff, scratch))
                {
                    return SimplexOutcome.Cutoff;
                }

                nextCutoffCheck = state.Iterations + 10;
            }

            int leaving = ChooseLeaving();
            if (leaving < 0)
            {
                return skippedRow ? SimplexOutcome.Trouble : SimplexOutcome.Optimal;
            }

            DualStep step = Exchange(leaving);
            if (step == DualStep.Infeasible)
            {
                return SimplexOutcome.Infeasible;
            }

            if (step == DualStep.Impossible)
            {
                // Pivots in other rows may yet mend this one.
                violations.Remove(leaving);
                skippedRow = true;
            }
            else if (step == DualStep.NeedsRefactor || state.FactorIsWorn)
            {
                if (!state.Refactor())
                {
                    return SimplexOutcome.Stopped;
                }

                state.ComputeDuals();
                Prepare(valuesAreCurrent: false);
                skippedRow = false;
            }
            else if (!isPerturbed && degenerateSteps > DegenerateStepsBeforePerturbing)
            {
                Perturb();
                Prepare(valuesAreCurrent: true);
            }
        }
    }

    private bool IsBoxed(int variable) => state.Upper[variable] - state.Lower[variable] < double.PositiveInfinity;

    [MethodImpl(Hot.Loop)]
    private void Prepare(bool valuesAreCurrent)
    {
        for (int variable = -1; (variable = state.NextDualViolation(variable + 1)) >= 0;)
        {
            VariablePlace place = state.Places[variable];
            if (IsBoxed(variable))
            {
                state.PlaceAtBound(variable, place == VariablePlace.AtLower);
                valuesAreCurrent = false;
            }
            else
            {
                double margin = place == VariablePlace.Free ? 0 : (int)place * (1 + noise.Next()) * state.Tolerance;
                ShiftCost(variable, margin - state.Dual[variable]);
            }
        }

        if (!valuesAreCurrent)
        {
            state.ComputeValues();
        }

        state.Rows.Invalidate();
        violations.Reset(state.EdgeWeights);
        foreach (int variable in state.Basic)
        {
            violations.Set(variable, state.PrimalViolation(variable), state.Tolerance);
        }

        objective = cutoff < double.PositiveInfinity ? state.WorkingObjective() : 0;
        state.Limit.Charge((2L * state.VariableCount) + (4L * state.RowCount));
    }

    private void ShiftCost(int variable, double shift)
    {
        state.Cost[variable] += shift;
        state.Dual[variable] += shift;
        (state.CostsAreShifted, state.DualsAreFresh) = (true, false);
    }

    // Moving each nonbasic cost away from its breakpoint breaks the ties that make the dual simplex stall.
    private void Perturb()
    {
        isPerturbed = true;
        double sum = 0;
        for (int column = 0; column < state.ColumnCount; column++)
        {
            sum += Math.Abs(state.Cost[column]);
        }

        double floor = Math.Clamp(sum / (state.ColumnCount + 1), 1, 10);
        for (int variable = 0; variable < state.VariableCount; variable++)
        {
            VariablePlace place = state.Places[variable];
            if (place is VariablePlace.AtLower or VariablePlace.AtUpper)
            {
                ShiftCost(
                    variable,
                    (int)place * Perturbation * (floor + Math.Abs(state.Cost[variable])) * (1 + noise.Next())
                );
            }
        }
    }

    // The chosen row's true weight comes for free. If the kept one was far too flattering, the choice is made again.
    private int ChooseLeaving()
    {
        for (int attempt = 0; ; attempt++)
        {
            state.Limit.Charge(2L * violations.Count);
            int leaving = violations.Steepest(state.Column.Count);
            if (leaving < 0)
            {
                return -1;
            }

            row.SolveMultipliers(state.Position[leaving]);
            double kept = state.EdgeWeights[leaving];
            edges.Measure(row, leaving);
            if (kept >= 0.25 * state.EdgeWeights[leaving] || attempt == 4)
            {
                return leaving;
            }
        }
    }

    private DualStep Exchange(int leaving)
    {
        int position = state.Position[leaving],
            updates = state.Factor.Updates;
        bool aboveUpper = state.Value[leaving] > state.Upper[leaving];
        double target = aboveUpper ? state.Upper[leaving] : state.Lower[leaving];
        row.ComputeEntries();
        int entering = ratioTest.Choose(
            row,
            state.Value[leaving] - target,
            updates == 0 ? 1e-9
                : updates < 20 ? 3e-8
                : 1e-6
        );
        if (ratioTest.IsUnblocked && FarkasProof.TryBuild(state, row.Multipliers, aboveUpper ? -1 : 1, scratch))
        {
            return DualStep.Infeasible;
        }

        if (
            entering < 0
            && (updates > 0 || (entering = ratioTest.Choose(row, state.Value[leaving] - target, 1e-12)) < 0)
        )
        {
            return updates > 0 ? DualStep.NeedsRefactor : DualStep.Impossible;
        }

        state.SolveColumn(entering);
        double pivot = state.Column.Values[position],
            rowPivot = row.EntryOf(entering);
        if (!(Math.Abs(pivot - rowPivot) <= (updates > 0 ? 1e-7 : 1e-3) * Math.Abs(pivot)) || pivot == 0)
        {
            state.DistrustFactor();
            return updates > 0 ? DualStep.NeedsRefactor : DualStep.Impossible;
        }

        double dualStep = state.Dual[entering] / rowPivot;
        if (aboveUpper ? dualStep < 0 : dualStep > 0)
        {
            // The Harris test let this dual stray past zero. Stepping back would spoil the others.
            ShiftCost(entering, -state.Dual[entering]);
            dualStep = 0;
        }

        degenerateSteps += Math.Abs(state.Dual[entering]) < state.Tolerance ? 1 : 0;
        FlipBounds();
        double primalStep = (state.Value[leaving] - target) / pivot;
        objective += state.Dual[entering] * primalStep;
        row.UpdateDuals(dualStep);
        edges.Update(row, entering, leaving, pivot);
        MoveBasics(state.Column, primalStep);
        state.Value[entering] += primalStep;
        state.Drift += 1 + (1e-3 * Math.Abs(primalStep));
        state.Dual[leaving] = -dualStep;
        state.Pivot(entering, position, aboveUpper);
        violations.Remove(leaving);
        violations.Set(entering, state.PrimalViolation(entering), state.Tolerance);
        return DualStep.Done;
    }

    private void FlipBounds()
    {
        if (ratioTest.FlipCount == 0)
        {
            return;
        }

        flipColumn.Clear();
        for (int k = 0; k < ratioTest.FlipCount; k++)
        {
            int variable = ratioTest.Flipped(k);
            double before = state.Value[variable];
            state.PlaceAtBound(variable, state.Places[variable] == VariablePlace.AtLower);
            flipColumn.Add(state.Columns, variable, state.Value[variable] - before);
            objective += state.Dual[variable] * (state.Value[variable] - before);
            state.Drift += 1e-3 * Math.Abs(state.Value[variable] - before);
        }

        state.Factor.Solve(flipColumn);
        MoveBasics(flipColumn, 1);
    }

    [MethodImpl(Hot.Loop)]
    private void MoveBasics(SparseVector column, double step)
    {
        double[] entries = column.Values,
            values = state.Value,
            lower = state.Lower,
            upper = state.Upper;
        int[] basic = state.Basic;
        Violations list = violations;
        double tolerance = state.Tolerance;
        foreach (int position in column.Nonzeros)
        {
            int variable = basic[position];
            double value = values[variable] -= step * entries[position];
            list.Set(variable, double.MaxNative(lower[variable] - value, value - upper[variable]), tolerance);
        }

        state.Limit.Charge(8L * column.Count);
    }
}
