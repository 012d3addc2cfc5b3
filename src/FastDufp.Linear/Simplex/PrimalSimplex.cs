using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// The primal simplex, with Devex pricing and the ratio test of Harris (1973). It keeps the values feasible by
/// shifting bounds, so its "optimal" holds for the working bounds only.
/// </summary>
internal sealed class PrimalSimplex(SimplexState state, PivotRow row, Violations violations, Noise noise)
{
    private const double Perturbation = 1e-6;
    private const int DegenerateStepsBeforePerturbing = 30;

    private readonly double[] _weights = new double[state.VariableCount];
    private readonly bool[] _inReference = new bool[state.VariableCount];
    private int _badWeights;
    private int _degenerateSteps;
    private bool _isPerturbed;

    private enum Step
    {
        Done,
        NeedsRefactor,
        Unbounded,
        Impossible,
    }

    /// <summary>Runs from current values and duals.</summary>
    public SimplexOutcome Run()
    {
        (_isPerturbed, _degenerateSteps) = (false, 0);
        bool skippedColumn = false;
        ResetReference();
        Prepare();
        while (!state.MustStop)
        {
            state.Limit.Charge(2L * violations.Count);
            int entering = violations.Steepest(_weights);
            if (entering < 0)
            {
                return skippedColumn ? SimplexOutcome.Trouble : SimplexOutcome.Optimal;
            }

            Step step = Exchange(entering);
            if (step == Step.Unbounded)
            {
                return SimplexOutcome.Unbounded;
            }

            if (step == Step.Impossible)
            {
                violations.Remove(entering);
                skippedColumn = true;
            }
            else if (step == Step.NeedsRefactor || state.FactorIsWorn)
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
            else if (!_isPerturbed && _degenerateSteps > DegenerateStepsBeforePerturbing)
            {
                _isPerturbed = true;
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

        violations.Clear();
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
        double lower = state.Lower[variable], upper = state.Upper[variable], value = state.Value[variable];
        double room = Perturbation * (1 + Math.Abs(value)) * (1 + noise.Next());
        if (lower < upper)
        {
            state.Lower[variable] -= value - lower < state.Tolerance ? room : 0;
            state.Upper[variable] += upper - value < state.Tolerance ? room : 0;
            state.BoundsAreShifted = true;
        }
    }

    private void ResetReference()
    {
        _badWeights = 0;
        _weights.AsSpan().Fill(1);
        for (int variable = 0; variable < state.VariableCount; variable++)
        {
            _inReference[variable] = state.Places[variable] != Place.Basic;
        }
    }

    private Step Exchange(int entering)
    {
        state.SolveColumn(entering);
        double weight = Reprice(entering);
        if (!(state.DualViolation(entering) > state.Tolerance))
        {
            violations.Remove(entering);
            return Step.Done;
        }

        int updates = state.Factor.Updates;
        double direction = state.Dual[entering] < 0 ? 1 : -1, range = state.Upper[entering] - state.Lower[entering];
        int position = ChooseLeaving(direction, range, updates == 0 ? 1e-9 : 1e-7);
        if (position < 0 && range < double.PositiveInfinity)
        {
            MoveBasics(direction * range);
            state.PlaceAtBound(entering, direction > 0);
            violations.Remove(entering);
            state.Iterations++;
            return Step.Done;
        }

        if (position < 0 && (updates > 0 || (position = ChooseLeaving(direction, range, 1e-11)) < 0))
        {
            return updates > 0 ? Step.NeedsRefactor : RecordRay(entering, direction);
        }

        row.SolveMultipliers(position);
        double pivot = state.Column.Values[position];
        if (!(Math.Abs(pivot - row.EntryOf(entering)) <= (updates > 0 ? 1e-7 : 1e-3) * Math.Abs(pivot)))
        {
            state.DistrustFactor();
            return updates > 0 ? Step.NeedsRefactor : Step.Impossible;
        }

        Pivot(entering, position, direction, weight);
        return Step.Done;
    }

    // The solved column gives the entering variable's exact dual and reference weight.
    private double Reprice(int entering)
    {
        SparseVector column = state.Column;
        double dual = state.Cost[entering], weight = _inReference[entering] ? 1 : 0;
        for (int k = 0; k < column.Count; k++)
        {
            int variable = state.Basic[column.Index[k]];
            double entry = column.Values[column.Index[k]];
            dual -= entry * state.Cost[variable];
            weight += _inReference[variable] ? entry * entry : 0;
        }

        state.Dual[entering] = dual;
        state.Limit.Charge(16L * column.Count);
        return Math.Max(1, weight);
    }

    private double Room(int position, double fall)
    {
        int variable = state.Basic[position];
        return fall > 0 ? state.Value[variable] - state.Lower[variable] : state.Upper[variable] - state.Value[variable];
    }

    private int ChooseLeaving(double direction, double range, double smallestPivot)
    {
        SparseVector column = state.Column;
        double longestStep = double.PositiveInfinity;
        for (int k = 0; k < column.Count; k++)
        {
            double fall = direction * column.Values[column.Index[k]], size = Math.Abs(fall);
            double room = Room(column.Index[k], fall) + state.Tolerance;
            if (size > smallestPivot && room < longestStep * size)
            {
                longestStep = Math.Max(0, room) * (1 + 1e-12) / size;
            }
        }

        int best = -1;
        double largest = smallestPivot;
        for (int k = 0; k < column.Count && longestStep < range; k++)
        {
            double fall = direction * column.Values[column.Index[k]], size = Math.Abs(fall);
            if (size > largest && Room(column.Index[k], fall) <= longestStep * size)
            {
                (best, largest) = (column.Index[k], size);
            }
        }

        return best;
    }

    private void Pivot(int entering, int position, double direction, double weight)
    {
        int leaving = state.Basic[position];
        double pivot = state.Column.Values[position], room = Room(position, direction * pivot);
        if (room < 0)
        {
            // The Harris test let this value stray past its bound. Stepping back would spoil the others.
            ShiftBound(leaving, 0);
            room = 0;
        }

        _degenerateSteps += room < state.Tolerance ? 1 : 0;
        double step = direction * room / Math.Abs(pivot), dualStep = state.Dual[entering] / pivot;
        MoveBasics(step);
        state.Value[entering] += step;
        _badWeights += _weights[entering] > 9 * weight ? 1 : 0;
        row.ComputeEntries();
        UpdateDuals(dualStep, weight / (pivot * pivot));
        _weights[leaving] = Math.Max(1, weight / (pivot * pivot));
        state.Dual[leaving] = -dualStep;
        state.EdgeWeights[entering] = 1;
        state.Pivot(entering, position, direction * pivot < 0);
        violations.Remove(entering);
        violations.Set(leaving, state.DualViolation(leaving), state.Tolerance);
        if (_isPerturbed)
        {
            Widen(entering);
        }

        if (_badWeights > 3)
        {
            ResetReference();
        }
    }

    private void UpdateDuals(double step, double pivotWeight)
    {
        SimplexState simplex = state;
        Violations list = violations;
        double[] weights = _weights, entries = row.Entries;
        int[] variables = row.Variables;
        for (int k = 0, count = row.Count; k < count; k++)
        {
            int variable = variables[k];
            double entry = entries[k];
            simplex.Dual[variable] -= step * entry;
            weights[variable] = double.MaxNative(weights[variable], pivotWeight * entry * entry);
            list.Set(variable, simplex.DualViolation(variable), simplex.Tolerance);
        }

        simplex.Limit.Charge(6L * row.Count);
    }

    private void MoveBasics(double step)
    {
        SparseVector column = state.Column;
        for (int k = 0; k < column.Count; k++)
        {
            state.Value[state.Basic[column.Index[k]]] -= step * column.Values[column.Index[k]];
        }
    }

    private Step RecordRay(int entering, double direction)
    {
        double[] ray = new double[state.VariableCount];
        ray[entering] = direction;
        for (int position = 0; position < state.RowCount; position++)
        {
            ray[state.Basic[position]] = -direction * state.Column.Values[position];
        }

        Array.Resize(ref ray, state.ColumnCount);
        state.SetRay(ray, overRows: false);
        return Step.Unbounded;
    }
}
