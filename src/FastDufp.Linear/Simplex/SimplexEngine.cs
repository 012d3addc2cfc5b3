using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Lets the dual and the primal simplex take turns until a basis is feasible for both: each cleans up after the
/// other's shifts. Whatever the outcome, it leaves true bounds and costs, with the values and duals of its last basis.
/// </summary>
internal sealed class SimplexEngine
{
    private const int MostTurns = 20;
    private const int ColdScalingPasses = 8;
    private const int WarmScalingPasses = 3;

    // Up to here, updated values are as good as computed ones for a search.
    private const double HarmlessDrift = 50;

    private readonly Noise noise = new();
    private Violations violations = null!;
    private DualSimplex? dual;
    private PrimalSimplex? primal;
    private bool isCold;

    public SimplexState State { get; private set; } = null!;

    public PivotRow Row { get; private set; } = null!;

    /// <summary>Whether the last solve had to mend the basis that it started from.</summary>
    public bool StartWasRepaired { get; private set; }

    /// <summary>
    /// Takes a problem and a basis, or null for the basis of logicals. Bounds from <paramref name="farBound"/> out are
    /// left out, so the caller must check them.
    /// </summary>
    public SimplexEngine Load(
        SparseProblem problem,
        LpBasis? basis,
        SolveLimit limit,
        bool scale = true,
        double farBound = double.PositiveInfinity
    )
    {
        isCold = basis is null;
        State = new SimplexState(
            problem,
            !scale ? 0
                : isCold ? ColdScalingPasses
                : WarmScalingPasses,
            farBound,
            State,
            limit
        );
        State.SetBasis(basis ?? new LpBasis(problem.ColumnCount, problem.RowCount));
        limit.AbandonIfReached();
        MakeWorkers();
        return this;
    }

    /// <summary>
    /// Takes a problem that came from the last one by dropping the marked rows and columns (null for none) and then
    /// appending others. It keeps the basis and the edge weights, and far less is rebuilt than by <see cref="Load"/>.
    /// </summary>
    public void Follow(SparseProblem problem, bool[]? goneRows, bool[]? goneColumns, SolveLimit limit)
    {
        (int rowRoom, int variableRoom) = (State.RowRoom, State.VariableRoom);
        State.Follow(problem, goneRows, goneColumns, limit);
        if (State.RowRoom > rowRoom || State.VariableRoom > variableRoom)
        {
            MakeWorkers();
        }
    }

    /// <summary>Makes the next solve start from the basis of logicals.</summary>
    public void Forget()
    {
        isCold = true;
        State.SetBasis(new LpBasis(State.ColumnCount, State.RowCount));
        State.EdgeWeights.AsSpan().Fill(1);
    }

    /// <summary>
    /// Unless it is <paramref name="precise"/>, a short solve leaves its values as its pivots updated them.
    /// </summary>
    public SimplexOutcome Solve(
        SolveLimit limit,
        double cutoff = double.PositiveInfinity,
        long mostIterations = long.MaxValue,
        bool precise = false
    )
    {
        SimplexState state = State;

        // Far more iterations than any model needs can only be a cycle.
        long cycle = 20_000 + (100L * state.VariableCount);
        (state.Limit, state.Iterations, state.MostIterations, state.Repairs) = (
            limit,
            0,
            Math.Min(mostIterations, cycle),
            0
        );
        bool isFactored = state.IsFactored || state.Refactor();
        StartWasRepaired = state.Repairs > 0;
        if (!isFactored)
        {
            return SimplexOutcome.Stopped;
        }

        state.Ray = [];
        SimplexOutcome outcome = Recompute()
            ? TakeTurns(state.ScaleObjective(cutoff), precise)
            : SimplexOutcome.Infeasible;
        limit.Charge(state.Factor.TakeWork());
        return outcome == SimplexOutcome.Stopped && (state.Iterations >= cycle || state.IsStuck)
            ? SimplexOutcome.Trouble
            : outcome;
    }

    private SimplexOutcome TakeTurns(double cutoff, bool precise)
    {
        SimplexState state = State;
        bool seemsUnbounded = false;
        for (int turn = 0; turn < MostTurns; turn++)
        {
            bool feasible = state.IsPrimalFeasible();
            if (feasible && (seemsUnbounded || state.IsDualFeasible()))
            {
                return seemsUnbounded ? SimplexOutcome.Unbounded : SimplexOutcome.Optimal;
            }

            bool isPrimal = feasible && !isCold;
            SimplexOutcome outcome = isPrimal
                ? (primal ??= new PrimalSimplex(state, Row, violations, noise)).Run()
                : (dual ??= new DualSimplex(state, Row, violations, noise)).Run(isCold, cutoff);
            isCold = false;

            // A ray does not depend on the basis, so it stands while the dual simplex looks for a feasible point.
            seemsUnbounded |= outcome == SimplexOutcome.Unbounded;
            bool valuesStand = !precise && !isPrimal && !state.BoundsAreShifted && state.Drift < HarmlessDrift;
            state.RemoveShifts();
            bool distrusted = outcome == SimplexOutcome.Trouble || turn >= 3;
            if (!state.IsFactored || (distrusted && !state.Refactor()))
            {
                return SimplexOutcome.Stopped;
            }

            Recompute(valuesStand && !distrusted);
            if (outcome is SimplexOutcome.Infeasible or SimplexOutcome.Cutoff or SimplexOutcome.Stopped)
            {
                return outcome;
            }
        }

        return SimplexOutcome.Trouble;
    }

    // False if some bounds cross.
    private bool Recompute(bool valuesStand = false)
    {
        if (!State.DualsAreFresh)
        {
            State.ComputeDuals();
        }

        if (valuesStand)
        {
            return true;
        }

        bool boundsHold = State.PlaceNonbasics();
        State.ComputeValues();
        State.Limit.Charge(3L * State.VariableCount);
        return boundsHold;
    }

    private void MakeWorkers()
    {
        Row = new PivotRow(State);
        violations = new Violations(State.VariableRoom);
        (dual, primal) = (null, null);
    }
}
