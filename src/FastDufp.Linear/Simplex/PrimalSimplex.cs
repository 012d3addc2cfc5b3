using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// The primal simplex, with steepest-edge pricing. It keeps the values feasible by
/// shifting bounds, so its "optimal" holds for the working bounds only.
/// </summary>
internal sealed class PrimalSimplex(SimplexState state, PivotRow row, Violations violations, Noise noise)
{
    private const double Perturbation = 1e-6;
    private const int DegenerateStepsBeforePerturbing = 30;

    private readonly PrimalEdgeWeights edges = new(state);
    private readonly PrimalRatioTest ratioTest = new(state);
    private int degenerateSteps;
    private bool isPerturbed;

    private enum PrimalStep
    {
        Done,
        NeedsRefactor,
        Unbounded,
        Impossible,
    }

    /// <summary>Runs from current values and duals.</summary>
    public SimplexOutcome Run()
    {
        (isPerturbed, degenerateSteps) = (false, 0);
        bool skippedColumn = false;
        edges.Reset();
        row.Count = 0;
        Prepare();
        while (!state.MustStop)
        {
            state.Limit.Charge(2L * violations.Count);
            int entering = violations.Steepest(row.Count);
            if (entering < 0)
            {
                return skippedColumn ? SimplexOutcome.Trouble : SimplexOutcome.Optimal;
            }

            PrimalStep step = Exchange(entering);
            if (step == PrimalStep.Unbounded)
            {
                return SimplexOutcome.Unbounded;
            }

            if (step == PrimalStep.Impossible)
            {
                violations.Remove(entering);
                skippedColumn = true;
            }
            else if (step == PrimalStep.NeedsRefactor || state.FactorIsWorn)
            {
                if (!state.Refactor())
                {
                    break;
                }

                state.ComputeValues();
                state.ComputeDuals();
                Prepare();
                skippedColumn = false;
            }
            else if (!isPerturbed && degenerateSteps > DegenerateStepsBeforePerturbing)
            {
                isPerturbed = true;
                foreach (int variable in state.Basic)
                {
                    Widen(variable);
                }
            }
        }

        return SimplexOutcome.Stopped;
    }

    private void Prepare()
    {
        foreach (int variable in state.Basic)
        {
            if (state.PrimalViolation(variable) > state.Tolerance)
            {
                ShiftBound(variable, (1 + noise.Next()) * state.Tolerance);
            }
        }

        state.Rows.Invalidate();
        violations.Reset(edges.Weights);
        for (int variable = 0; variable < state.VariableCount; variable++)
        {
            violations.Set(variable, state.DualViolation(variable), state.Tolerance);
        }
    }

    private void ShiftBound(int variable, double margin)
    {
        state.BoundsAreShifted = true;
        if (state.Value[variable] < state.Lower[variable])
        {
            state.Lower[variable] = state.Value[variable] - margin;
        }
        else
        {
            state.Upper[variable] = state.Value[variable] + margin;
        }
    }

    // Random room at the bounds that basic variables sit on breaks the ties that make the primal simplex stall.
    private void Widen(int variable)
    {
        double lower = state.Lower[variable],
            upper = state.Upper[variable],
            value = state.Value[variable];
        double room = Perturbation * (1 + Math.Abs(value)) * (1 + noise.Next());
        if (lower < upper)
        {
            state.Lower[variable] -= value - lower < state.Tolerance ? room : 0;
            state.Upper[variable] += upper - value < state.Tolerance ? room : 0;
            state.BoundsAreShifted = true;
        }
    }

    private PrimalStep Exchange(int entering)
    {
        state.SolveColumn(entering);
        Reprice(entering);
        if (!(state.DualViolation(entering) > state.Tolerance))
        {
            violations.Remove(entering);
            return PrimalStep.Done;
        }

        int updates = state.Factor.Updates;
        double direction = state.Dual[entering] < 0 ? 1 : -1,
            range = state.Upper[entering] - state.Lower[entering];
        int position = ratioTest.Choose(direction, range, updates == 0 ? 1e-9 : 1e-7);
        if (position < 0 && range < double.PositiveInfinity)
        {
            MoveBasics(direction * range);
            state.PlaceAtBound(entering, direction > 0);
            violations.Remove(entering);
            state.Iterations++;
            return PrimalStep.Done;
        }

        if (position < 0 && (updates > 0 || (position = ratioTest.Choose(direction, range, 1e-11)) < 0))
        {
            return updates > 0 ? PrimalStep.NeedsRefactor : RecordRay(entering, direction);
        }

        row.SolveMultipliers(position);
        double pivot = state.Column.Values[position];
        if (!(Math.Abs(pivot - row.EntryOf(entering)) <= (updates > 0 ? 1e-7 : 1e-3) * Math.Abs(pivot)))
        {
            state.DistrustFactor();
            return updates > 0 ? PrimalStep.NeedsRefactor : PrimalStep.Impossible;
        }

        Pivot(entering, position, direction);
        return PrimalStep.Done;
    }

    // The solved column gives the entering variable's exact dual.
    private void Reprice(int entering)
    {
        double[] column = state.Column.Values,
            costs = state.Cost;
        int[] basic = state.Basic;
        double dual = costs[entering];
        foreach (int position in state.Column.Nonzeros)
        {
            dual -= column[position] * costs[basic[position]];
        }

        state.Dual[entering] = dual;
        state.Limit.Charge(12L * state.Column.Count);
    }

    private void Pivot(int entering, int position, double direction)
    {
        int leaving = state.Basic[position];
        double pivot = state.Column.Values[position],
            room = ratioTest.Room(position, direction * pivot);
        if (room < 0)
        {
            // The Harris test let this value stray past its bound. Stepping back would spoil the others.
            ShiftBound(leaving, 0);
            room = 0;
        }

        degenerateSteps += room < state.Tolerance ? 1 : 0;
        double step = direction * room / Math.Abs(pivot),
            dualStep = state.Dual[entering] / pivot;
        MoveBasics(step);
        state.Value[entering] += step;
        row.ComputeEntries();
        edges.Update(row, entering, position);
        UpdateDuals(dualStep);
        state.Dual[leaving] = -dualStep;
        state.EdgeWeights[entering] = 1;
        state.Pivot(entering, position, direction * pivot < 0);
        violations.Remove(entering);
        violations.Set(leaving, state.DualViolation(leaving), state.Tolerance);
        if (isPerturbed)
        {
            Widen(entering);
        }
    }

    private void UpdateDuals(double step)
    {
        SimplexState simplex = state;
        Violations list = violations;
        double[] entries = row.Entries;
        int[] variables = row.Variables;
        for (int k = 0, count = row.Count; k < count; k++)
        {
            int variable = variables[k];
            simplex.Dual[variable] -= step * entries[k];
            list.Set(variable, simplex.DualViolation(variable), simplex.Tolerance);
        }

        simplex.Limit.Charge(6L * row.Count);
    }

    private void MoveBasics(double step)
    {
        double[] column = state.Column.Values,
            values = state.Value;
        int[] basic = state.Basic;
        foreach (int position in state.Column.Nonzeros)
        {
            values[basic[position]] -= step * column[position];
        }
    }

    private PrimalStep RecordRay(int entering, double direction)
    {
        double[] ray = new double[state.VariableCount];
        ray[entering] = direction;
        for (int position = 0; position < state.RowCount; position++)
        {
            ray[state.Basic[position]] = -direction * state.Column.Values[position];
        }

        Array.Resize(ref ray, state.ColumnCount);
        state.SetRay(ray, overRows: false);
        return PrimalStep.Unbounded;
    }
}
